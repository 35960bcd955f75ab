// Cells as exact values that a condition can compute with and compare.
import type { ColumnOptions } from '../../model/settings';
import { booleanIn, cellTypeOf, type ColumnSpec, ordinalIn, presentIn } from './column';
import { compareFractions, type Fraction, fractionOf } from './fraction';

/** A timestamp is a `date` with a fraction of a day. */
export type ValueType = 'number' | 'text' | 'boolean' | 'date' | 'time';

/** Dates and times are nanoseconds. */
export type Comparable = Fraction | string | boolean | bigint;

const VALUE_TYPES = {
  string: 'text',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  date: 'date',
  timestamp: 'date',
  time: 'time',
} as const;

export const valueTypeOf = (options: ColumnOptions): ValueType => VALUE_TYPES[cellTypeOf(options)];

/** Returns null for a missing value, and undefined for one that is not of the column's type or is not finite. */
export function comparableIn(column: ColumnSpec, cell: string): Comparable | null | undefined {
  const text = presentIn(column, cell);
  if (text === undefined) return null;
  const type = valueTypeOf(column.options);
  if (type === 'text') return text;
  if (type === 'boolean') return booleanIn(column, text);
  const ordinal = ordinalIn(column, text);
  return typeof ordinal === 'string' ? fractionOf(ordinal) : ordinal;
}

/** Compares by code point. JavaScript's `<` compares code units, which puts an emoji before U+FF21. */
function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Both values must have the same type. */
export function compareValues(a: Comparable, b: Comparable): number {
  if (typeof a === 'object' && typeof b === 'object') return compareFractions(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareCodePoints(a, b);
  return a < b ? -1 : Number(a > b);
}

export function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}
