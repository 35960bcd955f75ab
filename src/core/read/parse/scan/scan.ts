// The fast path: takes well-formed one-line records of the right width, and stops before anything else.
import { cellSignature, repeatableNames } from '../recover/repeated-header';
import type { TableInfo } from '../sample/table-info';
import { BACKSLASH, CR, LF } from '../strict/syntax';
import type { Batch } from './batch';
import { type Kernel, Scratch } from './kernel';
import type { Workspace } from './workspace';

/** Appends rows to the batch from `from`, none of them beyond `limit`. `line` is that of the first, within the batch. */
export type Scan = (batch: Batch, from: number, limit: number, line: number) => void;

const MAX_SIMD_DELIMITER = 8;

/** First bytes of the lines that only the careful parser can judge. */
function divertingBytes({ syntax }: TableInfo): number[] {
  // A conflict marker ends in a commit's subject, which can have as many delimiters as a row.
  return [0xef, 0x3c, 0x3e, ...(syntax.comment?.subarray(0, 1) ?? [])];
}

/** What a row that is the header again would have, in any order: the first bytes of the names, and their signatures' sum. */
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

/** The closing quote of the field that opens at `open`, or -1 where the field is not a simple one. */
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
  const diverting = divertingBytes(table);
  const header = headerSigns(table);

  /** Fills in one row's cells, and gives the offset of its line ending, or -1. */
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
    for (let start = from, line = firstLine; batch.count < batch.capacity && !diverting.includes(bytes[start]);) {
      const row = batch.count;
      const end = scanCells(batch, start, limit);
      const next = end + (ending === 'crlf' ? 2 : 1);
      if (end - start <= (width - 1) * delimiter.length || end - start > maxRecordBytes || next > limit) return;
      if (
        bytes[end] !== (ending === 'lf' ? LF : CR) ||
        (ending !== 'lf' && (bytes[end + 1] === LF) !== (ending === 'crlf'))
      )
        return;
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
  scratch.fill(0, Scratch.divertTable, Scratch.delimiter);
  for (const byte of divertingBytes(table)) scratch[Scratch.divertTable + byte] = 1;
  scratch.set(delimiter, Scratch.delimiter);
  scratch.set(initials, Scratch.nameInitials);
  kernel.setSyntax(
    width,
    delimiter.length,
    quote,
    escape,
    syntax.options.lineSeparator === 'crlf',
    maxRecordBytes,
    signature,
    multiline,
  );
}

/** Undefined for the dialects that the kernel does not cover. */
export function simdScan(table: TableInfo, workspace: Workspace): Scan | undefined {
  const { syntax, names, width, maxRecordBytes, multiline } = table;
  const { kernel, scratch, scanned } = workspace;
  const { delimiter, trim, crEndsLine, escapeUnquoted } = syntax;
  if (
    !kernel ||
    trim ||
    escapeUnquoted ||
    crEndsLine ||
    delimiter.length > MAX_SIMD_DELIMITER ||
    overlapsItself(delimiter)
  )
    return undefined;
  // The kernel keeps its settings, so a table like the last one needs no new ones.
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
