import type { Batch, ByteContext, ByteFix, Edit, EntryAt, RowChange, Span } from '../../../src/core/engine/rule/bytes';
import { BACKSLASH, readStrict, Text, valueOf, withEdits } from '../../../src/core/engine/rule/bytes';
import { isConstrained, surelyAllows } from '../../../src/core/contract/checks/column-checks';

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Returns the edits that escape every quote in a range. They only insert, so even invalid bytes stay unchanged. */
export function escapeQuotes({ bytes, syntax }: Text, start: number, end: number): Edit[] {
  const edits: Edit[] = [];
  for (let at = start; at < end; at++) {
    const isSpecial = bytes[at] === syntax.quote || (bytes[at] === BACKSLASH && syntax.escape === BACKSLASH);
    if (isSpecial) edits.push(insert(at, syntax.options.escape ?? ''));
  }
  return edits;
}

/** True if the dialect can put this range in quotes. In a database dump, quotes would be loaded as text. */
export function canQuote({ bytes, syntax }: Text, start: number, end: number): boolean {
  return (
    syntax.options.quote !== null &&
    !syntax.escapeUnquoted &&
    (syntax.options.escape !== null || !bytes.subarray(start, end).includes(syntax.quote))
  );
}

export function wrapInQuotes(text: Text, start: number, end: number): Edit[] {
  const quote = text.syntax.options.quote ?? '';
  return [insert(start, quote), ...escapeQuotes(text, start, end), insert(end, quote)];
}

export function dropLines({ entry }: EntryAt): ByteFix {
  return { safe: false, change: () => ({ edits: [{ start: entry.start, end: entry.next, text: '' }] }) };
}

/** Returns the value that a field has after the given edits inside it. */
export function valueAfter(batch: Batch, { row, field, start, end }: Span, edits: readonly Edit[]): string {
  const { bytes, syntax } = batch.text;
  const patched = new Text(withEdits(bytes, start, end, edits), syntax);
  const form = batch.entries[row]?.fields[field].form ?? 'quoted';
  const isParsedAgain = form === 'plain' || form === 'stray' || form === 'quoted';
  return valueOf(
    patched,
    isParsedAgain ? readStrict(patched, 0).fields[0] : { start: 0, end: patched.bytes.length, form },
  );
}

/** Returns the change for edits within one span. If the span is a field, the change includes its new value. */
export function editText(batch: Batch, span: Span, edits: Edit[]): RowChange {
  return { edits, values: span.field < 0 ? undefined : new Map([[span.field, valueAfter(batch, span, edits)]]) };
}

/** True if a fix can write the value without adding a finding. Always false if the column's type is not string. */
export function isValidInColumn({ file }: ByteContext, field: number, value: () => string): boolean {
  const column = file.columns.find((declared) => declared.field === field);
  // Most columns have no constraints, and then the value is not computed.
  return !column || (column.type === 'string' && (!isConstrained(column) || surelyAllows(column, value())));
}
