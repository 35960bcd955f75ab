import type { Field, StrictRecord } from './record';
import { BACKSLASH, CR, LF, MAX_COLUMNS } from './syntax';
import type { Text } from './text';

/** After this many bytes, `Buffer.indexOf` is faster than a loop. */
const NEAR_BYTES = 32;

/** Returns the offset of the first unescaped quote at or after `from`, or -1. */
export function closingQuote(text: Text, from: number): number {
  const { bytes } = text;
  const { quote, escape } = text.syntax;
  const { length } = bytes;
  for (let at = from, near = from + NEAR_BYTES; at < length; at++) {
    if (at > near && escape !== BACKSLASH) {
      at = bytes.indexOf(quote, at);
      if (at < 0) break;
      near = at + NEAR_BYTES;
    }
    const byte = bytes[at];
    if (byte === escape && (bytes[at + 1] === quote || (byte === BACKSLASH && bytes[at + 1] === BACKSLASH))) at++;
    else if (byte === quote) return at;
  }
  text.touchedEnd = true;
  return -1;
}

/** True if a field can end at `at`: there is a delimiter, an LF, a CR (even without LF), or the end of the text. */
export function isBoundary(text: Text, at: number): boolean {
  return text.isEnd(at) || text.bytes[at] === LF || text.bytes[at] === CR || text.isDelimiter(at);
}

/** True if a CR without LF in the last field ends the row: a delimiter follows before the next CR or LF. */
function crEndsRow(text: Text, at: number, width: number): boolean {
  if (width === 1) return false;
  for (let next = at + 1; !text.isEnd(next) && text.bytes[next] !== CR && text.bytes[next] !== LF; next++)
    if (text.isDelimiter(next)) return true;
  return false;
}

/** True for a CR without LF just before a delimiter. `readStrict` skips one after a closing quote in mid-row. */
function isInnerReturn(text: Text, at: number): boolean {
  return text.bytes[at] === CR && !text.isLineEnd(at) && text.isDelimiter(at + 1);
}

/** Returns the end of an unquoted field. Pass `rowWidth` only for a row's last column, where a lone CR may end it. */
export function plainEnd(text: Text, from: number, rowWidth = 0): number {
  const { bytes } = text;
  const lead = text.syntax.delimiter[0];
  let at = from;
  for (const { length } = bytes; at < length; at++) {
    const byte = bytes[at];
    if (byte === lead && text.isDelimiter(at)) break;
    if (byte === BACKSLASH) at += text.escapedLength(at);
    if (byte <= CR && (text.breakLength(at) > 0 || (byte === CR && rowWidth > 0 && crEndsRow(text, at, rowWidth))))
      break;
  }
  text.isEnd(at);
  return at;
}

export function plainField(text: Text, start: number, stop: number): Field {
  const { bytes, syntax } = text;
  const { quote } = syntax;
  let end = stop;
  if (syntax.trim) while (end > start && text.isSpace(end - 1)) end--;
  let at = start;
  if (syntax.escapeUnquoted) {
    while (at < end && text.escapedLength(at) === 0) at++;
    if (at < end) return { start, end, form: 'escaped' };
    at = start;
  }
  while (at < end && bytes[at] !== quote) at++;
  return { start, end, form: at < end ? 'stray' : 'plain' };
}

/** Returns the offset after the line ending at `end`. */
export function afterEnding(text: Text, end: number): number {
  return end + (text.breakLength(end) || Number(text.bytes[end] === CR));
}

/** Adds the fields that have no quote or control byte and end with a delimiter. Returns the offset after them. */
function takeSimpleFields({ bytes, syntax }: Text, from: number, fields: Field[]): number {
  const { quote, delimiter, trim, escapeUnquoted } = syntax;
  if (trim || escapeUnquoted || delimiter.length > 1) return from;
  const lead = delimiter[0];
  let start = from;
  for (let at = from, { length } = bytes; at < length; at++) {
    const byte = bytes[at];
    if (byte === lead && fields.length < MAX_COLUMNS) {
      fields.push({ start, end: at, form: 'plain' });
      start = at + 1;
    } else if (byte <= CR || byte === quote) break;
  }
  return start;
}

/** Reads one record exactly as the dialect says, with no recovery. `width` is the expected number of fields. */
export function readStrict(text: Text, start: number, width = MAX_COLUMNS): StrictRecord {
  const { quote, delimiter } = text.syntax;
  const record: StrictRecord = {
    start,
    end: start,
    next: start,
    fields: [],
    isWellFormed: true,
    isMultiline: false,
    hasStrayQuote: false,
  };
  const { fields } = record;
  let at = start;
  for (;;) {
    const from = text.skipPadding(takeSimpleFields(text, at, fields));
    const opens = text.bytes[from] === quote;
    const close = opens ? closingQuote(text, from + 1) : -1;
    at = text.skipPadding(close + 1);
    let closes = close >= 0 && isBoundary(text, at);
    if (closes && text.countLines(from, close) > 0) {
      // Reject a multi-line field in a broken or very wide record. Otherwise broken rows could merge without end.
      closes = record.isWellFormed && fields.length < 2 * width + 2;
      record.isMultiline ||= closes;
    }
    if (closes) {
      fields.push({ start: from, end: close + 1, form: 'quoted' });
      if (fields.length < width && isInnerReturn(text, at)) at++;
    } else {
      at = plainEnd(text, from, fields.length === width - 1 ? width : 0);
      const field = plainField(text, from, at);
      if (opens) field.form = 'literal';
      record.isWellFormed &&= !opens;
      record.hasStrayQuote ||= field.form === 'stray';
      fields.push(field);
    }
    if (fields.length > MAX_COLUMNS) at = text.lineEnd(at);
    if (!text.isDelimiter(at)) break;
    at += delimiter.length;
  }
  record.end = at;
  record.next = afterEnding(text, at);
  return record;
}
