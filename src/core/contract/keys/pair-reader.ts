// Reads the keys of a dependency, with the values of one of its `to` columns.
import type { Batch } from '../../read/parse/scan/batch';
import type { FileFacts } from '../table/columns';
import type { Pairs } from './dependency-map';
import { type KeyList, STRIDE } from './key-list';
import { type KeyReader, keyReader } from './key-reader';

/** Keeps only the keys whose row is in both lists. */
function keepCommonRows(a: KeyList, b: KeyList): void {
  let [inA, inB, kept] = [0, 0, 0];
  while (inA < STRIDE * a.count && inB < STRIDE * b.count) {
    const order = a.keys[inA + 2] - b.keys[inB + 2];
    if (order === 0) {
      for (let word = 0; word < STRIDE; word++) {
        a.keys[kept + word] = a.keys[inA + word];
        b.keys[kept + word] = b.keys[inB + word];
      }
      kept += STRIDE;
    }
    if (order <= 0) inA += STRIDE;
    if (order >= 0) inB += STRIDE;
  }
  a.count = b.count = kept / STRIDE;
}

export class PairReader {
  constructor(
    readonly from: KeyReader,
    readonly to: KeyReader,
  ) {}

  /** Returns the pairs of the rows in which no cell of either side is missing or has an error. */
  read(batch: Batch): Pairs {
    const [from, to] = [this.from.read(batch), this.to.read(batch)];
    keepCommonRows(from, to);
    return { from, to };
  }
}

/** Returns undefined if the file lacks one of the columns. */
export function pairReader(file: FileFacts, from: string[], to: string): PairReader | undefined {
  const [keys, values] = [keyReader(file, from), keyReader(file, [to])];
  return keys && values && new PairReader(keys, values);
}

/** Returns the `cause` that identifies a dependency in baselines. */
export const dependencyCause = (from: string[]): string => JSON.stringify(from);
