import { type ByteRule, CR, readerOf } from '../src/core/engine/rule/bytes';
import { setting } from '../src/core/contract/values/advice';

export default {
  id: 'multiline-field',
  level: 'error',
  summary: 'A line break inside quotes, when `multiline` is false.',
  finds: 'syntax',
  traits: ['quoted-line-break'],
  docs: {
    why: 'Hive, line-based tools and, by default, Spark split a file into lines before they look at quotes, so the record becomes two broken rows.',
    howToFix: 'Remove the line break, or turn on multiline reading in both the reader and the config.',
    example: {
      settings: { multiline: false },
      bad: 'id,note\n1,"first\nsecond"\n',
      good: 'id,note\n1,"first second"\n',
    },
  },
  parallel: true,
  create(context) {
    const { settings } = context.file;
    if (settings.multiline) return {};
    const { endsLineAtCr } = readerOf(settings);
    return {
      entry({ batch, row, entry }) {
        const { bytes } = batch.text;
        const hasBreak = (start: number, end: number): boolean =>
          batch.text.countLines(start, end) > 0 || (endsLineAtCr && bytes.subarray(start, end).includes(CR));
        for (const [field, { form, start, end }] of entry.fields.entries()) {
          if ((form !== 'quoted' && form !== 'escaped') || !hasBreak(start, end)) continue;
          context.report({ row, field }, () => ({
            message: `${context.columnLabel(field)} contains a line break, but multiline is off`,
            help: `remove the line break, or set ${setting('multiline', true)} if the reader allows it`,
            meant: true,
          }));
        }
      },
    };
  },
} satisfies ByteRule;
