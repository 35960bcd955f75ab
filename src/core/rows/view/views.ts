// The same lines as they were meant, as a lenient reader gets them, and as Spark loads them.
import { byteOrderMark, encode } from '../../read/decode/encodings';
import type { Cell } from '../../model/report';
import { QUOTE_MODES } from '../../model/settings';
import { LINE_ENDINGS } from '../../read/parse/strict/syntax';
import { readerOf } from '../../readers';
import { fitWidth, type ReaderOptions, readerOptions, type ReadRow } from '../../readers/options';
import type { Reader } from '../../readers/reader';
import { readLikeSpark } from '../../readers/spark-rows';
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

function faultyFields({ findings }: Excerpt, record: ShownRecord | undefined): number[] {
  const own = findings.filter(
    ({ line, count }) => record && count === undefined && line >= record.line && line <= record.endLine,
  );
  return own.flatMap(({ field }) => (field === undefined ? [] : [field - 1]));
}

function compared(
  excerpt: Excerpt,
  label: string,
  cells: Cell[],
  record: ShownRecord | undefined,
  width: number,
): ViewRow {
  const differs = (index: number): boolean =>
    (cells[index] ?? '') !== (record?.meant[index] ?? '') || index >= width || index >= cells.length;
  const differing =
    cells.length === 0
      ? []
      : Array.from({ length: Math.max(cells.length, width) }, (_, index) => index).filter(differs);
  return { label, cells, marked: new Set([...differing, ...faultyFields(excerpt, record)]) };
}

export function meantView(excerpt: Excerpt): View {
  const rows = excerpt.records
    .filter(({ role }) => role === 'row')
    .map((record) => {
      const described = excerpt.findings.find(
        ({ line, meant, count }) => meant && count === undefined && line >= record.line && line <= record.endLine,
      )?.meant?.[0];
      const cells = described && described.length >= excerpt.file.table.width ? described : record.meant;
      return compared(excerpt, String(record.line), cells, record, excerpt.file.table.width);
    });
  return { names: columnNames(excerpt.file), rows };
}

function labelled(
  excerpt: Excerpt,
  rows: ReadRow<Cell>[],
  lineOf: (row: ReadRow<Cell>) => number,
  width: number,
): ViewRow[] {
  const byLine = new Map([...excerpt.top, ...excerpt.records].map((record) => [record.line, record]));
  return rows.map((row) => compared(excerpt, String(lineOf(row)), row.cells, byLine.get(lineOf(row)), width));
}

function lenientView(excerpt: Excerpt, reader: Reader): View | undefined {
  const { file, records } = excerpt;
  const options = readerOptions(file.settings, file.table.syntax.options);
  const skipped = new Set(
    records
      .filter(({ role }) => role === 'other')
      .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, index) => line + index)),
  );
  const lineOf = ({ line }: ReadRow<Cell>): number => records[0].line + line;
  const rows = reader
    .read(Buffer.from(records.map(({ raw }) => raw).join('')), options)
    ?.filter((row) => !skipped.has(lineOf(row)));
  const cells = (row: ReadRow<Cell>): ReadRow<Cell> =>
    options.trim ? { ...row, cells: row.cells.map((cell) => cell && cell.trimEnd()) } : row;
  return rows && { names: columnNames(file), rows: labelled(excerpt, rows.map(cells), lineOf, file.table.width) };
}

/** A reader with a schema goes by what is declared, however the file really is. */
function declaredOptions({ file: { settings, table } }: Excerpt): ReaderOptions {
  const { encoding = 'utf-8', delimiter = ',', lineSeparator } = settings;
  return {
    ...readerOptions(settings, table.syntax.options),
    encoding,
    delimiter,
    lineEnding: lineSeparator && LINE_ENDINGS[lineSeparator],
  };
}

function bytesOf({ file: { encoding } }: Excerpt, records: ShownRecord[]): Buffer {
  const mark = records[0]?.line === 1 && encoding.markBytes > 0 ? [byteOrderMark(encoding.encoding)] : [];
  return Buffer.concat([...mark, encode(records.map(({ raw }) => raw).join(''), encoding.encoding)]);
}

/** With a schema, a value that misses its type is null. */
function typed({ file }: Excerpt, cells: Cell[]): Cell[] {
  return cells.map((cell, field) => {
    const column = file.columns.find((declared) => declared.field === field);
    if (cell === null || (column?.nullValues ?? new Set(file.settings.nullValues)).has(cell)) return null;
    const isParsed =
      column && (column.readNumber !== undefined || (column.datePatterns.length > 0 && column.type !== 'time'));
    return isParsed && magnitudeIn(column, cell) === undefined ? null : cell;
  });
}

function schemaView(excerpt: Excerpt, reader: Reader): View | undefined {
  const { top, records, file } = excerpt;
  const read = reader.read(bytesOf(excerpt, [...top, ...records]), declaredOptions(excerpt));
  if (!read) return undefined;
  const first = read[0]?.cells ?? [];
  const hasHeader = file.settings.header !== false;
  const topLines = top.at(-1)?.endLine ?? 0;
  const lineOf = ({ line }: ReadRow<Cell>): number =>
    line < topLines ? line + 1 : (records[0]?.line ?? 1) + line - topLines;
  const rows = read
    .slice(Number(hasHeader))
    .map((row) => ({ ...row, cells: typed(excerpt, fitWidth(row.cells, first.length)) }));
  const isNull = (cell: string): boolean => file.settings.nullValues.includes(cell);
  const withNulls = {
    ...excerpt,
    records: records.map((record) => ({ ...record, meant: record.meant.map((cell) => (isNull(cell) ? '' : cell)) })),
  };
  return {
    names: reader.columnNames?.(hasHeader ? first : first.map(() => null)) ?? columnNames(file),
    rows: labelled(withNulls, rows, lineOf, first.length),
  };
}

/** The lines as the dataset's reader gets them. Undefined when it fails the read. */
export function readerView(excerpt: Excerpt): View | undefined {
  const reader = readerOf(excerpt.file.settings);
  return (reader.hasSchema ? schemaView : lenientView)(excerpt, reader);
}

/** For each damaged record, a view with one row for each of Spark's five modes. */
export function modeViews(excerpt: Excerpt): (View & { record: ShownRecord })[] {
  const { records, file } = excerpt;
  const { width } = file.table;
  return records.flatMap((record, index) => {
    if (
      !record.isDamaged &&
      !excerpt.findings.some(
        ({ rule, line }) => rule === 'multiline-field' && line >= record.line && line <= record.endLine,
      )
    )
      return [];
    const [input, until] = [bytesOf(excerpt, records.slice(index)), bytesOf(excerpt, [record]).length - 1];
    const rows = QUOTE_MODES.flatMap((mode): ViewRow[] => {
      const read = readLikeSpark(input, { ...declaredOptions(excerpt), mode }, until);
      if (!read) return [{ label: mode, cells: ['(the read fails)'], marked: new Set([0]) }];
      return read.map(({ cells }, at) =>
        compared({ ...excerpt, findings: [] }, at === 0 ? mode : '', fitWidth(cells, width), record, width),
      );
    });
    return [
      {
        record,
        names: columnNames(file),
        rows: [{ label: 'as meant', cells: record.meant, marked: new Set<number>() }, ...rows],
      },
    ];
  });
}
