// Extends the rule interface for rules that need the bytes of a file, such as those about quotes and encodings.
// Plugins cannot use it, so it can change between releases.
import type { Change } from '../../diff/history';
import type { Level, Settings } from '../../model/settings';
import type { Entry, Problem } from '../../read/parse/recover/entry';
import type { Batch, Span } from '../../read/parse/scan/batch';
import type { Field, FieldForm } from '../../read/parse/strict/record';
import type { ReaderHints } from '../../readers/common/reader';
import type { FileFacts } from '../../contract/table/columns';
import type { Column } from '../../contract/values/column';
import type { Description, Fix, Place, Rule, RuleContext, RuleDocs, RuleListeners, StateSpec } from './rule';

export { hasLiteralCells, isLiteral, NullValues } from '../../contract/cells/literal';
export { ratioReaderOf } from '../../contract/cells/ratios';
export { CAUSES } from '../../diff/cells/causes';
export type { ColumnChange } from '../../diff/column-change';
export { dialectPhrases, undeclaredChanges } from '../../diff/dialect-change';
export type { Change } from '../../diff/history';
export { canRestore, withRewrittenName } from '../../diff/restorable';
export { type CellChange, fieldNamed, NOT_MATCHED, type TableChange } from '../../diff/table-change';
export { readerOf } from '../../readers';
export type { FieldLimit, LoadLimits } from '../../readers/loading/limits';
export { isPaddedInsideQuotes, isPaddedOutside, traitScanner } from '../../readers/loading/scan-traits';
export { hasAll } from '../../readers/loading/traits';
export type { Column } from '../../contract/values/column';
export { areBlankLinesRows, columnNamed, type FileFacts, leavesRowsUnchecked } from '../../contract/table/columns';
export { fieldsNamed, neededColumns, optionsOfColumn, uniqueKeysOf } from '../../contract/table/declared';
export { namesAsDeclared } from '../../read/table/header-names';
export { unwrap } from '../../read/parse/recover/careful';
export type { Entry } from '../../read/parse/recover/entry';
export { type ForeignLine, foreignLineAt, isFence, isHtmlWarning } from '../../read/parse/recover/foreign-lines';
export { containsOnlyControls } from '../../read/parse/recover/other-lines';
export { findOtherTable } from '../../read/parse/recover/other-table';
export { hasSections } from '../../read/parse/recover/repeated-section';
export { withoutCase } from '../../read/parse/recover/repeated-header';
export { CellKind, kindOfField, USUAL_SURPRISE } from '../../read/parse/sample/profile';
export { areManyShort, type Sample } from '../../read/parse/sample/sample';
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
export { canRewrite, isWellFormedRow, isSurelyEncoded } from './fix-guards';

/** Replaces the bytes from `start` to `end` of the batch's text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface RowChange {
  edits: Edit[];
  /** The new values of the cells that change, by field. The engine verifies that all other cells stay the same. */
  values?: Map<number, string>;
  /** All the cells of the new row. Use this instead of `values` if the change adds or removes fields. */
  cells?: string[];
}

export type Conversion = { encoding: string } | { bom: boolean };

/** What a fix takes from the earlier version: the rewritten cells of a field, the column names, or the dialect. */
export type Restoration = number | 'names' | 'dialect';

export type FileChange = Conversion | { restores: Restoration };

/** The form that every fix is converted to. If `change` returns undefined, the row is not changed. */
export type ByteFix = { safe: boolean } & ({ change(): RowChange | undefined } | { file: FileChange });

export interface Details extends Description, ReaderHints {
  /** The "meant" row of the report. True: the parsed row. A string: that row with this value in the finding's field. */
  meant?: boolean | string | string[];
  /** A reader loads this column as text, so it does not turn the invalid value into null. */
  loadsAsText?: boolean;
}

export type LazyDetails = Details | (() => Details);

export interface BytePlace extends Place, Partial<Pick<Span, 'start' | 'end'>> {
  /** Because of this fault, other rows are not checked, or are misread without a finding. */
  hidesRows?: boolean;
  /** True if other rows were merged into this row or cut off, so that their keys are not known. */
  hasLostRows?: boolean;
  /** Identifies the fault in place of its row, so that it stays known when other cells of the row change. */
  subject?: string;
  /** This finding names the cause of the cell's value, so later warnings about the cell are left out. */
  explainsCell?: boolean;
}

/** Each rule has its own types for options and state. `never` makes this context fit all of them. */
export interface ByteContext extends RuleContext<never, never> {
  readonly file: FileFacts;
  /** Usually equal to `path`. When an earlier version of a renamed file is checked, this is its old path. */
  readonly ownPath: string;
  /** How the file differs from its earlier version. Only for a rule with `needsChange`. */
  readonly change: Change | undefined;
  /** True if this pass reads one segment on a worker thread. Line numbers may then count from the segment's start. */
  readonly isSegment: boolean;
  /** True if this is the extra pass that some rule asked for with `readAgain`. */
  readonly isReadAgain: boolean;
  report(place: BytePlace, details: LazyDetails, fix?: Fix | ByteFix): void;
  /** Like `RuleContext.reportOnce`, with a fix. Baselines store `key`, so never change a rule's keys. */
  reportOnce(key: string, place: BytePlace, details: LazyDetails, fix?: ByteFix): void;
  /** Records an `identity` that a current fault may have in a later version of the file, so it stays known there. */
  noteAlias(alias: string, field?: number): void;
  /** Asks for one more pass, in which `recall(key)` returns `value`. For facts that only the whole file can show. */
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
  /** Keeps this file on one thread, even if the rule has `parallel: true`. */
  needsWholeFile?: boolean;
  /** Called with the first batch, before any other listener. */
  start?(batch: Batch): void;
  header?(row: number, at: EntryAt): void;
  /** Called for each record that the fast scan leaves to the careful parser: all broken records, and some valid ones. */
  entry?: EntryListener;
  /** Called instead of the `rows` listener, with the same rows as offsets into their bytes. */
  bytes?(batch: Batch): void;
}

/** Listeners for broken records, by the problem of the record or by the form of one of its fields. */
export interface FaultListeners {
  problems?: Partial<Record<Problem, EntryListener>>;
  forms?: Partial<Record<FieldForm, FieldListener>>;
}

export interface ByteStateSpec<State = unknown, Sent = State> extends Pick<StateSpec<State>, 'create'> {
  /** Converts the state to plain data before a worker sends it. Default: the state itself is sent. */
  toPlain?(state: State): Sent;
  /** False makes the main thread read the segment itself. `lineShift` must be added to the segment's line numbers. */
  canMerge?(state: State, next: Sent, lineShift: number): boolean;
  merge(state: State, next: Sent): void;
}

/** A fact about a rule that other code needs. Code tests a rule's traits, and never its id. */
export type Trait =
  /** Reports a file that is not CSV. No other rule runs on such a file. */
  | 'other-format'
  /** Reports a dataset with too few files. It alone runs on the stand-in for such a dataset. */
  | 'missing-files'
  /** Checks the encoding or the byte-order mark, which only the saved file has, and an editor's buffer does not. */
  | 'encoding'
  /** Reports invalid bytes, or a file that is not in its declared encoding. */
  | 'wrong-encoding'
  /** Checks line endings, which an editor may change when it opens a file. */
  | 'line-endings'
  /** An error from this rule on the header means that the file's columns are not the declared ones. */
  | 'header-columns'
  /** The fault moves values into other fields or rows, so a report shows the whole row as it is read. */
  | 'shifts-values'
  /** The fault makes a reader take the following lines into one value. */
  | 'open-quote'
  /** Reports a line break inside a quoted value. */
  | 'quoted-line-break'
  /**
   * Reports values that are rare in their column. New rows can make an old value rare, so `--since` looks in the
   * earlier version for the values that are rare now.
   */
  | 'rare-values'
  /** Needs the keys of the other files of its dataset. */
  | 'unique-keys'
  /** Needs the keys of the other files of its dataset, each with the value that depends on it. */
  | 'dependencies'
  /** Needs the keys that foreign keys refer to. */
  | 'foreign-keys';

/** A rule that may use the private interface in this file. Every `Rule` is a `ByteRule`, the type the engine runs. */
export interface ByteRule extends Omit<Rule, 'create' | 'state' | 'docs'> {
  /** `earlier` is the version of the file that the examples are compared with. */
  docs?: RuleDocs & { example?: { earlier?: string } };
  traits?: readonly Trait[];
  state?: ByteStateSpec;
  /** The level for a file that no dataset covers, if that differs from `level`. */
  levelWithoutDataset?: Level;
  /** The rule runs only on files with a declared column for which this returns true. */
  needs?: (column: Column) => boolean;
  /** The rule runs only on files for whose settings this returns true. */
  needsSettings?: (settings: Settings) => boolean;
  /** The rule runs only on a file that has an earlier version, and only if this returns true for its change. */
  needsChange?: (change: Change) => boolean;
  create?(context: ByteContext): ByteListeners;
  /** Like `create`, but called only at the first broken record, which saves time on a valid file. */
  createForFaults?(context: ByteContext): FaultListeners;
}
