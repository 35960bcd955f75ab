// What `csvlint diff -f json` writes. docs/changes.md describes each field.
import type { Failure } from './report';
import type { LineSeparator } from './settings';

export interface BeforeAndAfter<Value = string> {
  before: Value;
  after: Value;
}

/** The parts of the dialect that differ between two versions. */
export interface DialectChange {
  encoding?: BeforeAndAfter;
  bom?: BeforeAndAfter<boolean>;
  delimiter?: BeforeAndAfter;
  lineSeparator?: BeforeAndAfter<LineSeparator>;
}

/** The cells of one column that changed in the same way. */
export interface ColumnPattern {
  column: string;
  cause: string;
  description: string;
  /** True if these cells were only rewritten, so that they do not make their rows changed. */
  rewritten: boolean;
  count: number;
  examples: BeforeAndAfter[];
}

export interface CellEdit extends BeforeAndAfter {
  /** The position of the column in the new version, from 1. */
  field: number;
}

/** `cells` has the columns of the new version, or those of the old version for a removed row. */
export type RowEdit =
  | { type: 'added'; line: number; cells: string[] }
  | { type: 'removed'; oldLine: number; cells: string[] }
  | { type: 'changed'; line: number; oldLine: number; cells: string[]; changes: CellEdit[] };

export interface FileDiff {
  path: string;
  /** Present if the old version has another path. */
  oldPath?: string;
  status: 'modified' | 'added' | 'deleted';
  rows: BeforeAndAfter<number> & { added: number; removed: number; changed: number; reordered: boolean };
  /** False if most rows have no counterpart. They then count as removed and added. */
  matched: boolean;
  /** The columns by which rows were matched. Null if they were matched by likeness. */
  key: string[] | null;
  dialect: DialectChange;
  /** `oldFields` has, for each new column, its old position from 1, or null if it was added. */
  columns: BeforeAndAfter<string[]> & { oldFields: (number | null)[] };
  patterns: ColumnPattern[];
  edits: RowEdit[];
  /** The number of edits that are counted but not listed. */
  omitted: number;
}

export interface Diff {
  version: 1;
  files: FileDiff[];
  /** The files that could not be compared. Absent if there are none. */
  failures?: Failure[];
}

/** The formats of a diff, and how many rows of each type they list by default. */
export const DEFAULT_MAX_ROWS = { pretty: 50, json: 1000, markdown: 50, html: 1000 };
