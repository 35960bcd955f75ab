import type { ConstraintOptions } from './constraint-options';
import type { ImportedColumn, ImportedForeignKey, ImportedTable } from './imported';

export type Level = 'error' | 'warn' | 'off';
export type RuleOptions = Record<string, unknown>;
export type RuleSetting = Level | [level: Level, options?: RuleOptions];
export type LineSeparator = 'lf' | 'crlf' | 'cr';
export type ColumnType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'time' | 'timestamp';
/** The groups of column constraints. The built-in rule of the same name reports each group. */
export type ConstraintGroup = 'required' | 'type' | 'enum' | 'pattern' | 'range' | 'length';
export type SkippedLines = number | 'auto' | { pattern: string };
export type ReaderName = (typeof READER_NAMES)[number];
export type UnescapedQuoteHandling = (typeof QUOTE_MODES)[number];

export const READER_NAMES = ['standard', 'spark', 'pandas', 'postgres'] as const;

export const QUOTE_MODES = [
  'STOP_AT_CLOSING_QUOTE',
  'BACK_TO_DELIMITER',
  'STOP_AT_DELIMITER',
  'SKIP_VALUE',
  'RAISE_ERROR',
] as const;

/** The dataset keys whose values name columns. */
export const KEYS_NAMING_COLUMNS = [
  'columns',
  'columnPatterns',
  'primaryKey',
  'uniqueKeys',
  'foreignKeys',
  'dependencies',
  'checks',
  'sortedBy',
  'frozenColumns',
] as const;

export const DEFAULT_RECORD_BYTES = 16 * 1024 * 1024;

/** How values are written. A dataset sets these for all its columns, and a column can override them. */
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
  /** The column may be absent from the header. */
  optional?: boolean;
  /** Advice that is shown with every finding of the column's constraints. */
  message?: string;
  unique?: boolean;
  /** Ignore letter case in `enum`, `unique` and keys. */
  ignoreCase?: boolean;
  separator?: string;
  affixes?: string[];
  /** Other ways to write a negative number, with # for the number, such as "(#)". */
  negatives?: string[];
  nonFinite?: boolean;
  trueValues?: string[];
  falseValues?: string[];
}

export interface ColumnSettings extends ColumnOptions, ImportedColumn {}

/** One column, or several. */
type Names = string | string[];

export interface ForeignKey {
  columns: Names;
  /** The dataset that is referred to. Default: the dataset that declares this foreign key. */
  dataset?: string;
  /** The columns that are referred to. Default: the `primaryKey` of `dataset`. */
  to?: Names;
  /** Reverses the check: the values must not be keys of `dataset`. */
  absent?: boolean;
}

export interface Check {
  condition: string;
  /** Advice that is shown in place of the condition. */
  message?: string;
  /** Default: the level of the rule `check`. */
  level?: Level;
}

/** Rows that agree in `from` must agree in `to`. */
export interface Dependency {
  from: Names;
  to: Names;
  /** A condition. Only the rows for which it is true are compared. */
  where?: string;
}

export interface SortKey {
  column: string;
  descending?: boolean;
  ignoreCase?: boolean;
}

/** The config options that can be set under `defaults`, in a dataset, or with flags. */
export interface DatasetOptions extends ValueOptions {
  /** The path of a Table Schema, Data Package, CSVW or JSON Schema file, or `auto` to look beside the data. */
  schema?: string;
  encoding?: string;
  /** The encoding of any file or line that is not in `encoding`. If set, converting them is a safe fix. */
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
  /** A regular expression that every name in the header must match. */
  headerPattern?: string;
  belowHeader?: number;
  preamble?: SkippedLines;
  footer?: SkippedLines;
  comment?: string;
  dateFormat?: string | string[];
  timestampFormat?: string | string[];
  twoDigitYearFrom?: number;
  columns?: Record<string, ColumnType | ColumnOptions>;
  /** By regular expression, for the names that are not under `columns`. The first that matches counts. */
  columnPatterns?: Record<string, ColumnType | ColumnOptions>;
  primaryKey?: Names;
  uniqueKeys?: Names[];
  keyScope?: 'file' | 'dataset';
  foreignKeys?: ForeignKey[];
  dependencies?: Dependency[];
  checks?: Record<string, string | Check>;
  sortedBy?: string | (string | SortKey)[];
  minRows?: number;
  maxRows?: number;
  minFiles?: number;
  /** A number of rows, or a share of the earlier version's rows, such as "5%". */
  maxRemovedRows?: number | string;
  maxChangedRows?: number | string;
  frozenColumns?: string[];
  reader?: ReaderName;
  unescapedQuoteHandling?: UnescapedQuoteHandling;
  maxRecordBytes?: number;
  rules?: Record<string, RuleSetting>;
}

/** The settings that an importer produces for one table of a schema file. */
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
  /** A dataset needs no `files` if its `schema` lists them. */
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

/** The columns on one side of a key comparison: a foreign key, or the key that it refers to. */
export interface KeySide {
  /** The name of the set of keys that these columns are looked up in, or are added to. */
  set: string;
  columns: string[];
  /** For each column with no declared type: the options of the matching column on the other side. */
  borrowed: (ColumnOptions | undefined)[];
  /** If true, a foreign key may not refer to a key that several rows have. */
  refusesRepeats?: boolean;
  /** True for both sides of a foreign key that has `absent`. */
  absent?: boolean;
  /** For a dependency: the `to` column, whose value is stored with each key. */
  dependent?: string;
  /** For a dependency: its condition. */
  where?: string;
}

/** A foreign key whose target dataset and columns have been resolved. */
export interface Reference extends KeySide {
  /** The label of the target dataset, and its index in the config. Null and -1 for a file that is in no dataset. */
  dataset: string | null;
  datasetIndex: number;
  to: string[];
  /** If true, a missing value in a column of the foreign key is an error. */
  refusesMissing?: boolean;
}

export interface Relations {
  /** The index of the file's own dataset in the config. */
  datasetIndex: number;
  references: Reference[];
  /** The keys of this file that some foreign key refers to. */
  referenced: KeySide[];
  /** The unique keys, and then the dependencies, that hold across all the files of this file's dataset. */
  shared: KeySide[];
}

/** The settings of one file, as plain data. If a dialect setting such as `delimiter` is absent, it is detected. */
export interface Settings extends Omit<TableOptions, Defaulted | 'rules'>, Required<Pick<DatasetOptions, Defaulted>> {
  /** The dataset's label, or null when no dataset covers the file. */
  dataset: string | null;
  /** The schema file that describes the file, by the name that messages use. */
  schema?: string;
  lineSeparator?: LineSeparator;
  dateFormat: string[];
  timestampFormat: string[];
  columns: Record<string, ColumnSettings>;
  columnPatterns?: Record<string, ColumnOptions>;
  primaryKey?: string[];
  uniqueKeys?: string[][];
  dependencies?: { from: string[]; to: string[]; where?: string }[];
  /** The condition of each check that is not switched off. */
  checks?: Record<string, string>;
  /** Has an entry only for the checks that are written as objects. */
  checkOptions?: Record<string, Omit<Check, 'condition'>>;
  sortedBy?: SortKey[];
  /** True if nothing declares a header or names a column. A first line that looks like data is then read as a row. */
  detectsHeader?: boolean;
  /** True if the program that loads the file accepts month names only as its own locale data spells them. */
  strictMonthNames?: boolean;
  /** True if a file that passes must load with every row. No rule is then more lenient for lack of a dataset. */
  mustLoad?: boolean;
  /** Present only on the empty stand-in for a dataset that has too few files: how many it has. */
  foundFiles?: number;
  /** Present only if the file has foreign keys, is referred to by one, or has keys that are unique across files. */
  relations?: Relations;
  rules: Record<string, Level>;
  /** Has an entry only for the rules that the config gives options to. */
  ruleOptions: Record<string, RuleOptions>;
}

/** Returns the options of every entry of `columns` and `columnPatterns`. */
export function everyColumnOf({ columns, columnPatterns = {} }: Settings): ColumnOptions[] {
  return [...Object.values(columns), ...Object.values(columnPatterns)];
}
