import { readRange, type Source } from '../../common/source';
import { isAscii, isUtf8 } from '../decode/utf8';
import { CR, LF } from '../parse/strict/syntax';

const CHUNK_BYTES = 64 * 1024;
const ENOUGH_CELLS = 1000;
const MAX_EXAMPLES = 120;
const MAX_CELL_BYTES = 160;

/** The cells of a file that are not ASCII, from as far into it as it takes to find enough. */
export interface NonAsciiSample {
  utf8Count: number;
  otherCount: number;
  /** Distinct examples of each. */
  utf8: Buffer[];
  other: Buffer[];
  /** The cells of `other`, by the line that first has them. */
  otherLines: Buffer[][];
  /** `other` has every distinct cell, up to the end of the file. */
  isWhole: boolean;
}

/** No encoding here uses these bytes inside a character, unlike "|" and "\". */
function endsCell(byte: number): boolean {
  return (byte < 0x30 && byte !== 0x20 && byte !== 0x27) || byte === 0x3b;
}

/** A long cell's words around its first byte beyond ASCII. */
export function excerptOf(cell: Buffer): Buffer {
  if (cell.length <= MAX_CELL_BYTES) return cell;
  const start = Math.max(0, cell.findIndex((byte) => byte >= 0x80) - 20);
  const space = cell.lastIndexOf(0x20, start + MAX_CELL_BYTES);
  return cell.subarray(start, space > start + 20 ? space : start + MAX_CELL_BYTES);
}

/** Yields each piece of text that is not ASCII. It runs from the start of a cell up to the first byte for which `isEnd` is true. */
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

/** The cells that are not ASCII, a line at a time. */
function* nonAsciiLines(bytes: Buffer): Generator<Buffer[]> {
  for (const line of nonAsciiPieces(bytes, (byte) => byte === LF || byte === CR)) yield [...nonAsciiCells(line)];
}

/** The chunks of a source that are not ASCII. */
function* nonAsciiChunks(source: Source): Generator<Buffer> {
  for (let position = 0; position < source.size;) {
    let chunk = readRange(source, position, CHUNK_BYTES);
    if (position + chunk.length < source.size) {
      // Ends between two cells, or failing that between two UTF-8 characters.
      const cut = chunk.findLastIndex(endsCell) + 1 || chunk.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
      if (cut > 0) chunk = chunk.subarray(0, cut);
    }
    position += chunk.length;
    if (!isAscii(chunk)) yield chunk;
  }
}

export function* allNonAsciiCells(source: Source): Generator<Buffer> {
  for (const chunk of nonAsciiChunks(source)) yield* nonAsciiCells(chunk);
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
