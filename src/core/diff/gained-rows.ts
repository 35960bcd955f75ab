import { positionsOf } from '../common/column-names';
import { columnNames } from '../contract/table/columns';
import type { Table } from '../read/table/table';
import { HashIndex, NO_ROW } from './rows/hash-index';
import { hashRows } from './rows/row-hashes';

/** The rows that the files of a dataset have gained, to tell rows that moved to another file from lost ones. */
export class GainedRows {
  private readonly parts: Float64Array[] = [];

  /** `names` are the columns of the file that lost rows. */
  constructor(private readonly names: readonly string[]) {}

  /** Adds the rows that `now` has and `old` has not. A file with other columns adds nothing. */
  add(now: Table, old: Table | undefined): void {
    const news = this.hashesOf(now);
    const olds = (old && news.length > 0 && this.hashesOf(old)) || new Float64Array(0);
    const take = takerOf(olds);
    this.parts.push(news.filter((hash) => !take(hash)));
  }

  /** Returns a function that says whether a row with this hash was gained. It counts each gained row once. */
  taker(): (hash: number) => boolean {
    const all = new Float64Array(this.parts.reduce((sum, { length }) => sum + length, 0));
    this.parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
    return takerOf(all);
  }

  private hashesOf(table: Table): Float64Array {
    const own = columnNames(table.file).slice(0, table.file.table.width);
    const fields = this.names.map((name, field) => (own[field] === name ? field : (positionsOf(own, name)[0] ?? -1)));
    return fields.includes(-1) ? new Float64Array(0) : hashRows(table, fields);
  }
}

function takerOf(hashes: Float64Array): (hash: number) => boolean {
  const [index, isTaken] = [new HashIndex(hashes), new Uint8Array(hashes.length)];
  return (hash) => {
    const row = index.firstFree(hash, isTaken);
    if (row !== NO_ROW) isTaken[row] = 1;
    return row !== NO_ROW;
  };
}
