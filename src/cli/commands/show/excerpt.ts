import type { Source } from '../../../core/common/source';
import { checkSource } from '../../../core/engine/check';
import { Pass } from '../../../core/engine/pass';
import type { FileReport, Finding } from '../../../core/model/report';
import type { Settings } from '../../../core/model/settings';
import type { Batch } from '../../../core/parse/scan/batch';
import { isIntact, valueOf } from '../../../core/parse/strict/field';
import type { AnyRule, FileFacts } from '../../../core/rule/bytes';

/** Enough of a record to show, however long it is. */
const MAX_BYTES = 64 * 1024;

export interface ShownRecord {
  line: number;
  endLine: number;
  role: 'row' | 'header' | 'other';
  /** With its line ending. */
  raw: string;
  meant: string[];
  isDamaged: boolean;
}

export interface Excerpt {
  file: FileFacts;
  report: FileReport;
  /** What comes before the first row, whatever the range. */
  top: ShownRecord[];
  records: ShownRecord[];
  /** Those within the range. */
  findings: Finding[];
}

export interface Range {
  from: number;
  to: number;
  maxRows: number;
}

class Enough extends Error {}

function recordAt(batch: Batch, row: number): ShownRecord {
  const { text, starts } = batch;
  const entry = batch.entries[row];
  const fields = batch.fields(row);
  return {
    line: batch.line(row),
    endLine: batch.lineAt(row, batch.ends[row]),
    role: entry?.role ?? 'row',
    raw: text.slice(starts[row], Math.min(starts[row + 1], starts[row] + MAX_BYTES)),
    meant: fields.map((field) => valueOf(text, field)),
    isDamaged: !fields.every(isIntact) || entry?.problem === 'width',
  };
}

/** Reads some lines of a file just as linting does. */
export async function readExcerpt(
  source: Source,
  path: string,
  settings: Settings,
  rules: readonly AnyRule[],
  range: Range,
): Promise<Excerpt> {
  const { file, report, hints } = await checkSource(source, { path, settings, listed: 1 }, rules);
  const [top, records]: ShownRecord[][] = [[], []];
  let rows = 0;
  const afterBatch = (batch: Batch): void => {
    for (let row = 0; row < batch.count; row++) {
      if (batch.line(row) > range.to || rows === range.maxRows) throw new Enough();
      if (batch.offset + batch.starts[row] < file.table.dataStart) top.push(recordAt(batch, row));
      else if (batch.lineAt(row, batch.ends[row]) >= range.from)
        rows += Number(records[records.push(recordAt(batch, row)) - 1].role === 'row');
    }
  };
  const pass = new Pass(source, file, rules, hints.memos, { path, listed: Infinity, lines: range, afterBatch });
  try {
    pass.read({});
  } catch (error) {
    if (!(error instanceof Enough)) throw error;
  }
  const last = (records.at(-1) ?? top.at(-1))?.endLine ?? 0;
  return { file, report, top, records, findings: pass.collector.finish().filter(({ line }) => line <= last) };
}
