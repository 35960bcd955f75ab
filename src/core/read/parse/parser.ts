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

/** Always in view beyond a record, so that nothing depends on where a chunk ends. A footer must fit in it. */
export const LOOKAHEAD = 16 * 1024;

/** Entries that live longer than this outlast the young generation, which makes collecting them slow. */
const MAX_ENTRIES = 200;

export interface ParseOptions {
  /** Where to start in the source, at the start of a line below the header, and the lines and rows before that. */
  resume?: { from: number; lines: number; rows: number };
  /** Places in the source. Parsing stops at the first of them that falls between two records. */
  stops?: ArrayLike<number>;
  chunkBytes?: number;
  /** The fastest path that may be used. All give the same result. */
  path?: 'simd' | 'plain' | 'careful';
}

/** How far a parse came. `stop` counts the stops passed before the one it ended at. */
export interface Progress {
  lines: number;
  rows: number;
  stop: number;
}

/** The batches of a table, to go through once. A batch is reused, so it holds only until the next one is asked for. */
export interface Batches extends Iterable<Batch> {
  readonly progress: Progress;
}

/** Why a batch ends: it is full, the text in view is used up, a line does not fit in memory, or no more is to be read. */
type Pause = 'full' | 'needs-text' | 'endless-line' | 'done';

/**
 * Turns a source into batches. No record changes how a later one is read, so any record can be a starting point. The
 * exception is a table with `hasOtherTable`, which has to be read from its start.
 */
export class Parser implements Batches {
  private readonly window: Window;
  private readonly batch: Batch;
  private readonly scan: Scan | undefined;
  /** What to add to the window's offset to compare it with the layout's. */
  private readonly origin: number;
  private footer: Footer = { start: Infinity, declaredStart: Infinity };
  private at = 0;
  /** The lines that the batch holds. */
  private lines = 0;
  private stop = 0;
  private isInOtherTable = false;

  constructor(
    source: Source,
    private readonly table: TableInfo,
    { resume, stops = [], chunkBytes = CHUNK_BYTES, path = 'simd' }: ParseOptions = {},
  ) {
    const horizon = Math.max(table.maxRecordBytes, DEFAULT_RECORD_BYTES) + 2 * LOOKAHEAD;
    const workspace = borrowWorkspace(path === 'simd');
    this.window = new Window(source, table, workspace, { from: resume?.from ?? 0, stops, chunkBytes, horizon });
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
    const settled = window.text.bytes.length - (window.isLast ? 0 : LOOKAHEAD);
    for (;;) {
      while (window.stopOffsets[this.stop] < window.offset + this.at) this.stop++;
      const stopAt = (window.stopOffsets[this.stop] ?? Infinity) - window.offset;
      if (this.at === stopAt || (this.at >= settled && window.isLast)) return 'done';
      if (batch.count === batch.capacity || batch.irregular.length === MAX_ENTRIES) return 'full';
      if (this.at >= settled) return 'needs-text';
      if (this.readFast(Math.min(settled, stopAt, this.footer.start))) continue;
      const pause = this.readCarefully(settled);
      if (pause) return pause;
    }
  }

  private get position(): number {
    return this.origin + this.window.offset + this.at;
  }

  /** False when the next record needs the careful parser. */
  private readFast(limit: number): boolean {
    const { batch, table } = this;
    if (!this.scan || this.isInOtherTable || this.at >= limit || this.position < table.dataStart) return false;
    const before = batch.count;
    this.scan(batch, this.at, limit, this.lines);
    if (batch.count === before) return false;
    // The last row may go on in the line below it.
    const isInDoubt = table.width > 1 && mayBeFragment(batch.text, batch.starts[batch.count]);
    if (isInDoubt) batch.count--;
    this.lines = batch.lines[batch.count];
    this.at = batch.starts[batch.count];
    return !isInDoubt && (batch.count === batch.capacity || this.at === limit);
  }

  private readCarefully(settled: number): Pause | undefined {
    const { window, batch } = this;
    const { text } = window;
    text.touchedEnd = false;
    const entry = this.nextEntry();
    const needsMore = !window.isLast && (text.touchedEnd || entry.next > settled);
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
    // A record has run past what looked like a footer, so that was a part of it.
    if (at > footer.start) footer.start = footer.declaredStart;
    return readEntry(text, at, table, footer.start);
  }

  /** Passes over the part of an endless line that does not fit in memory. */
  private skipRestOfLine(): void {
    const { window } = this;
    do {
      this.slide();
      // The last byte may be the CR of a CRLF, so it waits for the next round.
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
