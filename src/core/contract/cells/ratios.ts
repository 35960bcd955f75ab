// The numbers and dates of a column as exact ratios of two doubles, read straight from their bytes.
import { epochDay } from '../../patterns/dates/calendar';
import type { Batch } from '../../read/parse/scan/batch';
import type { DateTemplate } from '../../read/parse/scan/kernel';
import { fitDates, readNumbers } from './kernel-filters';
import type { Column } from '../values/column';
import { canonicalNumber } from '../values/fraction';
import { hasLiteralCells, isLiteral, NullValues } from './literal';

/**
 * A value for each row: its top over its bottom, both safe integers. A date or a time counts days from 1970.
 * The bottom is 0 for a missing value, and NaN where only the exact reading can tell.
 */
export interface Ratios {
  tops: Float64Array;
  bottoms: Float64Array;
}

export interface ColumnRatios extends Ratios {
  column: Column;
  /** The rows whose cell is not plain. Undefined when no cell was read. */
  others: Int32Array | undefined;
}

/** The result is shared, and must not be changed. It holds until its field is read as another column. */
export type RatioReader = (batch: Batch) => ColumnRatios;

export const DAY_SECONDS = 86_400;
const ZERO = 0x30;
/** With more digits, the fractions of a second since 1970 are no safe integer. */
const SECOND_SCALES = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

function digitsAt(bytes: Buffer, start: number, at: number, count: number): number {
  let value = 0;
  for (let index = start + at; index < start + at + count; index++) value = value * 10 + bytes[index] - ZERO;
  return value;
}

function readInstants(batch: Batch, field: number, template: DateTemplate, { tops, bottoms }: Ratios): void {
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
    const top = (days * DAY_SECONDS + seconds) * scale + digitsAt(bytes, start, fractionAt, fractionDigits);
    tops[row] = top;
    bottoms[row] = Math.abs(top) <= Number.MAX_SAFE_INTEGER ? DAY_SECONDS * scale : NaN;
  }
}

/** An affix, or the form that a schema gives, could make something else of a cell such as -12.5. */
function readsPlainNumbers({ readNumber, affixes = [], type, decimalSeparator }: Column): boolean {
  const plain = type === 'number' ? '-12.5' : '-12';
  const read = readNumber?.(plain.replace('.', decimalSeparator));
  const isDistinct = (affix: string): boolean => !/^[\d-]|\d$/.test(affix);
  return read !== undefined && canonicalNumber(read) === plain && affixes.every(isDistinct);
}

/** Reads what it can, and gives the other rows. Undefined when it has read nothing. */
function plainReaderOf(column: Column): ((batch: Batch, into: Ratios) => Int32Array | undefined) | undefined {
  const { field, type, datePatterns, datatype, options, decimalSeparator } = column;
  if (datatype || options.separator !== undefined) return undefined;
  if (readsPlainNumbers(column))
    return (batch) => readNumbers(batch, field, type === 'number' ? decimalSeparator : undefined);
  if (datePatterns.length === 0) return undefined;
  return (batch, into) => {
    const { others, template } = fitDates(batch, field, false, datePatterns);
    if (!template?.isPlain) return undefined;
    readInstants(batch, field, template, into);
    return others;
  };
}

/** Undefined for a column that has no plain numbers or dates. The value of a cell that has an error means nothing. */
export function ratioReaderOf(column: Column): RatioReader | undefined {
  const readPlain = plainReaderOf(column);
  if (!readPlain) return undefined;
  const { field, normalize } = column;
  const nullValues = new NullValues(column);
  const isNull = (batch: Batch, row: number): boolean => {
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    return nullValues.has(batch.text.bytes, start, end) && isLiteral(batch, start, end);
  };
  const missing = normalize ? NaN : 0;
  return (batch) => {
    const read = batch.memo.get(ratioReaderOf, () => new Map<number, ColumnRatios>());
    const known = read.get(field);
    if (known?.column === column) return known;
    const { count, workspace } = batch;
    const tops = workspace.ratios.tops.subarray(field * count, (field + 1) * count);
    const bottoms = workspace.ratios.bottoms.subarray(field * count, (field + 1) * count);
    const others = hasLiteralCells(batch) ? readPlain(batch, { tops, bottoms })?.slice() : undefined;
    if (!others) bottoms.fill(NaN);
    for (const row of others ?? []) {
      tops[row] = 0;
      bottoms[row] = isNull(batch, row) ? missing : NaN;
    }
    if (others && nullValues.hasDigits)
      for (let row = 0; row < batch.count; row++) if (isNull(batch, row)) bottoms[row] = missing;
    const ratios = { tops, bottoms, column, others };
    read.set(field, ratios);
    return ratios;
  };
}
