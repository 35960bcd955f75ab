// Infers `comment` from the lines that are not rows. A wrong guess would hide data, so every line is looked at.
import { foreignLineAt } from '../../../core/read/parse/recover/foreign-lines';
import type { Batch } from '../../../core/read/parse/scan/batch';

const PREFIX = /^(?:#|\/\/|--|%)/;
/** What spreadsheets write in place of a value, in any language: #N/A, #NV, #REF! or ####. */
const ERROR_VALUE = /^#[#\p{Lu}/0!?¡¿]{2,}$/u;
const INITIALS = new Set(Buffer.from('#/-%'));
/** With this many comments, a few rows that start in the same way are taken for rows that were commented out. */
const MANY_COMMENTS = 3;
const MAX_COMMENTED_OUT_SHARE = 0.5;

interface Lines {
  comments: number;
  rows: number;
  firstRow: number | undefined;
  /** True if the prefix starts the header, a broken row or a spreadsheet's error value. */
  startsData: boolean;
}

export interface Comments {
  prefix: string;
  /** The first line that has the prefix and looks like a row. */
  firstRow: number | undefined;
}

export class CommentFacts {
  private readonly byPrefix = new Map<string, Lines>();
  private rows = 0;

  add(batch: Batch): void {
    this.rows += batch.count;
    for (let row = 0; row < batch.count; row++)
      if (INITIALS.has(batch.text.bytes[batch.starts[row]])) this.addLine(batch, row);
    for (const row of batch.irregular)
      for (const { form, start, end } of batch.entries[row]?.fields ?? [])
        if (form === 'split') this.addSplitValue(batch.text.slice(start, end));
  }

  get hasPrefixedRows(): boolean {
    return [...this.byPrefix.values()].some(({ rows, startsData }) => rows > 0 || startsData);
  }

  get found(): Comments | undefined {
    const isSafe = ({ comments, rows, startsData }: Lines): boolean =>
      !startsData && comments >= (rows > 0 ? MANY_COMMENTS : 1) && rows <= MAX_COMMENTED_OUT_SHARE * this.rows;
    const [prefix, lines] = [...this.byPrefix].find(([, some]) => isSafe(some)) ?? [];
    return prefix === undefined ? undefined : { prefix, firstRow: lines?.firstRow };
  }

  private linesOf(line: string): Lines | undefined {
    const prefix = PREFIX.exec(line)?.[0];
    if (prefix === undefined) return undefined;
    if (!this.byPrefix.has(prefix))
      this.byPrefix.set(prefix, { comments: 0, rows: 0, firstRow: undefined, startsData: false });
    return this.byPrefix.get(prefix);
  }

  /** A line that was joined to the row above is an error, and `comment` would hide it. */
  private addSplitValue(value: string): void {
    for (const line of value.split(/[\r\n]+/).slice(1)) {
      const lines = this.linesOf(line);
      if (lines) lines.startsData = true;
    }
  }

  private addLine(batch: Batch, row: number): void {
    const { text, table, starts, ends, width } = batch;
    const content = text.slice(starts[row], ends[row]);
    const lines = this.linesOf(content);
    if (!lines) return;
    const { problem, fields = [] } = batch.entries[row] ?? {};
    if (problem === 'preamble') {
      const above = content.match(/[^\r\n]+/g) ?? [];
      if (above.every((line) => this.linesOf(line) === lines)) lines.comments += above.length;
    } else if (problem === 'width') {
      // A comment has a delimiter only as prose does, with a space after it. Any other line is a broken row.
      const isProse = fields.slice(1).every(({ start, end }) => start === end || text.isSpace(start));
      if (isProse && foreignLineAt(text, starts[row], table) === 'comment') lines.comments++;
      else lines.startsData = true;
    } else if (batch.roleOf(row) === 'header' || (width > 1 && ERROR_VALUE.test(batch.value(row, 0) ?? '')))
      lines.startsData = true;
    else if (batch.roleOf(row) === 'row') {
      lines.rows++;
      lines.firstRow ??= batch.line(row);
    }
  }
}
