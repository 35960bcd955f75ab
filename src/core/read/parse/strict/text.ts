import type { StrictRecord } from './record';
import { BACKSLASH, CR, LF, SPACE, type Syntax, TAB } from './syntax';

/** The most CRs in one line ending. Converting LF to CRLF twice produces CR CR LF. */
const MAX_CRS = 4;

export function startsWith(bytes: Buffer, at: number, prefix: Uint8Array): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[at + index] !== prefix[index]) return false;
  return true;
}

/** Returns a copy of the bytes from `start` to `end` with the edits applied. The edits must be sorted by offset. */
export function withEdits(
  bytes: Buffer,
  start: number,
  end: number,
  edits: readonly { start: number; end: number; text: string }[],
): Buffer {
  const pieces = edits.flatMap((edit, index) => [
    bytes.subarray(edits[index - 1]?.end ?? start, edit.start),
    Buffer.from(edit.text),
  ]);
  return Buffer.concat([...pieces, bytes.subarray(edits.at(-1)?.end ?? start, end)]);
}

/** UTF-8 bytes and their dialect, with the helpers that all the parsers use to find lines, delimiters and spaces. */
export class Text {
  /** Set when a method reads near the end of the bytes. Its result may then change once more text is loaded. */
  touchedEnd = false;
  private known: Map<number, StrictRecord> | undefined = undefined;

  constructor(
    readonly bytes: Buffer,
    readonly syntax: Syntax,
  ) {}

  /** A cache of the records that dialect detection has read, by start offset. */
  get records(): Map<number, StrictRecord> {
    return (this.known ??= new Map());
  }

  isEnd(at: number): boolean {
    if (at + MAX_CRS + this.syntax.delimiter.length < this.bytes.length) return false;
    this.touchedEnd = true;
    return at >= this.bytes.length;
  }

  isDelimiter(at: number): boolean {
    const { delimiter } = this.syntax;
    return this.bytes[at] === delimiter[0] && (delimiter.length === 1 || startsWith(this.bytes, at, delimiter));
  }

  /** Returns the length of the line ending at `at`, or 0 if there is none. */
  breakLength(at: number): number {
    const { bytes } = this;
    if (bytes[at] !== CR) return bytes[at] === LF ? 1 : 0;
    if (this.syntax.crEndsLine) return bytes[at + 1] === LF ? 2 : 1;
    let end = at + 1;
    while (bytes[end] === CR && end - at < MAX_CRS) end++;
    if (bytes[end] === LF) return end + 1 - at;
    return this.isEnd(end) ? end - at : 0;
  }

  /** Returns the length of what an unquoted backslash at `at` escapes, or 0 if it is ordinary data, as in \N. */
  escapedLength(at: number): number {
    const { bytes, syntax } = this;
    if (!syntax.escapeUnquoted || bytes[at] !== BACKSLASH || this.isEnd(at + 1)) return 0;
    const next = bytes[at + 1];
    if (this.isDelimiter(at + 1)) return syntax.delimiter.length;
    return this.breakLength(at + 1) || Number(next === BACKSLASH || next === syntax.quote || next === CR);
  }

  isLineEnd(at: number): boolean {
    return this.isEnd(at) || this.breakLength(at) > 0;
  }

  lineEnd(from: number): number {
    const { bytes } = this;
    let at = from;
    for (const { length } = bytes; at < length && (bytes[at] > CR || this.breakLength(at) === 0);) at++;
    this.isEnd(at);
    return at;
  }

  nextLine(from: number): number {
    const end = this.lineEnd(from);
    return end + this.breakLength(end);
  }

  /** Returns the start of the physical line that contains `at`, but not an offset before `floor`. */
  lineStart(at: number, floor: number): number {
    const { bytes } = this;
    let start = at;
    while (start > floor && (bytes[start - 1] > CR || !this.endsLine(start - 1))) start--;
    return start;
  }

  /** True if `at` is the last byte of a line ending that increases the line number. */
  endsLine(at: number): boolean {
    const byte = this.bytes[at];
    return byte === LF || (byte === CR && this.syntax.crEndsLine && this.bytes[at + 1] !== LF);
  }

  countLines(start: number, end: number): number {
    const { bytes } = this;
    let count = 0;
    for (let at = start; at < end; at++) if (bytes[at] <= CR && this.endsLine(at)) count++;
    return count;
  }

  countDelimiters(start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) {
      if (!this.isDelimiter(at)) continue;
      count++;
      at += this.syntax.delimiter.length - 1;
    }
    return count;
  }

  isSpace(at: number): boolean {
    return (this.bytes[at] === SPACE || this.bytes[at] === TAB) && !this.isDelimiter(at);
  }

  skipSpaces(from: number): number {
    let at = from;
    while (this.isSpace(at)) at++;
    return at;
  }

  /** Skips the spaces that `trim` ignores. */
  skipPadding(from: number): number {
    return this.syntax.trim ? this.skipSpaces(from) : from;
  }

  isBlankLine(start: number): boolean {
    return this.isLineEnd(this.skipSpaces(start));
  }

  isComment(start: number): boolean {
    return this.syntax.comment !== undefined && startsWith(this.bytes, start, this.syntax.comment);
  }

  slice(start: number, end: number): string {
    return this.bytes.toString('utf8', start, end);
  }
}
