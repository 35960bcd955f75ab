// Finds the main table of an export in sections, as instruments and brokers write them: labels, titles and tables.
import {
  containsOnlyNames,
  filledCount,
  isGrid,
  looksLikeRow,
  rowsUnder,
  standsOutAsHeader,
} from '../parse/sample/header-signs';
import { valueOf } from '../parse/strict/field';
import type { StrictRecord } from '../parse/strict/record';
import type { Text } from '../parse/strict/text';
import { followsGap } from './header-below';

/** The fields that a header needs, to be told apart from a "label,value" line. */
const MIN_WIDTH = 3;
/** A line is taken for the header of the lines below it if more than this share of them have its width. */
const FITTING_SHARE = 0.5;

interface FoundTable {
  /** The index of the header. */
  start: number;
  /** The number of rows that have exactly the header's width. */
  rows: number;
}

/** True if the record has nothing but column names. "Date: 1 May" is a label with its value, and not a name. */
function isHeaderLike(text: Text, record: StrictRecord): boolean {
  const hasLabels = record.fields.some((field) => /: \S/.test(valueOf(text, field)));
  return filledCount(text, record) >= MIN_WIDTH && containsOnlyNames(text, record) && !hasLabels;
}

function withoutTrailingDelimiter(record: StrictRecord): StrictRecord {
  const last = record.fields[record.fields.length - 1];
  return last.start === last.end ? { ...record, fields: record.fields.slice(0, -1) } : record;
}

/** Returns the table whose header is at `start`, if there is one. It ends at a blank line or a row of another width. */
function tableAt(text: Text, records: StrictRecord[], start: number): FoundTable | undefined {
  const isSetApart = followsGap(records, start) || records[start - 1].fields.length !== records[start].fields.length;
  const header = withoutTrailingDelimiter(records[start]);
  if (!isSetApart || header.fields.length < MIN_WIDTH) return undefined;
  let end = start + 1;
  while (end < records.length && !followsGap(records, end) && rowsUnder(header, [records[end]]).length > 0) end++;
  const rows = rowsUnder(header, records.slice(start + 1, end));
  const isNamed =
    isHeaderLike(text, header) && standsOutAsHeader(text, header, rows) === true && !looksLikeRow(text, header, rows);
  const fitting = records.slice(start + 1, end).filter(({ fields }) => fields.length === records[start].fields.length);
  return isNamed || isGrid(text, header, rows) ? { start, rows: fitting.length } : undefined;
}

/** Returns the index of a header that has only titles above it. Its rows may vary in width. */
function findBelowTitles(text: Text, records: StrictRecord[]): number | undefined {
  const start = records.findIndex(({ fields }) => fields.length > 1);
  if (start <= 0 || !isHeaderLike(text, records[start])) return undefined;
  const below = records.slice(start + 1).filter((record) => filledCount(text, record) > 0);
  const areRows = followsGap(records, start) && below.every(({ fields }) => fields.length >= MIN_WIDTH);
  return below.length === 0 || areRows ? start : undefined;
}

/**
 * Returns the index of the header of the table with the most rows, if the record at `start` is only a title or a
 * label. Otherwise returns `start`.
 */
export function findMainTable(text: Text, records: StrictRecord[], start: number): number {
  if (isHeaderLike(text, records[start])) return start;
  const tables = records.flatMap((_, index) => (index > 0 && tableAt(text, records, index)) || []);
  const next = tables.find((table) => table.start >= start);
  if (next?.start === start) return start;
  if (!next) return start === 0 ? (findBelowTitles(text, records) ?? 0) : start;
  const width = records[start].fields.length;
  const between = records.slice(start + 1, next.start);
  const fitting = between.filter(({ fields }) => fields.length === width).length;
  const hasRows = width >= MIN_WIDTH && fitting > 1 && fitting > FITTING_SHARE * between.length;
  return hasRows ? start : tables.reduce((main, table) => (table.rows > main.rows ? table : main)).start;
}
