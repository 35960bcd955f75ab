import { Memo } from '../../../common/memo';
import { isUtf8 } from '../../decode/utf8';
import type { Entry } from '../recover/entry';
import type { TableInfo } from '../sample/table-info';
import { contentEnd, contentStart, isIntact, unescape, valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field } from '../strict/record';
import { CR } from '../strict/syntax';
import type { Text } from '../strict/text';
import { nextSuspectByte } from './suspect-bytes';
import { MAX_BATCH_CELLS, MAX_BATCH_ROWS, type Workspace } from './workspace';

/** A byte range within one row. `field` is -1 if the range is not in a field. */
export interface Span {
  row: number;
  field: number;
  start: number;
  end: number;
}

const NO_CELL = -1;

/**
 * A group of parsed records, stored as offsets in reused arrays. Headers and comments count as rows too, so every byte
 * belongs to a row. The fast scan only fills the arrays; the careful parser can also store an `Entry` for a row.
 */
export class Batch {
  count = 0;
  readonly capacity: number;
  readonly width: number;
  starts: Int32Array;
  ends: Int32Array;
  /** Each row's line, relative to `firstLine`. Like `starts`, it has an extra item for the end of the batch. */
  lines: Int32Array;
  /** The start and end of each cell's content, row after row. */
  bounds: Int32Array;
  /** The indexes of the rows that have an `Entry`, in order. */
  readonly irregular: number[];
  readonly entries: (Entry | undefined)[];
  /** The offset of `text` in the file's text. */
  offset = 0;
  firstLine = 1;
  rowsBefore = 0;
  /** The number of characters on the line before the first row. Not 0 if a stray CR ended a row in mid-line. */
  indent = 0;
  /** A cache for results that several rules need for this batch. */
  readonly memo = new Memo();
  /** True if some cell in the batch already has an error. */
  hasErrors = false;
  /** The rows that already have an error, in a cell or as a whole. */
  readonly errorRows = new Set<number>();
  private hasWarnings = false;
  private badBytes: boolean | undefined = undefined;
  private returns: boolean | undefined = undefined;
  private suspects: Span[] | undefined = undefined;

  constructor(
    public text: Text,
    readonly table: TableInfo,
    readonly workspace: Workspace,
  ) {
    this.width = table.width;
    this.capacity = Math.max(1, Math.min(MAX_BATCH_ROWS, Math.floor(MAX_BATCH_CELLS / table.width)));
    ({ starts: this.starts, ends: this.ends, lines: this.lines, bounds: this.bounds } = workspace);
    ({ irregular: this.irregular, entries: this.entries } = workspace);
    // The workspace may still contain entries from a parse that was stopped early.
    this.clear();
  }

  /** Moves to another part of the file. Reloads the arrays, because the workspace replaces them when it grows. */
  moveTo(text: Text, offset: number): void {
    this.text = text;
    this.offset = offset;
    ({ starts: this.starts, ends: this.ends, lines: this.lines, bounds: this.bounds } = this.workspace);
  }

  clear(): void {
    for (const row of this.irregular) this.entries[row] = undefined;
    this.hasErrors = this.hasWarnings = false;
    this.count = this.irregular.length = 0;
    this.badBytes = this.returns = this.suspects = undefined;
    this.memo.clear();
    if (this.errorRows.size > 0) this.errorRows.clear();
  }

  /** All the bytes of the batch. */
  get content(): Buffer {
    const { bytes } = this.text;
    const start = this.starts[0];
    const end = this.starts[this.count];
    return start === 0 && end === bytes.length ? bytes : bytes.subarray(start, end);
  }

  get hasReturns(): boolean {
    return (this.returns ??= this.content.includes(CR));
  }

  get hasNul(): boolean {
    return this.suspectSpans().length > 0 && this.content.includes(0);
  }

  /** True if the batch has invalid UTF-8. A row cut off by the size limit is ignored: it may end mid-character. */
  get hasBadBytes(): boolean {
    if (this.badBytes === undefined) {
      const isCut = this.entries[this.count - 1]?.problem === 'too-long';
      const bytes = isCut ? this.text.bytes.subarray(this.starts[0], this.starts[this.count - 1]) : this.content;
      this.badBytes = !isUtf8(bytes);
    }
    return this.badBytes;
  }

  /** Adds a row. `entry` is not stored if `isOrdinary`: the row is valid and has the file's usual line ending. */
  append(entry: Entry, line: number, isOrdinary: boolean): void {
    const { bounds, width } = this;
    const row = this.count++;
    this.starts[row] = entry.start;
    this.starts[row + 1] = entry.next;
    this.ends[row] = entry.end;
    this.lines[row] = line;
    const isAligned =
      entry.role === 'row' && entry.certainty !== 'tie' && (!entry.problem || entry.problem === 'other-delimiter');
    for (let index = 0, at = 2 * row * width; index < width; index++, at += 2) {
      const field = isAligned && isIntact(entry.fields[index]) ? entry.fields[index] : undefined;
      bounds[at] = field ? contentStart(field) : NO_CELL;
      bounds[at + 1] = field ? contentEnd(field) : NO_CELL;
    }
    if (isOrdinary) return;
    this.entries[row] = entry;
    this.irregular.push(row);
  }

  cellStart(row: number, field: number): number {
    return this.bounds[2 * (row * this.width + field)];
  }

  cellEnd(row: number, field: number): number {
    return this.bounds[2 * (row * this.width + field) + 1];
  }

  hasValue(row: number, field: number): boolean {
    return this.cellStart(row, field) !== NO_CELL && !this.hasError(row, field);
  }

  hasError(row: number, field: number): boolean {
    return (
      this.hasErrors && field >= 0 && field < this.width && this.workspace.errorFlags[row * this.width + field] === 1
    );
  }

  isQuoted(row: number, field: number): boolean {
    const start = this.cellStart(row, field);
    return start > this.starts[row] && this.text.bytes[start - 1] === this.text.syntax.quote;
  }

  value(row: number, field: number): string | undefined {
    if (!(row >= 0 && row < this.count && field >= 0 && field < this.width) || !this.hasValue(row, field))
      return undefined;
    const read = this.entries[row]?.fields[field];
    if (read?.form === 'escaped') return valueOf(this.text, read);
    const content = this.text.slice(this.cellStart(row, field), this.cellEnd(row, field));
    return this.isQuoted(row, field) ? unescape(content, this.text.syntax.options) : content;
  }

  /** Marks a cell as having an error, so that later rules do not report it again. */
  markError(row: number, field: number): void {
    if (field < 0 || field >= this.width) return;
    if (!this.hasErrors) this.workspace.errorFlags.fill(0, 0, this.count * this.width);
    this.hasErrors = true;
    this.workspace.errorFlags[row * this.width + field] = 1;
  }

  markWarning(row: number, field: number): void {
    if (field < 0 || field >= this.width) return;
    if (!this.hasWarnings) this.workspace.warningFlags.fill(0, 0, this.count * this.width);
    this.hasWarnings = true;
    this.workspace.warningFlags[row * this.width + field] = 1;
  }

  hasWarning(row: number, field: number): boolean {
    return this.hasWarnings && this.workspace.warningFlags[row * this.width + field] === 1;
  }

  line(row: number): number {
    return this.firstLine + this.lines[row];
  }

  hasEnding(row: number): boolean {
    return this.ends[row] < this.starts[row + 1];
  }

  lineAt(row: number, offset: number): number {
    const mayHaveBreaks = this.entries[row] !== undefined || this.lines[row + 1] > this.lines[row] + 1;
    return this.line(row) + (mayHaveBreaks ? this.text.countLines(this.starts[row], offset) : 0);
  }

  /** Returns the number of data records in the file before this row. */
  recordsBefore(row: number): number {
    let count = this.rowsBefore + row;
    for (const index of this.irregular) {
      if (index >= row) break;
      count += (this.entries[index]?.rows ?? 1) - 1;
    }
    return count;
  }

  fields(row: number): Field[] {
    return this.entries[row]?.fields ?? readStrict(this.text, this.starts[row], this.width).fields;
  }

  /** Returns all values of a row or the header. For a damaged cell, this is the value that was probably intended. */
  cells(row: number): string[] {
    return this.fields(row).map((field) => valueOf(this.text, field));
  }

  roleOf(row: number): Entry['role'] {
    return this.entries[row]?.role ?? 'row';
  }

  /** Returns the byte range of a field, including its quotes. */
  span(row: number, field: number): Span {
    const known = this.entries[row]?.fields;
    if (known)
      return { row, field, start: known[field]?.start ?? this.starts[row], end: known[field]?.end ?? this.ends[row] };
    const quotes = Number(this.isQuoted(row, field));
    return { row, field, start: this.cellStart(row, field) - quotes, end: this.cellEnd(row, field) + quotes };
  }

  /** Returns the field that contains `offset`, or else the range from there to the next field or the row's end. */
  spanAt(row: number, offset: number, fromField = 0): Span {
    const count = this.entries[row]?.fields.length ?? this.width;
    for (let field = fromField; field < count; field++) {
      const span = this.span(row, field);
      if (offset < span.start) return { row, field: -1, start: offset, end: span.start };
      if (offset < span.end) return span;
    }
    const start = count === 0 ? this.starts[row] : offset;
    return { row, field: -1, start, end: Math.max(offset + 1, this.ends[row]) };
  }

  /** Returns the fields, and ranges outside fields, that contain a byte found by `nextSuspectByte`. */
  suspectSpans(): Span[] {
    return (this.suspects ??= this.findSuspectSpans());
  }

  private findSuspectSpans(): Span[] {
    const { kernel } = this.workspace;
    const end = this.starts[this.count];
    const next = (from: number): number =>
      kernel ? kernel.nextSuspectByte(from, end) : nextSuspectByte(this.text.bytes, from, end);
    const spans: Span[] = [];
    for (let at = next(this.starts[0]), row = 0, field = 0; at < end;) {
      for (; at >= this.starts[row + 1]; field = 0) row++;
      const span = this.spanAt(row, at, field);
      const isInDelimiter =
        span.field < 0 &&
        this.text.syntax.delimiter.includes(this.text.bytes[at]) &&
        this.entries[row]?.fields.length !== 0;
      if (!isInDelimiter && this.entries[row]?.problem !== 'too-long') spans.push(span);
      field = Math.max(field, span.field);
      at = next(span.end);
    }
    return spans;
  }
}
