// Detects a second table below the first: optional blank lines, titles and notes, a new header, and rows that fit it.
import {
  containsOnlyNames,
  filledCount,
  isGrid,
  isGridHeader,
  looksLikeRow,
  rowsUnder,
  standsOutAsHeader,
} from '../sample/header-signs';
import { Records } from '../sample/sample';
import type { Expectation } from '../sample/table-info';
import { valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { ParsedRecord } from '../strict/record';
import { Text } from '../strict/text';
import { readWithOtherDelimiter } from './other-delimiter';
import { hasNames } from './repeated-header';

/** The bytes to examine. The parser always has this many loaded, so the result does not depend on chunk size. */
const PEEK_BYTES = 8192;
export const MAX_TITLES = 3;
const [MAX_LINES_ABOVE, MAX_ROWS] = [40, 8];
/** The rows needed under a new header, because one could be chance. Below a blank line, one row can be enough. */
const MIN_ROWS = 2;
/** A line with up to this many values may be a title, or a label with its value. */
const LABEL_VALUES = 2;
/** The lines, title included, that make a section of notes. */
const MIN_NOTES = 4;
/** Lines whose width differs by up to this much may be rows with a fault. */
const MAX_WIDTH_ERROR = 2;
/** The most lines in a footer that the config does not declare. */
export const MAX_FOOTER_LINES = 30;

interface TableStart {
  header: ParsedRecord;
  /** True if there is a blank line above the header or above its titles. */
  isSetApart: boolean;
  /** The last title or note above the header. */
  title: ParsedRecord | undefined;
}

/** Yields each line that may be the header of another table. Notes can come before it only below a blank line. */
function* possibleStarts(text: Text, width: number): Generator<TableStart> {
  let [isSetApart, titles] = [false, 0];
  let title: ParsedRecord | undefined;
  for (let [at, lines] = [0, 0]; !text.isEnd(at) && lines < MAX_LINES_ABOVE; lines++) {
    const record = readStrict(text, at);
    const filled = filledCount(text, record);
    // The fast scan might read such a line as a row.
    if (at === 0 && record.fields.length > 1 && filled < LABEL_VALUES) return;
    // Among labels and their values, one pair can look like the header of the others.
    const isPair = filled <= LABEL_VALUES && title !== undefined && title.fields.length > 1;
    if (filled > 1 && !isPair && (containsOnlyNames(text, record) || isGridHeader(text, record)))
      yield { header: record, isSetApart, title };
    if (filled === 0) isSetApart = true;
    else if (record.fields.length === width) return;
    else if (!isSetApart && (record.fields.length > 1 || ++titles > MAX_TITLES)) return;
    else title = record;
    at = record.next;
  }
}

function recordsBelow(text: Text, header: ParsedRecord): ParsedRecord[] {
  const records: ParsedRecord[] = [];
  for (let at = header.next; !text.isBlankLine(at) && records.length < MAX_ROWS; at = records[records.length - 1].next)
    records.push(readStrict(text, at));
  return records;
}

/** True if the title starts a new section. The title of a new page is like one above the first table. */
function isSectionTitle(text: Text, title: ParsedRecord, { sample, tableStart = 0 }: Expectation): boolean {
  const withoutNumbers = (line: string): string => line.replace(/\d+/g, '').trim();
  const above = sample.text
    .slice(0, tableStart)
    .split(/[\r\n]+/)
    .map(withoutNumbers);
  const line = withoutNumbers(text.slice(title.start, title.end));
  return tableStart > 0 && filledCount(text, title) <= LABEL_VALUES && !above.includes(line);
}

/** True if each header has a word that marks it, such as "Header", in a column where the rows have another one. */
function hasHeaderMark(
  text: Text,
  header: ParsedRecord,
  row: ParsedRecord,
  { names = [], sample }: Expectation,
): boolean {
  const [first] = sample.rows(1) as (ParsedRecord | undefined)[];
  return names.slice(0, Math.min(LABEL_VALUES, header.fields.length)).some((name, column) => {
    const inRows = valueOf(text, row.fields[column]);
    return (
      valueOf(text, header.fields[column]) === name &&
      inRows !== name &&
      first &&
      inRows === valueOf(sample.text, first.fields[column])
    );
  });
}

function isOtherTable(text: Text, { header, isSetApart, title }: TableStart, expected: Expectation): boolean {
  const { width, sample } = expected;
  // A table as wide as the first one loads without an error, so other rules report its header, unless it has a title.
  if (header.fields.length === width) {
    if (!isSetApart || !title || !(isGridHeader(text, header) || isSectionTitle(text, title, expected))) return false;
    if (hasNames(text, header, expected)) return true;
  }
  const below = recordsBelow(text, header);
  const rows = rowsUnder(header, below);
  if (rows[0]?.start === header.next && hasHeaderMark(text, header, rows[0], expected)) return true;
  if (rows.length < (isSetApart ? 1 : MIN_ROWS) || 2 * rows.length <= below.length) return false;
  if (isGridHeader(text, header)) return isSetApart && isGrid(text, header, rows);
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

/** True for a blank line and then lines that are not rows, in a file whose first table has a title. */
function opensOtherSection(text: Text, { width, tableStart = 0 }: Expectation): boolean {
  if (tableStart === 0 || !text.isBlankLine(0)) return false;
  const records = new Records(text, 0).first(MIN_NOTES);
  // Fewer lines at the end of the file are a footer.
  const isLong = text.bytes.length === PEEK_BYTES || text.countLines(0, text.bytes.length) > MAX_FOOTER_LINES;
  const widths = records.map(({ fields }) => fields.length);
  const areNotes = widths[0] === 1 && widths.every((one) => 2 * one <= width);
  const isOtherBlock = widths.every((one) => one === widths[0]) && Math.abs(widths[0] - width) > MAX_WIDTH_ERROR;
  return isLong && widths.length === MIN_NOTES && (areNotes || isOtherBlock);
}

export function peek(whole: Text, start: number): Text {
  return new Text(whole.bytes.subarray(start, start + PEEK_BYTES), whole.syntax);
}

/** If another table, or the lines above it, start at `start`, returns the offset of its header. */
export function findOtherTable(whole: Text, start: number, expected: Expectation): number | undefined {
  const text = peek(whole, start);
  for (const opening of possibleStarts(text, expected.width))
    if (isOtherTable(text, opening, expected)) return start + opening.header.start;
  return undefined;
}

/** True if another table, or a long section with no header, starts at `start`. */
export function opensOtherTable(text: Text, start: number, expected: Expectation): boolean {
  return (
    expected.width > 1 &&
    (findOtherTable(text, start, expected) !== undefined || opensOtherSection(peek(text, start), expected))
  );
}

/** Like `opensOtherTable`, but a broken row above a section with the same columns is only a broken row. */
export function provesOtherTable(text: Text, start: number, expected: Expectation): boolean {
  if (text.isBlankLine(start)) return opensOtherTable(text, start, expected);
  const header = expected.width > 1 ? findOtherTable(text, start, expected) : undefined;
  return header !== undefined && !hasNames(text, readStrict(text, header), expected);
}
