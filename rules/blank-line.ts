import type { ByteRule, Details } from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';

const EMPTY_ROW = { message: 'empty row: only delimiters', help: 'remove it; it loads as a row of missing values' };

export default {
  id: 'blank-line',
  level: 'warn',
  summary: 'An empty line among the rows, or rows that contain only delimiters.',
  finds: 'syntax',
  docs: {
    why: 'Some readers skip an empty line, some load a row of nulls, and some stop with an error. One line break at the end of the file is fine. Spreadsheets often leave rows that contain only delimiters; all such rows in a file are reported as one finding.',
    howToFix: 'Remove the lines.',
    fixes:
      'Unsafe: removes empty lines. It keeps rows that contain only delimiters, and the empty lines of a one-column file, because those can stand for missing values.',
    example: { bad: 'id,n\n1,4\n\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  needsSettings: ({ skipsBlankRows }) => !skipsBlankRows,
  createForFaults: (context) => ({
    problems: {
      blank(at) {
        const { batch, row, entry } = at;
        const describe = (): Details => {
          const count = batch.text.countLines(entry.start, entry.end) + 1;
          const help =
            batch.width === 1 ? 'remove it, or write "" for a missing value' : `remove ${count === 1 ? 'it' : 'them'}`;
          return { message: count === 1 ? 'blank line' : `${count} blank lines`, help };
        };
        context.report({ row }, describe, batch.width === 1 ? undefined : dropLines(at));
      },
      'empty-row': ({ row }) => context.reportOnce('empty rows', { row }, EMPTY_ROW),
    },
  }),
} satisfies ByteRule;
