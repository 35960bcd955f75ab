import type { Cell } from '../../model/report';
import type { Settings, UnescapedQuoteHandling } from '../../model/settings';
import { decode } from '../../read/decode/encodings';
import { LINE_ENDINGS, type SyntaxOptions } from '../../read/parse/strict/syntax';

/** The options for reading a file. Only Spark uses `multiline`, `lineEnding` and `mode`. */
export interface ReaderOptions {
  encoding: string;
  delimiter: string;
  quote: string | null;
  escape: string | null;
  /** True if the escape character also works outside quotes, as in a database dump. */
  escapeUnquoted?: boolean | undefined;
  trim: boolean;
  comment?: string;
  multiline: boolean;
  /** If absent, the reader detects the line ending. */
  lineEnding?: string;
  /** The line ending of the file's first line. Needed when the input starts in the middle of the file. */
  firstEnding?: string;
  mode: UnescapedQuoteHandling;
}

/** A row as a reader splits it. `line` counts from 0 at the start of the input: see `lineCounter`. */
export interface ReadRow<Value = string> {
  cells: Value[];
  line: number;
  /** The row's last line, for a reader whose later rows depend on where this one ends. */
  endLine?: number;
}

/** Where and why a program stops reading. `line` is counted as in `ReadRow`. */
export interface ReadError {
  line: number;
  /** A clause that names the program, such as "Spark fails the read because ...". `show` prints it. */
  reason: string;
  /** True if a quote is still open at the end of the input. More input could close it. */
  isInQuotes?: boolean;
}

export type ReadResult = ReadRow<Cell>[] | ReadError;

/** The facts about the destination table that a reader needs to store one row. */
export interface RowTarget {
  /** The number of columns in the table. */
  width: number;
  /** The indexes of the cells that are not valid for their column's type. */
  invalidFields: number[];
  /** The number of fields in the first row below the header. */
  firstRowWidth: number;
}

/** Returns a function from offset to line. Call it with rising offsets. It counts LFs, or CRs if there is no LF. */
export function lineCounter(input: string): (offset: number) => number {
  const ending = input.includes('\n') ? '\n' : '\r';
  let [line, next] = [0, input.indexOf(ending)];
  return (offset) => {
    for (; next >= 0 && next < offset; next = input.indexOf(ending, next + 1)) line++;
    return line;
  };
}

export function readerOptions(
  settings: Settings,
  { delimiter, quote, escape, escapeUnquoted, trim, comment, lineSeparator }: SyntaxOptions,
): ReaderOptions {
  return {
    encoding: 'utf-8',
    delimiter,
    quote,
    escape,
    escapeUnquoted,
    trim,
    comment,
    multiline: settings.multiline,
    lineEnding: settings.lineSeparator && LINE_ENDINGS[lineSeparator],
    firstEnding: LINE_ENDINGS[lineSeparator],
    mode: settings.unescapedQuoteHandling ?? 'STOP_AT_DELIMITER',
  };
}

/** Pads a short row with nulls, and truncates a long row. */
export function fitWidth(cells: Cell[], width: number): Cell[] {
  return Array.from({ length: width }, (_, index) => cells[index] ?? null);
}

/** Decodes a reader's input. `limit` is the offset in the text for the byte offset `until`. */
export function decodeInput(
  input: Buffer,
  { encoding }: ReaderOptions,
  until = input.length,
): { text: string; limit: number } {
  return { text: decode(input, encoding), limit: decode(input.subarray(0, until), encoding).length };
}
