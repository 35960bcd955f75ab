// The rule interface, for built-in rules and plugins alike. All of it is promised to users.
import type { DatasetOptions, Level } from '../../model/settings';

/** A cell as its column's type. Null is a missing value, and a bigint an integer beyond 2^53. */
export type TypedValue = string | number | bigint | boolean | Date | null;

/** Some consecutive rows of a file. They are gone once the listener returns. */
export interface Rows {
  /** The rows are numbered from 0 up to this. */
  readonly count: number;
  /** The fields of a row are numbered from 0 up to this. */
  readonly width: number;
  /** A cell's text. Undefined where the row holds no data, and where the cell is damaged or has an error already. */
  value(row: number, field: number): string | undefined;
  /** Undefined where `value` is, and where the text is not of the declared type. A column with no type gives text. */
  typedValue(row: number, field: number): TypedValue | undefined;
  /** The physical line on which a row starts. */
  line(row: number): number;
  /** False for the last line of a file that does not end in a line break. */
  hasLineEnding(row: number): boolean;
}

/** Where a finding is. With neither `row` nor `line`, it is about the whole file. */
export interface Place {
  /** One of the current `Rows`, from 0. */
  row?: number;
  /** In place of `row`, for a row that is gone: the line that `Rows.line` gave. It costs one more pass over the file. */
  line?: number;
  /** From 0. Without it, the finding is about the whole row. */
  field?: number;
}

export interface Description {
  message: string;
  help?: string;
}

/**
 * csvlint does the quoting and the encoding, and leaves a row alone if it is broken. A fix is safe when every ordinary
 * story for the same bytes ends in the same cells. Any other needs `--unsafe-fixes`.
 */
export type Fix = { safe: boolean } & ({ setCell: string } | { endLine: true });

/** An exact set of texts that takes far less memory than a Map. */
export interface KeySet {
  /** Gives the line that the key was first added with, or undefined if it is new. */
  add(key: string, line: number): number | undefined;
}

export interface RuleContext<Options = object, State = unknown> {
  readonly path: string;
  /** The label of the dataset that covers the file. */
  readonly dataset: string | null;
  /** The column names, or "1", "2" and so on when there is no header. */
  readonly names: readonly string[];
  /** From the config, over the defaults in `optionsSchema`. */
  readonly options: Options;
  /** What `state.create` gave. By `end`, it holds what all the threads gathered from this file. */
  readonly state: State;
  /** A column as messages name it: its name in quotes, or else its position. */
  columnLabel(field: number): string;
  createKeySet(): KeySet;
  report(place: Place, description: Description, fix?: Fix): void;
}

export interface RuleListeners {
  /** The header is at this row. */
  header?(row: number): void;
  rows?(rows: Rows): void;
  end?(): void;
}

/** The rule's page, which `csvlint explain` prints. */
export interface RuleDocs {
  /** What goes wrong for those who load such a file. */
  why: string;
  howToFix: string;
  /** What the fixes do, for a rule that has some. */
  fixes?: string;
  /** For a rule with a safe fix: the other stories for the same bytes, and what rules them out. */
  whySafe?: string;
  example?: { settings?: DatasetOptions; bad: string; good: string; badSavedAs?: string };
}

/** A JSON Schema for an object. Keys that `properties` lacks are refused, unless `additionalProperties` allows them. */
export interface OptionsSchema {
  properties: Record<string, { default?: unknown; description?: string; [keyword: string]: unknown }>;
  [keyword: string]: unknown;
}

/** What a rule gathers from the rows. It is plain data, such as arrays and maps, so that threads can send it. */
export interface StateSpec<State> {
  create(): State;
  /** Adds to `state` what was gathered from the rows, or the file, that come next. It changes `state` in place. */
  merge(state: State, next: State): void;
}

/** What a rule has when all the files have been read. */
export interface RunContext<State> {
  /** Merged over the files of one config, in the order of their paths. */
  readonly state: State;
  /** `path` is what `RuleContext.path` gave. */
  report(place: { path: string } & Omit<Place, 'row'>, description: Description): void;
}

export interface Rule<Options = object, State = unknown> {
  id: string;
  /** Holds unless the config sets another. */
  level: Level;
  /** One line on what it reports. */
  summary: string;
  docs?: RuleDocs;
  /** For the options that a config gives as `[level, options]`. */
  optionsSchema?: OptionsSchema;
  state?: StateSpec<State>;
  /** Threads may share the work: the rule keeps nothing outside `state`, and `rows` reports without looking at that. */
  parallel?: boolean;
  /** Called for each pass over a file, and there can be several in a run. */
  create(context: RuleContext<Options, State>): RuleListeners;
  /** Called once a run, for what only all the files can show. It needs `state`. */
  finish?(run: RunContext<State>): void;
}
