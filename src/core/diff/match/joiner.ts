import { keepOnly } from '../../common/arrays';
import { looseForm } from '../cells/explain';
import { HashIndex, NO_ROW } from '../rows/hash-index';
import { RowBytes } from '../rows/row-bytes';
import type { RowStore } from '../rows/row-store';
import type { ColumnPair } from './columns';
import type { Likeness } from './likeness';
import type { RowPairs } from './pairs';

/** A join compares about this many cells at most, beyond those of two candidates for each row. So it stays linear. */
const MAX_COMPARED_CELLS = 400_000;

type Side = keyof ColumnPair;

/** Says how well two rows fit, from 0 (not at all) to 1. `isOnly` is true if the new row has no other candidate. */
export type Judge = (old: RowBytes, now: RowBytes, isOnly: boolean) => number;

/** Finds pairs among the rows that are not matched yet. Each method takes time in proportion to their number. */
export class Joiner {
  /** The unmatched rows of each version, in order. */
  private olds: Int32Array;
  private news: Int32Array;

  constructor(
    readonly pairs: RowPairs,
    private readonly stores: Record<Side, RowStore>,
    readonly likeness: Likeness,
  ) {
    [this.olds, this.news] = pairs.isComplete ? [new Int32Array(0), new Int32Array(0)] : pairs.unmatched();
  }

  /** Offers each new row the old row at the same place: next to the old row of the nearest matched row above it. */
  matchNeighbours(judge: Judge): void {
    const { pairs, stores } = this;
    const { oldRows } = pairs;
    let [anchorRow, anchorOld] = [NO_ROW, NO_ROW];
    const tryPair = (old: number, row: number): boolean => {
      // True if the two rows have the same neighbours above and below.
      const isOnly = anchorRow === row - 1 && (oldRows[row + 1] ?? pairs.isKept.length) === old + 1;
      const fits = pairs.isFree(old) && judge(stores.before.get(old), stores.after.get(row), isOnly) > 0;
      if (fits) pairs.add(old, row);
      return fits;
    };
    for (const row of this.news) {
      if (row > 0 && oldRows[row - 1] !== NO_ROW) [anchorRow, anchorOld] = [row - 1, oldRows[row - 1]];
      // The unmatched rows in between were either changed, or added.
      if (!tryPair(anchorOld + row - anchorRow, row) && row > anchorRow + 1) tryPair(anchorOld + 1, row);
    }
    this.dropMatched();
  }

  /** Offers each new row the old rows that agree with it in `columns`, and takes the best. */
  matchOn(columns: readonly ColumnPair[], judge: Judge, isLoose = false): void {
    const { pairs, stores, olds, news } = this;
    if (pairs.isComplete) return;
    const [hashOld, hashNew] = [hasherOf(columns, 'before', isLoose), hasherOf(columns, 'after', isLoose)];
    const index = new HashIndex(new Float64Array(olds.length).map((_, at) => hashOld(stores.before.get(olds[at]))));
    const isTaken = new Uint8Array(olds.length);
    const maxCandidates = 2 + MAX_COMPARED_CELLS / (news.length * this.likeness.columns.length);
    for (const row of news) {
      const now = stores.after.get(row);
      const first = index.firstFree(hashNew(now), isTaken);
      let [best, bestFit] = [NO_ROW, 0];
      for (
        let at = first, seen = 0;
        at !== NO_ROW && seen < maxCandidates && bestFit < 1;
        at = index.next(at), seen++
      ) {
        const isOnly = at === first && index.next(at) === NO_ROW;
        const fit = isTaken[at] ? 0 : judge(stores.before.get(olds[at]), now, isOnly);
        if (fit > bestFit) [best, bestFit] = [at, fit];
      }
      if (best === NO_ROW) continue;
      isTaken[best] = 1;
      pairs.add(olds[best], row);
    }
    this.dropMatched();
  }

  /** Returns up to `count` unmatched new rows, spread over the table. */
  someNewRows(count: number): number[] {
    const step = Math.ceil(this.news.length / count);
    return Array.from({ length: Math.ceil(this.news.length / step) }, (_, index) => this.news[index * step]);
  }

  /** Returns, for each of some new rows, an unmatched old row that agrees with it in `columns`. Matches nothing. */
  oldRowsFor(newRows: readonly number[], columns: readonly ColumnPair[], isLoose: boolean): number[] {
    const { stores } = this;
    const [hashOld, hashNew] = [hasherOf(columns, 'before', isLoose), hasherOf(columns, 'after', isLoose)];
    const wanted = newRows.map((row) => hashNew(stores.after.get(row)));
    const found = new Map(wanted.map((hash) => [hash, NO_ROW]));
    for (const old of this.olds) {
      const hash = hashOld(stores.before.get(old));
      if (found.get(hash) === NO_ROW) found.set(hash, old);
    }
    return wanted.map((hash) => found.get(hash) ?? NO_ROW);
  }

  likenessOf(old: number, row: number): number {
    return this.likeness.between(this.stores.before.get(old), this.stores.after.get(row));
  }

  private dropMatched(): void {
    const { pairs } = this;
    this.olds = keepOnly(this.olds, (old) => pairs.isFree(old));
    this.news = keepOnly(this.news, (row) => pairs.oldRows[row] === NO_ROW);
  }
}

/** With `isLoose`, a number or a date has the same hash in any format. */
function hasherOf(columns: readonly ColumnPair[], side: Side, isLoose: boolean): (row: RowBytes) => number {
  const fields = columns.map((column) => column[side]);
  if (!isLoose) return (row) => row.hash(fields);
  const [forms, all] = [new RowBytes(fields.length), [...fields.keys()]];
  return (row) => forms.setTexts(fields.map((field) => looseForm(row.text(field)))).hash(all);
}
