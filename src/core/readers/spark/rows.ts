// Models how Spark splits a file into lines, decodes them, and passes them to its tokenizer.
import { byteOrderMark, canonicalName, decode, encode } from '../../read/decode/encodings';
import type { Cell } from '../../model/report';
import { lineCounter, type ReaderOptions, type ReadResult, type ReadRow } from '../common/options';
import { SparkInput } from './input';
import { SparkTokenizer, TokenizerFailure } from './tokenizer';

const UTF8_MARK = byteOrderMark('utf-8').toString('latin1');

function decodeLikeJava(bytes: Buffer, encoding: string): string {
  const name = canonicalName(encoding);
  if (!name.startsWith('utf-16')) return decode(bytes, name);
  const order = name !== 'utf-16' ? name : bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-16be';
  const text =
    decode(bytes.subarray(0, bytes.length & ~1), order).replace(/[\ud800-\udfff]/gu, '\ufffd') +
    (bytes.length & 1 ? '\ufffd' : '');
  return name === 'utf-16' ? text.replace(/^\ufeff/, '') : text;
}

/** Reads without multiLine. Spark splits the bytes at every line ending, even in quotes, and then decodes them. */
function* readByLine(input: Buffer, options: ReaderOptions, until: number): Generator<ReadRow<Cell>> {
  const { lineEnding, encoding, comment } = options;
  const raw = input.toString('latin1');
  const lineOf = lineCounter(raw);
  const ending =
    lineEnding === undefined ? /\r\n?|\n/g : new RegExp(encode(lineEnding, encoding).toString('latin1'), 'g');
  for (let next = raw.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0; next < Math.min(raw.length, until);) {
    const start = next;
    const found = ending.exec(raw);
    next = found ? ending.lastIndex : raw.length;
    const line = decodeLikeJava(input.subarray(start, found?.index), encoding);
    if ((comment !== undefined && line.startsWith(comment)) || !/[^\0- ]/.test(line)) continue;
    const characters = new SparkInput(line.replace(/^\ufeff/, ''), lineEnding ?? '\n', lineEnding !== undefined);
    yield { cells: new SparkTokenizer(characters, options, () => lineOf(start)).nextRow() ?? [], line: lineOf(start) };
  }
}

function* readMultiline(input: Buffer, options: ReaderOptions, until: number): Generator<ReadRow<Cell>> {
  const decoded = (bytes: Buffer): string => decodeLikeJava(bytes, options.encoding).replace(/^\ufeff/, '');
  const text = decoded(input);
  // Spark assumes that all lines end like the first line.
  const ending = options.lineEnding ?? options.firstEnding ?? /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const limit = until >= input.length ? Infinity : Math.max(1, decoded(input.subarray(0, until)).length);
  const characters = new SparkInput(text, ending, options.lineEnding !== undefined);
  const tokenizer = new SparkTokenizer(characters, options, lineCounter(text));
  for (let cells; (cells = tokenizer.nextRow(limit));) yield { cells, line: tokenizer.rowLine };
}

/** Reads the rows that start before the offset `until`. An empty value becomes null. */
export function readRows(input: Buffer, options: ReaderOptions, until = Infinity): ReadResult {
  try {
    const rows = [...(options.multiline ? readMultiline : readByLine)(input, options, Math.max(until, 1))];
    return rows.map(({ cells, line }) => ({ cells: cells.map((cell) => cell || null), line }));
  } catch (error) {
    if (error instanceof TokenizerFailure) return { line: error.line, reason: error.message };
    throw error;
  }
}

/** Like `readRows`, but returns undefined if Spark fails the read. */
export function readLikeSpark(input: Buffer, options: ReaderOptions, until?: number): ReadRow<Cell>[] | undefined {
  const read = readRows(input, options, until);
  return Array.isArray(read) ? read : undefined;
}

/** Returns Spark's column names for a header. An empty name becomes `_c<index>`; a duplicate gets its index added. */
export function sparkNames(header: Cell[]): string[] {
  const lower = header.map((name) => name?.toLowerCase());
  const isUnique = (index: number): boolean => lower.indexOf(lower[index]) === lower.lastIndexOf(lower[index]);
  return header.map((name, index) => (name === null ? `_c${index}` : isUnique(index) ? name : `${name}${index}`));
}
