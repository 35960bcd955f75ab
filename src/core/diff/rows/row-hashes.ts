import type { Batch } from '../../read/parse/scan/batch';
import type { Table } from '../../read/table/table';
import { HashIndex, NO_ROW } from './hash-index';
import { RowReader } from './row-bytes';

/** Returns the kernel's hash for each row of a batch, or -1 for a row with an escape. Undefined without a kernel. */
function kernelHashes({ workspace, width, count, text }: Batch, fields: readonly number[]): Float64Array | undefined {
  const { kernel, spare, ratios } = workspace;
  if (!kernel) return undefined;
  spare.set(fields);
  kernel.setColumn(width, count, false);
  kernel.setEscapes(text.syntax.escape & 0xff, 0xff);
  kernel.hashRows(fields.length);
  return ratios.numerators;
}

/**
 * Returns, for each row, the hash of its cells in `fields`. With `isQuick`, equal rows can have different hashes if only
 * one of them is written in an unusual way, such as with another line ending.
 */
export function hashRows(table: Table, fields: readonly number[], isQuick = false): Float64Array {
  const reader = new RowReader(table);
  let hashes = new Float64Array(0);
  let count = 0;
  for (const batch of table.batches()) {
    if (count + batch.count > hashes.length) {
      // The estimate is generous, because the unused end of an array takes no memory, while a second copy does.
      const readBytes = batch.offset + batch.starts[batch.count];
      const larger = new Float64Array(
        Math.ceil(2 * (count + batch.count) * Math.max(1, table.source.size / readBytes)),
      );
      larger.set(hashes);
      hashes = larger;
    }
    const quick = isQuick && batch.width === reader.width ? kernelHashes(batch, fields) : undefined;
    for (let row = 0; row < batch.count; row++) {
      if (quick && batch.entries[row] === undefined && quick[row] >= 0) hashes[count++] = quick[row];
      else if (batch.roleOf(row) === 'row') hashes[count++] = reader.read(batch, row).hash(fields);
    }
  }
  return hashes.subarray(0, count);
}

/** True if no two rows of the table have the same cells in `fields`. */
export function isUniqueIn(table: Table, fields: readonly number[]): boolean {
  const hashes = hashRows(table, fields, true);
  const index = new HashIndex(hashes);
  return hashes.every((_, row) => index.next(row) === NO_ROW);
}
