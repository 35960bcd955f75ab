// Headers that the vote on the width misses: those of ragged tables, of sections, and those in another delimiter.
import { readWithOtherDelimiter } from '../parse/recover/other-delimiter';
import { COMPARED_ROWS, filledCount, holdsOnlyNames, rowsUnder, standsOutAsHeader } from '../parse/sample/header-signs';
import { Kind, kindOfField } from '../parse/sample/profile';
import { Sample } from '../parse/sample/sample';
import type { StrictRecord } from '../parse/strict/record';
import type { Text } from '../parse/strict/text';

const THRESHOLDS = {
  /** A label and its value are two fields, so a header needs this many to stand out from a block of those. */
  convincingWidth: 3,
  /** Statements give a booking a second, shorter line, so only this share of the rows need have the header's width. */
  fittingShare: 0.4,
  /** This many rows of one kind are a table of their own, and no block of labels and values. */
  labelledRows: 5,
  /** Fewer are enough where they start with numbers, which are no labels. */
  tableRows: 2,
} as const;

const MAX_BLOCK_RECORDS = 100;
const SECTION_TITLE = /^\[[^\]]+\]\s*$/;

/** A title is written so, and the names of a header are all written alike. */
const isSentence = (line: string): boolean => /^\p{Lu}\p{Ll}+(?: \p{Ll}+){2,}$/u.test(line);

/** Whether a line splits into so many names, at runs of spaces or at each space. */
export function hasSpacesForDelimiters(line: string, width: number): boolean {
  const areNames = (names: string[]): boolean =>
    names.length === width && names.every((name) => /^\p{L}[^:]*$/u.test(name));
  return [/ {2,}/, / +/].some((gap) => areNames(line.trim().split(gap)));
}

export function isSectionTitle(line: string): boolean {
  return SECTION_TITLE.test(line);
}

/** The index of the first record that a blank line is above. */
function firstGap(records: StrictRecord[]): number {
  return records.findIndex((record, index) => index > 0 && records[index - 1].next < record.start);
}

/** The file starts with a header and enough rows, and then a gap or another header. */
export function startsWithTable(text: Text, records: StrictRecord[]): boolean {
  const isOtherHeader = (record: StrictRecord): boolean =>
    record.fields.length !== records[0].fields.length && holdsOnlyNames(text, record);
  const ends = [firstGap(records), records.findIndex(isOtherHeader)].filter((index) => index > 0);
  const [header, ...rows] = records.slice(0, ends.length > 0 ? Math.min(...ends) : 1);
  const kindsOf = ({ fields }: StrictRecord): string => fields.map((field) => kindOfField(text.bytes, field)).join();
  const hasLabels = rows.some(({ fields }) => kindOfField(text.bytes, fields[0]) === Kind.text);
  return (
    rows.length >= (hasLabels ? THRESHOLDS.labelledRows : THRESHOLDS.tableRows) &&
    holdsOnlyNames(text, header) &&
    rows.every((row) => kindsOf(row) === kindsOf(rows[0])) &&
    standsOutAsHeader(text, header, rows) === true
  );
}

/** In a file of [sections], as instruments write, the data comes last. Gives the index of its first record, or 0. */
export function findLastSection(text: Text, records: StrictRecord[]): number {
  const titles = records.flatMap(({ start, end, fields }, index) =>
    fields.length === 1 && isSectionTitle(text.slice(start, end)) ? [index] : [],
  );
  const last = titles.findLast((index) => records[index + 1]?.fields.length > 1);
  return titles.length > 1 && titles[0] === 0 && last !== undefined ? last + 1 : 0;
}

function isBelowNarrowBlock(text: Text, records: StrictRecord[], index: number): boolean {
  const [above, header] = [records.slice(0, index), records[index]];
  if (filledCount(text, header) < THRESHOLDS.convincingWidth || !holdsOnlyNames(text, header)) return false;
  if (above.some(({ fields }) => fields.length >= header.fields.length)) return false;
  const areNotes = above.every(({ fields }) =>
    fields.slice(1).every(({ start, end }) => start === end || text.isSpace(start)),
  );
  const last = above[above.length - 1];
  const isSetApart = last.next < header.start || (last.fields.length === 1 && firstGap(above) > 0);
  const below = records.slice(index + 1, index + 1 + COMPARED_ROWS);
  const rows = rowsUnder(header, below);
  if (!(areNotes || isSetApart) || rows.length === 0 || rows.length < THRESHOLDS.fittingShare * below.length)
    return false;
  const isProse = header.fields.slice(1).every(({ start }) => text.isSpace(start));
  return standsOutAsHeader(text, header, rows) ?? (areNotes && !isProse && rows.length === below.length);
}

/** The index of a header that is wider than all above it, though its rows are ragged or end in a delimiter. Or 0. */
export function findBelowNarrowBlock(text: Text, records: StrictRecord[]): number {
  const isHeader = (_: StrictRecord, index: number): boolean => index > 0 && isBelowNarrowBlock(text, records, index);
  return Math.max(0, records.slice(0, MAX_BLOCK_RECORDS).findIndex(isHeader));
}

/** Whether the record above a table that has no header is that header, with other delimiters or without the last. */
export function hasMisfitHeader(text: Text, records: StrictRecord[], start: number): boolean {
  const [above, first] = [records[start - 1], records[start]];
  const below = records.slice(start + 1);
  const standsOut = standsOutAsHeader(text, first, below);
  if (above.next < first.start || standsOut === true) return false;
  const width = first.fields.length;
  const line = text.slice(above.start, above.end);
  if (isSentence(line)) return false;
  if (standsOut === false && hasSpacesForDelimiters(line, width)) return true;
  const other = readWithOtherDelimiter(text, above, { width, sample: new Sample(text, text.bytes.length, width) });
  if (!other) {
    const rows = rowsUnder(above, [first, ...below]);
    return (
      above.fields.length > 2 &&
      rows.length > below.length / 2 &&
      holdsOnlyNames(text, above) &&
      rows[0].start === first.start
    );
  }
  // Above a table of text, some words with single spaces are as likely a title.
  const isPlainTitle = other.delimiter === ' ' && other.fields[1].start - other.fields[0].end === 1;
  const areWords = other.fields.every((field) => kindOfField(text.bytes, field) === Kind.text);
  return areWords && (standsOut === false || !isPlainTitle);
}
