// The rule interface with its byte-level side, which is free to change between releases.
import type { DatasetOptions } from '../model/settings';
import type { Entry, Problem } from '../parse/recover/entry';
import type { Batch, Span } from '../parse/scan/batch';
import type { Field, FieldForm } from '../parse/strict/record';
import type { ReaderHints } from '../readers/reader';
import type { FileFacts } from '../table/columns';
import type { Column } from '../values/column';
import type { Description, Place, Rule, RuleContext } from './rule';

/** Replaces the bytes from `start` to `end` of the batch's text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface RowChange {
  edits: Edit[];
  /** The cells that are meant to change, by field. Every other cell must read as it did. */
  values?: Map<number, string>;
}

/** A fix is safe when every ordinary story for the same bytes ends in the same cells. A row change that comes out undefined is left alone. */
export type Fix = { safe: boolean } & ({ change(): RowChange | undefined } | { file: FileChange });

export type FileChange = { encoding: string } | { bom: boolean };

export interface Details extends Description, ReaderHints {
  /** True for the recovered row, a string for the row with that in the field, or the cells themselves. */
  meant?: boolean | string | string[];
}

/** Worked out only for the findings that are listed. */
export type LazyDetails = Details | (() => Details);

export interface BytePlace extends Place, Partial<Pick<Span, 'start' | 'end'>> {
  /** Tells this fault from another that the rule could find in the same text. Baselines rest on it, so it must not change. */
  cause?: string;
  /** Other rows go unchecked, or are misread unseen, while this fault stands. */
  hidesRows?: boolean;
}

export interface FileContext extends RuleContext {
  readonly file: FileFacts;
  report(place: BytePlace, details: LazyDetails, fix?: Fix): void;
  /** For a cause that runs through the file: all calls with one key make one finding, with a count and lines. */
  reportOnce(key: string, place: BytePlace, details: LazyDetails, fix?: Fix): void;
  /** Counters add up across threads, so they are the only state that a built-in rule keeps between batches. */
  count(key: string, amount?: number): void;
  counts(): ReadonlyMap<string, number>;
  /** Has the file read once more, with `value` under `key`: for what only the whole file can tell. */
  readAgain(key: string, value: string): void;
  recall(key: string): string | undefined;
}

/** A record that the careful parser read. */
export interface EntryAt {
  batch: Batch;
  row: number;
  entry: Entry;
}

export type EntryListener = (at: EntryAt) => void;
export type FieldListener = (at: EntryAt, field: Field, index: number) => void;

export interface Listeners {
  /** With the first batch, before anything else. */
  start?(batch: Batch): void;
  header?(row: number, at: EntryAt): void;
  /** Every record that is not a sound one-line row. */
  entry?: EntryListener;
  rows?(batch: Batch): void;
  end?(): void;
}

/** By what is wrong with a record, and with one of its fields. */
export interface FaultListeners {
  problems?: Partial<Record<Problem, EntryListener>>;
  forms?: Partial<Record<FieldForm, FieldListener>>;
}

/** What `csvlint explain` and docs/rules show. The tests lint both examples. */
export interface RuleDocs {
  why: string;
  howToFix: string;
  /** What the fixes do, for a rule that has some. */
  fixes?: string;
  /** For a rule with a safe fix: the other stories for the same bytes, and what rules them out. */
  whySafe?: string;
  example: { settings?: DatasetOptions; bad: string; good: string; badSavedAs?: string };
}

/** A plugin's Rule is one of these too. */
export interface AnyRule extends Omit<Rule, 'create'> {
  docs?: RuleDocs;
  /** The level on a file that no dataset covers, where that differs. */
  levelWithoutDataset?: Rule['level'];
  /** It runs only on files that have such a column. */
  needs?: (column: Column) => boolean;
  /** It keeps state of its own between batches, so one thread must see them all. */
  isSequential?: boolean;
  create?(context: FileContext): Listeners;
  /** Called at the first broken record, which most files never reach. */
  createForFaults?(context: FileContext): FaultListeners;
}

export interface BuiltInRule extends AnyRule {
  docs: RuleDocs;
}
