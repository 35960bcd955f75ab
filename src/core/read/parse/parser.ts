import type { Source } from '../../common/source';
import { countCharacters } from '../decode/utf8';
import { DEFAULT_RECORD_BYTES } from '../../model/settings';
import { readEntry, readHeader } from './recover/careful';
import { countLinesOf, type Entry, otherEntry, type Problem } from './recover/entry';
import { findFooter, type Footer } from './recover/footer';
import { conflictMarker } from './recover/other-lines';
import { opensOtherTable } from './recover/other-table';
import { mayBeFragment } from './recover/rejoin';
import type { TableInfo } from './sample/table-info';
import { Batch } from './scan/batch';
import { plainScan, type Scan, simdScan } from './scan/scan';
import { borrowWorkspace, CHUNK_BYTES, releaseWorkspace } from './scan/workspace';
import { CR, LINE_ENDINGS } from './strict/syntax';
import { Window } from './window';

/** The bytes kept in memory after a record, so that results do not depend on chunk size. A footer must fit in them. */
export const LOOKAHEAD = 16 * 1024;

/** The most `Entry` objects in a batch. More would outlive V8's minor garbage collections, and be slow to free. */
const MAX_ENTRIES = 200;

export interface ParseOptions {
  /** A byte offset to start at (a line start below the header), and the number of lines and rows before it. */
  resume?: { from: number; lines: number; rows: number };
  /** Byte offsets in the source. Parsing stops at the first one that falls between two records. */
  stops?: ArrayLike<number>;
  chunkBytes?: number;
  /** The fastest parser to use: the SIMD scan, the plain scan or the careful parser. All give the same result. */
  path?: 'simd' | 'plain' | 'careful';
}

/** The lines and rows parsed so far. `stop` is the index, in `stops`, of the offset where parsing ended. */
export interface Progress {
  lines: number;
  rows: number;
  stop: number;
}

/** The batches of a table, iterable once. One object is reused, so a batch is only valid until the next is read. */
export interface Batches extends Iterable<Batch> {
  readonly progress: Progress;
}

/** Why a batch ended: it is full, the loaded text ran out, a line is too long for memory, or parsing is done. */
type Pause = 'full' | 'needs-text' | 'endless-line' | 'done';

/**
 * Parses a source into batches. No record affects how later ones are read, so parsing can start at any record. The
 * exception is a table with `hasOtherTable`, which must be read from its start.
 */
export class Parser implements Batches {
  private readonly window: Window;
  private readonly batch: Batch;
  private readonly scan: Scan | undefined;
  /** Added to offsets before they are compared with the `Layout`, so a resumed parse counts as below the header. */
  private readonly origin: number;
  private footer: Footer = { start: Infinity, declaredStart: Infinity };
  private at = 0;
  /** The number of lines in the current batch. */
  private lines = 0;
  private stop = 0;
  private isInOtherTable = false;

  constructor(
    source: Source,
    private readonly table: TableInfo,
    { resume, stops = [], chunkBytes = CHUNK_BYTES, path = 'simd' }: ParseOptions = {},
  ) {
    const maxBytes = Math.max(table.maxRecordBytes, DEFAULT_RECORD_BYTES) + 2 * LOOKAHEAD;
    const workspace = borrowWorkspace(path === 'simd');
    this.window = new Window(source, table, workspace, { from: resume?.from ?? 0, stops, chunkBytes, maxBytes });
    this.batch = new Batch(this.window.text, table, workspace);
    this.batch.firstLine += resume?.lines ?? 0;
    this.batch.rowsBefore = resume?.rows ?? 0;
    this.origin = resume ? table.dataStart + LOOKAHEAD : 0;
    this.scan = path === 'careful' ? undefined : (simdScan(table, workspace) ?? plainScan(table));
  }

  get progress(): Progress {
    return { lines: this.batch.firstLine - 1, rows: this.batch.rowsBefore, stop: this.stop };
  }

  *[Symbol.iterator](): Generator<Batch> {
    const { batch } = this;
    try {
      for (let pause: Pause = 'needs-text'; pause !== 'done';) {
        if (pause === 'needs-text') this.slide();
        else if (pause === 'endless-line') this.skipRestOfLine();
        pause = this.fillBatch();
        if (batch.count === 0) continue;
        yield batch;
        this.startNextBatch();
      }
    } finally {
      releaseWorkspace(batch.workspace);
    }
  }

  private fillBatch(): Pause {
    const { window, batch } = this;
    const safeEnd = window.text.bytes.length - (window.isLast ? 0 : LOOKAHEAD);
    for (;;) {
      while (window.stopOffsets[this.stop] < window.offset + this.at) this.stop++;
      const stopAt = (window.stopOffsets[this.stop] ?? Infinity) - window.offset;
      if (this.at === stopAt || (this.at >= safeEnd && window.isLast)) return 'done';
      if (batch.count === batch.capacity || batch.irregular.length === MAX_ENTRIES) return 'full';
      if (this.at >= safeEnd) return 'needs-text';
      if (this.readFast(Math.min(safeEnd, stopAt, this.footer.start))) continue;
      const pause = this.readCarefully(safeEnd);
      if (pause) return pause;
    }
  }

  private get position(): number {
    return this.origin + this.window.offset + this.at;
  }

  /** Reads rows with the fast scan. Returns false if the careful parser must read the next record. */
  private readFast(limit: number): boolean {
    const { batch, table } = this;
    if (!this.scan || this.isInOtherTable || this.at >= limit || this.position < table.dataStart) return false;
    const before = batch.count;
    this.scan(batch, this.at, limit, this.lines);
    if (batch.count === before) return false;
    // The next line may be the rest of the last row's value. If so, leave that row to the careful parser.
    const mayContinue = table.width > 1 && mayBeFragment(batch.text, batch.starts[batch.count]);
    if (mayContinue) batch.count--;
    this.lines = batch.lines[batch.count];
    this.at = batch.starts[batch.count];
    return !mayContinue && (batch.count === batch.capacity || this.at === limit);
  }

  private readCarefully(safeEnd: number): Pause | undefined {
    const { window, batch } = this;
    const { text } = window;
    text.touchedEnd = false;
    const entry = this.nextEntry();
    const needsMore = !window.isLast && (text.touchedEnd || entry.next > safeEnd);
    if (needsMore && !(this.at === 0 && window.isFull)) return 'needs-text';
    const lines = countLinesOf(text, entry);
    batch.append(entry, this.lines, lines === 1 && this.isOrdinary(entry));
    batch.lines[batch.count] = this.lines += lines;
    this.at = entry.next;
    this.isInOtherTable ||= entry.problem === 'other-table';
    return needsMore && entry.end === text.bytes.length ? 'endless-line' : undefined;
  }

  private isOrdinary({ role, problem, certainty, fields, start, end, next }: Entry): boolean {
    const { bytes, syntax } = this.window.text;
    const ending = LINE_ENDINGS[syntax.options.lineSeparator];
    if (role !== 'row' || problem || certainty !== 'sole' || bytes[start] === 0xef) return false;
    if (next - end !== ending.length || bytes[end] !== ending.charCodeAt(0)) return false;
    if (!fields.every(({ form }) => form === 'plain' || form === 'quoted')) return false;
    for (let at = start; at < end; at++) if (bytes[at] === CR) return false;
    return true;
  }

  private nextEntry(): Entry {
    const { table, footer, at, position } = this;
    const { text } = this.window;
    const block = (end: number, problem?: Problem): Entry => {
      const next = Math.min(end, text.bytes.length);
      text.isEnd(next);
      return otherEntry(at, text.lineEnd(text.lineStart(next - 1, at)), next, problem);
    };
    if (position < table.declaredEnd) return block(at + table.declaredEnd - position);
    if (position < table.tableStart && !conflictMarker(text, at) && !text.isComment(at))
      return block(at + table.tableStart - position, 'preamble');
    if (position === table.tableStart && table.names) return readHeader(text, at, table);
    if (position >= table.headerEnd && position < table.dataStart) return block(at + table.dataStart - position);
    if (at >= footer.declaredStart) return block(Infinity);
    if (this.isInOtherTable || (table.hasOtherTable && opensOtherTable(text, at, table)))
      return block(text.nextLine(at), 'other-table');
    if (at === footer.start) return block(footer.declaredStart, 'footer');
    // A record ended after the start of the suspected footer, so those lines were data and not a footer.
    if (at > footer.start) footer.start = footer.declaredStart;
    return readEntry(text, at, table, footer.start);
  }

  /** Skips the rest of a line that is too long to fit in memory. */
  private skipRestOfLine(): void {
    const { window } = this;
    do {
      this.slide();
      // The last byte may be the CR of a CRLF, so the last few bytes are kept for the next iteration.
      const end = window.text.lineEnd(0);
      const isFound = window.isLast || end + 8 < window.text.bytes.length;
      this.at = isFound ? window.text.nextLine(end) : Math.max(0, window.text.bytes.length - 8);
      if (isFound) break;
    } while (!window.isLast);
    this.batch.firstLine++;
    this.batch.indent = 0;
  }

  private startNextBatch(): void {
    const { batch } = this;
    const lineStart = batch.text.lineStart(this.at, batch.starts[0]);
    batch.indent = (this.lines === 0 ? batch.indent : 0) + countCharacters(batch.text.bytes, lineStart, this.at);
    batch.rowsBefore = batch.recordsBefore(batch.count);
    batch.firstLine += this.lines;
    this.lines = 0;
    batch.clear();
  }

  private slide(): void {
    const { window, batch, table } = this;
    window.slide(this.at);
    this.at = 0;
    batch.moveTo(window.text, window.offset);
    if (!window.isLast) return;
    const { text } = window;
    const reach = text.bytes.length - LOOKAHEAD / 2;
    const floor = Math.max(table.dataStart - this.position, reach > 0 ? text.nextLine(reach) : 0);
    this.footer = findFooter(text, floor, table);
  }
}
