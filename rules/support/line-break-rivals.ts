// A line that ends unlike the others may be no whole row: a value can have a line break in it, and its writer no quoting.
import { type Batch, type Field, isUnquoted, Kind, kindOfField, readStrict } from '../../src/core/engine/rule/bytes';

/** No ordinary text is cut by a line break and just enough delimiters to fill two rows this wide. */
const MAX_PIECES = 20;

/** A quoted cell, or a number or date in a column of such, is a cell and no piece of some text. */
function isSurelyCell({ text, table, width }: Batch, field: Field, column: number): boolean {
  if (!isUnquoted(field)) return true;
  const kind = kindOfField(text.bytes, field);
  if (column >= width || kind === Kind.text || kind === Kind.empty) return false;
  const profile = table.sample.profile(column);
  return profile.share(kind) > 2 * profile.share(Kind.text);
}

/** Whether this row and the line below it could be one record, with the break inside an unquoted value. */
export function mayBreakValue(batch: Batch, row: number): boolean {
  const { text, width, starts, table } = batch;
  // Lines that only seem to be a title or a footer can be pieces of rows.
  const { role, problem } = batch.entries[row] ?? {};
  const isBelowTitle = role === 'header' && table.declaredEnd < table.tableStart;
  if (problem === 'preamble' || problem === 'footer' || isBelowTitle) return true;
  if (text.isEnd(starts[row + 1]) || role === 'other') return false;
  const [above, below] = [batch.fields(row), readStrict(text, starts[row + 1], width).fields];
  // A header that another tool wrote is ordinary, and a name that runs on for a whole row is not.
  if (role === 'header' && below.length === width) return false;
  const isPunctuation = /^[,;]$/.test(text.syntax.options.delimiter);
  // Text has a space after its commas, unlike the rows of most files.
  const areRowsSpaced = (): boolean =>
    table.sample.rows(20).every(({ fields }) => text.isSpace(fields[width - 1].start));
  if (below.length > MAX_PIECES) return false;
  // The value would be made of the last fields above and the first ones below.
  for (let column = above.length - 1; column >= Math.max(0, width - below.length); column--) {
    const [first, second] = [above.slice(column), below.slice(0, below.length - (width - 1 - column))];
    if (![...first, ...second].every(isUnquoted)) continue;
    const afterDelimiters = [...first.slice(1), ...second.slice(1)];
    const isProse = afterDelimiters.length > 0 && afterDelimiters.every(({ start }) => text.isSpace(start));
    if (isPunctuation && isProse && !areRowsSpaced()) return true;
    // One comma that no space follows is common enough in text. More of them, or a tab, are not.
    if (afterDelimiters.length > Number(isPunctuation)) continue;
    const hasCell =
      first.some((field, index) => isSurelyCell(batch, field, column + index)) ||
      second.some((field, index) => below.length === width && isSurelyCell(batch, field, index));
    if (!hasCell) return true;
  }
  return false;
}

/** A quote that is open at the end of a row, where that or the next line is short, or the next may close it: the break between them may be in the value. */
export function mayEndInsideQuotes({ text, width, starts, entries }: Batch, row: number): boolean {
  const isOpen = entries[row]?.fields.some(({ form }) => form === 'unclosed' || form === 'literal');
  if (!isOpen || text.isEnd(starts[row + 1])) return false;
  if (entries[row]?.problem === 'width') return true;
  const { fields } = readStrict(text, starts[row + 1], width);
  const firstWithQuote = fields.find(({ form }) => form !== 'plain');
  return firstWithQuote ? firstWithQuote.form === 'stray' : fields.length < width;
}
