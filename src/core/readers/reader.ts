import type { DatePattern } from '../patterns/dates/pattern';
import type { Cell } from '../model/report';
import type { ColumnType, DatasetOptions } from '../model/settings';
import type { ReaderOptions, ReadRow } from './options';

/** What a rule knows about a fault, beyond its message. A reader turns it into a preview and advice. */
export interface ReaderHints {
  /** The declared settings with which a reader goes wrong. */
  readWith?: Partial<ReaderOptions>;
  /** The one pattern that the cell does fit. */
  fitsPattern?: { type: ColumnType; pattern: string };
}

/** A record with a finding, as a reader meets it. */
export interface Misreading extends ReaderHints {
  /** The record, and some of what follows it. */
  input: Buffer;
  recordLength: number;
  options: ReaderOptions;
  /** The cell is not of its column's type. */
  failsType?: boolean;
  /** The reader gave up on it. */
  hasFailed: boolean;
  meant: string[] | undefined;
  /** How the file really is. */
  actual: { encoding: string; hasMark: boolean; delimiter: string };
}

/** A model of a program that will load the files. The config's `reader` key picks one. */
export interface Reader {
  /** Settings that hold unless the config declares others. */
  defaults: DatasetOptions;
  /** How `csvlint show` describes its view, as in "as it is read". */
  viewLabel: string;
  /**
   * It loads into a schema. It takes the first line for the header, whatever that is, pads or cuts each row to that
   * width, and makes null of a value that is not of its type.
   */
  hasSchema: boolean;
  ignoresNameCase: boolean;
  /** A lone CR ends a line, even inside quotes, unless multiline is on. */
  endsLineAtCr: boolean;
  /** It can be told to take escapes outside quotes. */
  escapesUnquoted: boolean;
  /** It takes a month's name only as its own locale data spells it. */
  hasStrictMonths: boolean;
  /** Added to the help for lines above the header. */
  preambleAdvice?: string;
  /** The rows that start before the offset `until`. Undefined when it fails the read. */
  read(input: Buffer, options: ReaderOptions, until?: number): ReadRow<Cell>[] | undefined;
  /** The names that it makes of a header, where it changes blank or repeated ones. */
  columnNames?(header: Cell[]): string[];
  /** Sentences to add to a finding's help. */
  advise?(misreading: Misreading): string[];
  /** Why it cannot read dates in this pattern, if it cannot. */
  patternProblem?(pattern: DatePattern): string | undefined;
}
