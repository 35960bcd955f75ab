// Builds the tables that `show` and the web page display: the rows as a reader loads them, and as they were meant.
import { byteOrderMark, encode } from '../../read/decode/encodings';
import { rulesWith } from '../../engine/rule/settings';
import type { Cell, Finding } from '../../model/report';
import { LINE_ENDINGS } from '../../read/parse/strict/syntax';
import { readerOf } from '../../readers';
import { type ReadError, type ReaderOptions, readerOptions, type ReadResult } from '../../readers/common/options';
import type { Reader } from '../../readers/common/reader';
import { storeRows } from '../../readers/common/store-rows';
import { columnNames } from '../../contract/table/columns';
import { magnitudeIn } from '../../contract/values/column';
import type { Excerpt, ShownRecord } from './excerpt';

export interface ViewRow {
  label: string;
  cells: Cell[];
  /** The fields to mark as damaged. */
  marked: Set<number>;
}

export interface View {
  names: string[];
  rows: ViewRow[];
}

/** The rows and fields that a reader finds in an excerpt, before `storeRow` changes them. */
interface SplitExcerpt {
  names: string[];
  width: number;
  read: ReadResult;
  /** Converts a line of the reader's input to a line of the file. */
  fileLine: (line: number) => number;
}

const isInRecord = ({ line }: Finding, record: ShownRecord): boolean => line >= record.line && line <= record.endLine;

/** Returns the findings about this record alone. A finding with a `count` is about many rows. */
function findingsOf({ findings }: Excerpt, record: ShownRecord | undefined): Finding[] {
  return record ? findings.filter((finding) => finding.count === undefined && isInRecord(finding, record)) : [];
}

/** Marks the cells that have a finding, differ from the intended values, are extra, or are absent. */
function markedRow(label: string, cells: Cell[], meant: string[], width: number, findings: Finding[]): ViewRow {
  const differs = (index: number): boolean =>
    (cells[index] ?? '') !== (meant[index] ?? '') || index >= width || index >= cells.length;
  const fields = Array.from({ length: cells.length === 0 ? 0 : Math.max(cells.length, width) }, (_, index) => index);
  const withFinding = findings.flatMap(({ field }) => (field === undefined ? [] : [field - 1]));
  return { label, cells, marked: new Set([...fields.filter(differs), ...withFinding]) };
}

export function meantView(excerpt: Excerpt): View {
  const { width } = excerpt.file.table;
  const rows = excerpt.records
    .filter(({ role }) => role === 'row')
    .map((record) => {
      const findings = findingsOf(excerpt, record);
      const corrected = findings.find(({ meant }) => meant)?.meant?.[0];
      const cells = corrected && corrected.length >= width ? corrected : record.meant;
      return markedRow(String(record.line), cells, record.meant, width, findings);
    });
  return { names: columnNames(excerpt.file), rows };
}

/** Reads only the rows of the table, with the detected dialect. */
function readTable({ file, records }: Excerpt, reader: Reader): SplitExcerpt {
  const options = readerOptions(file.settings, file.table.syntax.options);
  const fileLine = (line: number): number => records[0].line + line;
  const skipped = new Set(
    records
      .filter(({ role }) => role === 'other')
      .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, index) => line + index)),
  );
  let read = reader.read(Buffer.concat(records.map(({ bytes }) => bytes)), options);
  if (Array.isArray(read))
    read = read
      .filter(({ line }) => !skipped.has(fileLine(line)))
      .map((row) =>
        options.trim && !reader.limits ? { ...row, cells: row.cells.map((cell) => cell && cell.trimEnd()) } : row,
      );
  return { names: columnNames(file), width: file.table.width, read, fileLine };
}

/** Returns the reader options as the config declares them, even if the file is written differently. */
function declaredOptions({ file: { settings, table } }: Excerpt): ReaderOptions {
  const { encoding = 'utf-8', delimiter = ',', lineSeparator } = settings;
  const lineEnding = lineSeparator && LINE_ENDINGS[lineSeparator];
  return { ...readerOptions(settings, table.syntax.options), encoding, delimiter, lineEnding };
}

/** Returns the bytes that the records have in the file. */
function bytesOf({ file: { encoding } }: Excerpt, records: ShownRecord[]): Buffer {
  const mark = records[0]?.line === 1 && encoding.markBytes > 0 ? [byteOrderMark(encoding.encoding)] : [];
  return Buffer.concat([...mark, encode(records.map(({ raw }) => raw).join(''), encoding.encoding)]);
}

/** Reads the top of the file followed by the excerpt's records, with the declared options. */
function readRawFile(excerpt: Excerpt, reader: Reader): SplitExcerpt {
  const { top, records, file } = excerpt;
  const read = reader.read(bytesOf(excerpt, [...top, ...records]), declaredOptions(excerpt));
  const first = (Array.isArray(read) && read[0]?.cells) || [];
  const hasHeader = file.settings.header !== false && !file.isHeaderless;
  const topLines = top.at(-1)?.endLine ?? 0;
  return {
    names: reader.columnNames?.(hasHeader ? first : first.map(() => null)) ?? columnNames(file),
    width: first.length,
    read: Array.isArray(read) ? read.slice(Number(hasHeader)) : read,
    fileLine: (line) => (line < topLines ? line + 1 : (records[0]?.line ?? 1) + line - topLines),
  };
}

/** Returns the rows as the dataset's reader loads them, or its error. The error's `line` is a line of the file. */
export function readerViewOrError(excerpt: Excerpt): View | ReadError {
  const { top, records, file } = excerpt;
  const reader = readerOf(file.settings);
  const { names, width, read, fileLine } = (reader.readsRawFile ? readRawFile : readTable)(excerpt, reader);
  const columns = new Map(file.columns.map((column) => [column.field, column]));
  const nullValues = new Set(file.settings.nullValues);
  const isMissing = (cell: string, field: number): boolean => (columns.get(field)?.nullValues ?? nullValues).has(cell);
  const isInvalid = (cell: Cell, field: number): boolean => {
    const column = columns.get(field);
    if (cell === null || !column || field >= width || isMissing(cell, field)) return false;
    const isParsed = column.readNumber !== undefined || (column.datePatterns.length > 0 && column.type !== 'time');
    return isParsed && magnitudeIn(column, cell) === undefined;
  };
  const firstRowWidth =
    records[0]?.line === (top.at(-1)?.endLine ?? 0) + 1 && Array.isArray(read) ? (read[0]?.cells.length ?? 0) : 0;
  const stored = storeRows(reader, read, (cells) => ({
    width,
    firstRowWidth,
    invalidFields: cells.flatMap((cell, field) => (isInvalid(cell, field) ? [field] : [])),
  }));
  if (!Array.isArray(stored)) {
    const mayCloseBelow =
      stored.isInQuotes && excerpt.report.rows > records.filter(({ role }) => role === 'row').length;
    return { line: fileLine(stored.line), reason: stored.reason + (mayCloseBelow ? ' in the lines shown' : '') };
  }
  const toNull = (cell: Cell, field: number): Cell =>
    reader.loadsMissingAsNull && cell !== null && isMissing(cell, field) ? null : cell;
  // A missing value that loads as null is not damaged. Null compares equal to '', so make the intended value ''.
  const toEmpty = (cell: string): string => (reader.loadsMissingAsNull && nullValues.has(cell) ? '' : cell);
  const compared = [...top, ...records.map((record) => ({ ...record, meant: record.meant.map(toEmpty) }))];
  const byLine = new Map(compared.map((record) => [record.line, record]));
  const rows = stored.map(({ cells, line }) => {
    const record = byLine.get(fileLine(line));
    const findings = findingsOf(excerpt, record);
    return markedRow(String(fileLine(line)), cells.map(toNull), record?.meant ?? [], width, findings);
  });
  return { names, rows };
}

/** Like `readerViewOrError`, but returns undefined if the reader fails. */
export function readerView(excerpt: Excerpt): View | undefined {
  const view = readerViewOrError(excerpt);
  return 'reason' in view ? undefined : view;
}

/** Returns a view for each damaged record. It shows the record as it was meant, then in each of the reader's modes. */
export function modeViews(excerpt: Excerpt): (View & { record: ShownRecord })[] {
  const { records, file, findings, rules } = excerpt;
  const { width } = file.table;
  const reader = readerOf(file.settings);
  const lineBreakRules = rulesWith('quoted-line-break', rules).map(({ id }) => id);
  const lineBreaks = findings.filter(({ rule }) => lineBreakRules.includes(rule));
  return records.flatMap((record, index) => {
    if (!record.isDamaged && !lineBreaks.some((finding) => isInRecord(finding, record))) return [];
    const [input, until] = [bytesOf(excerpt, records.slice(index)), bytesOf(excerpt, [record]).length - 1];
    const rows = Object.entries(reader.modes ?? {}).flatMap(([label, options]): ViewRow[] => {
      const read = reader.read(input, { ...declaredOptions(excerpt), ...options }, until);
      const stored = storeRows(reader, read, () => ({ width, firstRowWidth: width, invalidFields: [] }));
      if (!Array.isArray(stored)) return [{ label, cells: ['(the read fails)'], marked: new Set([0]) }];
      return stored.map(({ cells }, at) => markedRow(at === 0 ? label : '', cells, record.meant, width, []));
    });
    const asMeant = { label: 'as meant', cells: record.meant, marked: new Set<number>() };
    return [{ record, names: columnNames(file), rows: [asMeant, ...rows] }];
  });
}
