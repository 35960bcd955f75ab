import type { LineSeparator } from '../../../model/settings';

export const [TAB, LF, CR, SPACE, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x5c];
const NO_BYTE = -1;
export const MAX_COLUMNS = 50_000;

export const USUAL_DELIMITERS = [',', ';', '\t', '|'];

export const LINE_ENDINGS: Record<LineSeparator, string> = { lf: '\n', crlf: '\r\n', cr: '\r' };

export interface SyntaxOptions {
  delimiter: string;
  quote: string | null;
  escape: string | null;
  lineSeparator: LineSeparator;
  trim: boolean;
  comment?: string;
  escapeUnquoted?: boolean;
}

/** A dialect with its characters converted to bytes, for the parser. */
export interface Syntax {
  options: SyntaxOptions;
  delimiter: Buffer;
  quote: number;
  escape: number;
  comment: Buffer | undefined;
  /** True if a CR without an LF ends a line. */
  crEndsLine: boolean;
  trim: boolean;
  escapeUnquoted: boolean;
}

export function compileSyntax(options: SyntaxOptions): Syntax {
  const { delimiter, quote, escape, comment, lineSeparator, trim, escapeUnquoted = false } = options;
  return {
    options,
    delimiter: Buffer.from(delimiter),
    quote: quote?.charCodeAt(0) ?? NO_BYTE,
    escape: quote !== null && escape !== null ? escape.charCodeAt(0) : NO_BYTE,
    comment: comment === undefined ? undefined : Buffer.from(comment),
    crEndsLine: lineSeparator === 'cr',
    trim,
    escapeUnquoted,
  };
}

/** Returns the value in quotes, with inner quotes escaped. Undefined if the dialect cannot represent it. */
export function inQuotes(value: string, { quote, escape }: SyntaxOptions): string | undefined {
  if (quote === null || (escape === null && value.includes(quote))) return undefined;
  const guarded = escape === '\\' ? value.replaceAll('\\', '\\\\') : value;
  return quote + guarded.split(quote).join(`${escape}${quote}`) + quote;
}

/** Returns the value as a field, quoted only if necessary. Undefined if the dialect cannot represent it. */
export function asField(value: string, options: SyntaxOptions): string | undefined {
  const { delimiter, quote, trim, comment, escapeUnquoted } = options;
  const touchesDelimiter = (value + delimiter).indexOf(delimiter) < value.length;
  const isAmbiguous = (trim && value !== value.trim()) || (comment !== undefined && value.startsWith(comment));
  const needsQuotes =
    touchesDelimiter || isAmbiguous || /[\r\n]/.test(value) || (quote !== null && value.includes(quote));
  const hasEscape = escapeUnquoted && /\\(?:\\|$)/.test(value);
  return needsQuotes || hasEscape ? inQuotes(value, options) : value;
}
