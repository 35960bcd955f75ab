import type { Source } from '../common/source';
import { compareText, shorten } from '../common/wording';
import type { Change, History } from '../diff/history';
import type { Corrections } from '../read/detect/detect';
import type { Links } from '../model/links';
import { type FileReport, MAX_SHOWN_CELLS, type Severity } from '../model/report';
import type { Settings } from '../model/settings';
import type { ParseOptions, Progress } from '../read/parse/parser';
import { openTypedTable, type TypedTable } from '../contract/table/open';
import { certainCorrections, misreadCount, possibleCorrections } from './corrections';
import { type DeferredFinding, finishRules, type States } from './deferred';
import { EarlierFaults } from './earlier-faults';
import type { Engine } from './engine';
import type { KnownCounts, KnownOptions } from './known-faults';
import { Pass, type RereadHints } from './pass';
import { MAX_SHOWN_CHARACTERS } from './reader-preview';
import { sumTotals, type Tally } from './tally';

const MAX_PASSES = 8;

/** Describes how to check one file. It is plain data, so threads can send it. */
export interface Task extends Omit<KnownOptions, 'onFault' | 'recorded'> {
  /** The path to use in reports and fingerprints. */
  path: string;
  /** The path that an earlier version had, if the file was renamed since. A condition can depend on it. */
  ownPath?: string;
  settings: Settings;
  /** How many findings of each rule to list. */
  listed: number;
  /** For this option and the next, see `CollectorOptions`. */
  foldsAfter?: number;
  wantsEdits?: boolean;
  /** Also return the baseline key (see `KnownCounts`) of every fault, to write a baseline. */
  wantsFingerprints?: boolean;
  /** Also return the faults, to compare them with a later version of the file in this run. */
  recordsFaults?: boolean;
  /** Call each rule's `finish` right after this file, because the run has no other file. */
  finishesRules?: boolean;
  /** The findings for this file that the rules' `finish` reported, after all files were read. */
  deferred?: DeferredFinding[];
  /** What rules learnt from another version of the file, for `recall`. See the trait `rare-values`. */
  memos?: RereadHints['memos'];
  /** Access to the keys of other files. It is not plain data, so other threads get the result of its `portable`. */
  links?: Links;
  /** The earlier versions of the file, for the rules about changes. It is not plain data either. */
  history?: History;
  parsing?: Pick<ParseOptions, 'chunkBytes' | 'path'>;
}

/** The baseline keys of a file's faults and their counts, by rule id. */
export type Fingerprints = Map<string, KnownCounts>;

export interface Checked {
  report: FileReport;
  /** The entries of `Task.known` that matched no fault in the file. */
  stale: KnownCounts | undefined;
  fingerprints: Fingerprints | undefined;
  /** The states of the rules whose `finish` has not been called yet. */
  states: States | undefined;
}

/** Runs a pass over the whole file, on one thread or on several. */
export type Driver = (pass: Pass, task: Task, hints: RereadHints) => Progress | Promise<Progress>;

const onThisThread: Driver = (pass, task) => pass.read(task.parsing);

interface Attempt {
  pass: Pass;
  rows: number;
  hints: RereadHints;
  fingerprints: Fingerprints | undefined;
  recorded: EarlierFaults | undefined;
}

function fileReport({ pass, rows }: Attempt, { path, settings }: Task): FileReport {
  const { collector } = pass;
  const { file } = pass.table;
  const findings = collector.finish();
  const { tally } = collector;
  const { delimiter, quote, escape, lineSeparator } = file.table.syntax.options;
  const [errors, warnings] = [sumTotals(tally, 'errors'), sumTotals(tally, 'warnings')];
  const counts = [...tally.totals]
    .sort(([a], [b]) => compareText(a, b))
    .map(([rule, totals]): [string, number] => [rule, totals.errors + totals.warnings]);
  const header =
    findings.length > 0
      ? file.table.names?.slice(0, MAX_SHOWN_CELLS).map((name) => shorten(name, MAX_SHOWN_CHARACTERS))
      : undefined;
  const report: Omit<FileReport, 'findings'> = {
    path,
    dataset: settings.dataset,
    rows,
    errors,
    warnings,
    omitted: errors + warnings - findings.length,
    counts: Object.fromEntries(counts),
    fixable: sumTotals(tally, 'fixable'),
    unsafeFixable: sumTotals(tally, 'unsafeFixable'),
    dialect: {
      encoding: file.encoding.encoding,
      delimiter,
      quote,
      escape,
      lineSeparator,
      preamble: file.table.preambleLines,
    },
  };
  if (header) report.header = header;
  const notes = file.notes.concat(file.links?.notes ?? [], pass.notes);
  if (notes.length > 0) report.notes = notes;
  return Object.assign(report, { findings });
}

/** The result of a check, with the table and hints of the chosen pass, so the file can be read the same way again. */
export interface Examined extends Checked {
  table: TypedTable;
  hints: RereadHints;
  recorded: EarlierFaults | undefined;
  tally: Tally;
  suppressed: Record<Severity, number>;
}

/** Returns only the plain data of a result, so that it can be sent to another thread or stored. */
export function checkedOf({ report, stale, fingerprints, states }: Examined): Checked {
  return { report, stale, fingerprints, states };
}

async function runPass(
  source: Source,
  task: Task,
  engine: Engine,
  drive: Driver,
  hints: RereadHints,
): Promise<Attempt> {
  const recorded = task.recordsFaults ? new EarlierFaults() : undefined;
  const fingerprints: Fingerprints | undefined = task.wantsFingerprints ? new Map() : undefined;
  const onFault = (rule: string, key: string): void => {
    const counts = fingerprints?.get(rule) ?? new Map<string, number>();
    fingerprints?.set(rule, counts.set(key, (counts.get(key) ?? 0) + 1));
  };
  const openOptions = { corrections: hints.corrections, cache: engine.tables, links: task.links };
  const table = openTypedTable(source, task.settings, openOptions);
  const pass = new Pass(table, engine, hints, Object.assign({ recorded, onFault: fingerprints && onFault }, task));
  const { rows } = await drive(pass, task, hints);
  pass.end();
  return { pass, rows, hints, fingerprints, recorded };
}

function unfinishedStates({ rules, states }: Pass): States | undefined {
  const unfinished = rules.filter((rule) => rule.finish);
  return unfinished.length === 0 ? undefined : new Map(unfinished.map(({ id }) => [id, states.get(id)]));
}

function deferredBy(pass: Pass, { path, finishesRules, deferred = [] }: Task): DeferredFinding[] {
  const hasToFinish = finishesRules && pass.rules.some((rule) => rule.finish);
  const ofRun = hasToFinish ? (finishRules(pass.rules, [{ path, states: pass.states }]).get(path) ?? []) : deferred;
  return pass.collector.tally.deferred.concat(ofRun);
}

/**
 * Reads a file again if the whole file shows something that its start did not. A result is never patched afterwards.
 * Most files need one pass.
 */
async function rereadUntilSettled(task: Task, read: (hints: RereadHints) => Promise<Attempt>): Promise<Attempt> {
  const { memos = {} } = task;
  const corrected = ({ hints }: Attempt, more: Corrections): Promise<Attempt> =>
    read({ corrections: { ...hints.corrections, ...more }, memos });
  let best = await read({ corrections: {}, memos });

  // 1. The rest of the file proves that detection, which saw only the start, was wrong.
  for (let passes = 1; passes < MAX_PASSES; passes++) {
    const { table, collector } = best.pass;
    const certain = certainCorrections(table.source, table.file, collector.tally, best.rows, best.hints.corrections);
    if (!certain) break;
    best = await corrected(best, certain);
  }
  // 2. Another dialect may fit better.
  for (const possible of possibleCorrections(best.pass.table.file, best.pass.collector.tally)) {
    const other = await corrected(best, possible);
    if (misreadCount(other.pass.collector.tally) < misreadCount(best.pass.collector.tally)) best = other;
  }
  // 3. A rule has learnt something from the whole file that changes its findings for earlier rows.
  const { newMemos } = best.pass;
  if (Object.keys(newMemos).length > 0) best = await read({ ...best.hints, memos: { ...newMemos, ...memos } });
  // 4. The table is now read rightly, so it can be compared with its earlier version.
  const { table, engine } = best.pass;
  const matters = (change: Change): boolean => engine.rulesFor(table.file, change).some((rule) => rule.needsChange);
  // A file that is no longer CSV has lost its rows, but one error about that is enough.
  const isRefused = table.file.otherFormat && sumTotals(best.pass.collector.tally, 'errors') > 0;
  const change = isRefused ? undefined : await task.history?.changeOf(table, matters);
  if (change) best = await read({ ...best.hints, change });
  // 5. A rule has reported rows of an earlier batch, by their lines.
  const deferred = deferredBy(best.pass, task);
  return deferred.length > 0 ? read({ ...best.hints, deferred }) : best;
}

export async function checkSource(source: Source, task: Task, engine: Engine, drive = onThisThread): Promise<Examined> {
  const best = await rereadUntilSettled(task, (hints) => runPass(source, task, engine, drive, hints));
  const { pass, hints, fingerprints, recorded } = best;
  return {
    report: fileReport(best, task),
    stale: pass.collector.known?.remaining,
    fingerprints,
    states: task.finishesRules ? undefined : unfinishedStates(pass),
    table: pass.table,
    hints,
    recorded,
    tally: pass.collector.tally,
    suppressed: pass.collector.suppressed,
  };
}

/** Opens a table in the dialect that fits the whole file. No rules run, because they do not affect the dialect. */
export async function settleTable(source: Source, settings: Settings, engine: Engine): Promise<TypedTable> {
  return (await checkSource(source, { path: '', settings, listed: 0 }, engine.withRules([]))).table;
}

export function withFixCount(
  { report: { findings, ...counts }, stale, fingerprints, states }: Checked,
  { fixed, notes }: Pick<FileReport, 'fixed' | 'notes'>,
): Checked {
  return { report: { ...counts, fixed, ...(notes && { notes }), findings }, stale, fingerprints, states };
}
