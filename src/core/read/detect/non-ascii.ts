import { readRange, type Source } from '../../common/source';
import { isAscii, isUtf8 } from '../decode/utf8';
import { CR, LF } from '../parse/strict/syntax';

const CHUNK_BYTES = 64 * 1024;
const ENOUGH_CELLS = 1000;
const MAX_EXAMPLES = 120;
const MAX_CELL_BYTES = 160;

/** A sample of a file's non-ASCII cells: those that are valid UTF-8 (`utf8`), and the rest (`other`). */
export interface NonAsciiSample {
  utf8Count: number;
  otherCount: number;
  /** Distinct examples of each kind of cell. */
  utf8: Buffer[];
  other: Buffer[];
  /** The cells of `other`, grouped by the line in which each first appears. */
  otherLines: Buffer[][];
  /** True if the whole file was read, and `other` has all its distinct invalid cells. */
  isWhole: boolean;
}

/** True for ASCII bytes that may separate cells. Not for "|" and "\", which can be part of a multi-byte character. */
function endsCell(byte: number): boolean {
  return (byte < 0x30 && byte !== 0x20 && byte !== 0x27) || byte === 0x3b;
}

/** Shortens a long cell to the words around its first non-ASCII byte. */
export function excerptOf(cell: Buffer): Buffer {
  if (cell.length <= MAX_CELL_BYTES) return cell;
  const start = Math.max(0, cell.findIndex((byte) => byte >= 0x80) - 20);
  const space = cell.lastIndexOf(0x20, start + MAX_CELL_BYTES);
  return cell.subarray(start, space > start + 20 ? space : start + MAX_CELL_BYTES);
}

/** Yields each piece of non-ASCII text, from the start of its cell to the next byte that `isEnd` accepts. */
function* nonAsciiPieces(bytes: Buffer, isEnd: (byte: number) => boolean): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > 0 && !endsCell(bytes[start - 1])) start--;
    while (at < bytes.length && !isEnd(bytes[at])) at++;
    yield bytes.subarray(start, at);
  }
}

export const nonAsciiCells = (bytes: Buffer): Generator<Buffer> => nonAsciiPieces(bytes, endsCell);

/** Yields the non-ASCII cells of each line that has any. */
function* nonAsciiLines(bytes: Buffer): Generator<Buffer[]> {
  for (const line of nonAsciiPieces(bytes, (byte) => byte === LF || byte === CR)) yield [...nonAsciiCells(line)];
}

/** Reads a source in chunks, and yields those that have non-ASCII bytes. */
function* nonAsciiChunks(source: Source): Generator<Buffer> {
  for (let position = 0; position < source.size;) {
    let chunk = readRange(source, position, CHUNK_BYTES);
    if (position + chunk.length < source.size) {
      // End the chunk between two cells if possible, or else between two UTF-8 characters.
      const cut = chunk.findLastIndex(endsCell) + 1 || chunk.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
      if (cut > 0) chunk = chunk.subarray(0, cut);
    }
    position += chunk.length;
    if (!isAscii(chunk)) yield chunk;
  }
}

export function* allNonAsciiLines(source: Source): Generator<Buffer[]> {
  for (const chunk of nonAsciiChunks(source)) yield* nonAsciiLines(chunk);
}

export function sampleNonAscii(source: Source): NonAsciiSample {
  const kept = { utf8: new Map<string, Buffer>(), other: new Map<string, Buffer>() };
  const counts = { utf8: 0, other: 0 };
  const otherLines: Buffer[][] = [];
  for (const chunk of nonAsciiChunks(source)) {
    for (const cells of nonAsciiLines(chunk)) {
      const line: Buffer[] = [];
      for (const cell of cells) {
        const kind = isUtf8(cell) ? 'utf8' : 'other';
        counts[kind]++;
        if (kept[kind].size === MAX_EXAMPLES) continue;
        const example = Buffer.from(excerptOf(cell));
        const key = example.toString('latin1');
        if (kind === 'other' && !kept.other.has(key)) line.push(example);
        kept[kind].set(key, example);
      }
      if (line.length > 0) otherLines.push(line);
    }
    if (counts.utf8 + counts.other >= ENOUGH_CELLS) break;
  }
  return {
    utf8Count: counts.utf8,
    otherCount: counts.other,
    utf8: [...kept.utf8.values()],
    other: [...kept.other.values()],
    otherLines,
    isWhole: counts.utf8 + counts.other < ENOUGH_CELLS && kept.other.size < MAX_EXAMPLES,
  };
}

export function countHighBytes(cells: readonly Buffer[]): number {
  return cells.reduce((sum, cell) => sum + cell.filter((byte) => byte >= 0x80).length, 0);
}
