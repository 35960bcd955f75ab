import type { ByteRule } from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';

export default {
  id: 'blank-line',
  level: 'warn',
  summary: 'An empty line among the rows, or rows that hold nothing but delimiters.',
  finds: 'syntax',
  docs: {
    why: 'Some readers skip an empty line, some load a row of nulls, and some stop. One line break at the end of the file is fine. Rows of delimiters alone, which spreadsheets leave, are one finding together.',
    howToFix: 'Remove the lines.',
    fixes:
      'Unsafe: drops empty lines. It keeps rows of delimiters, and the empty lines of a one-column file, as those can be missing values.',
    example: { bad: 'id,n\n1,4\n\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  needsSettings: ({ skipsBlankRows }) => !skipsBlankRows,
  createForFaults: (context) => ({
    problems: {
      blank(at) {
        const { batch, row, entry } = at;
        const describe = (): { message: string; help: string } => {
          const count = batch.text.countLines(entry.start, entry.end) + 1;
          const help =
            batch.width === 1 ? 'remove it, or write "" for a missing value' : `remove ${count === 1 ? 'it' : 'them'}`;
          return { message: count === 1 ? 'blank line' : `${count} blank lines`, help };
        };
        context.report({ row }, describe, batch.width === 1 ? undefined : dropLines(at));
      },
      'empty-row': ({ row }) =>
        context.reportOnce(
          'empty rows',
          { row },
          { message: 'empty row: nothing but delimiters', help: 'remove it; it loads as a row of missing values' },
        ),
    },
  }),
} satisfies ByteRule;
