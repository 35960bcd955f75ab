import { isUnquoted } from '../strict/field';
import type { ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';

/** How sure a parse is. `sole`: it has no plausible alternative. `likely`: it is clearly best. `tie`: it is not. */
export type Certainty = 'sole' | 'likely' | 'tie';

export interface Recovered extends ParsedRecord {
  certainty: Certainty;
}

/** A fault of a record as a whole. Faults of a single field are recorded in its `form`. */
export type Problem =
  | 'width'
  | 'other-delimiter'
  | 'wrapped'
  | 'blank'
  | 'empty-row'
  | 'repeated-header'
  | 'conflict'
  | 'html'
  | 'other-table'
  | 'section'
  | 'preamble'
  | 'footer'
  | 'too-long'
  | 'too-wide';

/** A part of the file read by the careful parser: a row, the header, or other lines such as comments. */
export interface Entry extends ParsedRecord {
  role: 'row' | 'header' | 'other';
  /** The number of data records that the entry counts as. */
  rows: number;
  certainty: Certainty;
  problem: Problem | undefined;
  /** The delimiter that the line uses. Only set if the problem is `other-delimiter`. */
  delimiter: string | undefined;
}

export function rowEntry({ start, end, next, fields }: ParsedRecord, certainty: Certainty, problem?: Problem): Entry {
  return { start, end, next, fields, role: 'row', rows: 1, certainty, problem, delimiter: undefined };
}

export function otherEntry(start: number, end: number, next: number, problem?: Problem): Entry {
  return { start, end, next, fields: [], role: 'other', rows: 0, certainty: 'sole', problem, delimiter: undefined };
}

/** Counts the line endings in an entry, including the final one. Skips unquoted fields, which contain none. */
export function countLinesOf(text: Text, { start, end, next, fields }: Entry): number {
  let count = text.countLines(fields.length === 0 ? start : end, next);
  for (const field of fields) if (!isUnquoted(field)) count += text.countLines(field.start, field.end);
  return count;
}
