import type { Expectation } from '../sample/table-info';
import { closingQuote, readStrict } from '../strict/read-strict';
import type { Field, StrictRecord } from '../strict/record';
import { compileSyntax, type Syntax, USUAL_DELIMITERS } from '../strict/syntax';
import { Text } from '../strict/text';
import { type Entry, rowEntry } from './entry';
import { readWithSpaces } from './spaced-row';

/** A line may split at another delimiter by chance. To accept the split, at most 1 cell in 3 may be an outlier. */
const CELLS_PER_OUTLIER = 3;
/** How far back the digits before a decimal comma are looked for. */
const NUMBER_BYTES = 20;

function withOtherDelimiters({ options }: Syntax): Syntax[] {
  const delimiters = USUAL_DELIMITERS.filter((delimiter) => delimiter !== options.delimiter);
  return delimiters.map((delimiter) => compileSyntax({ ...options, delimiter }));
}

const IS_USUAL = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(USUAL_DELIMITERS.includes(String.fromCharCode(byte))),
);

function containsOtherDelimiter(text: Text, { start, end, fields }: StrictRecord): boolean {
  const { bytes } = text;
  const own = text.syntax.delimiter.length === 1 ? text.syntax.delimiter[0] : -1;
  // A quoted first field can contain line breaks, so the first delimiter may be on a later line.
  const afterFirst = fields[0].form === 'literal' ? closingQuote(text, start + 1) + 1 : start;
  for (let at = start; at < end; at++) if (IS_USUAL[bytes[at]] === 1 && bytes[at] !== own) return true;
  if (afterFirst <= end || afterFirst >= bytes.length) return false;
  return IS_USUAL[bytes[afterFirst]] === 1 && bytes[afterFirst] !== own;
}

/** True if the table's own delimiter separates most of the fields. Decimal commas and commas in prose do not count. */
function isShortRow(text: Text, { fields, isWellFormed }: StrictRecord, width: number): boolean {
  const isInValue = ({ start }: Field): boolean =>
    text.isSpace(start) ||
    /(?:^|\W)\d+,\d$/.test(text.slice(Math.max(fields[0].start, start - NUMBER_BYTES), start + 1));
  const tight = fields.slice(1).filter((field) => !isInValue(field));
  return isWellFormed && tight.length > 1 && 2 * tight.length >= width;
}

/** Returns the record as a row if another common delimiter, or spaces instead of tabs, give it the right width. */
export function readWithOtherDelimiter(text: Text, record: StrictRecord, expected: Expectation): Entry | undefined {
  const { width, sample } = expected;
  if (!containsOtherDelimiter(text, record)) return readWithSpaces(text, record, expected);
  if (isShortRow(text, record, width)) return undefined;
  for (const syntax of sample.memo.get(text.syntax, () => withOtherDelimiters(text.syntax))) {
    const other = new Text(text.bytes, syntax);
    const parsed = readStrict(other, record.start, width);
    text.touchedEnd ||= other.touchedEnd;
    if (!parsed.isWellFormed || parsed.hasStrayQuote || parsed.fields.length !== width) continue;
    const outliers = parsed.fields.filter((field, index) => sample.profile(index).isOutlier(text.bytes, field)).length;
    // If the table's own delimiter also splits the line, every cell of the new split must fit its column.
    const splitsWithOwn = record.isWellFormed && record.fields.length > 1;
    if (outliers > (splitsWithOwn ? 0 : width / CELLS_PER_OUTLIER)) continue;
    return { ...rowEntry(parsed, 'sole', 'other-delimiter'), delimiter: syntax.options.delimiter };
  }
  return readWithSpaces(text, record, expected);
}
