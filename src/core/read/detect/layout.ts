import type { Settings } from '../../model/settings';
import { readHeader } from '../parse/recover/careful';
import { declaredStart } from '../parse/recover/footer';
import { conflictMarker } from '../parse/recover/other-lines';
import { filledCount } from '../parse/sample/header-signs';
import { recordAt, Records, Sample } from '../parse/sample/sample';
import type { Layout } from '../parse/sample/table-info';
import { valueOf } from '../parse/strict/field';
import { readStrict } from '../parse/strict/read-strict';
import type { StrictRecord } from '../parse/strict/record';
import { MAX_COLUMNS } from '../parse/strict/syntax';
import type { Text } from '../parse/strict/text';
import { matcherOf, withErrorLocation } from '../../patterns/regex/matcher';
import { commonestWidth, findByNames, findTableStart } from './header-line';

const THRESHOLDS = {
  /** If the first three records all have this many fields or more, they are a table, not "label,value" lines. */
  convincingWidth: 3,
  /** The number of rows that must share another width to override the header's width. One row may just be faulty. */
  agreeingRows: 2,
  /** The `agreeingRows` must also be this share of all rows. Otherwise the rows simply vary in width. */
  agreeingShare: 0.75,
  /** The header's width is kept if more than this share of the rows have it. */
  asHeaderShare: 0.05,
} as const;

const MAX_RECORDS = 200;
/** How many records below a damaged header are searched for a well-formed row. */
const RECORDS_BELOW_HEADER = 8;
const TOOL_LINE_BYTES = 80;
const MAX_FOOTER_BYTES = 4096;

/** Matches the lines that Excel ("sep=;") and PowerShell ("#TYPE ...") put above a header. */
const TOOL_LINE = /^"?sep=.?"?$|^#TYPE \S/i;

export interface FoundLayout extends Layout {
  /** The number of lines above the table. Comment lines directly above it do not count. */
  preambleLines: number;
  /** True if the config declares more preamble lines than there are above the header. */
  isPreambleShort: boolean;
  /** True if the layout can be cached: it depends only on a well-formed first line and the widths of three records. */
  isFromFirstLine: boolean;
}

/** Returns the offset after the lines that `preamble` declares with a count or a pattern. */
export function skipDeclaredPreamble(text: Text, { preamble, preambleCountsRecords }: Settings): number {
  const after = (at: number): number => {
    const record = preambleCountsRecords ? readStrict(text, at) : undefined;
    return record?.isWellFormed && record.isMultiline ? record.next : text.nextLine(at);
  };
  const pattern = typeof preamble === 'object' ? matcherOf(preamble.pattern) : undefined;
  let at = 0;
  for (let count = 0; at < text.bytes.length; count++, at = after(at)) {
    const isSkipped = pattern
      ? withErrorLocation(
          () => `line ${text.countLines(0, at) + 1}`,
          () => pattern.test(text.slice(at, text.lineEnd(at))),
        )
      : typeof preamble === 'number' && count < preamble;
    if (!isSkipped) break;
  }
  return at;
}

function declaredNames({ header, columns }: Settings): string[] {
  const names = header === false ? [] : header === true ? Object.keys(columns) : header;
  const needed = names.filter((name) => !columns[name]?.optional);
  // A header is recognised by having half of the names, so optional ones count only if there are too few others.
  return needed.length > 1 ? needed : names;
}

/** Finds the table's start offset. `isFromFirstLine`: only the first record, and the next two widths, were needed. */
function locateTable(text: Text, from: number, settings: Settings): { start: number; isFromFirstLine: boolean } {
  const isToolLine = TOOL_LINE.test(text.slice(from, Math.min(text.lineEnd(from), from + TOOL_LINE_BYTES)));
  const start = isToolLine || conflictMarker(text, from) === '<' ? text.nextLine(from) : from;
  const records = new Records(text, start);
  const few = records.first(3);
  if (few.length === 0) return { start, isFromFirstLine: false };
  const names = declaredNames(settings);
  const width = few[0].fields.length;
  const isEven = few.every((record) => record.fields.length === width) && filledCount(text, few[0]) === width;
  const startsAsDeclared = isEven && names.length > 1 && valueOf(text, few[0].fields[0]) === names[0];
  const isNamed =
    startsAsDeclared || (names.length > 0 && findByNames(text, [few[0]], names) === 0 && (isEven || names.length > 1));
  const startsAsTable = isEven && width >= THRESHOLDS.convincingWidth && text.bytes[start] !== 0x23;
  const isFirst = isNamed || (names.length === 0 && startsAsTable);
  let index = 0;
  if (!isFirst) {
    const many = records.first(MAX_RECORDS);
    const named = names.length > 0 ? findByNames(text, many, names) : undefined;
    // A single declared name could also be a value. Accept a later record only if its width is not the first record's.
    const isTrusted = named !== undefined && (names.length > 1 || named === 0 || many[named].fields.length !== width);
    index = isTrusted ? named : findTableStart(text, many, settings);
  }
  // Without a header, blank lines at the top belong to the table, like blank lines between rows.
  const tableStart = index === 0 && settings.header === false ? start : records.first(index + 1)[index].start;
  return { start: tableStart, isFromFirstLine: isFirst && isEven && few[0].isWellFormed };
}

/** Returns the header's width, unless the rows agree on another width. In that case the header has the fault. */
function rowWidth(header: StrictRecord, rows: Records): number {
  const own = header.fields.length;
  const { text } = rows;
  if (header.isWellFormed && rows.first(2).every((row) => row.fields.length === own)) return own;
  const many = rows.first(MAX_RECORDS).filter((row) => row.isWellFormed);
  const width = commonestWidth(many) ?? own;
  // Ignore rows with a space before an opening quote: they may be too wide only because the quoted value was split.
  const isSplitInQuotes = ({ fields, hasStrayQuote }: StrictRecord): boolean =>
    hasStrayQuote &&
    fields.some(({ start }) => text.isSpace(start) && text.bytes[text.skipSpaces(start)] === text.syntax.quote);
  const agreeing = many.filter((row) => row.fields.length === width && !isSplitInQuotes(row)).length;
  if (!header.isWellFormed) return width;
  const asHeader = many.filter((row) => row.fields.length === own).length;
  if (header.hasStrayQuote && agreeing > asHeader) return width;
  // Rows of several widths, none above the header's, leave off optional fields.
  const widths = new Set(many.map((row) => row.fields.length));
  if (widths.size > 2 && Math.max(...widths) === own) return own;
  const rowsAgree = agreeing >= THRESHOLDS.agreeingRows && agreeing >= THRESHOLDS.agreeingShare * many.length;
  const isHeaderAlone = asHeader <= THRESHOLDS.asHeaderShare * many.length;
  return rowsAgree && isHeaderAlone ? width : own;
}

/** Returns the offset after `count` records. Blank lines count as records, but comments do not. */
function skipRecords(text: Text, start: number, count = 0): number {
  let at = start;
  for (let left = count; left > 0 && at < text.bytes.length;) {
    if (text.isComment(at)) at = text.nextLine(at);
    else [at, left] = [recordAt(text, at).next, left - 1];
  }
  return at;
}

function hasOnlyComments(text: Text, start: number, end: number): boolean {
  let hasComment = false;
  for (let line = start; line < end; line = text.nextLine(line)) {
    if (text.isComment(line)) hasComment = true;
    else if (!text.isBlankLine(line)) return false;
  }
  return hasComment;
}

/** Finds where the preamble, header and rows start. `width`, if given, overrides the detected number of columns. */
export function findLayout(text: Text, settings: Settings, width?: number): FoundLayout {
  let declaredEnd = skipDeclaredPreamble(text, settings);
  const names = declaredNames(settings);
  const isNamedAt = (at: number): boolean => findByNames(text, new Records(text, at).first(1), names) === 0;
  const located = locateTable(text, declaredEnd, settings);
  let tableStart = located.start;
  const isPreambleShort =
    typeof settings.preamble === 'number' &&
    declaredEnd > 0 &&
    names.length > 0 &&
    !isNamedAt(tableStart) &&
    isNamedAt(locateTable(text, 0, settings).start);
  if (isPreambleShort) declaredEnd = tableStart = locateTable(text, 0, settings).start;

  const onlyComments = hasOnlyComments(text, declaredEnd, tableStart);
  const preambleLines = conflictMarker(text, declaredEnd)
    ? 0
    : text.countLines(0, onlyComments ? declaredEnd : tableStart);
  if (onlyComments || (settings.preamble === 'auto' && !conflictMarker(text, declaredEnd))) declaredEnd = tableStart;
  const found = (headerEnd: number, dataStart: number, names: string[] | undefined, count: number): FoundLayout => ({
    declaredEnd,
    tableStart,
    preambleLines,
    isPreambleShort,
    isFromFirstLine: located.isFromFirstLine && tableStart === 0 && names !== undefined,
    headerEnd,
    dataStart,
    names,
    width: fit(count),
  });
  const fit = (count: number): number => (count > MAX_COLUMNS ? 1 : count);
  if (settings.header === false || tableStart >= text.bytes.length) {
    const common =
      commonestWidth(new Records(text, tableStart).first(MAX_RECORDS)) ?? readStrict(text, tableStart).fields.length;
    return found(tableStart, tableStart, undefined, width ?? common);
  }

  const strict = recordAt(text, tableStart);
  const rowsStart = skipRecords(text, strict.next, settings.belowHeader);
  // The lines of a footer say nothing about the width of the rows, even if there are no rows.
  const isOnlyFooter =
    strict.isWellFormed &&
    text.bytes.length - rowsStart < MAX_FOOTER_BYTES &&
    settings.footer !== undefined &&
    declaredStart(text, rowsStart, { footer: settings.footer }) <= rowsStart;
  const rowsWidth = fit(
    width ?? (isOnlyFooter ? strict.fields.length : rowWidth(strict, new Records(text, rowsStart))),
  );
  const header = readHeader(text, tableStart, {
    width: rowsWidth,
    sample: new Sample(text, rowsStart, rowsWidth),
    maxRecordBytes: settings.maxRecordBytes,
  });
  // If there is no well-formed row to take the width from, use the damaged header's width.
  const hasNoRows =
    !strict.isWellFormed && commonestWidth(new Records(text, header.next).first(RECORDS_BELOW_HEADER)) === undefined;
  const tableWidth = hasNoRows && header.fields.length > 0 ? header.fields.length : rowsWidth;
  const headerNames = header.fields.map((field) => valueOf(text, field));
  return found(header.next, skipRecords(text, header.next, settings.belowHeader), headerNames, tableWidth);
}
