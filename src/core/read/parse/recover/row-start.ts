import { CellKind } from '../sample/profile';
import type { Expectation } from '../sample/table-info';
import { readStrict } from '../strict/read-strict';
import type { Field } from '../strict/record';
import type { Text } from '../strict/text';
import { readWithOtherDelimiter } from './other-delimiter';

const PROBABLE = 0.6;

const WEIGHTS = {
  /** The `rowLikeness` of a line that starts like a row, but has too few fields to be certain. */
  probable: PROBABLE,
  /** The `rowLikeness` of a line that has about the right width, but may be the rest of a value above. */
  unlikely: 1 - PROBABLE,
  /** A first column with more than this share of numbers may contain ids. */
  idShare: 0.9,
  /** If the first column has less than this share of text, the rest of a value (usually text) would not fit it. */
  textShare: 0.5,
  /** The share of a row's cells that may be outliers, because valid rows have unusual cells too. */
  outlierShare: 1 / 8,
} as const;

/** The most digits that a JavaScript number always stores exactly. */
const MAX_ID_DIGITS = 15;
/** In a wide table, checking this many columns is enough. */
const MAX_CHECKED_COLUMNS = 32;

/** True for an unquoted field that ends with an unpaired quote, so that it looks like the end of a quoted field. */
export function endsInLoneQuote({ bytes, syntax }: Text, { start, end, form }: Field): boolean {
  if (form !== 'stray' || bytes[end - 1] !== syntax.quote) return false;
  let quotes = 0;
  for (let at = start; at < end; at++) if (bytes[at] === syntax.quote) quotes++;
  return quotes % 2 === 1;
}

function leadingInteger(text: Text, line: number): number {
  let [value, at] = [0, line];
  for (; at < line + MAX_ID_DIGITS && text.bytes[at] >= 0x30 && text.bytes[at] <= 0x39; at++)
    value = 10 * value + text.bytes[at] - 0x30;
  return at > line && (text.isDelimiter(at) || text.isLineEnd(at)) ? value : NaN;
}

/** True if the first column is numeric, and `line` starts with the integer that starts the line `above`, plus one. */
export function hasNextId(text: Text, above: number, line: number, { sample }: Expectation): boolean {
  const isNext = leadingInteger(text, line) === leadingInteger(text, above) + 1;
  return isNext && sample.profile(0).share(CellKind.number) > WEIGHTS.idShare;
}

/** Scores a line from 1 (it starts a row, valid or not) to 0 (it looks like the middle of a value). */
export function rowLikeness(text: Text, start: number, expected: Expectation): number {
  const { width, sample } = expected;
  const record = readStrict(text, start, width);
  const { fields, isWellFormed } = record;
  if ((!isWellFormed || fields.length !== width) && readWithOtherDelimiter(text, record, expected)) return 1;
  const first = sample.profile(0);
  if (first.isOutlier(text.bytes, fields[0])) return 0;
  const firstQuoted = fields.find((field) => field.form !== 'plain');
  if (firstQuoted && endsInLoneQuote(text, firstQuoted)) return fields.length === width ? WEIGHTS.unlikely : 0;
  // A broken row can look too short if its unclosed quote starts a value that continues on the next line.
  if (!isWellFormed) return fields.length >= width ? 1 : WEIGHTS.probable;
  if (fields.length !== width) {
    if (fields.length > 1 && hasNextId(text, text.lineStart(start - 1, 0), start, expected)) return 1;
    if (fields.length === 1 || fields.length < width - 1) return fields[0].form === 'quoted' ? WEIGHTS.probable : 0;
    return first.share(CellKind.text) < WEIGHTS.textShare || fields[0].form === 'quoted' ? 1 : WEIGHTS.unlikely;
  }
  let outliers = 0;
  for (let index = 1; index < Math.min(width, MAX_CHECKED_COLUMNS); index++)
    outliers += Number(sample.profile(index).isOutlier(text.bytes, fields[index]));
  return outliers <= width * WEIGHTS.outlierShare ? 1 : WEIGHTS.unlikely;
}
