// Finds the header line below any titles and notes at the top of a file.
import type { Settings } from '../../model/settings';
import { filledCount, looksLikeRow, standsOutAsHeader } from '../parse/sample/header-signs';
import { valueOf } from '../parse/strict/field';
import type { StrictRecord } from '../parse/strict/record';
import type { Text } from '../parse/strict/text';
import { foldName } from '../../common/column-names';
import {
  findBelowNarrowBlock,
  findLastSection,
  hasMisfitHeader,
  isSpaced,
  isText,
  startsWithTable,
} from './header-below';
import { findMainTable } from './main-table';

const WEIGHTS = {
  /** The share of the declared names that a header must contain. Some may be misspelt or missing. */
  namedShare: 0.5,
  /** More than this share of a header's non-empty cells must be text. A broken row can also have text above numbers. */
  ownWordShare: 0.75,

  /** A record votes for its width with a weight of its index plus this, so later rows outvote a long preamble. */
  firstVote: 3,
  /** The factor for the vote of a record with one field, which is probably a note. */
  noteVote: 0.3,

  /** Spreadsheets pad rows with empty cells. This quantile of the rows' filled-cell counts shows the columns in use. */
  filledQuantile: 0.9,
  /** The columns in use are estimated as that quantile times this factor, because real rows have empty cells too. */
  usedPerFilled: 1.5,
  /** The share of the columns in use that a table's first record must fill. A padded title fills fewer. */
  fullShare: 0.5,

  /** The share of the records below a header that must have its width. */
  fittingShare: 0.5,
  /** The fields that a record needs to look like part of a table, rather than a "label,value" line. */
  convincingWidth: 3,
  /** Replaces `fittingShare` for a table with fewer columns than `convincingWidth`. */
  narrowFittingShare: 0.9,
} as const;

const MAX_TITLE_RECORDS = 100;
/** How many records are searched for the end of a block of "label,value" lines. */
const MAX_LABEL_RECORDS = 30;
/** How many records are used to estimate the number of columns in use. */
const COUNTED_RECORDS = 40;

/** Returns the most common width of the well-formed records; the first wins a tie. `weightOf` weights each record. */
export function commonestWidth(records: StrictRecord[], weightOf?: (index: number) => number): number | undefined {
  const votes = new Map<number, number>();
  records.forEach(({ fields, isWellFormed }, index) => {
    if (isWellFormed) votes.set(fields.length, (votes.get(fields.length) ?? 0) + (weightOf?.(index) ?? 1));
  });
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Returns the index of the record with the most declared names, or undefined if none has at least half of them. */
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

/** True if the header is repeated further down, below a title. The first title is then a row, not a preamble. */
function hasSections(text: Text, records: StrictRecord[], header: number): boolean {
  const lineOf = ({ start, end }: StrictRecord): string => text.slice(start, end);
  const line = lineOf(records[header]);
  return records.some(
    (record, index) => index > header + 1 && lineOf(record) === line && filledCount(text, records[index - 1]) === 1,
  );
}

/** Returns the index of a header that follows a block of "label,value" lines and an empty line, or -1. */
function findBelowLabels(text: Text, records: StrictRecord[], width: number): number {
  const index = records
    .slice(0, MAX_LABEL_RECORDS)
    .findIndex((record) => filledCount(text, record) >= WEIGHTS.convincingWidth);
  if (index <= 0) return -1;
  const [last, header] = [records[index - 1], records[index]];
  const isSetApart = last.next < header.start || filledCount(text, last) === 0;
  const isAllWords = header.fields.every((field) => isText(text, field));
  if (!isSetApart || !isAllWords || header.fields.length !== width) return -1;
  return standsOutAsHeader(text, header, records.slice(index + 1)) && !hasSections(text, records, index) ? index : -1;
}

/** True for a "#" comment that only seems to have fields: spaces follow its delimiters, but not those of the header. */
function isRemark(text: Text, record: StrictRecord, records: StrictRecord[]): boolean {
  const hasHash = ({ start }: StrictRecord): boolean => text.bytes[start] === 0x23;
  if (!hasHash(record) || !isSpaced(text, record)) return false;
  const next = records.find((other) => other.start > record.start && !hasHash(other));
  const below = records.filter((other) => next && other.start > next.start);
  const isAllWords = next?.fields.every((field) => isText(text, field));
  return next !== undefined && !isSpaced(text, next) && (standsOutAsHeader(text, next, below) ?? isAllWords === true);
}

/** Returns the index of the first full record of the most common width, if the lines above are a preamble; else 0. */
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
  const hasWords = above.some((record) => record.fields.some((field) => isText(text, field)));
  if (!hasHeader) return areNotes && hasWords && !isPadded ? start : 0;
  if (isPadded && hasSections(text, records, start)) return 0;

  const words = candidate.fields.filter((field) => isText(text, field)).length;
  const isMostlyWords = words > WEIGHTS.ownWordShare * filledCount(text, candidate);
  if (standsOutAsHeader(text, candidate, below) && (areNotes || isMostlyWords)) return start;
  if (areNotes && !isPadded) {
    const isEven = fitting >= WEIGHTS.narrowFittingShare * below.length;
    return !isNarrow || (isEven && !text.isSpace(candidate.fields[1].start)) ? start : 0;
  }
  const isAllWords = words === width;
  const last = above[above.length - 1];
  const isSetApart = last.next < candidate.start || filledCount(text, last) === 0;
  const isTitle = areNotes && isText(text, above[0].fields[0]);
  if (areNotes && (isSetApart || !hasWords) && filledCount(text, candidate) === width) return start;
  return isAllWords && (isSetApart || isTitle) && !looksLikeRow(text, candidate, below) ? start : 0;
}

/** Returns the index of the table's first record: its header, or its first row if `header` is false. */
export function findTableStart(text: Text, records: StrictRecord[], { header, preamble }: Settings): number {
  if (header === false) return findByWidth(text, records, false);
  // With "preamble": "auto", the user wants the main table, even if a smaller table comes before it.
  if (preamble !== 'auto' && startsWithTable(text, records)) return 0;
  const start = findLastSection(text, records) || findByWidth(text, records, true);
  if (start > 0 && hasMisfitHeader(text, records, start)) return start - 1;
  return findMainTable(text, records, start || findBelowNarrowBlock(text, records));
}
