import { survivesIn } from '../../src/core/decode/encodings';
import { firstBadByte } from '../../src/core/decode/utf8';
import type { Batch, Span } from '../../src/core/parse/scan/batch';
import { isIntact, valueOf } from '../../src/core/parse/strict/field';
import { readStrict } from '../../src/core/parse/strict/read-strict';
import { BACKSLASH } from '../../src/core/parse/strict/syntax';
import { Text, withEdits } from '../../src/core/parse/strict/text';
import type { Edit, EntryAt, FileContext, Fix, RowChange } from '../../src/core/rule/bytes';
import { isConstrained, surelyAllows } from '../../src/core/values/constraints';

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Escapes every quote in a stretch. Only inserting keeps all other bytes as they are, invalid ones included. */
export function escapeQuotes({ bytes, syntax }: Text, start: number, end: number): Edit[] {
  const edits: Edit[] = [];
  for (let at = start; at < end; at++) {
    const isSpecial = bytes[at] === syntax.quote || (bytes[at] === BACKSLASH && syntax.escape === BACKSLASH);
    if (isSpecial) edits.push(insert(at, syntax.options.escape ?? ''));
  }
  return edits;
}

/** Whether the dialect can put a stretch in quotes. */
export function canQuote({ bytes, syntax }: Text, start: number, end: number): boolean {
  return (
    syntax.options.quote !== null &&
    (syntax.options.escape !== null || !bytes.subarray(start, end).includes(syntax.quote))
  );
}

export function wrapInQuotes(text: Text, start: number, end: number): Edit[] {
  const quote = text.syntax.options.quote ?? '';
  return [insert(start, quote), ...escapeQuotes(text, start, end), insert(end, quote)];
}

export function dropLines({ entry }: EntryAt): Fix {
  return { safe: false, change: () => ({ edits: [{ start: entry.start, end: entry.next, text: '' }] }) };
}

/** The value of a field once some edits inside it are made. */
export function valueAfter(batch: Batch, { row, field, start, end }: Span, edits: readonly Edit[]): string {
  const { bytes, syntax } = batch.text;
  const patched = new Text(withEdits(bytes, start, end, edits), syntax);
  const form = batch.entries[row]?.fields[field].form ?? 'quoted';
  const isReadAfresh = form === 'plain' || form === 'stray' || form === 'quoted';
  return valueOf(
    patched,
    isReadAfresh ? readStrict(patched, 0).fields[0] : { start: 0, end: patched.bytes.length, form },
  );
}

/** Changes characters within one span, and so the value of its field, if it has one. */
export function editText(batch: Batch, span: Span, edits: Edit[]): RowChange {
  return { edits, values: span.field < 0 ? undefined : new Map([[span.field, valueAfter(batch, span, edits)]]) };
}

/** Whether a span's text can be replaced whole without losing a byte, or a character of the new text. */
export function canRewrite({ file }: FileContext, batch: Batch, { start, end }: Span, text: string): boolean {
  return firstBadByte(batch.text.bytes, start, end) < 0 && survivesIn(text, file.encoding.encoding);
}

/** A row that every reader takes alike. In any other, a cell may not be where it seems, so only its structure is fixed. */
export function isSoundRow({ entries }: Batch, row: number): boolean {
  const entry = entries[row];
  if (!entry || entry.role === 'other') return true;
  const { problem, certainty, fields } = entry;
  return (!problem || problem === 'empty-row') && certainty === 'sole' && fields.every(isIntact);
}

/** Under a guessed code page, letters beyond ASCII may not be what they seem, nor come out as they are meant. */
export function isSurelyEncoded({ file }: FileContext, ...texts: string[]): boolean {
  return file.encoding.isCertain || texts.every((text) => !/[^\0-\x7f]/.test(text));
}

/** Whether the column's constraints take a text that a fix would leave in it. Fixing must not bring a new finding. */
export function suitsColumn({ file }: FileContext, field: number, value: () => string): boolean {
  const column = file.columns.find((declared) => declared.field === field);
  // Most columns take anything, and then the value need not be worked out.
  return !column || (column.type === 'string' && (!isConstrained(column) || surelyAllows(column, value())));
}
