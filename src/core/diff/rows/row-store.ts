import type { Source, Spool } from '../../common/source';
import type { Batch } from '../../read/parse/scan/batch';
import type { Table } from '../../read/table/table';
import { RowBytes, RowReader, SLACK, viewOf } from './row-bytes';

const CHUNK_BYTES = 256 * 1024;
/** How much is read for a row that does not follow the last one. */
const JUMP_BYTES = 1024;
const NOT_STORED = -1;
/** A stored row has its size, its line, and then for each cell its length and whether it was in quotes. */
const LENGTHS_AT = 8;

class RowWriter {
  private chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  private view = viewOf(this.chunk);
  private filled = 0;
  private written = 0;

  constructor(private readonly spool: Spool) {}

  /** Returns the offset of the stored row. */
  write(cells: RowBytes, batch: Batch, row: number): number {
    const { width } = cells;
    const maxSize = LENGTHS_AT + 4 * width + cells.end(width - 1) - cells.start(0) + SLACK;
    if (this.filled + maxSize > this.chunk.length) this.flush();
    if (maxSize > this.chunk.length) this.view = viewOf((this.chunk = Buffer.allocUnsafe(maxSize)));
    const { view, filled } = this;
    const fields = batch.entries[row]?.fields;
    let at = filled + LENGTHS_AT + 4 * width;
    for (let field = 0; field < width; field++) {
      const start = cells.start(field);
      const length = cells.end(field) - start;
      const isQuoted = fields ? fields[field]?.form === 'quoted' : field < batch.width && batch.isQuoted(row, field);
      view.setUint32(filled + LENGTHS_AT + 4 * field, 2 * length + Number(isQuoted), true);
      for (let done = 0; done < length; done += 4) view.setInt32(at + done, cells.view.getInt32(start + done));
      at += length;
    }
    view.setUint32(filled, at - filled, true);
    view.setUint32(filled + 4, cells.line, true);
    this.filled = at;
    return this.written + filled;
  }

  flush(): void {
    this.spool.write(this.chunk.subarray(0, this.filled));
    this.written += this.filled;
    this.filled = 0;
  }
}

/** Copies of some rows of a table, which can be read in any order. They are in a temporary file if they are many. */
export class RowStore {
  private readonly source: Source;
  private readonly row: RowBytes;
  /** The part of the source that is in `row.bytes`. */
  private loaded = { start: 0, end: 0 };
  private current = -1;

  /**
   * `rows` lists the rows to copy, in order. `offsets` is any array with an item for each row of the table. It is
   * overwritten, so that no second array is needed.
   */
  constructor(
    table: Table,
    rows: Int32Array,
    private readonly offsets: Float64Array,
    spool: Spool,
  ) {
    this.row = new RowBytes(table.file.table.width);
    offsets.fill(NOT_STORED);
    try {
      if (rows.length > 0) this.copyRows(table, rows, spool);
      this.source = spool.finish();
    } catch (error) {
      spool.discard();
      throw error;
    }
  }

  private copyRows(table: Table, rows: Int32Array, spool: Spool): void {
    const [reader, writer] = [new RowReader(table), new RowWriter(spool)];
    let [index, copied] = [0, 0];
    for (const batch of table.batches()) {
      for (let row = 0; row < batch.count && copied < rows.length; row++)
        if (batch.roleOf(row) === 'row' && index++ === rows[copied])
          this.offsets[rows[copied++]] = writer.write(reader.read(batch, row), batch, row);
      if (copied === rows.length) break;
    }
    writer.flush();
  }

  has(index: number): boolean {
    return this.offsets[index] >= 0;
  }

  /** Returns a stored row, which is valid until the next call. */
  get(index: number): RowBytes {
    const { row } = this;
    if (index === this.current) return row;
    const offset = this.offsets[index];
    const size = this.load(offset, LENGTHS_AT).getUint32(offset - this.loaded.start, true);
    const view = this.load(offset, size);
    const start = offset - this.loaded.start;
    row.line = view.getUint32(start + 4, true);
    for (let field = 0, at = start + LENGTHS_AT + 4 * row.width; field < row.width; field++) {
      row.bounds[2 * field] = at;
      row.bounds[2 * field + 1] = at += view.getUint32(start + LENGTHS_AT + 4 * field, true) >>> 1;
    }
    this.current = index;
    return row;
  }

  wasQuoted(index: number, field: number): boolean {
    const { view } = this.get(index);
    return view.getUint32(this.offsets[index] - this.loaded.start + LENGTHS_AT + 4 * field, true) % 2 === 1;
  }

  close(): void {
    this.source.close();
  }

  private load(offset: number, size: number): DataView {
    const { row, loaded, source } = this;
    if (offset >= loaded.start && offset + size <= loaded.end) return row.view;
    const follows = offset >= loaded.start && offset <= loaded.end;
    const wanted = Math.max(size, follows ? Math.min(CHUNK_BYTES, 2 * (loaded.end - loaded.start)) : 0, JUMP_BYTES);
    const length = Math.min(wanted, source.size - offset);
    if (length + SLACK > row.bytes.length) row.view = viewOf((row.bytes = Buffer.alloc(length + SLACK)));
    loaded.start = offset;
    loaded.end = offset + source.read(row.bytes, 0, length, offset);
    return row.view;
  }
}
