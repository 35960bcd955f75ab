import type { LineSeparator } from './settings';

/** A report shows at most this many cells of a row or header, unless the finding is in a later field. */
export const MAX_SHOWN_CELLS = 100;

/** The path that reports show for data that has no name, such as stdin. */
export const UNNAMED = '<stdin>';

export type Severity = 'error' | 'warning';

/** A cell as the program that loads the file gets it. Null means that the program reads it as missing. */
export type Cell = string | null;

/** Replaces a range with `text`. Lines and columns are counted as in a finding, and the end is exclusive. */
export interface TextEdit {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}

export interface Finding {
  rule: string;
  severity: Severity;
  /** The physical line, from 1. */
  line: number;
  /** The position in the line, in code points, from 1. */
  column: number;
  endLine: number;
  /** The first column after the finding. */
  endColumn: number;
  /** The number of the data row, from 1. The header does not count. */
  row?: number;
  /** The position of the field in its row, from 1. */
  field?: number;
  columnName?: string;
  message: string;
  help?: string;
  /** The rows that the program that loads the file (the `reader` setting) gets from this record. */
  asRead?: Cell[][];
  /** The rows as they were probably meant. Present only if one way to read the record is clearly the best. */
  meant?: string[][];
  /** For one cause that affects many lines: the number of lines, and the first 100 of them. */
  count?: number;
  lines?: number[];
  /** The part of the line around the finding, and the column at which that part starts. */
  excerpt?: { text: string; column: number };
  /** Whether `--fix` repairs it. */
  fixable: boolean;
  /** The edits of the fix, in order, if the option `edits` is set. The fix is unsafe if `fixable` is false. */
  edits?: TextEdit[];
  fingerprint: string;
}

export interface Dialect {
  encoding: string;
  delimiter: string;
  quote: string | null;
  escape: string | null;
  lineSeparator: LineSeparator;
  /** The number of lines above the header. */
  preamble: number;
}

/** The one note that every report format shows, because a program that loads the file can lose its first row. */
export const NO_HEADER_NOTE =
  'the file seems to have no header, so its first row is checked as data; set "header" to false, or to true if that row has the column names';

export interface FileReport {
  path: string;
  dataset: string | null;
  rows: number;
  errors: number;
  warnings: number;
  /** Findings that are counted but not listed. */
  omitted: number;
  /** The exact number of findings of each rule. */
  counts: Record<string, number>;
  /** Findings that `--fix` repairs, and those that need `--unsafe-fixes` too. */
  fixable: number;
  unsafeFixable: number;
  /** Findings that this run fixed. Present only when fixing. */
  fixed?: number;
  dialect: Dialect;
  /** The names in the header. Present only if the file has findings. */
  header?: string[];
  /** Remarks that are not findings, for example that the file was too short to detect its dialect with certainty. */
  notes?: string[];
  findings: Finding[];
}

/** A file that could not be checked. */
export interface Failure {
  path: string;
  message: string;
}

export interface Report {
  version: 1;
  summary: { files: number; rows: number; errors: number; warnings: number };
  files: FileReport[];
  /** The files that could not be checked. Absent if there are none. */
  failures?: Failure[];
}

export type Format = 'pretty' | 'compact' | 'json' | 'junit' | 'sarif' | 'github' | 'gitlab' | 'html';
