// Runs the constraints of a file's columns over a batch of rows.
import { quoted } from '../../common/wording';
import type { ConstraintGroup } from '../../model/settings';
import { withErrorLocation } from '../../patterns/regex/matcher';
import type { Batch } from '../../read/parse/scan/batch';
import type { ValueCheck } from '../constraints/constraint';
import { columnLabel, type FileFacts } from '../table/columns';
import { setting, withOwnMessage } from '../values/advice';
import { type Column, itemsOf, presentIn } from '../values/column';
import { checksByGroup, type FilteredCheck, firstBroken, valuesFor } from './column-checks';

const MAX_FIRST_VALUES = 50;

type Description = ReturnType<ValueCheck['describe']>;
type Visit = (place: { row: number; field: number }, describe: () => Description) => void;

/** Replaces each digit with 9, but keeps a leading zero: it shows that 0,125 has a decimal comma. */
const digitLayoutOf = (value: string): string => value.replace(/(?<=\d)0|[1-9]/g, '9');

/** Advice is tried on each value that this returns, so it returns only one for each layout of digits. */
function firstValuesOf({ table: { sample } }: FileFacts, column: Column): string[] {
  return sample.memo.get(`first values ${column.field}`, () => {
    const values = sample.values(column.field).flatMap((cell) => itemsOf(column, cell));
    return [...new Map(values.map((value) => [digitLayoutOf(value), value])).values()].slice(0, MAX_FIRST_VALUES);
  });
}

function describe(
  batch: Batch,
  file: FileFacts,
  { column, check }: FilteredCheck,
  row: number,
  value: string,
): Description {
  const { key, check: broken } = firstBroken(check, value) ?? check.members[0];
  const label = columnLabel(file, column.field);
  const isQuoted = batch.isQuoted(row, column.field);
  const bad = {
    value,
    label,
    subject: `${quoted(value)} in ${label}`,
    isQuoted,
    firstValues: () => firstValuesOf(file, column),
  };
  const own = column.options.message;
  const usualHelp = own === undefined ? `fix the value, or the "${key}" of the column` : undefined;
  const { message, help = usualHelp } = withOwnMessage(broken.describe(bad), own);
  const isPadded = column.form.isList && check.group !== 'type' && !firstBroken(check, value.trim());
  return { message, help: isPadded ? `remove the spaces around it, or set ${setting('trim', true)}` : help };
}

function checkRows(batch: Batch, file: FileFacts, filtered: FilteredCheck, rows: Int32Array, visit: Visit): void {
  const { column, check } = filtered;
  const { field } = column;
  let index = 0;
  const checkValue = (row: number, value: string | undefined): void => {
    if (value !== undefined && firstBroken(check, value))
      visit({ row, field }, () => describe(batch, file, filtered, row, value));
  };
  const checkCell = (row: number, cell = batch.value(row, field)): void => {
    if (!column.form.isList) return checkValue(row, check.scope === 'cell' ? cell : presentIn(column, cell));
    // An error hides its cell, so the items after the first reported one are skipped.
    for (const item of cell === undefined ? [] : valuesFor(check, column, cell))
      if (batch.hasValue(row, field)) checkValue(row, item);
  };
  withErrorLocation(
    () => `line ${batch.line(rows[index])}, ${columnLabel(file, field)}`,
    () => {
      for (; index < rows.length; index++) checkCell(rows[index]);
    },
  );
}

export function forEachViolation(batch: Batch, file: FileFacts, group: ConstraintGroup, visit: Visit): void {
  for (const filtered of checksByGroup(file.columns)[group] ?? []) {
    const rows = filtered.rowsToCheck(batch);
    // The rows are copied, because `visit` may run another prefilter, which would overwrite them.
    if (rows.length > 0) checkRows(batch, file, filtered, rows.slice(), visit);
  }
}
