// Detects a second table below the first: optional blank lines and titles, a new header, and rows that fit it.
import { filledCount, containsOnlyNames, looksLikeRow, rowsUnder, standsOutAsHeader } from '../sample/header-signs';
import type { Expectation } from '../sample/table-info';
import { readStrict } from '../strict/read-strict';
import type { ParsedRecord } from '../strict/record';
import { Text } from '../strict/text';
import { readWithOtherDelimiter } from './other-delimiter';

/** The bytes to examine. The parser always has this many loaded, so the result does not depend on chunk size. */
const PEEK_BYTES = 8192;
const [MAX_TITLES, MAX_BLANK_LINES, MAX_ROWS] = [3, 10, 8];
/** The rows needed under a new header, because one could be chance. Below a blank line, one row can be enough. */
const MIN_ROWS = 2;

interface TableStart {
  header: ParsedRecord;
  /** True if there is a blank line above the header or above its titles. */
  isSetApart: boolean;
}

function findTableStart(text: Text): TableStart | undefined {
  for (let [at, titles, blanks] = [0, 0, 0]; !text.isEnd(at) && titles <= MAX_TITLES && blanks <= MAX_BLANK_LINES;) {
    const record = readStrict(text, at);
    const filled = filledCount(text, record);
    if (filled > 1) return containsOnlyNames(text, record) ? { header: record, isSetApart: blanks > 0 } : undefined;
    // A line with delimiters is not taken as a title, because the fast scan might read it as a row.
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

/** True if another table, or the blank lines and titles above it, starts at `start`. */
export function opensOtherTable(whole: Text, start: number, expected: Expectation): boolean {
  const { width, sample } = expected;
  const text = new Text(whole.bytes.subarray(start, start + PEEK_BYTES), whole.syntax);
  const opening = width > 1 ? findTableStart(text) : undefined;
  // A table as wide as the first one loads without an error, so the value rules report its header instead.
  if (!opening || opening.header.fields.length === width) return false;
  const { header, isSetApart } = opening;
  const below = recordsBelow(text, header);
  const rows = rowsUnder(header, below);
  if (rows.length < (isSetApart ? 1 : MIN_ROWS) || 2 * rows.length <= below.length) return false;
  const hasOutlier = ({ fields }: ParsedRecord): boolean =>
    fields.some((field, column) => column < width && sample.profile(column).isOutlier(text.bytes, field));
  // Without numbers or dates, the lines could be rows of the first table. Each must then have a cell that does not fit.
  const isUnlikeFirst = (): boolean => isSetApart && rows.length >= MIN_ROWS && [header, ...rows].every(hasOutlier);
  return (
    (standsOutAsHeader(text, header, rows) ?? isUnlikeFirst()) &&
    !looksLikeRow(text, header, rows) &&
    (rows.length >= MIN_ROWS || header.fields.length > 2) &&
    (isSetApart || below.every(({ fields }) => fields.length !== width)) &&
    !readWithOtherDelimiter(text, readStrict(text, header.start), expected)
  );
}
