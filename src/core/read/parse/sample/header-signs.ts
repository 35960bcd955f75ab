// What shows that a record is a header, and not a row.
import { valueOf } from '../strict/field';
import type { ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';
import { Kind, kindOfField } from './profile';

const WEIGHTS = {
  /** A column is typed if this share of its values are numbers or dates. The rest may be words such as "n/a". */
  typedShare: 0.8,
  /** A header has words above this share of the typed columns. Some names, such as years, are numbers. */
  wordedShare: 0.6,
} as const;

/** A possible header is compared with this much of the table. */
export const COMPARED_ROWS = 30;
const COMPARED_COLUMNS = 64;
const ADDRESS = /^(?:https?:\/\/|[\w.+-]{1,64}@[\w-]+\.\w)/;
const NOT_A_NAME = /^(?:na|n\/a|nan|null|none|nil|unknown|missing|[-*?.]+)$/i;

export function filledCount(text: Text, { fields }: ParsedRecord): number {
  return fields.filter((field) => kindOfField(text.bytes, field) !== Kind.empty).length;
}

/** The first columns of the rows that hold numbers or dates. */
export function typedColumns(text: Text, rows: ParsedRecord[], width: number): number[] {
  return Array.from({ length: Math.min(width, COMPARED_COLUMNS) }, (_, column) => column).filter((column) => {
    const kinds = rows.map((row) => kindOfField(text.bytes, row.fields[column])).filter((kind) => kind !== Kind.empty);
    return kinds.length > 0 && kinds.filter((kind) => kind !== Kind.text).length >= WEIGHTS.typedShare * kinds.length;
  });
}

export function isWordAt(text: Text, { fields }: ParsedRecord, column: number): boolean {
  return kindOfField(text.bytes, fields[column]) === Kind.text && !NOT_A_NAME.test(valueOf(text, fields[column]));
}

/** Whether the record has words where the rows below it have numbers or dates. Undefined when they have neither. */
export function standsOutAsHeader(text: Text, record: ParsedRecord, below: ParsedRecord[]): boolean | undefined {
  const rows = below.filter((row) => row.fields.length === record.fields.length).slice(0, COMPARED_ROWS);
  const typed = typedColumns(text, rows, record.fields.length);
  const worded = typed.filter((column) => isWordAt(text, record, column));
  return typed.length === 0 ? undefined : worded.length >= WEIGHTS.wordedShare * typed.length;
}

/** Two or more distinct words, and nothing else but a blank at either end. */
export function holdsOnlyNames(text: Text, record: ParsedRecord): boolean {
  const { fields } = record;
  const isBlankEnd = (column: number): boolean =>
    (column === 0 || column === fields.length - 1) && kindOfField(text.bytes, fields[column]) === Kind.empty;
  if (!fields.every((_, column) => isWordAt(text, record, column) || isBlankEnd(column))) return false;
  const filled = filledCount(text, record);
  return filled > 1 && new Set(fields.map((field) => valueOf(text, field))).size >= filled;
}

/** The records that are as wide as a header, once a trailing delimiter that only they have is taken off. */
export function rowsUnder(header: ParsedRecord, below: ParsedRecord[]): ParsedRecord[] {
  const width = header.fields.length;
  return below
    .filter(
      ({ fields }) =>
        fields.length === width || (fields.length === width + 1 && fields[width].start === fields[width].end),
    )
    .map((row) => ({ ...row, fields: row.fields.slice(0, width) }));
}

/** Names do not come again as values of their own columns, unless the whole header does. Nor are they addresses. */
export function looksLikeRow(text: Text, { fields }: ParsedRecord, below: ParsedRecord[]): boolean {
  const values = fields.map((field) => valueOf(text, field));
  const sharesValues = (row: ParsedRecord): boolean => {
    const shared = row.fields.filter((field, index) => valueOf(text, field) === values[index]).length;
    return shared > 0 && shared < values.length;
  };
  return values.some((value) => ADDRESS.test(value)) || below.slice(0, COMPARED_ROWS).some(sharesValues);
}
