import type { Cell } from '../model/report';
import type { Settings, UnescapedQuoteHandling } from '../model/settings';
import { LINE_ENDINGS, type SyntaxOptions } from '../read/parse/strict/syntax';

/** What a reader is told about a file. Those from `multiline` on are Spark's alone. */
export interface ReaderOptions {
  encoding: string;
  delimiter: string;
  quote: string | null;
  escape: string | null;
  /** The file is a database dump. */
  escapeUnquoted?: boolean | undefined;
  trim: boolean;
  comment?: string;
  multiline: boolean;
  /** Absent: the reader works it out. */
  lineEnding?: string;
  /** The file's first line ending, for a reader that is given only a later part. */
  firstEnding?: string;
  mode: UnescapedQuoteHandling;
}

/** A row as a reader gets it. `line` counts from 0, within the input; `lineCounter` gives it. */
export interface ReadRow<Value = string> {
  cells: Value[];
  line: number;
}

/** Counts the line feeds before offsets that come in rising order, or the CRs in a text that has none. */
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

/** Pads a short row with nulls, and cuts a long one. */
export function fitWidth(cells: Cell[], width: number): Cell[] {
  return Array.from({ length: width }, (_, index) => cells[index] ?? null);
}
