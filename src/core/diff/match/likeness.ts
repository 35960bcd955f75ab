import { countEach } from '../../common/arrays';
import { CAUSES } from '../cells/causes';
import { type Cause, explain } from '../cells/explain';
import type { RowBytes } from '../rows/row-bytes';
import { valuesOf, type Version } from '../rows/version';
import type { ColumnPair } from './columns';

/** The weight of a column that has the same value in every row. */
const MIN_WEIGHT = 0.2;

/** Returns how many bits it says about two rows that they agree in a column with these values. */
function weightOf(values: readonly string[]): number {
  const counts = countEach(values);
  let chance = 0;
  for (const count of counts.values()) chance += (count / values.length) ** 2;
  return Math.max(MIN_WEIGHT, chance === 0 ? 0 : -Math.log2(chance));
}

/** Many values give the same result when they are rounded, so such a cell says little about which row it was in. */
const LOSES_IDENTITY: ReadonlySet<Cause> = new Set(['long-number', 'rounding', 'made-number', 'made-formula']);

function compareCells(old: RowBytes, now: RowBytes, { before, after }: ColumnPair): 'same' | 'unclear' | 'different' {
  if (old.hasSameCell(before, now, after)) return 'same';
  const [oldText, newText] = [old.text(before), now.text(after)];
  // Invalid bytes can differ, and still give the same text.
  if (oldText === newText) return 'same';
  const cause = explain(oldText, newText)?.cause;
  if (cause === undefined || cause === 'day-month-swap' || CAUSES[cause].changes === 'value') return 'different';
  return LOSES_IDENTITY.has(cause) ? 'unclear' : 'same';
}

/** True if two cells have the same value, or if the new one may be the old one as a tool rewrites it. */
export function isSameValue(old: RowBytes, now: RowBytes, column: ColumnPair): boolean {
  return compareCells(old, now, column) !== 'different';
}

/** Measures how alike two rows are. To agree in a name counts for more than to agree in a column of yes and no. */
export class Likeness {
  readonly weights: number[];

  constructor(
    before: Version,
    readonly columns: readonly ColumnPair[],
  ) {
    this.weights = columns.map((column) => weightOf(valuesOf(before, column.before)));
  }

  /** Returns a share from 0 to 1, or 0 as soon as it is clear that the share is below `min`. */
  between(old: RowBytes, now: RowBytes, min = 0): number {
    const { columns, weights } = this;
    let total = 0;
    const different: number[] = [];
    for (let index = 0; index < columns.length; index++) {
      const { before, after } = columns[index];
      if (old.isEmpty(before) && now.isEmpty(after)) continue;
      total += weights[index];
      if (!old.hasSameCell(before, now, after)) different.push(index);
    }
    let lost = 0;
    for (const index of different) {
      const verdict = compareCells(old, now, columns[index]);
      if (verdict === 'different') lost += weights[index];
      else if (verdict === 'unclear') total -= weights[index];
      if (lost > (1 - min) * total) return 0;
    }
    return lost === 0 ? 1 : 1 - lost / total;
  }

  /** A quick estimate of `between`, which compares only bytes. */
  shareOfEqualCells(old: RowBytes, now: RowBytes): number {
    let equal = 0;
    for (const { before, after } of this.columns)
      equal += Number(!old.isEmpty(before) && old.hasSameCell(before, now, after));
    return equal / this.columns.length;
  }

  /** True if the rows differ in at most `max` of the columns. */
  differInAtMost(max: number, old: RowBytes, now: RowBytes, columns = this.columns): boolean {
    let count = 0;
    return columns.every((column) => isSameValue(old, now, column) || ++count <= max);
  }
}
