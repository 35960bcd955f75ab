import { detailsOf, type Hit } from '../engine/describe';
import type { Row } from '../model/row';
import type { Batch } from '../read/parse/scan/batch';
import { isWellFormedRow } from '../engine/rule/fix-guards';
import { type JudgedBatch, mayHideRows } from './judge';

/** True if this is the last row and it may be incomplete, as after an interrupted download. */
function mayBeCutOff(batch: Batch, row: number, hits: readonly Hit[]): boolean {
  if (batch.hasEnding(row)) return false;
  const isUncertain = ({ place, fix }: Hit): boolean => place.field === batch.width - 1 && fix?.safe === false;
  const fields = batch.fields(row);
  return fields.length < batch.width || fields.at(-1)?.form === 'unclosed' || hits.some(isUncertain);
}

/** Writes the corrected values for one error into `cells`. Returns false if they are not known. */
export function recoverFrom(hit: Hit, cells: string[]): boolean {
  // `cells` already has the values that the parser recovered.
  if (detailsOf(hit).meant === true) return true;
  const { fix } = hit;
  const change = fix && 'change' in fix ? fix.change() : undefined;
  if (change?.cells) cells.splice(0, cells.length, ...change.cells);
  const values = change?.values;
  for (const [field, value] of values ?? []) cells[field] = value;
  return (values ?? change?.cells) !== undefined || fix?.safe === true;
}

function rowAt({ batch, errors, unchecked, hasWrongHeader }: JudgedBatch, row: number): Row {
  const [line, cells, hits] = [batch.line(row), batch.cells(row), errors.get(row) ?? []];
  const isTrusted = !hasWrongHeader && !unchecked.has(row);
  if (isTrusted && hits.length === 0 && isWellFormedRow(batch, row)) return { line, cells, status: 'sound' };

  const { certainty, problem } = batch.entries[row] ?? {};
  const isComplete = certainty !== 'tie' && problem !== 'too-long' && !mayBeCutOff(batch, row, hits);
  const meant = [...cells];
  const isRecovered =
    isTrusted &&
    isComplete &&
    hits.every((hit) => recoverFrom(hit, meant)) &&
    (problem === 'width' ? meant.length === batch.width : meant.length >= batch.width);
  return isRecovered ? { line, cells: meant, status: 'recovered' } : { line, cells, status: 'broken' };
}

/** Yields the data rows, with corrected values where those are known. */
export function* meantRows(batches: Iterable<JudgedBatch>): Generator<Row> {
  for (const judged of batches) {
    const { batch } = judged;
    for (let row = 0; row < batch.count; row++) {
      if (batch.roleOf(row) === 'row') yield rowAt(judged, row);
      else if (mayHideRows(batch, row)) yield { line: batch.line(row), cells: [], status: 'broken' };
    }
  }
}
