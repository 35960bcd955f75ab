// Converts a row to the values that `sortedBy` compares.
import type { SortKey } from '../../../src/core/model/settings';
import type { Batch, Column } from '../../../src/core/engine/rule/bytes';
import type { Ordinal } from '../../../src/core/contract/values/column';
import { booleanIn, cellTypeOf, compareOrdinals, ordinalIn, presentIn } from '../../../src/core/contract/values/column';
import { compareValues } from '../../../src/core/contract/values/comparable';

export type SortColumn = SortKey & { found: Column };

/** Text, the result of a `NumberReader`, or a bigint for a date or a boolean. Null sorts first. */
type SortValue = Ordinal | null;

export interface SortRow {
  line: number;
  texts: string[];
  values: SortValue[];
}

function sortValueOf({ found, ignoreCase }: SortColumn, cell: string | undefined): SortValue {
  const text = presentIn(found, cell);
  if (text === undefined) return null;
  const type = cellTypeOf(found.options);
  if (type === 'string') return ignoreCase ? text.toLowerCase() : text;
  const value = type === 'boolean' ? booleanIn(found, text) : ordinalIn(found, text);
  return value === undefined || value === 'NaN' ? null : typeof value === 'boolean' ? BigInt(value) : value;
}

function compareAt({ found, descending }: SortColumn, a: SortValue, b: SortValue): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const order = cellTypeOf(found.options) === 'string' ? compareValues(a, b) : compareOrdinals(a, b);
  return descending ? -order : order;
}

export const firstDifference = (keys: SortColumn[], a: SortRow, b: SortRow): number =>
  keys.findIndex((key, index) => compareAt(key, a.values[index], b.values[index]) !== 0);

/**
 * Returns the sort values of a row, or undefined if the first one is missing or has an error. If a later one is
 * missing, it and those after it must not count. They are copied from `above` if the earlier values are equal, or are
 * null.
 */
export function rowAt(batch: Batch, row: number, keys: SortColumn[], above: SortRow | undefined): SortRow | undefined {
  const texts = keys.map(({ found }) => batch.value(row, found.field));
  const values = keys.map((key, index) => sortValueOf(key, texts[index]));
  const gap = values.indexOf(null);
  if (gap === 0) return undefined;
  const item = { line: batch.line(row), texts: texts.map((text = '') => text), values };
  if (gap > 0) {
    const source = above && firstDifference(keys.slice(0, gap), above, item) < 0 ? above : undefined;
    item.values = values.map((value, index) => (index < gap ? value : (source?.values[index] ?? null)));
  }
  return item;
}

export function compareRows(keys: SortColumn[], a: SortRow, b: SortRow): number {
  const index = firstDifference(keys, a, b);
  return index < 0 ? 0 : compareAt(keys[index], a.values[index], b.values[index]);
}
