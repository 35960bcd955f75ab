// Checks whether the header line, or a line that `belowHeader` skips, is really a row of data.
import { COMPARED_ROWS, isWordAt, standsOutAsHeader, typedColumns } from '../parse/sample/header-signs';
import { CellKind, kindOfField } from '../parse/sample/profile';
import type { Sample } from '../parse/sample/sample';
import type { Layout, TableInfo } from '../parse/sample/table-info';
import { valueOf } from '../parse/strict/field';
import { readStrict } from '../parse/strict/read-strict';

const THRESHOLDS = {
  /** A cell is unusual for its column if `surpriseAt` returns more than this. */
  usualSurprise: 2,
  /** The largest share of unusual cells that a row of data can have. */
  unusualShare: 1 / 4,
} as const;

/** True if the line has consecutive years, such as 2023,2024. They are column names, even above similar numbers. */
function hasConsecutiveYears({ sample }: TableInfo, values: string[]): boolean {
  const years = values.map((value) => Number(/^(?:19|20)\d\d$/.exec(value)?.[0]));
  return years.some(
    (year, index) =>
      Math.abs(year - years[index + 1]) === 1 && sample.values(index, 2).every((value) => Number(value) !== year),
  );
}

/**
 * Tests whether the first line is data, not a header. "surely": it has numbers or dates where the rows do, and few
 * unusual cells. "probably": its cells fit their columns, and it has no text, or one of its values recurs below.
 */
export function isFirstLineData(table: TableInfo): 'surely' | 'probably' | undefined {
  const { sample, tableStart, width } = table;
  const { bytes } = sample.text;
  const first = readStrict(sample.text, tableStart);
  const { fields } = first;
  const standsOut = standsOutAsHeader(sample.text, first, sample.rows(COMPARED_ROWS));
  const values = fields.map((field) => valueOf(sample.text, field));
  if (fields.length !== width || standsOut === true || hasConsecutiveYears(table, values)) return undefined;
  // It is a header if most non-blank cells above number or date columns are words. `standsOut` counts blank ones too.
  const typed = typedColumns(sample.text, sample.rows(COMPARED_ROWS), width);
  const named = typed.filter((column) => values[column] !== '');
  if (2 * named.filter((column) => isWordAt(sample.text, first, column)).length > named.length) return undefined;
  const unusual = fields.filter(
    (field, column) => sample.profile(column).surpriseAt(bytes, field) > THRESHOLDS.usualSurprise,
  );
  if (standsOut === false && unusual.length <= THRESHOLDS.unusualShare * width) return 'surely';
  if (fields.some((field, column) => sample.profile(column).isOutlier(bytes, field))) return undefined;
  const hasNoWord = standsOut === false && fields.every((field) => kindOfField(bytes, field) !== CellKind.text);
  const recurs = (value: string, column: number): boolean =>
    value !== '' && sample.values(column, COMPARED_ROWS).filter((other) => other === value).length > 1;
  return hasNoWord || values.some(recurs) ? 'probably' : undefined;
}

/** True if the first line that `belowHeader` skips has numbers or dates where the rows do, and so looks like data. */
export function skipsData(sample: Sample, { headerEnd, width }: Layout): boolean {
  const { text } = sample;
  const { fields } = readStrict(text, headerEnd);
  const typed = typedColumns(text, sample.rows(COMPARED_ROWS), width);
  const isTyped = (column: number): boolean =>
    ![CellKind.empty, CellKind.text].some((kind) => kind === kindOfField(text.bytes, fields[column]));
  return fields.length === width && typed.length > 0 && 2 * typed.filter(isTyped).length >= typed.length;
}
