import { isUnquoted } from '../strict/field';
import type { ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';

/** `sole`: no other parse gives the row its width. `likely`: one stands out. `tie`: none does. */
export type Certainty = 'sole' | 'likely' | 'tie';

export interface Recovered extends ParsedRecord {
  certainty: Certainty;
}

/** What can be wrong with a record as a whole. What is wrong with one field is in its form. */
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
  | 'preamble'
  | 'footer'
  | 'too-long'
  | 'too-wide';

/** A stretch of the file that the careful parser read: a row, the header, or lines that are neither. */
export interface Entry extends ParsedRecord {
  role: 'row' | 'header' | 'other';
  /** How many data records it stands for. */
  rows: number;
  certainty: Certainty;
  problem: Problem | undefined;
  /** With the problem `other-delimiter`: the one that the line uses. */
  delimiter: string | undefined;
}

export function rowEntry({ start, end, next, fields }: ParsedRecord, certainty: Certainty, problem?: Problem): Entry {
  return { start, end, next, fields, role: 'row', rows: 1, certainty, problem, delimiter: undefined };
}

export function otherEntry(start: number, end: number, next: number, problem?: Problem): Entry {
  return { start, end, next, fields: [], role: 'other', rows: 0, certainty: 'sole', problem, delimiter: undefined };
}

/** The line endings in an entry, its own included. Unquoted fields hold none, and are passed over. */
export function countLinesOf(text: Text, { start, end, next, fields }: Entry): number {
  let count = text.countLines(fields.length === 0 ? start : end, next);
  for (const field of fields) if (!isUnquoted(field)) count += text.countLines(field.start, field.end);
  return count;
}
