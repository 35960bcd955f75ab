// The public rule interface, for built-in rules and plugins. Later releases must keep all of it working.
import type { ColumnOptions, ConstraintGroup, DatasetOptions, Level, Settings } from '../../model/settings';

/** A cell converted to its column's type. Null is a missing value. A bigint is an integer beyond 2^53. */
export type TypedValue = string | number | bigint | boolean | Date | null;

/** A batch of consecutive rows. It can be used only until the listener returns. */
export interface Rows {
  /** The number of rows, with header and comment lines. Rows are numbered from 0. */
  readonly count: number;
  /** The number of fields in a row. Fields are numbered from 0. */
  readonly width: number;
  /** Returns a cell's text. Undefined if the row holds no data, or the cell is damaged or has an error already. */
  value(row: number, field: number): string | undefined;
  /** Returns a cell in its declared type (default: text). Undefined if that fails, or if `value` gives undefined. */
  typedValue(row: number, field: number): TypedValue | undefined;
  /** Returns the line of the file on which a row starts. */
  line(row: number): number;
  /** False for the last line of a file that does not end in a line break. */
  hasLineEnding(row: number): boolean;
  /** Counts the data rows, including broken ones. A row of only delimiters does not count. */
  countDataRows(): number;
  /** Returns the rows that load with every value missing, such as ",,,". `value` returns undefined for their cells. */
  emptyRows(): { row: number; isBlankLine: boolean }[];
  /** Returns the rows whose cell starts with one of these ASCII characters. Much faster than reading each value. */
  startingWith(field: number, characters: string): number[];
  /** Calls `visit` for each cell that breaks a declared constraint of one group. Its arguments suit `report`. */
  forEachViolation(
    group: ConstraintGroup,
    visit: (place: { row: number; field: number }, describe: () => Description) => void,
  ): void;
}

/** Where a finding is. With neither `row` nor `line`, it is about the whole file. */
export interface Place {
  /** A row of the current batch, from 0. */
  row?: number;
  /** For a row of an earlier batch, set this to the result of `Rows.line`, and omit `row`. Costs one more pass. */
  line?: number;
  /** The position of the field, from 0. Without it, the finding is about the whole row. */
  field?: number;
  /**
   * Baselines and `--since` recognise a finding by its row, its field and this text, so never change the text. Users do
   * not see it. For a finding about the whole file, the default is the message.
   */
  identity?: string;
  /** Other `identity` texts for findings about the whole file. If a baseline has one, this finding counts as known. */
  aliases?: Iterable<string>;
  /** Set this if the cell itself is valid, so later rules still check it. By default they skip a cell with an error. */
  keepsValue?: boolean;
  /** The level that the config gives to this finding, as it can for one check. It overrides the level of the rule. */
  declaredLevel?: Level;
}

export interface Description {
  message: string;
  help?: string;
}

/** A description, or a function that builds one. The function may not be called if the finding is only counted. */
export type LazyDescription = Description | (() => Description);

/**
 * A fix sets a cell or adds a line ending. csvlint quotes and encodes the text, and skips broken rows. A fix is safe
 * when every plausible cause gives the same corrected values. Any other fix needs `--unsafe-fixes`.
 */
export type Fix = { safe: boolean } & ({ setCell: string } | { endLine: true });

/** An exact set of strings that takes far less memory than a Map. */
export interface KeySet {
  /** Returns the line that the key was first added with, or undefined if the key is new. */
  add(key: string, line: number): number | undefined;
}

/** A column that the config declares, as found in one file. */
export interface DeclaredColumn {
  readonly field: number;
  readonly options: Readonly<ColumnOptions>;
  /** Whether this text means "no value" in the column. */
  isMissing(text: string): boolean;
}

/** A compiled SQL condition on one row, as in `checks`. */
export interface RowCondition {
  /** The columns that it reads. `field` is undefined for one that the file does not have. */
  readonly columns: readonly { name: string; field: number | undefined }[];
  /** Likely mistakes in the condition. Each completes a sentence whose subject is the condition: "compares ...". */
  readonly warnings: readonly string[];
  /** Returns the rows of the current batch where the condition is false. Skips a row if a needed cell has an error. */
  failingRows(): number[];
}

export interface RuleContext<Options = object, State = unknown> {
  readonly path: string;
  /** The label of the dataset that covers the file. */
  readonly dataset: string | null;
  /** The column names, or "1", "2" and so on when there is no header. */
  readonly names: readonly string[];
  readonly columns: readonly DeclaredColumn[];
  /** What the dataset declares about whole rows. */
  readonly settings: Readonly<Pick<Settings, 'checks' | 'checkOptions' | 'minRows' | 'maxRows'>>;
  /** The rule's options from the config, with the defaults of `optionsSchema` filled in. */
  readonly options: Options;
  /** The result of `state.create`. When `end` is called, it holds what all threads collected from this file. */
  readonly state: State;
  /** Names a column for a message: its name in quotes, or else its position. */
  columnLabel(field: number): string;
  /** Formats a user's text for a message: in quotes, cut to `maxLength` (default 60), with invisible characters shown. */
  quote(text: string, maxLength?: number): string;
  createKeySet(): KeySet;
  /** Throws if the condition is not valid. */
  compileCondition(source: string): RowCondition;
  report(place: Place, description: LazyDescription, fix?: Fix): void;
  /** For one cause that affects many rows of the file: all calls with the same key make one finding, which lists the lines. */
  reportOnce(key: string, place: Omit<Place, 'line'> & { row: number }, description: LazyDescription): void;
  /** Adds a note to the file's report. A note is not a finding, and never fails a run. */
  note(text: string): void;
}

export interface RuleListeners {
  /** Called with the row that holds the header. */
  header?(row: number): void;
  rows?(rows: Rows): void;
  end?(): void;
}

/** The rule's page, which `csvlint explain` prints. */
export interface RuleDocs {
  /** What goes wrong when such a file is loaded. */
  why: string;
  howToFix: string;
  /** What the automatic fixes do, if the rule has any. */
  fixes?: string;
  /** For a rule with a safe fix: which other causes could give the same bytes, and why they are ruled out. */
  whySafe?: string;
  example?: { settings?: DatasetOptions; bad: string; good: string; badSavedAs?: string };
}

/** A JSON Schema for an object. A key that is not in `properties` is an error, unless `additionalProperties` allows it. */
export interface OptionsSchema {
  properties: Record<string, { default?: unknown; description?: string; [keyword: string]: unknown }>;
  [keyword: string]: unknown;
}

/** What a rule collects from the rows. It must be plain data, such as arrays and maps, so that threads can send it. */
export interface StateSpec<State> {
  create(): State;
  /** Changes `state` in place: adds what was collected from the next rows, or from the next file. */
  merge(state: State, next: State): void;
}

/** What a rule gets when all the files have been read. */
export interface RunContext<State> {
  /** The states of all the files of one config, merged in the order of their paths. */
  readonly state: State;
  /** `path` is the value of `RuleContext.path` for that file. */
  report(place: { path: string } & Pick<Place, 'line' | 'field' | 'identity'>, description: Description): void;
}

export interface Rule<Options = object, State = unknown> {
  id: string;
  /** The default level. A config can set another. */
  level: Level;
  /** One line that says what it reports. */
  summary: string;
  /**
   * For a rule that finds cells which cannot be trusted. Such rules also run when the keys of a file are collected.
   * `syntax`: the file is written wrongly. `type`: a value is not of its type, so Spark reads null. `value`: any other.
   */
  finds?: 'syntax' | 'type' | 'value';
  docs?: RuleDocs;
  /** Describes the options that a config gives as `[level, options]`. */
  optionsSchema?: OptionsSchema;
  state?: StateSpec<State>;
  /**
   * Lets threads share a file. The rule must keep all its data in `state`, and what `rows` reports must not depend on
   * `state`, because each thread sees only some rows.
   */
  parallel?: boolean;
  /** Called for each pass over a file. A file can get several passes in one run. */
  create(context: RuleContext<Options, State>): RuleListeners;
  /** Called once in a run, after all files, for findings that depend on several files. The rule must have `state`. */
  finish?(run: RunContext<State>): void;
}
