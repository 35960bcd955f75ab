import { listOf, quoted } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';
import { TABLE_COUNTS } from './support/values/column-counts';
import { oddValueExaminer } from './support/values/odd-values';
import { findRareValues, reportEachCell, type RowReporter } from './support/values/rare-values';

const MAX_HEADER_LINES = 3;

/** Several odd values in a row have one cause, so the row gets one finding. */
const reportRow: RowReporter = (context, batch, row, cells) => {
  const unexplained = cells.filter(({ value, likely }) => likely === undefined && /\p{L}|%/u.test(value));
  const explained = cells.filter((cell) => !unexplained.includes(cell));
  // Text directly below the names of the columns is a line of units or descriptions.
  const isBelowHeader = batch.recordsBefore(row) < (unexplained.length < 2 ? 1 : MAX_HEADER_LINES);
  if (unexplained.length < 2) return reportEachCell(context, batch, row, isBelowHeader ? explained : cells);
  reportEachCell(context, batch, row, explained);
  if (isBelowHeader) return;
  const examples = unexplained.map(({ value, field }) => `${quoted(value)} in ${context.columnLabel(field)}`);
  context.report(
    { row, field: unexplained[0].field },
    {
      message: `${unexplained.length} values of this row are unlike the rest of their columns: ${listOf(examples, 'and', 3)}`,
      help: 'check whether the values are in the wrong columns, or the row is not data',
    },
  );
};

const rowsOf = (odd: string): string =>
  `id,price\n${Array.from({ length: 20 }, (_, row) => `${row + 1},${row === 2 ? odd : `${row + 8}.50`}\n`).join('')}`;

export default {
  id: 'odd-value',
  level: 'warn',
  summary: 'A rare value that breaks the form of nearly all the others in its column, such as a word among numbers.',
  traits: ['rare-values'],
  docs: {
    why: 'One value such as `1O.50` makes a reader load the whole column as text, or lose the value. The rule knows numbers, amounts, percentages, dates, years, codes with one layout, and web and email addresses. In any column it also finds a space or a stray mark at the end of a value.\n\nIt skips a column that the config declares or that has fewer than 12 values (20 if it cannot name a likely value), words for "missing", and values such as `<5` and `14a`. A form is not odd if more than 1 value in 40 has it, or more than 10 values do (2 for a space or a mark). It holds at most 500 different odd values of a column in memory, and says nothing about a column that has more. In a file over 16 MiB, it checks only codes, dates of a fixed width, and numbers with no exponent or thousands separator.',
    howToFix: 'Correct the value. If it is right, declare the column in the config, for example as `"string"`.',
    fixes: 'Unsafe: writes the likely value, if the finding names one. The odd value could be intended.',
    example: { bad: rowsOf('1O.50'), good: rowsOf('10.50') },
  },
  parallel: true,
  state: TABLE_COUNTS,
  create: (context) => findRareValues(context, oddValueExaminer, reportRow),
} satisfies ByteRule;
