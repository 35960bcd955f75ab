import type { Cell } from '../../model/report';
import type { ReadResult, ReadRow, RowTarget } from './options';
import type { Reader } from './reader';

/** Applies the reader's `storeRow` to each row that was read. Returns the stored rows, or the first error. */
export function storeRows(
  reader: Reader,
  read: ReadResult,
  targetOf: (cells: Cell[], index: number) => RowTarget,
): ReadResult {
  if (!Array.isArray(read) || !reader.storeRow) return read;
  const rows: ReadRow<Cell>[] = [];
  for (const [index, { cells, line }] of read.entries()) {
    const stored = reader.storeRow(cells, targetOf(cells, index));
    if (!Array.isArray(stored)) return { line, reason: stored.reason };
    rows.push({ cells: stored, line });
  }
  return rows;
}
