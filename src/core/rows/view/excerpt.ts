import type { Examined } from '../../engine/check';
import type { Engine } from '../../engine/engine';
import { Pass } from '../../engine/pass';
import type { FileReport, Finding } from '../../model/report';
import type { Batch } from '../../read/parse/scan/batch';
import { isIntact } from '../../read/parse/strict/field';
import type { FileFacts } from '../../contract/table/columns';

/** A longer record is truncated for display. */
const MAX_BYTES = 64 * 1024;

export interface ShownRecord {
  line: number;
  endLine: number;
  role: 'row' | 'header' | 'other';
  /** The record's text, including its line ending. */
  raw: string;
  /** The same in UTF-8, but with the invalid bytes that `raw` has replaced. */
  bytes: Buffer;
  meant: string[];
  isDamaged: boolean;
}

export interface Excerpt {
  file: FileFacts;
  report: FileReport;
  /** The records above the first data row, such as the header. They are included even if the range starts later. */
  top: ShownRecord[];
  records: ShownRecord[];
  /** The findings within the range. */
  findings: Finding[];
  rules: Engine['rules'];
}

export interface ExcerptRange {
  from: number;
  to: number;
  maxRows: number;
}

function recordAt(batch: Batch, row: number): ShownRecord {
  const { text, starts } = batch;
  const entry = batch.entries[row];
  const fields = batch.fields(row);
  const bytes = Buffer.from(text.bytes.subarray(starts[row], Math.min(starts[row + 1], starts[row] + MAX_BYTES)));
  return {
    line: batch.line(row),
    endLine: batch.lineAt(row, batch.ends[row]),
    role: batch.roleOf(row),
    raw: bytes.toString(),
    bytes,
    meant: batch.cells(row),
    isDamaged: !fields.every(isIntact) || entry?.problem === 'width',
  };
}

function recordsIn(batches: Iterable<Batch>, dataStart: number, range: ExcerptRange): Pick<Excerpt, 'top' | 'records'> {
  const [top, records]: ShownRecord[][] = [[], []];
  let rows = 0;
  for (const batch of batches) {
    for (let row = 0; row < batch.count; row++) {
      if (batch.line(row) > range.to || rows === range.maxRows) return { top, records };
      if (batch.offset + batch.starts[row] < dataStart) top.push(recordAt(batch, row));
      else if (batch.lineAt(row, batch.ends[row]) >= range.from) {
        records.push(recordAt(batch, row));
        rows += Number(batch.roleOf(row) === 'row');
      }
    }
  }
  return { top, records };
}

/** Reads a range of lines from a file that was already checked, and parses them in the same way as the check. */
export function excerptOf({ table, report, hints }: Examined, engine: Engine, range: ExcerptRange): Excerpt {
  const { file } = table;
  const pass = new Pass(table, engine, hints, { path: report.path, listed: Infinity, lines: range });
  const { top, records } = recordsIn(pass.batches(), file.table.dataStart, range);
  const last = (records.at(-1) ?? top.at(-1))?.endLine ?? 0;
  const findings = pass.collector.finish().filter(({ line }) => line <= last);
  return { file, report, top, records, findings, rules: engine.rules };
}
