// Reads the keys of a dependency, with the values of one of its `to` columns.
import type { KeySide } from '../../model/settings';
import type { Batch } from '../../read/parse/scan/batch';
import { bindCondition, type BoundCondition, failingRows } from '../checks/row-condition';
import type { FileFacts } from '../table/columns';
import type { Pairs } from './dependency-map';
import { type KeyList, STRIDE } from './key-list';
import { type KeyReader, keyReader } from './key-reader';

/** Keeps only the keys whose row is in both lists, and among the `chosen` rows if those are given. */
function keepCommonRows(a: KeyList, b: KeyList, chosen: Set<number> | undefined): void {
  let [inA, inB, kept] = [0, 0, 0];
  while (inA < STRIDE * a.count && inB < STRIDE * b.count) {
    const order = a.keys[inA + 2] - b.keys[inB + 2];
    if (order === 0 && (chosen?.has(a.keys[inA + 2]) ?? true)) {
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
    /** A condition that fails for the rows to read. */
    private readonly negatedWhere: BoundCondition | undefined,
  ) {}

  /** Returns the pairs of the rows in which no cell of either side is missing or has an error. */
  read(batch: Batch): Pairs {
    const [from, to] = [this.from.read(batch), this.to.read(batch)];
    keepCommonRows(from, to, this.negatedWhere && new Set(failingRows(batch, this.negatedWhere)));
    return { from, to };
  }
}

/** One `to` column of a dependency. `columns` are its `from`. */
export type DependencySide = Pick<KeySide, 'columns' | 'dependent' | 'where'>;

/** Returns undefined if the file lacks one of the columns, or if `side` is a plain key. `path` is the file's. */
export function pairReader(
  file: FileFacts,
  { columns, dependent, where }: DependencySide,
  path: string,
): PairReader | undefined {
  const [keys, values] = [keyReader(file, columns), dependent === undefined ? undefined : keyReader(file, [dependent])];
  const negated = where === undefined ? undefined : bindCondition(file, `(${where}) is not true`, path);
  return keys && values && new PairReader(keys, values, negated);
}

/** Returns the `cause` that identifies a dependency in baselines. */
export const dependencyCause = ({ columns, where }: DependencySide): string => JSON.stringify(columns) + (where ?? '');
