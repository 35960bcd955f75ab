import {
  BACKSLASH,
  type Batch,
  type ByteContext,
  type ByteFix,
  type Edit,
  type EntryAt,
  readStrict,
  type RowChange,
  type Span,
  Text,
  valueOf,
  withEdits,
} from '../../../src/core/engine/rule/bytes';
import { isConstrained, surelyAllows } from '../../../src/core/contract/checks/column-checks';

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

/** Whether the dialect can put a stretch in quotes. A database that loads a dump would keep them as text. */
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

/** Whether the column's constraints take a text that a fix would leave in it. Fixing must not bring a new finding. */
export function suitsColumn({ file }: ByteContext, field: number, value: () => string): boolean {
  const column = file.columns.find((declared) => declared.field === field);
  // Most columns take anything, and then the value need not be worked out.
  return !column || (column.type === 'string' && (!isConstrained(column) || surelyAllows(column, value())));
}
