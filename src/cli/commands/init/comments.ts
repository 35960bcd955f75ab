// Infers `comment` from the lines that are not rows. A wrong guess would hide data, so every line is looked at.
import { foreignLineAt } from '../../../core/read/parse/recover/foreign-lines';
import type { Batch } from '../../../core/read/parse/scan/batch';

const PREFIX = /^(?:#|\/\/|--|%)/;
const INITIALS = new Set(Buffer.from('#/-%'));
/** With this many comments, a few rows that start in the same way are taken for rows that were commented out. */
const MANY_COMMENTS = 3;
const MAX_COMMENTED_OUT_SHARE = 0.5;

interface Lines {
  comments: number;
  rows: number;
  firstRow: number | undefined;
  /** True if the prefix starts the header, or a spreadsheet's error value such as #N/A. */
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

  private addLine(batch: Batch, row: number): void {
    const { text, table, starts, ends } = batch;
    const prefix = PREFIX.exec(text.slice(starts[row], starts[row] + 2))?.[0];
    if (prefix === undefined) return;
    const lines = this.byPrefix.get(prefix) ?? { comments: 0, rows: 0, firstRow: undefined, startsData: false };
    this.byPrefix.set(prefix, lines);
    const [role, problem] = [batch.roleOf(row), batch.entries[row]?.problem];
    const content = text.slice(starts[row], ends[row]);
    if (role === 'header' || /^#(?:N\/A|[A-Z/0]+[!?])/.test(content)) lines.startsData = true;
    else if (problem === 'preamble') {
      const above = content.match(/[^\r\n]+/g) ?? [];
      if (above.every((line) => line.startsWith(prefix))) lines.comments += above.length;
    } else if (problem === 'width' && foreignLineAt(text, starts[row], table) === 'comment') lines.comments++;
    else if (role === 'row') {
      lines.rows++;
      lines.firstRow ??= batch.line(row);
    }
  }
}
