// Finds line breaks that may be inside a value, and not at the end of a row. Rewriting one of those is not a safe fix.
import type { Batch, Field } from '../../src/core/engine/rule/bytes';
import { isUnquoted, CellKind, kindOfField, readStrict } from '../../src/core/engine/rule/bytes';

/** If the next line has more fields than this, it is a row. Ordinary text does not contain so many delimiters. */
const MAX_PIECES = 20;

/** True if the field cannot be part of a longer text: it is quoted, or is a number or date like most of its column. */
function isSurelyCell({ text, table, width }: Batch, field: Field, column: number): boolean {
  if (!isUnquoted(field)) return true;
  const kind = kindOfField(text.bytes, field);
  if (column >= width || kind === CellKind.text || kind === CellKind.empty) return false;
  const profile = table.sample.profile(column);
  return profile.share(kind) > 2 * profile.share(CellKind.text);
}

/** True if this row and the next line could be one record, with the line break inside an unquoted value. */
export function mayBreakValue(batch: Batch, row: number): boolean {
  const { text, width, starts, table } = batch;
  // Lines that look like a preamble or a footer may really be pieces of rows.
  const { role, problem } = batch.entries[row] ?? {};
  const isBelowTitle = role === 'header' && table.declaredEnd < table.tableStart;
  if (problem === 'preamble' || problem === 'footer' || isBelowTitle) return true;
  if (text.isEnd(starts[row + 1]) || role === 'other') return false;
  const [above, below] = [batch.fields(row), readStrict(text, starts[row + 1], width).fields];
  // A full row below the header is not part of a column name. Headers often just have a different line ending.
  if (role === 'header' && below.length === width) return false;
  const isPunctuation = /^[,;]$/.test(text.syntax.options.delimiter);
  // Prose has a space after each comma, and the rows of most files do not.
  const areRowsSpaced = (): boolean =>
    table.sample.rows(20).every(({ fields }) => text.isSpace(fields[width - 1].start));
  if (below.length > MAX_PIECES) return false;
  // Try each column for the split value, which is the last fields of this row plus the first fields of the next line.
  for (let column = above.length - 1; column >= Math.max(0, width - below.length); column--) {
    const [first, second] = [above.slice(column), below.slice(0, below.length - (width - 1 - column))];
    if (![...first, ...second].every(isUnquoted)) continue;
    const afterDelimiters = [...first.slice(1), ...second.slice(1)];
    const isProse = afterDelimiters.length > 0 && afterDelimiters.every(({ start }) => text.isSpace(start));
    if (isPunctuation && isProse && !areRowsSpaced()) return true;
    // A text value may have one comma or semicolon with no space after it. It rarely has more, or any other delimiter.
    if (afterDelimiters.length > Number(isPunctuation)) continue;
    const hasCell =
      first.some((field, index) => isSurelyCell(batch, field, column + index)) ||
      second.some((field, index) => below.length === width && isSurelyCell(batch, field, index));
    if (!hasCell) return true;
  }
  return false;
}

/**
 * True if the row ends with a quote still open, and the line break may be inside that value: this row has the wrong
 * width, or the next line is short or may close the quote.
 */
export function mayEndInsideQuotes({ text, width, starts, entries }: Batch, row: number): boolean {
  const isOpen = entries[row]?.fields.some(({ form }) => form === 'unclosed' || form === 'literal');
  if (!isOpen || text.isEnd(starts[row + 1])) return false;
  if (entries[row]?.problem === 'width') return true;
  const { fields } = readStrict(text, starts[row + 1], width);
  const firstWithQuote = fields.find(({ form }) => form !== 'plain');
  return firstWithQuote ? firstWithQuote.form === 'stray' : fields.length < width;
}
