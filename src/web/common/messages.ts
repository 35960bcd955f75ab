// What the page asks of its worker, and what it gets back.
import type { Cell, FileReport } from '../../core/model/report';

export interface Dropped<Content> {
  /** A bare name, or a path that starts with the folder that was dropped. */
  path: string;
  content: Content;
}

/** What the dropped files have turned out to be. */
export interface Inventory {
  tables: string[];
  /** The configs and schemas in use. */
  settingsFiles: string[];
  notices: string[];
  /** Why no table can be checked. */
  failure?: string;
}

export interface CheckedTable {
  /** Absent when the failure kept the whole file from being checked. */
  report?: FileReport;
  /** True if the file was reported as not being CSV. */
  isOtherFormat?: boolean;
  failure?: string;
  /** The names of those that it could be given, by their index in the config. */
  datasets: [index: number, name: string][];
  /** -1 for none. */
  dataset: number;
}

export type Tone = 'error' | 'warning' | 'repaired';

export interface SheetRow {
  line: number;
  cells: Cell[];
  /** By field, for the cells that are marked. */
  tones: (Tone | undefined)[];
  /** Set when the row has a finding. */
  tone: Tone | undefined;
  /** The reader never gets this row, as when an open quote swallows it. Its cells are those that were meant. */
  isLost?: boolean;
  /** It is no data row, but a line such as a title or a blank one. Its one cell is its text. */
  isOther?: boolean;
  /** The messages of its findings. */
  messages: string[];
}

export interface SheetView {
  names: string[];
  /** By field, for the names that have a finding. */
  nameTones: (Tone | undefined)[];
  rows: SheetRow[];
}

/** Some lines of a table. `read` is absent where the dataset's reader fails on them. */
export interface Sheet {
  from: number;
  to: number;
  hasMore: boolean;
  /** How many columns there are beyond those that are shown. */
  hiddenColumns: number;
  read: SheetView | undefined;
  meant: SheetView;
}

export interface Fixed<Content> {
  /** Absent when nothing could be fixed. */
  content: Content | undefined;
  /** What is left. */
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

/** Requests are answered in order. `progress` is the share of its file that the one in hand has read. */
export type Reply = { progress: number } | { result: unknown } | { failure: string };
