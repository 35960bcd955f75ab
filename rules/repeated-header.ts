import {
  type ByteContext,
  type ByteRule,
  type EntryAt,
  readStrict,
  valueOf,
  withoutCase,
} from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';

function isReordered({ names }: ByteContext, { batch: { text }, entry }: EntryAt): boolean {
  const start = entry.start + (text.slice(entry.start, entry.start + 3) === '\ufeff' ? 3 : 0);
  const folded = (name: string): string => withoutCase(name.replace(/^\ufeff/, ''));
  const { fields } = readStrict(text, start, names.length);
  return fields.some((field, index) => folded(valueOf(text, field)) !== folded(names[index] ?? ''));
}

export default {
  id: 'repeated-header',
  level: 'error',
  summary: 'The header again among the rows, in the same order or another.',
  finds: 'syntax',
  docs: {
    why: 'Joining files, or appending to one, leaves a header that loads as a row of names. Below one in another order, every value lands in the wrong column.',
    howToFix: 'Remove the line, and skip the header of all files but the first when you join them.',
    fixes: 'Unsafe: drops the line. One in another order stays, as it is the only sign that the rows below it differ.',
    example: { bad: 'id,n\n1,4\nid,n\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      'repeated-header'(at) {
        if (isReordered(context, at)) {
          const details = {
            message: 'the header is repeated with its columns in another order',
            help: 'the rows below it have their values in other columns; put those in the order of the first header, and remove the line',
          };
          return context.report({ row: at.row, hidesRows: true }, details);
        }
        const hasMark =
          at.batch.text.bytes[at.entry.start] === 0xef &&
          !context.names[0].startsWith(at.batch.text.slice(at.entry.start, at.entry.start + 3));
        const message = `the header is repeated among the rows${hasMark ? ', after a byte-order mark' : ''}`;
        context.report(
          { row: at.row },
          { message, help: 'remove the line; joining files leaves these behind' },
          dropLines(at),
        );
      },
    },
  }),
} satisfies ByteRule;
