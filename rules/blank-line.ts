import { setting } from '../src/core/contract/values/advice';
import { type ByteRule, type Details, type FileFacts, valueOf } from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';
import { refusesBlankLines } from './support/load/limits';

const COMPARED_ROWS = 30;

const EMPTY_ROW = { message: 'empty row: only delimiters', help: 'remove it; it loads as a row of missing values' };

const DRAWN_LINE = {
  message: 'a line of dashes is drawn under the header, and loads as a row',
  help: `remove it, or set ${setting('belowHeader', 1)}`,
};

/** True if the first row only underlines the header, as in a Markdown table or in the output of sqlcmd. */
function isUnderlined({ sample, dataStart, headerEnd, names }: FileFacts['table']): boolean {
  const { text } = sample;
  if (
    !names ||
    names.length === 1 ||
    dataStart > headerEnd ||
    !/^[ |:]*[-=]/.test(text.slice(dataStart, dataStart + 4))
  )
    return false;
  const [first, ...rest] = sample
    .rows(COMPARED_ROWS)
    .map(({ fields }) => fields.map((field) => valueOf(text, field).trim()));
  const isDrawn = (cells: string[]): boolean =>
    cells.every((cell) => /^:?[-=]*:?$/.test(cell)) && cells.some((cell) => cell.length > 2);
  // Dashes that other rows have too stand for missing values.
  return (
    sample.rows(1)[0]?.start === dataStart &&
    isDrawn(first) &&
    !rest.some((cells) => cells.some((cell, index) => cell !== '' && cell === first[index]))
  );
}

export default {
  id: 'blank-line',
  level: 'warn',
  summary: 'An empty line among the rows, rows that contain only delimiters, or a line of dashes under the header.',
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
  create: (context) => ({
    header(row, { batch }) {
      if (row + 1 < batch.count && isUnderlined(context.file.table)) context.report({ row: row + 1 }, DRAWN_LINE);
    },
  }),
  createForFaults: (context) => ({
    problems: {
      blank(at) {
        const { batch, row, entry } = at;
        if (refusesBlankLines(context.file, batch.width)) return;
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
