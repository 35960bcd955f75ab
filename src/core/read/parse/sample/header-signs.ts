// Heuristics that tell a header from a data row.
import { valueOf } from '../strict/field';
import type { Field, ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';
import { CellKind, kindOfField } from './profile';

const WEIGHTS = {
  /** A column is "typed" if this share of its values are numbers or dates. The rest may be words such as "n/a". */
  typedShare: 0.8,
  /** A header has a word in at least this share of the typed columns. It is below 1 because some names are years. */
  wordedShare: 0.6,
  /** Sorted numbers with fewer steps than this are a scale only if the steps are equal. They may be chance. */
  unevenSteps: 4,
} as const;

/** The number of rows that a possible header is compared with. */
export const COMPARED_ROWS = 30;
export const COMPARED_COLUMNS = 64;
const ADDRESS = /^(?:https?:\/\/|[\w.+-]{1,64}@[\w-]+\.\w)/;
const NOT_A_NAME = /^(?:na|n\/a|nan|null|none|nil|unknown|missing|[-*?.]+)$/i;

/** True for a URL or an email address. */
export function isAddress(value: string): boolean {
  return ADDRESS.test(value);
}

export function filledCount(text: Text, { fields }: ParsedRecord): number {
  return fields.filter((field) => kindOfField(text.bytes, field) !== CellKind.empty).length;
}

/** Returns the indexes of the columns that contain numbers or dates. Only the first columns are checked. */
export function typedColumns(text: Text, rows: ParsedRecord[], width: number): number[] {
  return Array.from({ length: Math.min(width, COMPARED_COLUMNS) }, (_, column) => column).filter((column) => {
    const kinds = rows
      .map((row) => kindOfField(text.bytes, row.fields[column]))
      .filter((kind) => kind !== CellKind.empty);
    return (
      kinds.length > 0 && kinds.filter((kind) => kind !== CellKind.text).length >= WEIGHTS.typedShare * kinds.length
    );
  });
}

export function isWordAt(text: Text, { fields }: ParsedRecord, column: number): boolean {
  return kindOfField(text.bytes, fields[column]) === CellKind.text && !NOT_A_NAME.test(valueOf(text, fields[column]));
}

/** True if `record` has words in most columns where `below` has numbers or dates. Undefined without such columns. */
export function standsOutAsHeader(text: Text, record: ParsedRecord, below: ParsedRecord[]): boolean | undefined {
  const rows = below.filter((row) => row.fields.length === record.fields.length).slice(0, COMPARED_ROWS);
  const typed = typedColumns(text, rows, record.fields.length);
  const worded = typed.filter((column) => isWordAt(text, record, column));
  return typed.length === 0 ? undefined : worded.length >= WEIGHTS.wordedShare * typed.length;
}

/** True if the record consists of two or more words, all different. Its first and last field may be blank. */
export function containsOnlyNames(text: Text, record: ParsedRecord): boolean {
  const { fields } = record;
  const isBlankEnd = (column: number): boolean =>
    (column === 0 || column === fields.length - 1) && kindOfField(text.bytes, fields[column]) === CellKind.empty;
  if (!fields.every((_, column) => isWordAt(text, record, column) || isBlankEnd(column))) return false;
  const filled = filledCount(text, record);
  return filled > 1 && new Set(fields.map((field) => valueOf(text, field))).size >= filled;
}

/** Returns the records that are as wide as the header, ignoring a trailing delimiter that the header lacks. */
export function rowsUnder(header: ParsedRecord, below: ParsedRecord[]): ParsedRecord[] {
  const width = header.fields.length;
  const hasTrailingDelimiter = (fields: Field[]): boolean =>
    fields.length === width + 1 && fields[width].start === fields[width].end;
  return below
    .filter(({ fields }) => fields.length === width || hasTrailingDelimiter(fields))
    .map((row) => ({ ...row, fields: row.fields.slice(0, width) }));
}

/** True if the record has a URL or an email address, or if a row below repeats some (but not all) of its values. */
export function looksLikeRow(text: Text, { fields }: ParsedRecord, below: ParsedRecord[]): boolean {
  const values = fields.map((field) => valueOf(text, field));
  const sharesValues = (row: ParsedRecord): boolean => {
    const shared = row.fields.filter(
      (field, index) => values[index] !== '' && valueOf(text, field) === values[index],
    ).length;
    return shared > 0 && shared < values.filter(Boolean).length;
  };
  return values.some(isAddress) || below.slice(0, COMPARED_ROWS).some(sharesValues);
}

/** True for numbers such as 0,1,2 or 400,405,410, which name the columns of a grid. */
export function isScale(numbers: number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]);
  const isSorted = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  return isSorted && (steps.length >= WEIGHTS.unevenSteps || (steps.length > 1 && new Set(steps).size === 1));
}

/** True for a line such as ",1,2,3": an empty corner, and then a scale. */
export function isGridHeader(text: Text, { fields }: ParsedRecord): boolean {
  if (fields[0].start !== fields[0].end) return false;
  const values = fields.slice(1, COMPARED_COLUMNS).map((field) => valueOf(text, field));
  if (values.at(-1) === '') values.pop();
  return !values.includes('') && isScale(values.map(Number));
}

/** True if the rows have labels where the header of a grid has its empty corner. */
export function isGrid(text: Text, header: ParsedRecord, rows: ParsedRecord[]): boolean {
  return isGridHeader(text, header) && rows.length > 1 && rows.every(({ fields: [label] }) => label.end > label.start);
}
