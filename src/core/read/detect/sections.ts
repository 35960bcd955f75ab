// Windows PowerShell appends in UTF-16 to any file, and other tools append UTF-8 to its files. This finds the joins.
import { prefixOf, readRange, type Source } from '../../common/source';
import { byteOrderMark } from '../decode/encodings';
import { type Section, TextStream } from '../decode/text-stream';
import { isUtf8 } from '../decode/utf8';
import { CR, LF, TAB } from '../parse/strict/syntax';
import { guessCodePage } from './code-page';
import { nonAsciiCells } from './non-ascii';

const WINDOW_BYTES = 256 * 1024;
/** How much of a line is looked at to tell its encoding. */
const PEEK_BYTES = 4096;
/** UTF-16 text beyond Latin-1 has no NUL either, so a shorter stretch proves nothing. */
const MIN_NARROW_BYTES = 4;
const MIN_LONE_LINE_BYTES = 12;
const DELIMITERS = Buffer.from(',;\t|');
const WIDE = ['utf-16le', 'utf-16be'];

type Join = Pick<Section, 'start' | 'encoding' | 'markBytes'>;

/** A source as one array of bytes, of which a window is in memory. */
class Bytes {
  private window: Buffer = Buffer.alloc(0);
  private from = 0;

  constructor(readonly source: Source) {}

  /** Undefined outside the source. */
  at(position: number): number | undefined {
    if (position < 0 || position >= this.source.size) return undefined;
    if (position < this.from || position >= this.from + this.window.length) {
      this.from = Math.max(0, position - PEEK_BYTES);
      this.window = readRange(this.source, this.from, WINDOW_BYTES);
    }
    return this.window[position - this.from];
  }

  /** The size of the source, where there is none. */
  nextNul(from: number): number {
    let position = from;
    while (position < this.source.size && this.at(position) !== 0) position++;
    return position;
  }

  lineStart(position: number, floor: number): number {
    let start = position;
    while (start > floor && this.at(start - 1) !== LF) start--;
    return start;
  }
}

/** Whether a line of UTF-16 starts here: one with no NUL character, whose delimiters and ending fall on whole units. */
function isWideLine(bytes: Bytes, start: number, encoding: string): boolean {
  const [low, high] = encoding === 'utf-16le' ? [0, 1] : [1, 0];
  let [units, ascii, delimiters, narrowDelimiters] = [0, 0, 0, 0];
  for (let at = start; at < start + PEEK_BYTES && bytes.at(at + 1) !== undefined; at += 2) {
    const unit = (bytes.at(at + low) ?? 0) + 256 * (bytes.at(at + high) ?? 0);
    if (unit < 0x20 && unit !== TAB && unit !== LF && unit !== CR) return false;
    units++;
    ascii += Number(unit < 0x80);
    delimiters += Number(unit < 0x80 && DELIMITERS.includes(unit));
    narrowDelimiters += Number(unit >= 0x80 && unit >> 8 !== TAB && DELIMITERS.includes(unit >> 8));
    if (unit === LF && units > 2) break;
  }
  return ascii >= 3 && (2 * ascii > units || (delimiters > 0 && narrowDelimiters < delimiters));
}

function wideJoinAt(bytes: Bytes, start: number): Join | undefined {
  for (const encoding of WIDE) {
    const hasMark = byteOrderMark(encoding).every((byte, index) => bytes.at(start + index) === byte);
    if (hasMark && isWideLine(bytes, start + 2, encoding)) return { start, encoding, markBytes: 2 };
  }
  const encoding = WIDE.find((one) => isWideLine(bytes, start, one));
  return encoding === undefined ? undefined : { start, encoding, markBytes: 0 };
}

function nextWide(bytes: Bytes, from: number): Join | undefined {
  for (let floor = from, nul = bytes.nextNul(from); nul < bytes.source.size; nul = bytes.nextNul(floor)) {
    const join = wideJoinAt(bytes, bytes.lineStart(nul, floor));
    if (join) return join;
    for (floor = nul + 1; floor < bytes.source.size && bytes.at(floor - 1) !== LF;) floor++;
  }
  return undefined;
}

/** Rows in UTF-8 or a code page: no control bytes, mostly ASCII or valid UTF-8, and delimiters or line breaks. */
function isNarrowText(text: Buffer, isWhole: boolean): boolean {
  const count = (test: (byte: number) => boolean): number => text.filter(test).length;
  if (count((byte) => byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR) > 0) return false;
  const [delimiters, breaks] = [count((byte) => DELIMITERS.includes(byte)), count((byte) => byte === LF)];
  const isAscii = count((byte) => byte >= 0x80) === 0;
  // Every second byte of Gujarati or Gurmukhi in UTF-16 is that of LF, and of Devanagari that of a tab.
  if (3 * breaks > text.length || 2 * count((byte) => byte === TAB) >= text.length - 1) return false;
  const endsLine = text[text.length - 1] === LF || !isWhole;
  return endsLine
    ? breaks > 0 && (delimiters > 0 || isAscii)
    : delimiters > Number(!isAscii) && (isUtf8(text) || breaks > 0);
}

/** A line of UTF-16LE ends in LF and NUL, and one byte on it reads as UTF-16BE. So the byte order must stay. */
function resumesAt(bytes: Bytes, start: number, encoding: string): boolean {
  const join = wideJoinAt(bytes, start);
  return (
    join !== undefined &&
    (join.markBytes > 0 || (join.encoding === encoding && !(encoding === 'utf-16le' && bytes.at(start) === 0)))
  );
}

function nextNarrow(bytes: Bytes, { start: from, markBytes, encoding }: Join): [Join, end: number] | undefined {
  const { source } = bytes;
  for (let at = from + markBytes; at < source.size;) {
    const nul = bytes.nextNul(at);
    const start = at + ((at - from) & 1);
    at = nul + 1;
    if (nul - start < MIN_NARROW_BYTES) continue;
    const end = nul === source.size ? nul : bytes.lineStart(nul, start);
    if (end - start < MIN_NARROW_BYTES || (end < source.size && !resumesAt(bytes, end, encoding))) continue;
    // Where no line ends before it, the stretch is more likely the last cell, in a script beyond Latin-1.
    const followsLine = bytes.at(start - (encoding === 'utf-16le' ? 2 : 1)) === LF;
    const text = readRange(source, start, Math.min(end - start, PEEK_BYTES));
    if (
      !isNarrowText(text, text.length === end - start) ||
      !(followsLine || (bytes.at(end - 1) === LF && isUtf8(text)))
    )
      continue;
    const cells = [...nonAsciiCells(text.subarray(0, text.lastIndexOf(LF) + 1 || undefined))];
    const legacy = cells.filter((cell) => !isUtf8(cell)).slice(0, 50);
    // Chinese in UTF-16 can pass for one line in a code page, or a short one in ASCII, but not for two.
    const isOneInnerLine = end < source.size && text.indexOf(LF) === text.length - 1;
    if (isOneInnerLine && (legacy.length > 0 || text.length < MIN_LONE_LINE_BYTES)) continue;
    const mark = byteOrderMark('utf-8');
    const narrow = legacy.length > 0 ? guessCodePage(legacy).encoding : 'utf-8';
    return [{ start, encoding: narrow, markBytes: text.subarray(0, 3).equals(mark) ? mark.length : 0 }, end];
  }
  return undefined;
}

function textLength(source: Source, { start, encoding, markBytes }: Join, end: number): number {
  const stream = new TextStream(prefixOf(source, end), { encoding, markBytes: 0, lenient: false }, start + markBytes);
  let length = 0;
  while (!stream.done) length += stream.next(WINDOW_BYTES).length;
  return length;
}

/** Where UTF-16 starts in a file that opens in another encoding. */
export function firstWideOffset(source: Source): number | undefined {
  return nextWide(new Bytes(source), 0)?.start;
}

/** The sections after the first, which is in `first`. None for a file in one encoding. */
export function findSections(source: Source, first: Pick<Section, 'encoding' | 'markBytes'>): Section[] {
  const bytes = new Bytes(source);
  const sections: Section[] = [];
  let join: Join = { start: 0, encoding: first.encoding, markBytes: first.markBytes };
  for (let [textStart, narrowEnd] = [0, 0]; ;) {
    let next: Join | undefined;
    if (WIDE.includes(join.encoding)) [next, narrowEnd] = nextNarrow(bytes, join) ?? [undefined, 0];
    else next = nextWide(bytes, narrowEnd);
    if (!next || next.start === join.start) return sections;
    textStart += textLength(source, join, next.start);
    // A stretch between two of UTF-16 is in the file's own encoding, however little shows that.
    const isOwn = !WIDE.includes(next.encoding) && !WIDE.includes(first.encoding) && next.markBytes === 0;
    join = isOwn ? { ...next, encoding: first.encoding } : next;
    sections.push({ ...join, textStart });
  }
}
