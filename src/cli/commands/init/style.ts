// Infers `trim`, `header` and `belowHeader` for the user to review. Linting detects only `header`, because a wrong
// guess about the other two could hide faults.
import { judgeFirstLine } from '../../../core/read/detect/headerless';
import type { DatasetOptions } from '../../../core/model/settings';
import { COMPARED_ROWS, isWordAt, typedColumns } from '../../../core/read/parse/sample/header-signs';
import { CellKind, kindOfField } from '../../../core/read/parse/sample/profile';
import { Records } from '../../../core/read/parse/sample/sample';
import type { TableInfo } from '../../../core/read/parse/sample/table-info';
import { valueOf } from '../../../core/read/parse/strict/field';
import { readStrict } from '../../../core/read/parse/strict/read-strict';
import type { Field, StrictRecord } from '../../../core/read/parse/strict/record';

const MAX_BELOW_HEADER = 3;
/** Matches a unit such as "kg" or "(m/s)". A row whose only word is not a unit may be a fault, and is not skipped. */
const UNIT =
  /^[[(].*[\])]$|^(?:%|°[CF]?|[kcmµn]?(?:g|m|l|s|W|Wh|V|A|Pa|Hz|J|N)|hPa|h|min|t|ppm|USD|EUR|GBP)(?:[23²³]|\/\w+)?$/;

/** True if the header and first rows have a space after each delimiter. That is a style rather than a fault. */
function isPadded({ sample, tableStart, width }: TableInfo): boolean {
  const { text } = sample;
  const header = readStrict(text, tableStart);
  const isSpaced = ({ fields }: StrictRecord): boolean =>
    fields.slice(1).every(({ start, end }) => start === end || text.isSpace(start));
  return (
    width > 1 && header.fields.some(({ start }) => text.isSpace(start)) && [header, ...sample.rows(10)].every(isSpaced)
  );
}

/** Counts the rows of units below the header: rows with text or nothing where later rows have numbers or dates. */
function countRowsOfUnits({ sample: { text }, dataStart, width }: TableInfo): number {
  const records = new Records(text, dataStart).first(MAX_BELOW_HEADER + 1);
  const hasDigits = ({ fields }: StrictRecord): boolean =>
    fields.some((field) => ![CellKind.empty, CellKind.text].some((kind) => kind === kindOfField(text.bytes, field)));
  const count = records.findIndex(hasDigits);
  if (count <= 0 || records[0].start !== dataStart) return 0;
  const rows = new Records(text, records[count].start)
    .first(COMPARED_ROWS)
    .filter(({ fields }) => fields.length === width);
  const typed = typedColumns(text, rows, width);
  const hasUnits = (record: StrictRecord): boolean => {
    const words = record.fields.length === width ? typed.filter((column) => isWordAt(text, record, column)) : [];
    // A word that appears again further down the column is a value or a missing value, not a unit.
    const isUnrepeated = (field: Field, column: number): boolean =>
      kindOfField(text.bytes, field) === CellKind.empty ||
      rows.every(({ fields }) => valueOf(text, fields[column]) !== valueOf(text, field));
    const isUnit = (column: number): boolean => UNIT.test(valueOf(text, record.fields[column]).trim());
    const areDistinct = new Set(words.map((column) => valueOf(text, record.fields[column]))).size > 1;
    return (areDistinct || words.some(isUnit)) && record.fields.every(isUnrepeated);
  };
  return records.slice(0, count).every(hasUnits) ? count : 0;
}

export function styleOf(table: TableInfo): DatasetOptions {
  const style: DatasetOptions = isPadded(table) ? { trim: true } : {};
  if (judgeFirstLine(table) === 'data') return { ...style, header: false };
  const belowHeader = countRowsOfUnits(table);
  return belowHeader > 0 ? { ...style, belowHeader } : style;
}

/** True if the first line has signs of data, or has no sign of a header and is not the plain words of most headers. */
export function isHeaderDoubtful(table: TableInfo): boolean {
  const isPlainName = (name: string): boolean => /^[\p{L}_][\p{L}\d_-]*(?: [\p{L}\d]+)?$|^$/u.test(name.trim());
  const verdict = judgeFirstLine(table);
  return verdict === 'probably-data' || (verdict === 'unclear' && table.names?.every(isPlainName) === false);
}
