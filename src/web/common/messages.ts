// The messages between the web page and its worker.
import type { Cell, FileReport } from '../../core/model/report';

export interface Dropped<Content> {
  /** A bare name, or a path that starts with the folder that was dropped. */
  path: string;
  content: Content;
}

/** The dropped files, sorted into tables and settings files. */
export interface Inventory {
  tables: string[];
  /** The configs and schemas in use. */
  settingsFiles: string[];
  notices: string[];
  /** Why no table can be checked. */
  failure?: string;
}

export interface CheckedTable {
  /** Undefined if the file could not be checked at all. */
  report?: FileReport;
  /** True if the file was reported as not being CSV. */
  isOtherFormat?: boolean;
  failure?: string;
  /** The datasets that the user can choose for this file. */
  datasets: [index: number, name: string][];
  /** The index of the dataset in use, or -1 for none. */
  dataset: number;
}

export type Tone = 'error' | 'warning' | 'repaired';

export interface SheetRow {
  line: number;
  cells: Cell[];
  /** The highlight of each cell, if it has one. */
  tones: (Tone | undefined)[];
  /** The highlight of the row, if it has a finding. */
  tone: Tone | undefined;
  /** True if the reader loses this row, for example to an unclosed quote. `cells` has the recovered values. */
  isLost?: boolean;
  /** True for a line that is not a data row, such as a title or a blank line. Its only cell is the line's text. */
  isOther?: boolean;
  messages: string[];
}

export interface SheetView {
  names: string[];
  /** The highlight of each column name, if it has a finding. */
  nameTones: (Tone | undefined)[];
  rows: SheetRow[];
}

/** One page of a table's lines. `read` is undefined if the dataset's reader fails on these lines. */
export interface Sheet {
  from: number;
  to: number;
  hasMore: boolean;
  /** The number of columns that are not shown. */
  hiddenColumns: number;
  read: SheetView | undefined;
  meant: SheetView;
}

export interface Fixed<Content> {
  /** Undefined if nothing could be fixed. */
  content: Content | undefined;
  /** The findings that remain after fixing. */
  report: FileReport;
}

export interface Calls {
  /** `choices` has the datasets that the user has picked, by path. */
  open(files: Dropped<Blob>[], choices: Map<string, number>): Promise<Inventory>;
  check(path: string): Promise<CheckedTable>;
  sheet(path: string, line: number): Promise<Sheet>;
  fix(path: string, unsafe: boolean): Promise<Fixed<Blob>>;
}

export interface Request {
  name: keyof Calls;
  args: unknown[];
}

/** Requests are answered in order. `progress` is the share of the file that the current request has read. */
export type Reply = { progress: number } | { result: unknown } | { failure: string };
