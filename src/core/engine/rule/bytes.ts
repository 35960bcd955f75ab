// The byte-level extension of the rule interface, for faults that lie in how a file is written and not in its cells.
// It is not promised to plugins, and is free to change between releases.
import type { Level, Settings } from '../../model/settings';
import type { Entry, Problem } from '../../read/parse/recover/entry';
import type { Batch, Span } from '../../read/parse/scan/batch';
import type { Field, FieldForm } from '../../read/parse/strict/record';
import type { ReaderHints } from '../../readers/reader';
import type { FileFacts } from '../../contract/table/columns';
import type { Column } from '../../contract/values/column';
import type { Description, Fix, Place, Rule, RuleContext, RuleListeners } from './rule';

export { hasLiteralCells, isLiteral, NullValues } from '../../contract/cells/literal';
export {
  lengthPrefilter,
  numberPrefilter,
  patternPrefilter,
  type Prefilter,
  rangePrefilter,
  remembering,
} from '../../contract/cells/prefilters';
export { ratioReaderOf } from '../../contract/cells/ratios';
export { naming } from '../../patterns/regex/matcher';
export { readerOf } from '../../readers';
export type { Column } from '../../contract/values/column';
export { columnNamed, type FileFacts, leavesRowsUnchecked } from '../../contract/table/columns';
export { neededColumns, optionsOfColumn, uniqueKeysOf } from '../../contract/table/declared';
export { namesAsDeclared } from '../../read/table/header-names';
export { unwrap } from '../../read/parse/recover/careful';
export type { Entry } from '../../read/parse/recover/entry';
export { type ForeignLine, foreignLineAt, isFence } from '../../read/parse/recover/foreign-lines';
export { withoutCase } from '../../read/parse/recover/repeated-header';
export { Kind, kindOfField } from '../../read/parse/sample/profile';
export type { Sample } from '../../read/parse/sample/sample';
export type { Batch, Span } from '../../read/parse/scan/batch';
export { everyRow, prefilterDates, prefilterShortDates } from '../../contract/cells/kernel-filters';
export { contentEnd, contentStart, isIntact, isUnquoted, valueOf } from '../../read/parse/strict/field';
export { closingQuote, plainEnd, readStrict } from '../../read/parse/strict/read-strict';
export type { Field, FieldForm } from '../../read/parse/strict/record';
export {
  asField,
  BACKSLASH,
  CR,
  inQuotes,
  LF,
  LINE_ENDINGS,
  MAX_COLUMNS,
  type Syntax,
  type SyntaxOptions,
  TAB,
} from '../../read/parse/strict/syntax';
export { Text, withEdits } from '../../read/parse/strict/text';
export { canRewrite, isSoundRow, isSurelyEncoded } from './fix-guards';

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
  /** In place of `values`, for a change that adds or removes fields: all the cells of the row. */
  cells?: string[];
}

export type FileChange = { encoding: string } | { bom: boolean };

/** What every fix comes down to. A row change that comes out undefined is left alone. */
export type ByteFix = { safe: boolean } & ({ change(): RowChange | undefined } | { file: FileChange });

export interface Details extends Description, ReaderHints {
  /** True for the recovered row, a string for the row with that in the field, or the cells themselves. */
  meant?: boolean | string | string[];
}

/** Worked out only for the findings that are listed. */
export type LazyDetails = Details | (() => Details);

export interface BytePlace extends Place, Partial<Pick<Span, 'start' | 'end'>> {
  /** Tells this fault from another that the rule could find in the same text. Baselines rest on it, so it must not change. */
  cause?: string;
  /** Other names of this fault: the message that an earlier version had for it, or a name that it gave to `noteAlias`. */
  aliases?: Iterable<string>;
  /** Other rows go unchecked, or are misread unseen, while this fault stands. */
  hidesRows?: boolean;
  /** Other rows have run into this one, or are cut off with it, so their keys are not known. */
  hasLostRows?: boolean;
  /** The value itself is sound, so later rules still see it. */
  sparesCell?: boolean;
}

/** Only a rule knows the types of its options and state. With `never`, this context suits every rule. */
export interface ByteContext extends RuleContext<never, never> {
  readonly file: FileFacts;
  /** This pass reads only a part of the file, for another thread. Its lines may be counted from the start of that part. */
  readonly isPart: boolean;
  /** Some rule has asked for this pass with `readAgain`. */
  readonly isReadAgain: boolean;
  report(place: BytePlace, details: LazyDetails, fix?: Fix | ByteFix): void;
  /** For a cause that runs through the file: all calls with one key make one finding, with a count and lines. */
  reportOnce(key: string, place: BytePlace, details: LazyDetails, fix?: ByteFix): void;
  /** Records a name under which a later version of the file may report one of today's faults. */
  noteAlias(alias: string, field?: number): void;
  /** Adds a note to the file's report, for a doubt that is no finding. */
  note(text: string): void;
  /** Counters add up across threads. */
  count(key: string, amount?: number): void;
  counts(): ReadonlyMap<string, number>;
  /** Asks for one more pass, in which `recall` gives `value`: for what only the whole file can show. */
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

export interface ByteListeners extends Omit<RuleListeners, 'header'> {
  /** Keeps this file on one thread, though the rule is parallel. */
  needsWholeFile?: boolean;
  /** With the first batch, before anything else. */
  start?(batch: Batch): void;
  header?(row: number, at: EntryAt): void;
  /** Every record that is not a sound row, and some that are: those that the fast scan leaves to the careful parser. */
  entry?: EntryListener;
  /** In place of `rows`: the same rows, as offsets into their bytes. */
  bytes?(batch: Batch): void;
  /** At the end of a part: what the rule has gathered from it, as plain data. */
  handOver?(): unknown;
  /**
   * Gets that in place of the part's batches, with the number to add to its lines. Undefined if the rule has to see the
   * rows themselves. Otherwise the result is called with whether all the other rules could do without them too.
   */
  takeOver?(gathered: never, lineShift: number): ((isTaken: boolean) => void) | undefined;
}

/** By what is wrong with a record, and with one of its fields. */
export interface FaultListeners {
  problems?: Partial<Record<Problem, EntryListener>>;
  forms?: Partial<Record<FieldForm, FieldListener>>;
}

/** A rule that may use the extension. Every `Rule` is one, so the engine knows no other kind. */
export interface ByteRule extends Omit<Rule, 'create'> {
  /** The level on a file that no dataset covers, where that differs. */
  levelWithoutDataset?: Level;
  /** It runs only on files that have such a column. */
  needs?: (column: Column) => boolean;
  /** It runs only under such settings. */
  needsSettings?: (settings: Settings) => boolean;
  /** It judges cells against others. The rules before the first such one find the errors of a cell itself. */
  comparesCells?: boolean;
  create?(context: ByteContext): ByteListeners;
  /** Called at the first broken record, which most files never reach. */
  createForFaults?(context: ByteContext): FaultListeners;
}
