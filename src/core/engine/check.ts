import type { Source } from '../common/source';
import { shorten } from '../common/wording';
import type { Corrections } from '../detect/detect';
import type { FileReport, Severity } from '../model/report';
import type { Settings } from '../model/settings';
import type { ParseOptions, Progress } from '../parse/parser';
import { openTable, type Table } from '../table/table';
import { certainCorrections, misreadCount, possibleCorrections } from './corrections';
import type { Engine } from './engine';
import type { Known, KnownOptions } from './known-faults';
import { Pass, type RereadHints } from './pass';
import { MAX_SHOWN_CELLS, MAX_SHOWN_CHARACTERS } from './reader-preview';
import { sumTotals, type Tally } from './tally';

const MAX_PASSES = 8;

/** What to check one file for. Plain data, so threads can share it. */
export interface Task extends Omit<KnownOptions, 'onFault'> {
  /** The path that reports and fingerprints give. */
  path: string;
  settings: Settings;
  /** How many findings of each rule to list. */
  listed: number;
  /** See CollectorOptions. */
  foldsAfter?: number;
  wantsEdits?: boolean;
  /** Also give the keys of all faults, for a later run to know them by. */
  wantsFingerprints?: boolean;
  parsing?: Pick<ParseOptions, 'chunkBytes' | 'path'>;
}

/** The faults of a file, by rule. */
export type Fingerprints = Map<string, Known>;

export interface Checked {
  report: FileReport;
  /** The known findings that the file no longer has. */
  stale: Known | undefined;
  fingerprints: Fingerprints | undefined;
}

/** Reads all of a source through a pass, on one thread or on many. */
export type Driver = (pass: Pass, task: Task, hints: RereadHints) => Progress | Promise<Progress>;

const onThisThread: Driver = (pass, task) => pass.read(task.parsing);

interface Attempt {
  pass: Pass;
  rows: number;
  hints: RereadHints;
  fingerprints: Fingerprints | undefined;
}

function fileReport({ pass, rows }: Attempt, { path, settings }: Task): FileReport {
  const { collector } = pass;
  const { file } = pass.table;
  const findings = collector.finish();
  const { tally } = collector;
  const { delimiter, quote, escape, lineSeparator } = file.table.syntax.options;
  const [errors, warnings] = [sumTotals(tally, 'errors'), sumTotals(tally, 'warnings')];
  const counts = [...tally.totals.keys()]
    .sort()
    .map((rule): [string, number] => [
      rule,
      (tally.totals.get(rule)?.errors ?? 0) + (tally.totals.get(rule)?.warnings ?? 0),
    ]);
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
  if (file.notes.length > 0) report.notes = file.notes;
  return Object.assign(report, { findings });
}

/** A result with the pass that it comes from, for what goes on to read the file the same way. */
export interface Examined extends Checked {
  table: Table;
  hints: RereadHints;
  tally: Tally;
  suppressed: Record<Severity, number>;
}

export async function checkSource(source: Source, task: Task, engine: Engine, drive = onThisThread): Promise<Examined> {
  let passes = 0;
  const attempt = async (hints: RereadHints): Promise<Attempt> => {
    const fingerprints: Fingerprints | undefined = task.wantsFingerprints ? new Map() : undefined;
    const onFault = (rule: string, key: string): void => {
      const counts = fingerprints?.get(rule) ?? new Map<string, number>();
      fingerprints?.set(rule, counts.set(key, (counts.get(key) ?? 0) + 1));
    };
    const options = {
      path: task.path,
      listed: task.listed,
      foldsAfter: task.foldsAfter,
      wantsEdits: task.wantsEdits,
      known: task.known,
      knownAs: task.knownAs,
      onFault: fingerprints && onFault,
    };
    const table = openTable(source, task.settings, { corrections: hints.corrections, cache: engine.tables });
    const pass = new Pass(table, engine, hints.memos, options);
    const { rows } = await drive(pass, task, hints);
    pass.end();
    passes++;
    return { pass, rows, hints, fingerprints };
  };
  const corrected = ({ hints }: Attempt, more: Corrections): Promise<Attempt> =>
    attempt({ corrections: { ...hints.corrections, ...more }, memos: {} });

  let best = await attempt({ corrections: {}, memos: {} });
  while (passes < MAX_PASSES) {
    const { pass, rows, hints } = best;
    const certain = certainCorrections(source, pass.table.file, pass.collector.tally, rows, hints.corrections);
    if (!certain) break;
    best = await corrected(best, certain);
  }
  for (const possible of possibleCorrections(best.pass.table.file, best.pass.collector.tally)) {
    const other = await corrected(best, possible);
    if (misreadCount(other.pass.collector.tally) < misreadCount(best.pass.collector.tally)) best = other;
  }
  if (Object.keys(best.pass.newMemos).length > 0) best = await attempt({ ...best.hints, memos: best.pass.newMemos });
  const { pass, hints, fingerprints } = best;
  return {
    report: fileReport(best, task),
    stale: pass.collector.known?.remaining,
    fingerprints,
    table: pass.table,
    hints,
    tally: pass.collector.tally,
    suppressed: pass.collector.suppressed,
  };
}

/** The table in the dialect that the whole file turns out to have. No rule has a say in that. */
export async function settleTable(source: Source, settings: Settings, engine: Engine): Promise<Table> {
  return (await checkSource(source, { path: '', settings, listed: 0 }, engine.withRules([]))).table;
}
