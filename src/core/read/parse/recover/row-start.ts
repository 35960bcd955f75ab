import { Kind } from '../sample/profile';
import type { Expectation } from '../sample/table-info';
import { readStrict } from '../strict/read-strict';
import type { Field } from '../strict/record';
import type { Text } from '../strict/text';
import { readWithOtherDelimiter } from './other-delimiter';

const PROBABLE = 0.6;

const WEIGHTS = {
  /** The likeness of a line that starts as a row does, but is too short to be sure of. */
  probable: PROBABLE,
  /** The likeness of a line that has about a row's width, but cells that speak against it. */
  doubtful: 1 - PROBABLE,
  /** A first column with more than this share of numbers may hold ids. */
  idShare: 0.9,
  /** The middle of a value is mostly text. It would stand out in a first column with less than this share of text. */
  textShare: 0.5,
  /** Sound rows have odd cells too, so this share of them may be outliers. */
  outlierShare: 1 / 8,
} as const;

/** A number of this many digits is still exact as a double. */
const MAX_ID_DIGITS = 15;
/** The first columns are evidence enough in a wide table. */
const MAX_CHECKED_COLUMNS = 32;

/** An unquoted field that looks like the end of a quoted one. */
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

/** In a table that starts with numbers, the line has the next one after that of the line above. */
export function hasNextId(text: Text, above: number, line: number, { sample }: Expectation): boolean {
  return (
    leadingInteger(text, line) === leadingInteger(text, above) + 1 &&
    sample.profile(0).share(Kind.number) > WEIGHTS.idShare
  );
}

/** From 1 for a line that starts a row, sound or not, to 0 for one that looks like the middle of a value. */
export function rowLikeness(text: Text, start: number, expected: Expectation): number {
  const { width, sample } = expected;
  const record = readStrict(text, start, width);
  const { fields, isWellFormed } = record;
  if ((!isWellFormed || fields.length !== width) && readWithOtherDelimiter(text, record, expected)) return 1;
  const first = sample.profile(0);
  if (first.isOutlier(text.bytes, fields[0])) return 0;
  const firstQuoted = fields.find((field) => field.form !== 'plain');
  if (firstQuoted && endsInLoneQuote(text, firstQuoted)) return fields.length === width ? WEIGHTS.doubtful : 0;
  // A broken row can look short, when its open quote starts a value that goes on below.
  if (!isWellFormed) return fields.length >= width ? 1 : WEIGHTS.probable;
  if (fields.length !== width) {
    if (fields.length > 1 && hasNextId(text, text.lineStart(start - 1, 0), start, expected)) return 1;
    if (fields.length === 1 || fields.length < width - 1) return fields[0].form === 'quoted' ? WEIGHTS.probable : 0;
    return first.share(Kind.text) < WEIGHTS.textShare || fields[0].form === 'quoted' ? 1 : WEIGHTS.doubtful;
  }
  let outliers = 0;
  for (let index = 1; index < Math.min(width, MAX_CHECKED_COLUMNS); index++)
    outliers += Number(sample.profile(index).isOutlier(text.bytes, fields[index]));
  return outliers <= width * WEIGHTS.outlierShare ? 1 : WEIGHTS.doubtful;
}
