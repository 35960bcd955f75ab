// A second table below the first: some blank lines and titles, a header of its own, and rows that fit that.
import { filledCount, holdsOnlyNames, looksLikeRow, rowsUnder, standsOutAsHeader } from '../sample/header-signs';
import type { Expectation } from '../sample/table-info';
import { readStrict } from '../strict/read-strict';
import type { ParsedRecord } from '../strict/record';
import { Text } from '../strict/text';
import { readWithOtherDelimiter } from './other-delimiter';

/** The parser always has this much in view, so the answer does not depend on where a chunk ends. */
const PEEK_BYTES = 8192;
const [MAX_TITLES, MAX_BLANK_LINES, MAX_ROWS] = [3, 10, 8];
/** One row below some words could be a coincidence, unless a gap sets them apart. */
const MIN_ROWS = 2;

interface Opening {
  header: ParsedRecord;
  /** A blank line is above the header, or above its titles. */
  isSetApart: boolean;
}

function findOpening(text: Text): Opening | undefined {
  for (let [at, titles, blanks] = [0, 0, 0]; !text.isEnd(at) && titles <= MAX_TITLES && blanks <= MAX_BLANK_LINES;) {
    const record = readStrict(text, at);
    const filled = filledCount(text, record);
    if (filled > 1) return holdsOnlyNames(text, record) ? { header: record, isSetApart: blanks > 0 } : undefined;
    // A line with a row's delimiters may be a row, and the fast scan would take it for one.
    if (record.fields.length > 1 && (filled > 0 || at === 0)) return undefined;
    if (filled === 0) blanks++;
    else titles++;
    at = record.next;
  }
  return undefined;
}

function recordsBelow(text: Text, header: ParsedRecord): ParsedRecord[] {
  const records: ParsedRecord[] = [];
  for (let at = header.next; !text.isBlankLine(at) && records.length < MAX_ROWS; at = records[records.length - 1].next)
    records.push(readStrict(text, at));
  return records;
}

/** Whether another table starts at `start`, with whatever sets it apart. */
export function opensOtherTable(whole: Text, start: number, expected: Expectation): boolean {
  const { width, sample } = expected;
  const text = new Text(whole.bytes.subarray(start, start + PEEK_BYTES), whole.syntax);
  const opening = width > 1 ? findOpening(text) : undefined;
  // One that is as wide as the first loads without an error, so its header is left to the rules for values.
  if (!opening || opening.header.fields.length === width) return false;
  const { header, isSetApart } = opening;
  const below = recordsBelow(text, header);
  const rows = rowsUnder(header, below);
  if (rows.length < (isSetApart ? 1 : MIN_ROWS) || 2 * rows.length <= below.length) return false;
  const isNoRow = ({ fields }: ParsedRecord): boolean =>
    fields.some((field, column) => column < width && sample.profile(column).isOutlier(text.bytes, field));
  // Where neither table has numbers or dates, the lines could as well be short rows of the first.
  const isUnlikeFirst = (): boolean => isSetApart && rows.length >= MIN_ROWS && [header, ...rows].every(isNoRow);
  return (
    (standsOutAsHeader(text, header, rows) ?? isUnlikeFirst()) &&
    !looksLikeRow(text, header, rows) &&
    (rows.length >= MIN_ROWS || header.fields.length > 2) &&
    (isSetApart || below.every(({ fields }) => fields.length !== width)) &&
    !readWithOtherDelimiter(text, readStrict(text, header.start), expected)
  );
}
