import { HashIndex, NO_ROW } from '../rows/hash-index';

/** Which row of the old version each row of the new version is. */
export class RowPairs {
  /** For each new row, its old row or NO_ROW. */
  readonly oldRows: Int32Array;
  /** For each old row, 1 if it has a new row. */
  readonly isKept: Uint8Array;
  count = 0;

  constructor(oldCount: number, newCount: number) {
    this.oldRows = new Int32Array(newCount).fill(NO_ROW);
    this.isKept = new Uint8Array(oldCount);
  }

  get removed(): number {
    return this.isKept.length - this.count;
  }

  get added(): number {
    return this.oldRows.length - this.count;
  }

  /** True if one version has no unmatched rows left. */
  get isComplete(): boolean {
    return this.removed === 0 || this.added === 0;
  }

  isFree(oldRow: number): boolean {
    return oldRow < this.isKept.length && this.isKept[oldRow] === 0;
  }

  /** Returns the old rows and the new rows that have no counterpart. */
  unmatched(): [olds: Int32Array, news: Int32Array] {
    const listOf = (flags: Uint8Array | Int32Array, wanted: number, count: number): Int32Array => {
      let row = -1;
      return new Int32Array(count).map(() => (row = flags.indexOf(wanted, row + 1)));
    };
    return [listOf(this.isKept, 0, this.removed), listOf(this.oldRows, NO_ROW, this.added)];
  }

  add(oldRow: number, newRow: number): void {
    this.oldRows[newRow] = oldRow;
    this.isKept[oldRow] = 1;
    this.count++;
  }
}

/** The unmatched rows that are exact copies of other rows. */
export interface Copies {
  /** The number of added rows that repeat an old row. */
  added: number;
  /** For each old row, 1 if it repeats a row above it. */
  isRepeat: Uint8Array;
}

/** Matches the rows that did not change. Among equal rows, it prefers those that kept their place. */
export function matchIdentical(olds: Float64Array, news: Float64Array): { pairs: RowPairs; copies: Copies } {
  const pairs = new RowPairs(olds.length, news.length);
  const copies = { added: 0, isRepeat: new Uint8Array(olds.length) };
  for (let row = 0; row < Math.min(olds.length, news.length); row++) if (olds[row] === news[row]) pairs.add(row, row);
  if (pairs.added + pairs.removed === 0) return { pairs, copies };

  const index = new HashIndex(olds);
  for (let row = 0; row < olds.length; row++) if (index.next(row) !== NO_ROW) copies.isRepeat[index.next(row)] = 1;
  for (let row = 0, expected = 0; row < news.length; row++, expected++) {
    if (pairs.oldRows[row] !== NO_ROW) continue;
    const isExpected = pairs.isFree(expected) && olds[expected] === news[row];
    const old = isExpected ? expected : index.firstFree(news[row], pairs.isKept);
    if (old !== NO_ROW) pairs.add((expected = old), row);
    else if (index.has(news[row])) copies.added++;
  }
  return { pairs, copies };
}
