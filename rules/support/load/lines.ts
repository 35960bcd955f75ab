// Finds the lines that csvlint does not count as rows, but that the reader's program would load or fail on.
import { plural } from '../../../src/core/common/wording';
import { canonicalIn, itemsOf } from '../../../src/core/contract/values/column';
import type { Batch, ByteContext, Details, EntryAt, LoadLimits } from '../../../src/core/engine/rule/bytes';
import { containsOnlyControls } from '../../../src/core/engine/rule/bytes';
import { dropLines } from '../common/edits';
import { refusesBlankLines } from './limits';

function describeBlank({ batch, entry }: EntryAt, program: string): Details {
  const count = batch.text.countLines(entry.start, entry.end) + 1;
  const subject = count === 1 ? 'a blank line' : plural(count, 'blank line');
  return batch.width === 1
    ? { message: `${program} loads ${subject} as a row`, help: 'remove it, or write "" for a missing value' }
    : { message: `${program} cannot load ${subject}`, help: `remove ${count === 1 ? 'it' : 'them'}` };
}

/** Other rules do not look at the cells of a row that has only delimiters. */
function checkEmptyRow(context: ByteContext, { row }: EntryAt, program: string): void {
  const { columns, settings } = context.file;
  const typed = columns.find((column) => itemsOf(column, '').some((item) => canonicalIn(column, item) === undefined));
  if (settings.skipsBlankRows)
    context.report({ row }, { message: `${program} loads an empty row that the schema file skips`, help: 'remove it' });
  else if (typed) {
    const message = `${program} cannot convert the empty value of ${context.columnLabel(typed.field)} in an empty row`;
    context.report({ row }, { message, help: 'remove the row, or add "" to "nullValues"' });
  }
}

export function reportLines(context: ByteContext, { program }: LoadLimits, batch: Batch): void {
  const { text, width, table } = batch;
  for (const row of batch.irregular) {
    const entry = batch.entries[row];
    if (!entry || (!context.isSegment && batch.offset + entry.start < table.dataStart)) continue;
    const at = { batch, row, entry };
    // The code skips a last line of this kind as a footer.
    const isInnerControls =
      entry.role === 'other' && entry.next < text.bytes.length && containsOnlyControls(text, entry.start);
    if (entry.certainty === 'tie' && !batch.errorRows.has(row))
      context.report(
        { row },
        {
          message: `the row can be read in several ways, and ${program} may choose a wrong one`,
          help: 'put every value that has a quote or a line break in quotes',
        },
      );
    else if (entry.problem === 'empty-row') checkEmptyRow(context, at, program);
    else if (entry.problem === 'blank' && refusesBlankLines(context.file, width))
      context.report({ row }, () => describeBlank(at, program), width === 1 ? undefined : dropLines(at));
    else if (isInnerControls && !entry.problem && !text.isComment(entry.start))
      context.report(
        { row },
        { message: `${program} takes a line of control characters for a row`, help: 'remove it' },
        dropLines(at),
      );
  }
}
