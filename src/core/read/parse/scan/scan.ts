// The fast scan. It reads well-formed one-line records with the right number of fields, and stops at anything else.
import { cellSignature, repeatableNames } from '../recover/repeated-header';
import type { TableInfo } from '../sample/table-info';
import { BACKSLASH, CR, LF } from '../strict/syntax';
import type { Batch } from './batch';
import { type Kernel, Scratch } from './kernel';
import type { Workspace } from './workspace';

/** Appends the rows between `from` and `limit` to the batch. `line` is the first row's line within the batch. */
export type Scan = (batch: Batch, from: number, limit: number, line: number) => void;

const MAX_SIMD_DELIMITER = 8;

/** Returns the first bytes that send a line to the careful parser: a BOM, "<", ">" and the comment character. */
function carefulFirstBytes({ syntax }: TableInfo): number[] {
  // A git conflict marker ends with a commit message, which may contain as many delimiters as a row.
  return [0xef, 0x3c, 0x3e, ...(syntax.comment?.subarray(0, 1) ?? [])];
}

/** Returns the first bytes of the column names, and the sum of their `cellSignature`s, to spot a repeated header. */
function headerSigns(table: TableInfo): { initials: Uint8Array; signature: number } {
  const { quote, escape } = table.syntax.options;
  const initials = new Uint8Array(256);
  let signature = 0;
  for (const name of repeatableNames(table) ?? []) {
    const bytes = Buffer.from(quote === null ? name : name.replaceAll(quote, `${escape}${quote}`));
    // An empty cell counts as starting with NUL.
    const initial = bytes[0] ?? 0;
    initials[initial] = initials[/^[a-z]/i.test(name) ? initial ^ 0x20 : initial] = 1;
    signature = (signature + cellSignature(bytes, 0, bytes.length)) | 0;
  }
  return { initials, signature };
}

function mayRepeatHeader(batch: Batch, row: number, { initials, signature }: ReturnType<typeof headerSigns>): boolean {
  const { bytes } = batch.text;
  const first = batch.cellStart(row, 0);
  if (initials[first < batch.cellEnd(row, 0) ? bytes[first] : 0] === 0) return false;
  let sum = 0;
  for (let field = 0; field < batch.width; field++)
    sum = (sum + cellSignature(bytes, batch.cellStart(row, field), batch.cellEnd(row, field))) | 0;
  return sum === signature;
}

function overlapsItself(delimiter: Buffer): boolean {
  return delimiter.some((_, shift) => shift > 0 && delimiter.subarray(shift).equals(delimiter.subarray(0, -shift)));
}

/** Returns the offset of the closing quote, or -1 if there is none before a line break or a backslash escape. */
function simpleClosingQuote(bytes: Buffer, open: number, limit: number, quote: number, escape: number): number {
  for (let at = open + 1; at < limit; at++) {
    const byte = bytes[at];
    if (byte === quote) {
      if (escape !== quote || bytes[at + 1] !== quote) return at;
      at++;
    } else if (byte === LF || byte === CR || (byte === BACKSLASH && escape === BACKSLASH)) break;
  }
  return -1;
}

export function plainScan(table: TableInfo): Scan {
  const { width, syntax, maxRecordBytes } = table;
  const { quote, escape, delimiter, trim } = syntax;
  const lead = delimiter[0];
  const ending = syntax.options.lineSeparator;
  const carefulBytes = carefulFirstBytes(table);
  const header = headerSigns(table);

  /** Records the bounds of one row's cells. Returns the offset after the last cell, or -1 for an irregular row. */
  function scanCells({ text, bounds, count }: Batch, start: number, limit: number): number {
    const { bytes } = text;
    for (let at = start, cell = 2 * count * width, last = cell + 2 * width - 2; ; cell += 2, at += delimiter.length) {
      if (trim) at = text.skipSpaces(at);
      if (bytes[at] === quote) {
        const close = simpleClosingQuote(bytes, at, limit, quote, escape);
        if (close < 0) return -1;
        bounds[cell] = at + 1;
        bounds[cell + 1] = close;
        at = text.skipPadding(close + 1);
      } else {
        bounds[cell] = at;
        for (; at < limit; at++) {
          const byte = bytes[at];
          if (byte === quote || (byte === BACKSLASH && text.escapedLength(at) > 0)) return -1;
          if (byte === LF || byte === CR || (byte === lead && text.isDelimiter(at))) break;
        }
        bounds[cell + 1] = at;
        if (trim) while (bounds[cell + 1] > bounds[cell] && text.isSpace(bounds[cell + 1] - 1)) bounds[cell + 1]--;
      }
      if (cell === last) return at;
      if (!text.isDelimiter(at)) return -1;
    }
  }

  return (batch, from, limit, firstLine) => {
    const { bytes } = batch.text;
    batch.starts[batch.count] = from;
    batch.lines[batch.count] = firstLine;
    for (let start = from, line = firstLine; batch.count < batch.capacity && !carefulBytes.includes(bytes[start]);) {
      const row = batch.count;
      const end = scanCells(batch, start, limit);
      const next = end + (ending === 'crlf' ? 2 : 1);
      if (end - start <= (width - 1) * delimiter.length || end - start > maxRecordBytes || next > limit) return;
      if (bytes[end] !== (ending === 'lf' ? LF : CR)) return;
      if (ending !== 'lf' && (bytes[end + 1] === LF) !== (ending === 'crlf')) return;
      if (mayRepeatHeader(batch, row, header)) return;
      batch.ends[row] = end;
      batch.lines[++batch.count] = ++line;
      batch.starts[batch.count] = start = next;
    }
  };
}

function setUpKernel(table: TableInfo, kernel: Kernel, scratch: Buffer): void {
  const { syntax, width, maxRecordBytes, multiline } = table;
  const { delimiter, quote, escape } = syntax;
  const { initials, signature } = headerSigns(table);
  scratch.fill(0, Scratch.carefulFirstBytes, Scratch.delimiter);
  for (const byte of carefulFirstBytes(table)) scratch[Scratch.carefulFirstBytes + byte] = 1;
  scratch.set(delimiter, Scratch.delimiter);
  scratch.set(initials, Scratch.nameInitials);
  const isCrlf = syntax.options.lineSeparator === 'crlf';
  kernel.setSyntax(width, delimiter.length, quote, escape, isCrlf, maxRecordBytes, signature, multiline);
}

/** Returns the SIMD version of the fast scan, or undefined if the kernel does not support the dialect. */
export function simdScan(table: TableInfo, workspace: Workspace): Scan | undefined {
  const { syntax, names, width, maxRecordBytes, multiline } = table;
  const { kernel, scratch, scanned } = workspace;
  const { delimiter, trim, crEndsLine, escapeUnquoted } = syntax;
  if (!kernel || trim || escapeUnquoted || crEndsLine) return undefined;
  if (delimiter.length > MAX_SIMD_DELIMITER || overlapsItself(delimiter)) return undefined;
  // The kernel keeps its settings, so it is only set up again if they differ from those of the previous table.
  const isSetUp =
    scanned?.syntax === syntax &&
    scanned.names === names &&
    scanned.width === width &&
    scanned.multiline === multiline &&
    scanned.maxRecordBytes === maxRecordBytes;
  if (!isSetUp) {
    setUpKernel(table, kernel, scratch);
    workspace.scanned = { syntax, names, width, maxRecordBytes, multiline };
  }
  return (batch, from, limit, line) => {
    batch.count = kernel.scan(from, limit, batch.count, batch.capacity, line);
  };
}
