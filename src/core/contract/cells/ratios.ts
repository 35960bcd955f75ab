// Reads the numbers and dates of a column directly from their bytes, each as an exact fraction of two doubles.
import { epochDay } from '../../patterns/dates/calendar';
import type { Batch } from '../../read/parse/scan/batch';
import type { DateTemplate } from '../../read/parse/scan/kernel';
import { fitDates, readNumbers } from './kernel-filters';
import { compilePattern } from '../../patterns/dates/pattern';
import type { CellForm } from '../values/cell-form';
import { hasLiteralCells, isLiteral, NullValues } from './literal';

/**
 * One fraction for each row. Both parts are safe integers. A date or a time is a number of days since 1970. The
 * denominator is 0 for a missing value, and NaN for a cell that only the exact check can read.
 */
export interface Ratios {
  numerators: Float64Array;
  denominators: Float64Array;
}

export interface ColumnRatios extends Ratios {
  form: CellForm;
  /** The rows whose cell the kernel could not read. Undefined if it read no cell at all. */
  others: Int32Array | undefined;
}

/** Do not change the result: it is shared. It is valid until the same field is read with another `CellForm`. */
export type RatioReader = (batch: Batch) => ColumnRatios;

export const DAY_SECONDS = 86_400;
const ZERO = 0x30;
/** The scale for each number of decimals in the seconds. With more than 6, the numerator is not a safe integer. */
const SECOND_SCALES = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

function digitsAt(bytes: Buffer, start: number, at: number, count: number): number {
  let value = 0;
  for (let index = start + at; index < start + at + count; index++) value = value * 10 + bytes[index] - ZERO;
  return value;
}

function readInstants(batch: Batch, field: number, template: DateTemplate, { numerators, denominators }: Ratios): void {
  const { size, yearAt, monthAt, dayAt, hourAt, minuteAt, secondAt, fractionAt, fractionDigits, offset } = template;
  const { bytes } = batch.text;
  const scale = SECOND_SCALES[fractionDigits] ?? NaN;
  const pair = (start: number, at: number, otherwise: number): number =>
    at < 0 ? otherwise : 10 * bytes[start + at] + bytes[start + at + 1] - 11 * ZERO;
  for (let row = 0; row < batch.count; row++) {
    const start = batch.cellStart(row, field);
    if (batch.cellEnd(row, field) - start !== size) continue;
    const year = yearAt < 0 ? 1970 : 100 * pair(start, yearAt, 0) + pair(start, yearAt + 2, 0);
    const days = epochDay(year, pair(start, monthAt, 1), pair(start, dayAt, 1));
    const seconds = 3600 * pair(start, hourAt, 0) + 60 * pair(start, minuteAt, 0) + pair(start, secondAt, 0) - offset;
    const numerator = (days * DAY_SECONDS + seconds) * scale + digitsAt(bytes, start, fractionAt, fractionDigits);
    numerators[row] = numerator;
    denominators[row] = Math.abs(numerator) <= Number.MAX_SAFE_INTEGER ? DAY_SECONDS * scale : NaN;
  }
}

/** The returned function reads the cells that it can, and returns the other rows, or undefined if it read nothing. */
function plainReaderOf(
  field: number,
  { numbers, dates }: CellForm,
): ((batch: Batch, into: Ratios) => Int32Array | undefined) | undefined {
  if (numbers) return (batch) => readNumbers(batch, field, numbers.decimalSeparator);
  if (!dates) return undefined;
  const datePatterns = dates.patterns.map((text) => compilePattern(text, dates.options));
  return (batch, into) => {
    const { others, template } = fitDates(batch, field, false, datePatterns);
    if (!template?.isPlain) return undefined;
    readInstants(batch, field, template, into);
    return others;
  };
}

/** Returns undefined if `form` has no `numbers` or `dates`. Callers must ignore the ratio of a cell with an error. */
export function ratioReaderOf({ field, form }: { field: number; form: CellForm }): RatioReader | undefined {
  const readPlain = plainReaderOf(field, form);
  if (!readPlain) return undefined;
  const nullValues = new NullValues(form);
  const isNull = (batch: Batch, row: number): boolean => {
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    return nullValues.has(batch.text.bytes, start, end) && isLiteral(batch, start, end);
  };
  const missing = form.isRewritten ? NaN : 0;
  return (batch) => {
    const read = batch.memo.get(ratioReaderOf, () => new Map<number, ColumnRatios>());
    const known = read.get(field);
    if (known?.form === form) return known;
    const { count, workspace } = batch;
    const numerators = workspace.ratios.numerators.subarray(field * count, (field + 1) * count);
    const denominators = workspace.ratios.denominators.subarray(field * count, (field + 1) * count);
    const others = hasLiteralCells(batch) ? readPlain(batch, { numerators, denominators })?.slice() : undefined;
    if (!others) denominators.fill(NaN);
    for (const row of others ?? []) {
      numerators[row] = 0;
      denominators[row] = isNull(batch, row) ? missing : NaN;
    }
    if (others && nullValues.hasDigits)
      for (let row = 0; row < batch.count; row++) if (isNull(batch, row)) denominators[row] = missing;
    const ratios = { numerators, denominators, form, others };
    read.set(field, ratios);
    return ratios;
  };
}
