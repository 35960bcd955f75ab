import { Copier } from '../common/copier';
import { UserError } from '../common/errors';
import type { Spool } from '../common/source';
import { encodingKindOf } from '../read/decode/encodings';
import type { Batch } from '../read/parse/scan/batch';
import { SourceOffsets } from '../read/table/source-offsets';
import type { TypedTable } from '../contract/table/open';
import { type JudgedBatch, mayHideRows } from './judge';
import type { ReasonWriter } from './reasons';

export type Side = 'good' | 'bad';

const SIDES = ['good', 'bad'] as const;

/** True for the header, and an allowed preamble or footer. Both outputs get them, to load with the same settings. */
function belongsInBoth(batch: Batch, row: number, hasError: boolean): boolean {
  const entry = batch.entries[row];
  if (!entry || entry.role === 'row') return false;
  if (entry.role === 'header') return true;
  const { dataStart, footer } = batch.table;
  if (batch.offset + entry.start < dataStart) return !(entry.problem && hasError);
  return footer !== undefined && !entry.problem && entry.next === batch.text.bytes.length;
}

function sideOf({ batch, errors, unchecked }: JudgedBatch, row: number): Side | 'both' {
  if (belongsInBoth(batch, row, errors.has(row))) return 'both';
  return errors.has(row) || unchecked.has(row) ? 'bad' : 'good';
}

/** Copies each record of a table to one of two spools, byte for byte. Returns the number of rows in each. */
export function splitTable(
  { source, file: { encoding } }: TypedTable,
  batches: Iterable<JudgedBatch>,
  spools: Record<Side, Spool>,
  reasons?: ReasonWriter,
): Record<Side, number> {
  const copiers = { good: new Copier(source, spools.good), bad: new Copier(source, spools.bad) };
  const offsets = new SourceOffsets(encoding);
  const rows = { good: 0, bad: 0 };
  // A `run` is consecutive records for the same output, which are copied together. The first is the byte-order mark.
  let run: { side: Side | 'both'; start: number } = { side: 'both', start: 0 };
  const endRun = (end: number): void => {
    for (const side of SIDES) if (run.side === side || run.side === 'both') copiers[side].copy(run.start, end);
  };
  for (const judged of batches) {
    const { batch } = judged;
    for (let row = 0; row < batch.count; row++) {
      const side = sideOf(judged, row);
      if (side !== 'both') rows[side] += (batch.entries[row]?.rows ?? 1) || Number(mayHideRows(batch, row));
      if (side === 'bad') reasons?.add(judged, row);
      if (side === run.side) continue;
      const start = offsets.of(batch, batch.starts[row]);
      endRun(start);
      run = { side, start };
    }
    offsets.of(batch, batch.starts[batch.count]);
    reasons?.flush();
  }
  if (encodingKindOf(encoding.encoding) === 'stateful' || !offsets.hasReached(source.size))
    throw new UserError(
      `cannot find where each record starts in this ${encoding.encoding} file; save it as utf-8 first`,
    );
  endRun(source.size);
  for (const side of SIDES) copiers[side].flush();
  return rows;
}
