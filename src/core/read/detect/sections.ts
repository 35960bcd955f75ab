// Finds where a file switches between UTF-16 and a "narrow" encoding (UTF-8 or a code page). Windows PowerShell appends
// UTF-16 to any file, and other tools append UTF-8 to PowerShell's files.
import { prefixOf, readRange, type Source } from '../../common/source';
import { byteOrderMark } from '../decode/encodings';
import { type EncodingSection, TextStream } from '../decode/text-stream';
import { isUtf8 } from '../decode/utf8';
import { CR, LF, TAB } from '../parse/strict/syntax';
import { guessCodePage } from './code-page';
import { nonAsciiCells } from './non-ascii';

const WINDOW_BYTES = 256 * 1024;
/** How much of a line is examined to detect its encoding. */
const PEEK_BYTES = 4096;
/** Fewer bytes in a row without a NUL are never taken for UTF-8 or a code page: non-Latin UTF-16 has such bytes too. */
const MIN_NARROW_BYTES = 4;
const MIN_LONE_LINE_BYTES = 12;
const DELIMITERS = Buffer.from(',;\t|');
const WIDE = ['utf-16le', 'utf-16be'];

type SectionStart = Pick<EncodingSection, 'start' | 'encoding' | 'markBytes'>;

/** Random access to the bytes of a source. Only a window of them is kept in memory. */
class ByteWindow {
  private window: Buffer = Buffer.alloc(0);
  private from = 0;

  constructor(readonly source: Source) {}

  /** Returns the byte at a position, or undefined outside the source. */
  at(position: number): number | undefined {
    if (position < 0 || position >= this.source.size) return undefined;
    if (position < this.from || position >= this.from + this.window.length) {
      this.from = Math.max(0, position - PEEK_BYTES);
      this.window = readRange(this.source, this.from, WINDOW_BYTES);
    }
    return this.window[position - this.from];
  }

  /** Returns the position of the next NUL byte, or the size of the source if there is none. */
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

/** True if the line at `start` looks like UTF-16: no control characters, and mostly ASCII or with UTF-16 delimiters. */
function isWideLine(bytes: ByteWindow, start: number, encoding: string): boolean {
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

function wideSectionAt(bytes: ByteWindow, start: number): SectionStart | undefined {
  for (const encoding of WIDE) {
    const hasMark = byteOrderMark(encoding).every((byte, index) => bytes.at(start + index) === byte);
    if (hasMark && isWideLine(bytes, start + 2, encoding)) return { start, encoding, markBytes: 2 };
  }
  const encoding = WIDE.find((one) => isWideLine(bytes, start, one));
  return encoding === undefined ? undefined : { start, encoding, markBytes: 0 };
}

function nextWide(bytes: ByteWindow, from: number): SectionStart | undefined {
  for (let floor = from, nul = bytes.nextNul(from); nul < bytes.source.size; nul = bytes.nextNul(floor)) {
    const section = wideSectionAt(bytes, bytes.lineStart(nul, floor));
    if (section) return section;
    for (floor = nul + 1; floor < bytes.source.size && bytes.at(floor - 1) !== LF;) floor++;
  }
  return undefined;
}

/** True if the bytes look like rows in UTF-8 or a code page: no control bytes, and some delimiters or line breaks. */
function isNarrowText(text: Buffer, isWhole: boolean): boolean {
  const count = (test: (byte: number) => boolean): number => text.filter(test).length;
  if (count((byte) => byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR) > 0) return false;
  const [delimiters, breaks] = [count((byte) => DELIMITERS.includes(byte)), count((byte) => byte === LF)];
  const isAscii = count((byte) => byte >= 0x80) === 0;
  // In UTF-16, every second byte of Gujarati or Gurmukhi equals LF, and every second byte of Devanagari equals tab.
  if (3 * breaks > text.length || 2 * count((byte) => byte === TAB) >= text.length - 1) return false;
  const endsLine = text[text.length - 1] === LF || !isWhole;
  return endsLine
    ? breaks > 0 && (delimiters > 0 || isAscii)
    : delimiters > Number(!isAscii) && (isUtf8(text) || breaks > 0);
}

/** True if UTF-16 resumes at `start`. With no byte-order mark it must match `encoding`: shifted LE looks like BE. */
function resumesAt(bytes: ByteWindow, start: number, encoding: string): boolean {
  const section = wideSectionAt(bytes, start);
  if (!section) return false;
  return (
    section.markBytes > 0 || (section.encoding === encoding && !(encoding === 'utf-16le' && bytes.at(start) === 0))
  );
}

function nextNarrow(bytes: ByteWindow, wide: SectionStart): [SectionStart, end: number] | undefined {
  const { start: from, markBytes, encoding } = wide;
  const { source } = bytes;
  for (let at = from + markBytes; at < source.size;) {
    const nul = bytes.nextNul(at);
    const start = at + ((at - from) & 1);
    at = nul + 1;
    if (nul - start < MIN_NARROW_BYTES) continue;
    const end = nul === source.size ? nul : bytes.lineStart(nul, start);
    if (end - start < MIN_NARROW_BYTES || (end < source.size && !resumesAt(bytes, end, encoding))) continue;
    // If these bytes do not follow a line ending, they are more likely a last cell of non-Latin UTF-16 text.
    const followsLine = bytes.at(start - (encoding === 'utf-16le' ? 2 : 1)) === LF;
    const text = readRange(source, start, Math.min(end - start, PEEK_BYTES));
    if (!isNarrowText(text, text.length === end - start)) continue;
    if (!followsLine && !(bytes.at(end - 1) === LF && isUtf8(text))) continue;
    const cells = [...nonAsciiCells(text.subarray(0, text.lastIndexOf(LF) + 1 || undefined))];
    const legacy = cells.filter((cell) => !isUtf8(cell)).slice(0, 50);
    // Chinese in UTF-16 can look like one line in a code page, or one short line of ASCII, but not like two lines.
    const isOneInnerLine = end < source.size && text.indexOf(LF) === text.length - 1;
    if (isOneInnerLine && (legacy.length > 0 || text.length < MIN_LONE_LINE_BYTES)) continue;
    const mark = byteOrderMark('utf-8');
    const narrow = legacy.length > 0 ? guessCodePage(legacy).encoding : 'utf-8';
    return [{ start, encoding: narrow, markBytes: text.subarray(0, 3).equals(mark) ? mark.length : 0 }, end];
  }
  return undefined;
}

function textLength(source: Source, { start, encoding, markBytes }: SectionStart, end: number): number {
  const stream = new TextStream(prefixOf(source, end), { encoding, markBytes: 0, lenient: false }, start + markBytes);
  let length = 0;
  while (!stream.done) length += stream.next(WINDOW_BYTES).length;
  return length;
}

/** Returns the offset at which UTF-16 starts in a file that begins in another encoding. */
export function firstWideOffset(source: Source): number | undefined {
  return nextWide(new ByteWindow(source), 0)?.start;
}

/** Returns the sections after the first. `first` is the first section's encoding. A file in one encoding has none. */
export function findSections(
  source: Source,
  first: Pick<EncodingSection, 'encoding' | 'markBytes'>,
): EncodingSection[] {
  const bytes = new ByteWindow(source);
  const sections: EncodingSection[] = [];
  let section: SectionStart = { start: 0, encoding: first.encoding, markBytes: first.markBytes };
  for (let [textStart, narrowEnd] = [0, 0]; ;) {
    let next: SectionStart | undefined;
    if (WIDE.includes(section.encoding)) [next, narrowEnd] = nextNarrow(bytes, section) ?? [undefined, 0];
    else next = nextWide(bytes, narrowEnd);
    if (!next || next.start === section.start) return sections;
    textStart += textLength(source, section, next.start);
    // Narrow text with no byte-order mark is assumed to be in the file's first encoding, unless that is UTF-16.
    const isOwn = !WIDE.includes(next.encoding) && !WIDE.includes(first.encoding) && next.markBytes === 0;
    section = isOwn ? { ...next, encoding: first.encoding } : next;
    sections.push({ ...section, textStart });
  }
}
