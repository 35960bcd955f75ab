// Checks whether the header line, or a line that `belowHeader` skips, is really a row of data.
import { countEach } from '../../common/arrays';
import { foldName } from '../../common/column-names';
import {
  COMPARED_COLUMNS,
  COMPARED_ROWS,
  isAddress,
  isGridHeader,
  isScale,
  isWordAt,
  standsOutAsHeader,
  typedColumns,
} from '../parse/sample/header-signs';
import { CellKind, kindOfField } from '../parse/sample/profile';
import { recordAt, type Sample } from '../parse/sample/sample';
import type { Layout, TableInfo } from '../parse/sample/table-info';
import { valueOf } from '../parse/strict/field';
import { readStrict } from '../parse/strict/read-strict';
import type { Field, StrictRecord } from '../parse/strict/record';

const THRESHOLDS = {
  /** A column has a fixed set of values if at most this share of them occur only once. */
  singleShare: 0.05,
  /** A name can occur once in its own column, as "name" does in a list of fields. A value must recur this often. */
  recurrences: 2,
  /** Text of this many words is more often a value than a name. */
  sentenceWords: 4,
  /** The line is surely data if it has this many cells like values for each cell like a name. */
  valuesPerName: 3,
} as const;

/** The rows that are enough to recognise most headers, so that more need not be parsed. */
const FEW_ROWS = 3;
const JUDGED_ROWS = 200;

/** What the first line is. It is `unclear` if no cell gives evidence, and `probably-data` if the cells disagree. */
export type FirstLine = 'header' | 'unclear' | 'probably-data' | 'data';

/** How much a cell looks like a value (above 0) or like a name (below 0). */
const SIGNS = { value: 1, newFraction: 0.5, none: 0, newValue: -0.5, name: -1, wordAboveNumbers: -2 } as const;
type Sign = (typeof SIGNS)[keyof typeof SIGNS];

const isYear = (value: string): boolean => /^(?:1[89]|20)\d\d(?:[-/]\d{2,4})?$/.test(value.trim());

/** True for round numbers that increase, such as 1,2,5,10, and for quantiles, such as 0.025,0.5,0.975. */
function areSteps(numbers: number[]): boolean {
  const isRound = (number: number): boolean => /^-?\d(?:\.5)?e/.test(number.toExponential());
  const hasPartner = (number: number, index: number): boolean =>
    [1, 100].some((whole) => Math.abs(number + numbers[numbers.length - 1 - index] - whole) < 1e-9);
  const areRising = numbers.length > 2 && numbers.every((number, index) => index === 0 || number > numbers[index - 1]);
  return areRising && (numbers.every(isRound) || numbers.every(hasPartner));
}

/** True if the line has a scale, such as 0,1,2 or 400,405,410, which the rows do not. Those are column names. */
function hasScale(values: string[], rows: string[][], typed: number[]): boolean {
  const columns = typed.filter((column) => values[column] !== '');
  // The corner of a grid need not be on the scale.
  const hasNumbers = (cells: string[], test: (numbers: number[]) => boolean): boolean =>
    [0, 1].some((skipped) => test(columns.slice(skipped).map((column) => Number(cells[column].replace(/%$/, '')))));
  return [isScale, areSteps].some(
    (test) => hasNumbers(values, test) && 2 * rows.filter((row) => hasNumbers(row, test)).length < rows.length,
  );
}

function signAboveNumbers(value: string, below: string[], isUsual: boolean): Sign {
  if (isYear(value)) return 2 * below.filter(isYear).length > below.length ? SIGNS.value : SIGNS.name;
  if (isUsual || below.includes(value)) return SIGNS.value;
  return /^\s*-?\d*\.\d+$/.test(value) ? SIGNS.newFraction : SIGNS.none;
}

function signAboveText(value: string, below: string[], isUsual: boolean): Sign {
  const counts = countEach(below);
  const recurrences = counts.get(value) ?? 0;
  if (recurrences >= THRESHOLDS.recurrences || (isAddress(value) && below.some(isAddress))) return SIGNS.value;
  const singles = [...counts.values()].filter((count) => count === 1).length;
  const isFixedSet = below.length > FEW_ROWS && singles <= THRESHOLDS.singleShare * below.length;
  if (recurrences === 0 && isFixedSet) return SIGNS.newValue;
  if (!isUsual) return SIGNS.name;
  // The column names of a survey are often questions.
  const isSentence = (text: string): boolean =>
    text.trim().split(/ +/).length >= THRESHOLDS.sentenceWords && !text.includes('?');
  return isSentence(value) && below.filter(isSentence).length > FEW_ROWS ? SIGNS.value : SIGNS.none;
}

/** Returns what each cell of the first line looks like, or undefined if it must be read as a header. */
function signsOf({ sample }: TableInfo, first: StrictRecord): Sign[] | undefined {
  const { text } = sample;
  const valuesOf = ({ fields }: StrictRecord): string[] =>
    fields.slice(0, COMPARED_COLUMNS).map((field) => valueOf(text, field));
  const values = valuesOf(first);
  // A copy of the line proves nothing: it may be a repeated header or a repeated row.
  const own = new Set(values.map(foldName));
  const isCopy = (row: string[]): boolean => row.every((cell) => cell === '' || own.has(foldName(cell)));
  const rows = sample
    .rows(JUDGED_ROWS)
    .map(valuesOf)
    .filter((row) => !isCopy(row));
  const typed = typedColumns(text, sample.rows(JUDGED_ROWS), values.length);
  if (rows.length === 0 || hasScale(values, rows, typed)) return undefined;
  return values.map((value, column) => {
    const below = rows.map((row) => row[column]).filter((cell) => cell !== '');
    // pandas and R write no name above the index, and nor does the corner of a grid have one.
    if (value === '') return column === 0 && below.length === rows.length ? SIGNS.name : SIGNS.none;
    if (below.length === 0) return SIGNS.name;
    if (typed.includes(column) && isWordAt(text, first, column) && !below.includes(value))
      return SIGNS.wordAboveNumbers;
    const isUsual = sample.profile(column).isUsual(text.bytes, first.fields[column]);
    return (typed.includes(column) ? signAboveNumbers : signAboveText)(value, below, isUsual);
  });
}

/** True if a broken line is a row. Its middle fields may have moved, so only its first and last are compared. */
function isBrokenRow({ sample, width }: TableInfo, { fields }: StrictRecord): boolean {
  const { text } = sample;
  const rows = sample.rows(COMPARED_ROWS);
  if (fields.length < 2 || rows.length <= FEW_ROWS) return false;
  const values = fields.slice(0, COMPARED_COLUMNS).map((field) => valueOf(text, field));
  const numbers = values.filter((value) => /^[\d.]+$/.test(value));
  if (isScale(numbers.map(Number)) || numbers.some(isYear)) return false;
  const typed = typedColumns(text, rows, width);
  const isUsual = (field: Field, column: number): boolean =>
    field.end > field.start && sample.profile(column).isUsual(text.bytes, field);
  const fitsAt = (field: Field, column: number): boolean =>
    typed.includes(column) && kindOfField(text.bytes, field) !== CellKind.text && isUsual(field, column);
  return fitsAt(fields[0], 0) || (fitsAt(fields[fields.length - 1], width - 1) && isUsual(fields[0], 0));
}

/** Compares each cell of the line that was read as the header with the values of its column. */
export function judgeFirstLine(table: TableInfo): FirstLine {
  const { sample, tableStart, width, names } = table;
  if (!names) return 'header';
  const first = recordAt(sample.text, tableStart);
  if (!first.isWellFormed || first.fields.length !== width) return isBrokenRow(table, first) ? 'data' : 'header';
  if (standsOutAsHeader(sample.text, first, sample.rows(FEW_ROWS))) return 'header';
  const signs = isGridHeader(sample.text, first) ? undefined : signsOf(table, first);
  if (!signs) return 'header';
  const sum = (some: Sign[]): number => Math.abs(some.reduce<number>((total, sign) => total + sign, 0));
  const [likeNames, likeValues] = [sum(signs.filter((sign) => sign < 0)), sum(signs.filter((sign) => sign > 0))];
  // Above a single column of text, a sentence may be a title.
  if (width === 1 && isWordAt(sample.text, first, 0) && !isAddress(names[0])) return 'unclear';
  if (likeValues === 0) return likeNames > 0 ? 'header' : 'unclear';
  // One value among several other cells may be chance.
  if (likeValues >= Math.max(THRESHOLDS.valuesPerName * likeNames, width > 3 ? 2 : 0)) return 'data';
  return likeValues >= likeNames ? 'probably-data' : 'header';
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
