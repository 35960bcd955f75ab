// Reads rows as UTF-8 values without quotes or escapes, so that rows of different dialects can be compared as bytes.
import { unwrap } from '../../read/parse/recover/careful';
import type { Batch } from '../../read/parse/scan/batch';
import type { Table } from '../../read/table/table';

/** `hash` reads four bytes at a time, so a buffer needs this many spare bytes after its last cell. */
export const SLACK = 4;

export const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The cells of one row. The object is reused, so it is valid only until the next row is read. */
export class RowBytes {
  bytes: Buffer = Buffer.alloc(0);
  view: DataView = viewOf(this.bytes);
  /** The start and the end of each cell, from index `at`. */
  bounds: Int32Array;
  at = 0;
  line = 0;

  constructor(readonly width: number) {
    this.bounds = new Int32Array(2 * width);
  }

  start(field: number): number {
    return this.bounds[this.at + 2 * field];
  }

  end(field: number): number {
    return this.bounds[this.at + 2 * field + 1];
  }

  isEmpty(field: number): boolean {
    return this.start(field) === this.end(field);
  }

  get isBlank(): boolean {
    for (let field = 0; field < this.width; field++) if (!this.isEmpty(field)) return false;
    return true;
  }

  text(field: number): string {
    return this.bytes.toString('utf8', this.start(field), this.end(field));
  }

  texts(): string[] {
    return Array.from({ length: this.width }, (_, field) => this.text(field));
  }

  hasSameCell(field: number, other: RowBytes, otherField: number): boolean {
    const start = this.start(field);
    const otherStart = other.start(otherField);
    const length = this.end(field) - start;
    if (length !== other.end(otherField) - otherStart) return false;
    for (let at = 0; at < length; at++) if (this.bytes[start + at] !== other.bytes[otherStart + at]) return false;
    return true;
  }

  /** Returns a 53-bit hash of some cells. An edited row hits one of a million others once in nine billion times. */
  hash(fields: readonly number[]): number {
    const { view, bounds } = this;
    let low = 0x2545f491;
    let high = 0x68e31da4;
    for (let index = 0; index < fields.length; index++) {
      const cell = this.at + 2 * fields[index];
      const end = bounds[cell + 1];
      for (let at = bounds[cell]; at <= end; at += 4) {
        let word = view.getInt32(at, true);
        // The last word has up to three bytes of the cell, and a bit that marks where they end.
        if (end - at < 4) word = (word & ((1 << (8 * (end - at))) - 1)) | (1 << (8 * (end - at)));
        low = Math.imul(low ^ word, 0x9e3779b1);
        low ^= low >>> 15;
        high = Math.imul(high ^ low, 0x85ebca6b);
        high ^= high >>> 13;
      }
      high = ~high;
    }
    return (high >>> 11) * 2 ** 32 + ((low ^ Math.imul(high, 0xc2b2ae35)) >>> 0);
  }

  setTexts(texts: readonly string[]): this {
    // A UTF-16 code unit takes at most three bytes of UTF-8.
    const room = texts.reduce((sum, text) => sum + 3 * text.length, SLACK);
    if (room > this.bytes.length) this.view = viewOf((this.bytes = Buffer.alloc(2 * room)));
    for (let field = 0, at = 0; field < this.width; field++) {
      this.bounds[2 * field] = at;
      this.bounds[2 * field + 1] = at += this.bytes.write(texts[field], at);
    }
    return this;
  }
}

/** Returns one value for each column. A short row is padded, and the extra cells of a long one join its last cell. */
function alignedCells(batch: Batch, row: number, width: number): string[] {
  const { text } = batch;
  const entry = batch.entries[row];
  const cells = (entry?.problem === 'wrapped' && unwrap(text, entry)) || batch.cells(row);
  // The parser does not split a record that is too long or too wide.
  if (cells.length === 0) cells.push(text.slice(batch.starts[row], batch.ends[row]));
  while (cells.length > width && cells.at(-1) === '') cells.pop();
  if (cells.length > width) cells.push(cells.splice(width - 1).join(','));
  while (cells.length < width) cells.push('');
  return cells;
}

/** True if the bytes of a cell may differ from its value, because it has an escaped quote. */
function hasEscapes(batch: Batch, row: number): boolean {
  const { bounds, width } = batch;
  const { bytes, syntax } = batch.text;
  const [first, last] = [2 * row * width, 2 * (row + 1) * width];
  for (let cell = first; cell < last; cell += 2) {
    if (bounds[cell] === 0 || bytes[bounds[cell] - 1] !== syntax.quote) continue;
    for (let at = bounds[cell]; at < bounds[cell + 1]; at++) if (bytes[at] === syntax.escape) return true;
  }
  return false;
}

/** Reads the rows of one table. */
export class RowReader {
  readonly width: number;
  private readonly inPlace: RowBytes;
  private readonly copied: RowBytes;

  constructor({ file }: Table) {
    this.width = file.table.width;
    [this.inPlace, this.copied] = [new RowBytes(this.width), new RowBytes(this.width)];
  }

  /** Returns a data row, which is valid until the next call or the next batch. */
  read(batch: Batch, row: number): RowBytes {
    const { width, inPlace } = this;
    const isPlain = batch.entries[row] === undefined && batch.width === width && !hasEscapes(batch, row);
    const cells = isPlain ? inPlace : this.copied.setTexts(alignedCells(batch, row, width));
    inPlace.bytes = batch.text.bytes;
    inPlace.view = batch.workspace.view;
    inPlace.bounds = batch.bounds;
    inPlace.at = 2 * row * width;
    cells.line = batch.line(row);
    return cells;
  }
}
