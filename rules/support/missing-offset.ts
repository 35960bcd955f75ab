// Finds a time with no offset in a declared column of ISO 8601 timestamps whose other values have one.
import { quoted } from '../../src/core/common/wording';
import type { Batch, ByteContext, Column, FileFacts } from '../../src/core/engine/rule/bytes';
import type { Damage } from '../../src/core/patterns/dates/damage';
import { guessPatterns } from '../../src/core/patterns/dates/guess';
import type { DatePattern } from '../../src/core/patterns/dates/pattern';
import { fitsAny, hasOnlyPatterns, rowsNotMatching, unusualDates } from './common/date-columns';

const FIRST_ROWS = 20;
const OFFSET = /:\d\d(?:\.\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)$/i;

export const NO_OFFSET: Damage = {
  problem: 'has no time zone offset, but the rest of the column has one',
  help: 'add the offset; without it, a reader assumes its own time zone',
};

interface ZonedColumn {
  column: Column;
  /** The pattern of one value that has an offset. Values in it need no closer look. */
  pattern: DatePattern;
}

export function zonedColumns({ columns, table }: FileFacts): ZonedColumn[] {
  return columns.flatMap((column) => {
    if (!column.isIso || column.type !== 'timestamp' || !hasOnlyPatterns(column)) return [];
    const values = table.sample.values(column.field, FIRST_ROWS).filter((value) => !column.nullValues.has(value));
    const zoned = values.filter((value) => OFFSET.test(value));
    const pattern = 2 * zoned.length > values.length ? guessPatterns(zoned[0], column.locale).at(0) : undefined;
    return pattern ? { column, pattern } : [];
  });
}

export function checkOffsets(context: ByteContext, batch: Batch, { column, pattern }: ZonedColumn): void {
  const { field, nullValues, datePatterns } = column;
  for (const row of rowsNotMatching(batch, field, [pattern], nullValues, unusualDates(batch, field, pattern))) {
    const value = batch.value(row, field) ?? '';
    if (OFFSET.test(value) || !fitsAny(datePatterns, value)) continue;
    const message = `${quoted(value)} in ${context.columnLabel(field)} ${NO_OFFSET.problem}`;
    context.report({ row, field }, { message, help: NO_OFFSET.help });
  }
}
