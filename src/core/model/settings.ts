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

export interface ColumnOptions extends ValueOptions {
  rules?: Record<string, Level>;
  type?: ColumnType;
  format?: string | string[];
  required?: boolean;
  unique?: boolean;
  enum?: (string | number | boolean)[];
  pattern?: string;
  min?: number | string;
  max?: number | string;
  exclusiveMin?: number | string;
  exclusiveMax?: number | string;
  maxDecimals?: number;
  minLength?: number;
  maxLength?: number;
  separator?: string;
  affixes?: string[];
  nonFinite?: boolean;
  trueValues?: string[];
  falseValues?: string[];
}

/** What `defaults`, a dataset and the flags can declare. */
export interface DatasetOptions extends ValueOptions {
  encoding?: string;
  bom?: 'allow' | 'require' | 'forbid';
  delimiter?: string;
  quote?: string | null;
  escape?: string | null;
  escapeUnquoted?: boolean;
  lineSeparator?: LineSeparator | '\n' | '\r\n' | '\r';
  multiline?: boolean;
  trim?: boolean;
  header?: boolean | string[];
  belowHeader?: number;
  preamble?: SkippedLines;
  footer?: SkippedLines;
  comment?: string;
  dateFormat?: string | string[];
  timestampFormat?: string | string[];
  twoDigitYearFrom?: number;
  columns?: Record<string, ColumnType | ColumnOptions>;
  reader?: ReaderName;
  unescapedQuoteHandling?: UnescapedQuoteHandling;
  maxRecordBytes?: number;
  rules?: Record<string, RuleSetting>;
}

export interface Dataset extends DatasetOptions {
  name?: string;
  files: string | string[];
}

export interface Config {
  $schema?: string;
  defaults?: DatasetOptions;
  datasets?: Dataset[];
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

/** The settings of one file, as plain data. A key that is absent is detected. */
export interface Settings extends Omit<DatasetOptions, Defaulted | 'rules'>, Required<Pick<DatasetOptions, Defaulted>> {
  /** The dataset's label, or null when no dataset covers the file. */
  dataset: string | null;
  lineSeparator?: LineSeparator;
  dateFormat: string[];
  timestampFormat: string[];
  columns: Record<string, ColumnOptions>;
  rules: Record<string, Level>;
  /** Only of the rules that the config gives some. */
  ruleOptions: Record<string, RuleOptions>;
}
