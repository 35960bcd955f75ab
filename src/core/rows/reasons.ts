// Lists why `split` set each row aside, as a CSV file that can go back to whoever supplied the data.
import type { Spool } from '../common/source';
import { columnNames, type FileFacts } from '../contract/table/columns';
import { detailsOf, type Hit } from '../engine/describe';
import type { Finding } from '../model/report';
import type { Batch } from '../read/parse/scan/batch';
import type { JudgedBatch } from './judge';

/** The place where a formula can start: the start of a cell, or after a mark at which some spreadsheets split lines. */
const FORMULA_START = /^(?=\s*[=+\-@＝＋－＠]|[\t\r])|(?<=[;\t\r\n])(?="*[=+\-@＝＋－＠])/g;

/** Writes text as a field that a spreadsheet does not run. Names and messages contain the supplier's own text. */
function safeField(text: string): string {
  const safe = text.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Returns the line that a report gives the error. It is not the row's first if a value before it has line breaks. */
function lineOf(batch: Batch, row: number, { place: { start, field = -1 } }: Hit): number {
  const isInField = field >= 0 && (batch.entries[row] !== undefined || field < batch.width);
  return batch.lineAt(row, start ?? (isInField ? batch.span(row, field).start : batch.starts[row]));
}

export class ReasonWriter {
  private readonly names: string[];
  private lines = ['line,column,rule,message\n'];

  constructor(
    file: FileFacts,
    private readonly spool: Spool,
  ) {
    this.names = columnNames(file);
  }

  /** Adds a line for each error of a row. A row that has none could not be checked, because of the header above it. */
  add({ batch, errors, headerError }: JudgedBatch, row: number): void {
    const hits = errors.get(row)?.toSorted((a, b) => (a.place.field ?? -1) - (b.place.field ?? -1));
    for (const hit of hits ?? [])
      this.addLine(lineOf(batch, row, hit), this.names[hit.place.field ?? -1] ?? '', hit.rule, detailsOf(hit).message);
    if (!hits && headerError)
      this.addLine(batch.line(row), '', headerError.rule, `the row cannot be checked, because ${headerError.message}`);
  }

  /** Adds the one reason for a file that is set aside whole. */
  addFinding({ line, rule, message }: Finding): void {
    this.addLine(line, '', rule, message);
  }

  flush(): void {
    this.spool.write(Buffer.from(this.lines.join('')));
    this.lines = [];
  }

  private addLine(line: number, ...texts: string[]): void {
    this.lines.push(`${line},${texts.map(safeField).join(',')}\n`);
  }
}
