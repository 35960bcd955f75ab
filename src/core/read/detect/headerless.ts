// Whether a line that is read as the header, or skipped below it, is really a row.
import { COMPARED_ROWS, isWordAt, standsOutAsHeader, typedColumns } from '../parse/sample/header-signs';
import { Kind, kindOfField } from '../parse/sample/profile';
import type { Sample } from '../parse/sample/sample';
import type { Layout, TableInfo } from '../parse/sample/table-info';
import { valueOf } from '../parse/strict/field';
import { readStrict } from '../parse/strict/read-strict';

const THRESHOLDS = {
  /** A cell of more surprise than this is unusual in its column. */
  usualSurprise: 2,
  /** A row has no more than this share of unusual cells. */
  unusualShare: 1 / 4,
} as const;

/** Years in turn are names, however well they would suit their columns. */
function hasYearsInTurn({ sample }: TableInfo, values: string[]): boolean {
  const years = values.map((value) => Number(/^(?:19|20)\d\d$/.exec(value)?.[0]));
  return years.some(
    (year, index) =>
      Math.abs(year - years[index + 1]) === 1 && sample.values(index, 2).every((value) => Number(value) !== year),
  );
}

/**
 * `surely`: the line has numbers or dates where the rows do, and nothing in it stands out. `probably`: its cells are of
 * their columns' kinds, and it has no word at all, or values that come again below.
 */
export function isFirstLineData(table: TableInfo): 'surely' | 'probably' | undefined {
  const { sample, tableStart, width } = table;
  const { bytes } = sample.text;
  const first = readStrict(sample.text, tableStart);
  const { fields } = first;
  const standsOut = standsOutAsHeader(sample.text, first, sample.rows(COMPARED_ROWS));
  const values = fields.map((field) => valueOf(sample.text, field));
  if (fields.length !== width || standsOut === true || hasYearsInTurn(table, values)) return undefined;
  // A blank name says nothing, but leaves fewer words to stand out.
  const typed = typedColumns(sample.text, sample.rows(COMPARED_ROWS), width);
  const named = typed.filter((column) => values[column] !== '');
  if (2 * named.filter((column) => isWordAt(sample.text, first, column)).length > named.length) return undefined;
  const unusual = fields.filter(
    (field, column) => sample.profile(column).surpriseAt(bytes, field) > THRESHOLDS.usualSurprise,
  );
  if (standsOut === false && unusual.length <= THRESHOLDS.unusualShare * width) return 'surely';
  if (fields.some((field, column) => sample.profile(column).isOutlier(bytes, field))) return undefined;
  const hasNoWord = standsOut === false && fields.every((field) => kindOfField(bytes, field) !== Kind.text);
  const comesAgain = (value: string, column: number): boolean =>
    value !== '' && sample.values(column, COMPARED_ROWS).filter((other) => other === value).length > 1;
  return hasNoWord || values.some(comesAgain) ? 'probably' : undefined;
}

/** Whether the first line that `belowHeader` skips has numbers or dates where the rows do, as in a file without its units. */
export function skipsData(sample: Sample, { headerEnd, width }: Layout): boolean {
  const { text } = sample;
  const { fields } = readStrict(text, headerEnd);
  const typed = typedColumns(text, sample.rows(COMPARED_ROWS), width);
  const isTyped = (column: number): boolean =>
    ![Kind.empty, Kind.text].some((kind) => kind === kindOfField(text.bytes, fields[column]));
  return fields.length === width && typed.length > 0 && 2 * typed.filter(isTyped).length >= typed.length;
}
