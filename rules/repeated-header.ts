import type { ByteContext, ByteRule, EntryAt } from '../src/core/engine/rule/bytes';
import { readStrict, valueOf, withoutCase } from '../src/core/engine/rule/bytes';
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
  summary: 'A copy of the header among the rows, with its columns in the same or a different order.',
  finds: 'syntax',
  docs: {
    why: 'Concatenating files, or appending to one, can leave a header that loads as a data row. If its columns are in a different order, the values below it are read into the wrong columns.',
    howToFix: 'Remove the line. When you concatenate files, skip the header of every file except the first.',
    fixes:
      'Unsafe: removes the line. A header in a different order is kept, because it is the only sign that the rows below it differ.',
    example: { bad: 'id,n\n1,4\nid,n\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      'repeated-header'(at) {
        if (isReordered(context, at)) {
          const details = {
            message: 'the header is repeated with its columns in another order',
            help: 'the rows below it use that order too; reorder their values to match the first header, and remove this line',
          };
          return context.report({ row: at.row, hidesRows: true }, details);
        }
        const { text } = at.batch;
        const { start } = at.entry;
        const hasMark = text.bytes[start] === 0xef && !context.names[0].startsWith(text.slice(start, start + 3));
        const message = `the header is repeated among the rows${hasMark ? ', after a byte-order mark' : ''}`;
        const help = 'remove the line; it usually comes from concatenating files';
        context.report({ row: at.row }, { message, help }, dropLines(at));
      },
    },
  }),
} satisfies ByteRule;
