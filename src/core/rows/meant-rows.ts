import { detailsOf, type Hit } from '../engine/describe';
import type { Row } from '../model/row';
import { isSoundRow } from '../rule/fix-guards';
import type { JudgedBatch } from './judge';

function rowAt({ batch, errors, misplaced }: JudgedBatch, row: number): Row {
  const line = batch.line(row);
  const hits = errors.get(row) ?? [];
  let cells = batch.cells(row);
  if (misplaced.has(row)) return { line, cells, status: 'broken' };
  if (hits.length === 0 && isSoundRow(batch, row)) return { line, cells, status: 'sound' };

  let hasWidth = cells.length === batch.width;
  let isKnown = batch.entries[row]?.certainty !== 'tie' && batch.entries[row]?.problem !== 'too-long';
  const recoveries = hits.map((hit) => ({ hit, meant: detailsOf(hit).meant }));
  for (const { meant } of recoveries) if (Array.isArray(meant)) [cells, hasWidth] = [[...meant], true];
  for (const { hit, meant } of recoveries) {
    const { field = -1 } = hit.place;
    if (typeof meant === 'string' && field >= 0) cells[field] = meant;
    else if (!meant && !applySafeFix(hit, cells)) isKnown = false;
  }
  return { line, cells, status: isKnown && hasWidth ? 'recovered' : 'broken' };
}

/** A safe fix also says what was meant. False where there is none. */
function applySafeFix({ fix }: Hit, cells: string[]): boolean {
  if (!fix?.safe) return false;
  if ('change' in fix) for (const [field, value] of fix.change()?.values ?? []) cells[field] = value;
  return true;
}

/** The data rows as they were meant. */
export function* meantRows(batches: Iterable<JudgedBatch>): Generator<Row> {
  for (const judged of batches) {
    const { batch } = judged;
    for (let row = 0; row < batch.count; row++) {
      if (batch.roleOf(row) === 'row') yield rowAt(judged, row);
      // A merge conflict stands for rows that nobody has chosen yet, and leaving it out would lose them in silence.
      else if (batch.entries[row]?.problem === 'conflict') yield { line: batch.line(row), cells: [], status: 'broken' };
    }
  }
}
