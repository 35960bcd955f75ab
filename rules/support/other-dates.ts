// Checks columns that have lists of dates or a named format such as "epoch". These values are never fixed.
import { listOf, quoted, visible } from '../../src/core/common/wording';
import type { Batch, ByteContext, Column, Details, FileFacts } from '../../src/core/engine/rule/bytes';
import { isTemporal, itemsOf, ordinalIn } from '../../src/core/contract/values/column';
import { timeFormatNamed } from '../../src/core/contract/values/time-formats';
import { setting, spellingHelp } from '../../src/core/contract/values/advice';
import { hasOnlyPatterns } from './common/date-columns';

export function otherDateColumns({ columns }: FileFacts): Column[] {
  return columns.filter((column) => isTemporal(column.type) && !hasOnlyPatterns(column));
}

function describe(context: ByteContext, column: Column, value: string, isQuoted: boolean): Details {
  const { timeFormats, datePatterns, field, type } = column;
  const formats = [...timeFormats.map(({ name }) => name), ...datePatterns.map(({ text }) => visible(text))];
  const declared = listOf(formats, 'or');
  const fitsMillis = (text: string): boolean => timeFormatNamed('epoch-millis')?.read(text) !== undefined;
  const staysValid = (text: string): boolean => ordinalIn(column, text) === undefined || fitsMillis(text);
  const isInMillis =
    type === 'timestamp' && fitsMillis(value) && context.file.table.sample.values(field).every(staysValid);
  const ownHelp = isInMillis
    ? `if the value is in milliseconds, set ${setting('format', 'epoch-millis')}`
    : `write it as ${timeFormats[0]?.example ?? declared}`;
  return {
    message: `${quoted(value)} in ${context.columnLabel(field)} does not match ${declared}`,
    help: spellingHelp(column, value, ordinalIn(column, value.trim()) !== undefined, isQuoted) ?? ownHelp,
    loadsAsText: true,
  };
}

export function checkOtherDates(context: ByteContext, batch: Batch, column: Column): void {
  const { field } = column;
  for (let row = 0; row < batch.count; row++) {
    const cell = batch.value(row, field);
    for (const value of cell === undefined ? [] : itemsOf(column, cell))
      if (batch.hasValue(row, field) && ordinalIn(column, value) === undefined)
        context.report({ row, field }, () => describe(context, column, value, batch.isQuoted(row, field)));
  }
}
