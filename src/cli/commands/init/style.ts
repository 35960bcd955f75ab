// The settings that a lint never detects, as they would hide a fault, and that `init` proposes for the owner to check.
import { isFirstLineData } from '../../../core/read/detect/headerless';
import type { DatasetOptions } from '../../../core/model/settings';
import { COMPARED_ROWS, isWordAt, typedColumns } from '../../../core/read/parse/sample/header-signs';
import { Kind, kindOfField } from '../../../core/read/parse/sample/profile';
import { Records } from '../../../core/read/parse/sample/sample';
import type { TableInfo } from '../../../core/read/parse/sample/table-info';
import { valueOf } from '../../../core/read/parse/strict/field';
import { readStrict } from '../../../core/read/parse/strict/read-strict';
import type { Field, StrictRecord } from '../../../core/read/parse/strict/record';

const MAX_BELOW_HEADER = 3;
/** One word above a column of numbers may be a fault, unless it looks like this. */
const UNIT =
  /^[[(].*[\])]$|^(?:%|°[CF]?|[kcmµn]?(?:g|m|l|s|W|Wh|V|A|Pa|Hz|J|N)|hPa|h|min|t|ppm|USD|EUR|GBP)(?:[23²³]|\/\w+)?$/;

/** A space after every delimiter is a style, and not a fault. */
function isPadded({ sample, tableStart, width }: TableInfo): boolean {
  const { text } = sample;
  const header = readStrict(text, tableStart);
  const isSpaced = ({ fields }: StrictRecord): boolean =>
    fields.slice(1).every(({ start, end }) => start === end || text.isSpace(start));
  return (
    width > 1 && header.fields.some(({ start }) => text.isSpace(start)) && [header, ...sample.rows(10)].every(isSpaced)
  );
}

/** The first rows, if they have words or nothing wherever the others have numbers or dates. */
function countRowsOfUnits({ sample: { text }, dataStart, width }: TableInfo): number {
  const records = new Records(text, dataStart).first(MAX_BELOW_HEADER + 1);
  const hasDigits = ({ fields }: StrictRecord): boolean =>
    fields.some((field) => ![Kind.empty, Kind.text].some((kind) => kind === kindOfField(text.bytes, field)));
  const count = records.findIndex(hasDigits);
  if (count <= 0 || records[0].start !== dataStart) return 0;
  const rows = new Records(text, records[count].start)
    .first(COMPARED_ROWS)
    .filter(({ fields }) => fields.length === width);
  const typed = typedColumns(text, rows, width);
  const holdsUnits = (record: StrictRecord): boolean => {
    const words = record.fields.length === width ? typed.filter((column) => isWordAt(text, record, column)) : [];
    // A word that comes again further down is a value, or stands for a missing one.
    const isOwn = (field: Field, column: number): boolean =>
      kindOfField(text.bytes, field) === Kind.empty ||
      rows.every(({ fields }) => valueOf(text, fields[column]) !== valueOf(text, field));
    const isUnit = (column: number): boolean => UNIT.test(valueOf(text, record.fields[column]).trim());
    const areDistinct = new Set(words.map((column) => valueOf(text, record.fields[column]))).size > 1;
    return (areDistinct || words.some(isUnit)) && record.fields.every(isOwn);
  };
  return records.slice(0, count).every(holdsUnits) ? count : 0;
}

export function styleOf(table: TableInfo): DatasetOptions {
  const style: DatasetOptions = isPadded(table) ? { trim: true } : {};
  if (isFirstLineData(table) === 'surely') return { ...style, header: false };
  const belowHeader = countRowsOfUnits(table);
  return belowHeader > 0 ? { ...style, belowHeader } : style;
}
