// Finds headers that `findByWidth` misses: above rows of varying width, in [sections], or with a different delimiter.
import { readWithOtherDelimiter } from '../parse/recover/other-delimiter';
import {
  COMPARED_ROWS,
  filledCount,
  containsOnlyNames,
  rowsUnder,
  standsOutAsHeader,
} from '../parse/sample/header-signs';
import { CellKind, kindOfField } from '../parse/sample/profile';
import { Sample } from '../parse/sample/sample';
import type { Field, StrictRecord } from '../parse/strict/record';
import type { Text } from '../parse/strict/text';

const THRESHOLDS = {
  /** The fields that a header needs, to be told apart from "label,value" lines above it. */
  convincingWidth: 3,
  /** The share of rows that must have the header's width. It is low because bank statements add short extra lines. */
  fittingShare: 0.4,
  /** The number of similar rows that make a table, if they start with text. Fewer may be "label,value" lines. */
  labelledRows: 5,
  /** The number of similar rows that make a table, if none starts with text that could be a label. */
  tableRows: 2,
} as const;

const MAX_BLOCK_RECORDS = 100;
const SECTION_TITLE = /^\[[^\]]+\]\s*$/;

/** True for a line such as "Orders of this month". It is a title: column names would all be capitalised, or none. */
const isSentence = (line: string): boolean => /^\p{Lu}\p{Ll}+(?: \p{Ll}+){2,}$/u.test(line);

/** True if the line splits into `width` column names, either at runs of two or more spaces or at any spaces. */
export function hasSpacesForDelimiters(line: string, width: number): boolean {
  const areNames = (names: string[]): boolean =>
    names.length === width && names.every((name) => /^\p{L}[^:]*$/u.test(name));
  return [/ {2,}/, / +/].some((gap) => areNames(line.trim().split(gap)));
}

export function isSectionTitle(line: string): boolean {
  return SECTION_TITLE.test(line);
}

export function isText(text: Text, field: Field): boolean {
  return kindOfField(text.bytes, field) === CellKind.text;
}

/** True if every delimiter in the record is followed by a space, as commas are in prose. */
export function isSpaced(text: Text, { fields }: StrictRecord): boolean {
  return fields.slice(1).every(({ start }) => text.isSpace(start));
}

/** True if there is a blank line or a comment above the record at `index`. */
export function followsGap(records: StrictRecord[], index: number): boolean {
  return index > 0 && records[index - 1].next < records[index].start;
}

/** Returns the index of the first record that follows a blank line, or -1. */
function firstGap(records: StrictRecord[]): number {
  return records.findIndex((_, index) => followsGap(records, index));
}

/** True if the file starts with a header and enough rows, followed by a blank line or another header. */
export function startsWithTable(text: Text, records: StrictRecord[]): boolean {
  const isOtherHeader = (record: StrictRecord): boolean =>
    record.fields.length !== records[0].fields.length && containsOnlyNames(text, record);
  const ends = [firstGap(records), records.findIndex(isOtherHeader)].filter((index) => index > 0);
  const [header, ...rows] = records.slice(0, ends.length > 0 ? Math.min(...ends) : 1);
  const kindsOf = ({ fields }: StrictRecord): string => fields.map((field) => kindOfField(text.bytes, field)).join();
  const hasLabels = rows.some(({ fields }) => isText(text, fields[0]));
  return (
    rows.length >= (hasLabels ? THRESHOLDS.labelledRows : THRESHOLDS.tableRows) &&
    containsOnlyNames(text, header) &&
    rows.every((row) => kindsOf(row) === kindsOf(rows[0])) &&
    standsOutAsHeader(text, header, rows) === true
  );
}

/** Returns the index of the first record of the last [section], where lab instruments put their data, or else 0. */
export function findLastSection(text: Text, records: StrictRecord[]): number {
  const titles = records.flatMap(({ start, end, fields }, index) =>
    fields.length === 1 && isSectionTitle(text.slice(start, end)) ? [index] : [],
  );
  const last = titles.findLast((index) => records[index + 1]?.fields.length > 1);
  return titles.length > 1 && titles[0] === 0 && last !== undefined ? last + 1 : 0;
}

function isBelowNarrowBlock(text: Text, records: StrictRecord[], index: number): boolean {
  const [above, header] = [records.slice(0, index), records[index]];
  if (filledCount(text, header) < THRESHOLDS.convincingWidth || !containsOnlyNames(text, header)) return false;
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
  return standsOutAsHeader(text, header, rows) ?? (areNotes && !isSpaced(text, header) && rows.length === below.length);
}

/** Returns the index of a header that has more fields than every line above it, or else 0. Row widths may vary. */
export function findBelowNarrowBlock(text: Text, records: StrictRecord[]): number {
  const isHeader = (_: StrictRecord, index: number): boolean => index > 0 && isBelowNarrowBlock(text, records, index);
  return Math.max(0, records.slice(0, MAX_BLOCK_RECORDS).findIndex(isHeader));
}

/** True if the record before `start` is the real header, but has a different delimiter or lacks a trailing one. */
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
    const fitsMostRows = rows.length > below.length / 2 && rows[0].start === first.start;
    return above.fields.length > 2 && fitsMostRows && containsOnlyNames(text, above);
  }
  // Above a table that has only text, words separated by single spaces could just as well be a title.
  const isPlainTitle = other.delimiter === ' ' && other.fields[1].start - other.fields[0].end === 1;
  const areWords = other.fields.every((field) => isText(text, field));
  return areWords && (standsOut === false || !isPlainTitle);
}
