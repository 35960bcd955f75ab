// Distinguishes the header from the titles and notes that reports put above it.
import type { Settings } from '../../model/settings';
import { filledCount, looksLikeRow, standsOutAsHeader } from '../parse/sample/header-signs';
import { Kind, kindOfField } from '../parse/sample/profile';
import { valueOf } from '../parse/strict/field';
import type { StrictRecord } from '../parse/strict/record';
import type { Text } from '../parse/strict/text';
import { foldName } from '../../common/column-names';
import { findBelowNarrowBlock, findLastSection, hasMisfitHeader, startsWithTable } from './header-below';

const WEIGHTS = {
  /** A header must hold this share of the declared names, as some may be misspelt or missing. */
  namedShare: 0.5,
  /** A broken row can have words above numbers too, but more than this share of a header's own cells are words. */
  ownWordShare: 0.75,

  /** A record's vote on the width is its index plus this, as a preamble can be longer than a short table. */
  firstVote: 3,
  /** A record of one field is probably a note, so its vote counts for little. */
  noteVote: 0.3,

  /** A spreadsheet can pad every row with unused columns. The row at this quantile shows how many are filled. */
  filledQuantile: 0.9,
  /** Even that row may have empty cells, so the columns in use are taken as this many times its filled ones. */
  usedPerFilled: 1.5,
  /** A table's first record fills this share of the columns in use, and a padded title does not. */
  fullShare: 0.5,

  /** This share of the records below must have the width, or they are no table. */
  fittingShare: 0.5,
  /** A label and its value are two fields, so a record needs this many to look like a table by itself. */
  convincingWidth: 3,
  /** A narrower table must have its width in this share of the records below. */
  narrowFittingShare: 0.9,
} as const;

const MAX_TITLE_RECORDS = 100;
/** A block of labels and values is looked for in this many records. */
const MAX_LABEL_RECORDS = 30;
/** The filled cells are counted in this many records. */
const COUNTED_RECORDS = 40;

/** The commonest width. `weightOf` can make some records count for more. A tie goes to the first. */
export function commonestWidth(
  records: StrictRecord[],
  weightOf: (index: number) => number = () => 1,
): number | undefined {
  const votes = new Map<number, number>();
  records.forEach(({ fields, isWellFormed }, index) => {
    if (isWellFormed) votes.set(fields.length, (votes.get(fields.length) ?? 0) + weightOf(index));
  });
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The index of the record that holds most of the declared names, if one holds at least half. */
export function findByNames(text: Text, records: StrictRecord[], names: string[]): number | undefined {
  const wanted = new Set(names.map(foldName));
  let best: number | undefined;
  let max = 0;
  for (const [index, { fields }] of records.slice(0, MAX_TITLE_RECORDS).entries()) {
    const found = new Set(fields.map((field) => foldName(valueOf(text, field))).filter((name) => wanted.has(name)))
      .size;
    if (found > max && found >= WEIGHTS.namedShare * wanted.size) [best, max] = [index, found];
    if (max === wanted.size) break;
  }
  return best;
}

/** Several tables, each under its own title. The first title is then no preamble, but a row like the others. */
function hasSections(text: Text, records: StrictRecord[], header: number): boolean {
  const lineOf = ({ start, end }: StrictRecord): string => text.slice(start, end);
  const line = lineOf(records[header]);
  return records.some(
    (record, index) => index > header + 1 && lineOf(record) === line && filledCount(text, records[index - 1]) === 1,
  );
}

/** The index of a plain header that a gap sets apart from a block of labels and values, or -1. */
function findBelowLabels(text: Text, records: StrictRecord[], width: number): number {
  const index = records
    .slice(0, MAX_LABEL_RECORDS)
    .findIndex((record) => filledCount(text, record) >= WEIGHTS.convincingWidth);
  if (index <= 0) return -1;
  const [last, header] = [records[index - 1], records[index]];
  const isSetApart = last.next < header.start || filledCount(text, last) === 0;
  const isAllWords = header.fields.every((field) => kindOfField(text.bytes, field) === Kind.text);
  return isSetApart &&
    isAllWords &&
    header.fields.length === width &&
    standsOutAsHeader(text, header, records.slice(index + 1)) &&
    !hasSections(text, records, index)
    ? index
    : -1;
}

/** A "#" line whose delimiters are punctuation, unlike those of the first line below it that has no "#". */
function isRemark(text: Text, record: StrictRecord, records: StrictRecord[]): boolean {
  const hasHash = ({ start }: StrictRecord): boolean => text.bytes[start] === 0x23;
  const isSpaced = ({ fields }: StrictRecord): boolean => fields.slice(1).every(({ start }) => text.isSpace(start));
  if (!hasHash(record) || !isSpaced(record)) return false;
  const next = records.find((other) => other.start > record.start && !hasHash(other));
  const below = records.filter((other) => next && other.start > next.start);
  const isAllWords = next?.fields.every((field) => kindOfField(text.bytes, field) === Kind.text);
  return next !== undefined && !isSpaced(next) && (standsOutAsHeader(text, next, below) ?? isAllWords === true);
}

/** The index of the first record that has the width of most, if those above it are no part of the table. Or 0. */
function findByWidth(text: Text, records: StrictRecord[], hasHeader: boolean): number {
  const voteOf = (index: number): number =>
    (index + WEIGHTS.firstVote) * (records[index].fields.length === 1 ? WEIGHTS.noteVote : 1);
  const width = commonestWidth(records, voteOf) ?? 1;
  const belowLabels = hasHeader ? findBelowLabels(text, records, width) : -1;
  if (belowLabels > 0) return belowLabels;
  const filled = records
    .slice(0, COUNTED_RECORDS)
    .map((record) => filledCount(text, record))
    .sort((a, b) => a - b);
  const used = Math.min(width, WEIGHTS.usedPerFilled * filled[Math.floor(WEIGHTS.filledQuantile * filled.length)]);
  const isFull = (record: StrictRecord): boolean =>
    record.fields.length === width &&
    filledCount(text, record) >= Math.max(2, used * WEIGHTS.fullShare) &&
    !isRemark(text, record, records);
  const start = records.slice(0, MAX_TITLE_RECORDS).findIndex(isFull);
  if (start <= 0) return 0;

  const [above, candidate, below] = [records.slice(0, start), records[start], records.slice(start + 1)];
  const fitting = below.filter((record) => record.fields.length === width).length;
  const isNarrow = width < WEIGHTS.convincingWidth;
  if (fitting < WEIGHTS.fittingShare * below.length || (below.length === 0 && isNarrow)) return 0;
  const isPadded = above.some((record) => record.fields.length === width && !isRemark(text, record, records));
  const isNote = (record: StrictRecord): boolean =>
    filledCount(text, record) <= 1 ||
    (text.bytes[record.start] === 0x23 && record.fields.length !== width) ||
    isRemark(text, record, records);
  const areNotes = above.every(isNote);
  const hasWords = above.some((record) => record.fields.some((field) => kindOfField(text.bytes, field) === Kind.text));
  if (!hasHeader) return areNotes && hasWords && !isPadded ? start : 0;
  if (isPadded && hasSections(text, records, start)) return 0;

  const words = candidate.fields.filter((field) => kindOfField(text.bytes, field) === Kind.text).length;
  const isMostlyWords = words > WEIGHTS.ownWordShare * filledCount(text, candidate);
  if (standsOutAsHeader(text, candidate, below) && (areNotes || isMostlyWords)) return start;
  if (areNotes && !isPadded) {
    const isEven = fitting >= WEIGHTS.narrowFittingShare * below.length;
    return !isNarrow || (isEven && !text.isSpace(candidate.fields[1].start)) ? start : 0;
  }
  const isAllWords = words === width;
  const last = above[above.length - 1];
  const isSetApart = last.next < candidate.start || filledCount(text, last) === 0;
  const isTitle = areNotes && kindOfField(text.bytes, above[0].fields[0]) === Kind.text;
  if (areNotes && (isSetApart || !hasWords) && filledCount(text, candidate) === width) return start;
  return isAllWords && (isSetApart || isTitle) && !looksLikeRow(text, candidate, below) ? start : 0;
}

/** The index of the first record of the table: its header, or with `"header": false` its first row. */
export function findTableStart(text: Text, records: StrictRecord[], { header, preamble }: Settings): number {
  if (header === false) return findByWidth(text, records, false);
  // "auto" asks for the main table, whatever is above it.
  if (preamble !== 'auto' && startsWithTable(text, records)) return 0;
  const start = findLastSection(text, records) || findByWidth(text, records, true);
  if (start === 0) return findBelowNarrowBlock(text, records);
  return hasMisfitHeader(text, records, start) ? start - 1 : start;
}
