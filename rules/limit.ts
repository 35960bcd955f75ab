import { plural } from '../src/core/common/wording';
import { type ByteRule, MAX_COLUMNS } from '../src/core/engine/rule/bytes';

export default {
  id: 'limit',
  level: 'error',
  summary: 'A record longer than `maxRecordBytes`, or with more than 50,000 columns.',
  finds: 'syntax',
  docs: {
    why: 'Such a record is nearly always many rows that lost their line breaks, and it can make a reader run out of memory. Its cells are not checked.',
    howToFix:
      'Check the line separator of the program that wrote the file. If records really are that long, raise `maxRecordBytes`.',
    example: {
      settings: { maxRecordBytes: 20 },
      bad: 'id,note\n1,a note that goes on and on\n',
      good: 'id,note\n1,a short note\n',
    },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      'too-long'({ batch, row, entry }) {
        const message = `the record is longer than ${plural(context.file.settings.maxRecordBytes, 'byte')}`;
        const help = 'line breaks may be missing; if not, raise "maxRecordBytes"';
        const hidesRows = entry.end === batch.text.bytes.length;
        context.report({ row, start: entry.start, hidesRows }, { message, help });
      },
      'too-wide'({ row, entry }) {
        const message = `the record has more than ${plural(MAX_COLUMNS, 'column')}`;
        const help = 'csvlint reads no more columns than that; check for missing line breaks or a wrong delimiter';
        context.report({ row, start: entry.start }, { message, help });
      },
    },
  }),
} satisfies ByteRule;
