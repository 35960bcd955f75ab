import type { LineSeparator } from './settings';

/** A report gives this many of a row's cells, and of the header's names. */
export const MAX_SHOWN_CELLS = 100;

export type Severity = 'error' | 'warning';

/** Null is a value that Spark reads as missing. */
export type Cell = string | null;

/** Puts `text` in the place of a range. Positions count as those of a finding do, and the end is exclusive. */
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
  /** In code points, from 1. */
  column: number;
  endLine: number;
  /** Exclusive. */
  endColumn: number;
  /** The data record, from 1. */
  row?: number;
  /** From 1. */
  field?: number;
  columnName?: string;
  message: string;
  help?: string;
  /** The rows that the dataset's reader gets here. */
  asRead?: Cell[][];
  /** The recovered rows, when one meaning stands out. */
  meant?: string[][];
  /** For a cause that runs through the file: how many lines it affects, and the first 100. */
  count?: number;
  lines?: number[];
  /** The part of the line around the finding, and the column at which that part starts. */
  excerpt?: { text: string; column: number };
  /** Whether `--fix` repairs it. */
  fixable: boolean;
  /** Only on request: the edits of its fix, in order. They are unsafe where `fixable` is false. */
  edits?: TextEdit[];
  fingerprint: string;
}

export interface Dialect {
  encoding: string;
  delimiter: string;
  quote: string | null;
  escape: string | null;
  lineSeparator: LineSeparator;
  /** The lines above the header. */
  preamble: number;
}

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
  /** The names in the header. Present only beside findings. */
  header?: string[];
  /** Doubts that are no findings, as where detection had little to go on. */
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
  /** Present only when there are some. */
  failures?: Failure[];
}

export type Format = 'pretty' | 'compact' | 'json' | 'junit' | 'sarif' | 'github' | 'gitlab' | 'html';
