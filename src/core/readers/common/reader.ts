import type { Cell } from '../../model/report';
import type { ColumnType, DatasetOptions } from '../../model/settings';
import type { DatePattern } from '../../patterns/dates/pattern';
import type { CodeGenerator } from '../loading/dataset';
import type { LoadLimits } from '../loading/limits';
import type { ReadError, ReaderOptions, ReadResult, RowTarget } from './options';

/** Extra facts that a rule can report about a fault. They are used for the "read as" preview and for advice. */
export interface ReaderHints {
  /** The declared settings that do not match the file. The preview reads the record with them. */
  readWith?: Partial<ReaderOptions>;
  /** The date pattern that the cell matches, if there is exactly one. */
  fitsPattern?: { type: ColumnType; pattern: string };
}

/** A record that has a finding, with the facts that a reader needs to give advice about it. */
export interface FaultyRecord extends ReaderHints {
  /** The bytes of the record, and some of the bytes after it. */
  input: Buffer;
  recordLength: number;
  options: ReaderOptions;
  /** True if the cell is not valid for its column's type. */
  failsType: boolean;
  /** Set if the reader fails on this record. */
  error: ReadError | undefined;
  /** The rows that the reader finds in the record, before `storeRow`. */
  rows: Cell[][];
  /** The number of columns in the table. */
  width: number;
  /** The intended values, if they are known. */
  meant: string[] | undefined;
  /** The detected properties of the file, which can differ from the declared ones. */
  actual: { encoding: string; hasMark: boolean; delimiter: string };
}

/** A model of a program that loads CSV files. The config key `reader` selects one. */
export interface Reader {
  /** The settings to use where the config declares none. */
  defaults: DatasetOptions;
  /** Ends the title that `csvlint show` prints, for example "as Spark loads it". */
  viewLabel: string;
  /**
   * True if `show` passes this reader the raw file: from line 1, with the declared encoding and delimiter. The first
   * row then sets the columns. False if the reader gets only the table's rows, with the dialect that csvlint detected.
   */
  readsRawFile: boolean;
  /** True if `show` displays missing values (`nullValues`) as null. */
  loadsMissingAsNull: boolean;
  /** True if column names that differ only in case count as duplicates. */
  ignoresNameCase: boolean;
  /** True if a lone CR ends a line, even inside quotes, unless `multiline` is on. */
  endsLineAtCr: boolean;
  /** True if the program supports `escapeUnquoted`. */
  escapesUnquoted: boolean;
  /** True if month names must be spelled exactly as in the program's own locale data. */
  hasStrictMonths: boolean;
  /** Added to the help of a finding about lines above the header. */
  preambleAdvice?: string;
  /** The options that `show --compare` tries on each damaged row, by label. */
  modes?: Record<string, Partial<ReaderOptions>>;
  /** Splits the input into rows and fields. Reads only the rows that start before the offset `until`. */
  read(input: Buffer, options: ReaderOptions, until?: number): ReadResult;
  /** Returns the values that the program stores for a row, or why it fails on the row. Default: the cells as read. */
  storeRow?(cells: Cell[], target: RowTarget): Cell[] | Pick<ReadError, 'reason'>;
  /** Returns the column names that the program makes from a header. Define it if blank or duplicate names change. */
  columnNames?(header: Cell[]): string[];
  /** Returns sentences to add to a finding's help. */
  advise?(record: FaultyRecord): string[];
  /** Returns the reason why the program cannot read dates in this pattern, or undefined if it can. */
  patternProblem?(pattern: DatePattern): string | undefined;
  /** The valid CSV that the program cannot load. Define it if its loading code is exact for everything else. */
  limits?: LoadLimits;
  /** Imports the generator of the program's loading code. Most runs do not need it. */
  codeGenerator?(): Promise<CodeGenerator>;
}
