import { availableParallelism } from 'node:os';
import { causeOf } from '../../core/common/errors';
import { watched } from '../../core/common/source';
import { type Checked, checkedOf, checkSource, type Driver, type Task, withFixCount } from '../../core/engine/check';
import type { DeferredFinding } from '../../core/engine/deferred';
import { Engine } from '../../core/engine/engine';
import type { Known } from '../../core/engine/known-faults';
import type { Failure } from '../../core/model/report';
import type { ByteRule } from '../../core/rule/bytes';
import type { Project } from '../config/project';
import { withSource } from '../source/open';
import { sha256 } from '../system/sha256';
import { type RuleSet, ruleSetOf } from '../threads/rule-set';
import { onThreads } from '../threads/segments';
import { type FileResult, type FilesJob, type FileWork, planSharing } from '../threads/share-files';
import { Claims, startWorkers } from '../threads/workers';
import type { Baseline } from './baseline';
import { EarlierFindings, finishRun, keepStreamsToReread } from './finish';
import { type Earlier, type Outcome, type Target, withContent } from './target';

const DEFAULT_MAX_FINDINGS = 1000;

/** What is done with each target, in place of only checking it. */
export type FileAction = (
  target: Target,
  task: Task,
  engine: Engine,
  drive: Driver,
  fail: (error: unknown) => void,
) => Promise<Checked>;

export interface RunOptions {
  maxFindings?: number;
  /** The report shows this many findings of one rule in one column, and only the lines of the others. */
  foldsAfter?: number;
  wantsEdits?: boolean;
  jobs?: number;
  baseline?: Baseline;
  /** Report every finding, with all the fingerprints, for a new baseline. */
  wantsFingerprints?: boolean;
  action?: FileAction;
  /** `done` counts files, with a fraction for the one being read. */
  onProgress?: (done: number, path: string) => void;
  /** How much work a thread needs before it is started. Tests make these small. */
  thresholds?: { segmentBytes: number; bytesPerThread: number };
}

class Run {
  private readonly drive: Driver;
  readonly earlier = new EarlierFindings();

  constructor(
    private readonly engine: Engine,
    private readonly options: RunOptions,
    readonly threads: number,
    private readonly isOfOneFile: boolean,
  ) {
    this.drive = onThreads(threads, options.thresholds?.segmentBytes);
  }

  taskOf({ file, path, settings }: Target): Task {
    const { maxFindings = DEFAULT_MAX_FINDINGS, foldsAfter, wantsEdits, baseline, wantsFingerprints } = this.options;
    const known = wantsFingerprints ? undefined : baseline?.knownIn(file);
    return {
      path,
      settings,
      listed: maxFindings || Infinity,
      foldsAfter,
      wantsEdits,
      known: known?.size ? known : undefined,
      knownAs: baseline?.keyOf(file),
      wantsFingerprints,
      finishesRules: this.isOfOneFile,
    };
  }

  /** `isShared`: other threads are busy with other files, so this one is not split. */
  async check(target: Target, index: number, isShared: boolean, fail: (error: unknown) => void): Promise<Checked> {
    const { action, onProgress } = this.options;
    const engine = this.engine.withRules(target.project.rules);
    const task = await this.comparingTaskOf(target);
    onProgress?.(index, target.path);
    if (action) return action(target, task, engine, this.drive, fail);
    return withContent(target, async (source) => {
      const seen = onProgress ? watched(source, (share) => onProgress(index + share, target.path)) : source;
      return checkedOf(await checkSource(seen, task, engine, isShared ? undefined : this.drive));
    });
  }

  /** Checks a file again, as the action has left it, with what the rules found in it when they finished. */
  async recheck(target: Target, first: Checked, deferred: DeferredFinding[]): Promise<Checked> {
    const task = { ...(await this.comparingTaskOf(target)), deferred };
    const engine = this.engine.withRules(target.project.rules);
    const checked = await withContent(target, async (source) =>
      checkedOf(await checkSource(source, task, engine, this.drive)),
    );
    return first.report.fixed === undefined ? checked : withFixCount(checked, first.report);
  }

  private async comparingTaskOf(target: Target): Promise<Task> {
    const task = this.taskOf(target);
    for (const earlier of target.earlier ?? []) task.known = await this.knownBefore(earlier, task);
    return task;
  }

  /** Adds the findings of the earlier version to the known ones. If that version cannot be read, all are new. */
  private async knownBefore(earlier: Earlier, task: Task): Promise<Known> {
    const known: Known = new Map(task.known);
    const before = {
      ...task,
      settings: earlier.settings,
      listed: 1,
      known: undefined,
      wantsFingerprints: true,
      deferred: this.earlier.deferredIn(earlier),
    };
    const checked = await withSource(earlier.read(), '', (source) =>
      checkSource(source, before, this.engine.withRules(earlier.rules), this.drive),
    ).catch(earlier.onFailure);
    this.earlier.addStates(earlier, checked?.states);
    for (const counts of checked?.fingerprints?.values() ?? []) {
      for (const [fingerprint, count] of counts) known.set(fingerprint, Math.max(count, known.get(fingerprint) ?? 0));
    }
    return known;
  }
}

/** The files that a worker can open and check on its own. */
function shareableWork(targets: Target[], run: Run): FileWork[] {
  const ruleSets = new Map<Project, RuleSet>();
  return targets.flatMap((target, index) => {
    const { project, file } = target;
    // Any other plugin may keep something from file to file, so its files stay on this thread.
    if (target.read || target.earlier || !project.plugins.every((rule) => rule.parallel)) return [];
    const rules = ruleSets.get(project) ?? ruleSetOf(project.rules);
    ruleSets.set(project, rules);
    return [{ index, file, task: run.taskOf(target), rules }];
  });
}

/** Checks every target. One that fails does not stop the others. */
export async function runTargets(
  targets: Target[],
  builtIn: readonly ByteRule[],
  options: RunOptions,
): Promise<Outcome> {
  const run = new Run(
    new Engine(builtIn, sha256),
    options,
    options.jobs ?? availableParallelism(),
    targets.length === 1,
  );
  await keepStreamsToReread(targets);
  const failures: Failure[] = [];
  const results = new Map<number, Checked>();
  const tried = new Set<number>();
  const checkHere = async (index: number, isShared: boolean): Promise<void> => {
    tried.add(index);
    const fail = (error: unknown): void => void failures.push({ path: targets[index].path, message: causeOf(error) });
    await run.check(targets[index], index, isShared, fail).then((checked) => results.set(index, checked), fail);
  };

  const work = run.threads > 1 && !options.action ? shareableWork(targets, run) : [];
  const { shared, helpers } = planSharing(work, run.threads, options.thresholds?.bytesPerThread);
  if (helpers > 0) {
    const claims = Claims.create(targets.length);
    const workers = startWorkers<FileResult>(helpers, {
      kind: 'files',
      work: shared,
      claims: claims.buffer,
    } satisfies FilesJob);
    for (const { index } of shared) if (claims.take(index)) await checkHere(index, true);
    await workers.finished();
    for (const { index, checked } of workers.received()) results.set(index, checked);
    await workers.stop();
  }
  for (const index of targets.keys()) if (!results.has(index) && !tried.has(index)) await checkHere(index, false);
  const outcome = {
    results: [...results].map(([index, checked]) => Object.assign(checked, { target: targets[index] })),
    failures,
  };
  await finishRun(outcome, run.earlier, (target, first, deferred) => run.recheck(target, first, deferred));
  return outcome;
}
