import type { ConstraintOptions } from './constraint-options';
import type { ImportedColumn, ImportedForeignKey, ImportedTable } from './imported';

export type Level = 'error' | 'warn' | 'off';
export type RuleOptions = Record<string, unknown>;
export type RuleSetting = Level | [level: Level, options?: RuleOptions];
export type LineSeparator = 'lf' | 'crlf' | 'cr';
export type ColumnType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'time' | 'timestamp';
export type SkippedLines = number | 'auto' | { pattern: string };
export type ReaderName = (typeof READER_NAMES)[number];
export type UnescapedQuoteHandling = (typeof QUOTE_MODES)[number];

export const READER_NAMES = ['standard', 'spark'] as const;

export const QUOTE_MODES = [
  'STOP_AT_CLOSING_QUOTE',
  'BACK_TO_DELIMITER',
  'STOP_AT_DELIMITER',
  'SKIP_VALUE',
  'RAISE_ERROR',
] as const;

export const DEFAULT_RECORD_BYTES = 16 * 1024 * 1024;

/** How values are spelt. A dataset sets these for all its columns, and a column may differ. */
export interface ValueOptions {
  nullValues?: string[];
  locale?: string;
  decimalSeparator?: string;
  groupSeparator?: string | null;
}

export interface ColumnOptions extends ValueOptions, ConstraintOptions {
  rules?: Record<string, Level>;
  type?: ColumnType;
  format?: string | string[];
  unique?: boolean;
  separator?: string;
  affixes?: string[];
  nonFinite?: boolean;
  trueValues?: string[];
  falseValues?: string[];
}

export interface ColumnSettings extends ColumnOptions, ImportedColumn {}

/** One column, or several. */
type Names = string | string[];

export interface ForeignKey {
  columns: Names;
  /** Default: this one. */
  dataset?: string;
  /** Default: the `primaryKey` of that dataset. */
  to?: Names;
}

export interface SortKey {
  column: string;
  descending?: boolean;
  ignoreCase?: boolean;
}

/** What `defaults`, a dataset and the flags can declare. */
export interface DatasetOptions extends ValueOptions {
  /** The path of a Table Schema, Data Package or CSVW file, or `auto` to look beside the data. */
  schema?: string;
  encoding?: string;
  /** The encoding of files and lines that are not in `encoding`. It makes their conversion a safe fix. */
  convertFrom?: string;
  bom?: 'allow' | 'require' | 'forbid';
  delimiter?: string;
  quote?: string | null;
  escape?: string | null;
  escapeUnquoted?: boolean;
  lineSeparator?: LineSeparator | '\n' | '\r\n' | '\r';
  multiline?: boolean;
  trim?: boolean;
  header?: boolean | string[];
  headerMatch?: 'exact' | 'any-order' | 'at-least' | 'at-most';
  belowHeader?: number;
  preamble?: SkippedLines;
  footer?: SkippedLines;
  comment?: string;
  dateFormat?: string | string[];
  timestampFormat?: string | string[];
  twoDigitYearFrom?: number;
  columns?: Record<string, ColumnType | ColumnOptions>;
  primaryKey?: Names;
  uniqueKeys?: Names[];
  keyScope?: 'file' | 'dataset';
  foreignKeys?: ForeignKey[];
  checks?: Record<string, string>;
  sortedBy?: string | (string | SortKey)[];
  minRows?: number;
  reader?: ReaderName;
  unescapedQuoteHandling?: UnescapedQuoteHandling;
  maxRecordBytes?: number;
  rules?: Record<string, RuleSetting>;
}

/** What an importer makes of one table. */
export interface TableOptions extends DatasetOptions, ImportedTable {
  columns?: Record<string, ColumnSettings>;
  foreignKeys?: (ForeignKey & ImportedForeignKey)[];
}

export interface Dataset extends DatasetOptions {
  name?: string;
  files: string | string[];
}

export interface Config {
  $schema?: string;
  defaults?: DatasetOptions;
  /** One whose `schema` lists its files needs no `files`. */
  datasets?: (Dataset | (Partial<Dataset> & { schema: string }))[];
  rules?: Record<string, RuleSetting>;
  ignore?: string[];
  plugins?: string[];
}

type Defaulted =
  | 'bom'
  | 'multiline'
  | 'trim'
  | 'header'
  | 'nullValues'
  | 'locale'
  | 'decimalSeparator'
  | 'groupSeparator'
  | 'reader'
  | 'maxRecordBytes';

/** Some columns, as one side of a comparison of keys. */
export interface KeySide {
  /** Names the set of keys that they are looked up in, or add to. */
  set: string;
  columns: string[];
  /** For each column that has no type: that of the one on the other side. */
  borrowed: (ColumnOptions | undefined)[];
  /** A key that the referenced rows have twice is no match. */
  refusesRepeats?: boolean;
}

/** A foreign key, with its other side found. */
export interface Reference extends KeySide {
  /** The label of the dataset that it refers to, and its index in the config. Null and -1 for a file that has none. */
  dataset: string | null;
  datasetIndex: number;
  to: string[];
  /** A row with a missing part is not exempt. */
  refusesMissing?: boolean;
}

export interface Relations {
  /** Of its own dataset. */
  datasetIndex: number;
  references: Reference[];
  /** The keys that foreign keys refer to. */
  referenced: KeySide[];
  /** The keys that are unique across the files of its dataset. */
  shared: KeySide[];
}

/** The settings of one file, as plain data. A key that is absent is detected. */
export interface Settings extends Omit<TableOptions, Defaulted | 'rules'>, Required<Pick<DatasetOptions, Defaulted>> {
  /** The dataset's label, or null when no dataset covers the file. */
  dataset: string | null;
  /** The descriptor that describes the file, as messages name it. */
  schema?: string;
  lineSeparator?: LineSeparator;
  dateFormat: string[];
  timestampFormat: string[];
  columns: Record<string, ColumnSettings>;
  primaryKey?: string[];
  uniqueKeys?: string[][];
  sortedBy?: SortKey[];
  /** The reader accepts a month's name only in the exact spelling of its own locale data. */
  strictMonthNames?: boolean;
  /** Only where its keys have to do with other files, or with other rows of its own. */
  relations?: Relations;
  rules: Record<string, Level>;
  /** Only of the rules that the config gives some. */
  ruleOptions: Record<string, RuleOptions>;
}
