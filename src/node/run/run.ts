import { availableParallelism } from 'node:os';
import { causeOf } from '../../core/common/errors';
import { type Source, withProgress } from '../../core/common/source';
import type { Checked, Driver, Examined, Task } from '../../core/engine/check';
import { checkedOf, checkSource, withFixCount } from '../../core/engine/check';
import { createTask } from '../../core/engine/create-task';
import type { DeferredFinding } from '../../core/engine/deferred';
import { rulesWith } from '../../core/engine/rule/settings';
import type { EarlierFaults } from '../../core/engine/earlier-faults';
import { Engine } from '../../core/engine/engine';
import type { FileLinks } from '../../core/contract/keys/file-links';
import type { Failure } from '../../core/model/report';
import type { ByteRule } from '../../core/engine/rule/bytes';
import type { Project } from '../../project/project';
import { sha256 } from '../system/sha256';
import { type RuleSet, ruleSetOf } from '../threads/rule-set';
import { onThreads } from '../threads/segments';
import { type FileResult, type FilesJob, type FileWork, planSharing } from '../threads/share-files';
import { Claims, startWorkers } from '../threads/workers';
import { EarlierFindings, finishRun, keepStreamsToReread } from './finish';
import { otherDependents, recheckKeys } from './fixed-keys';
import { withHistory } from './history';
import { linking, type LinkingOptions, type LinksOf, unreadFailures } from './linking';
import { type EarlierVersion, type Outcome, type Target, withContent } from './target';

/** An action, such as fixing or splitting, that runs on each target instead of the plain check. */
export type FileAction = (
  target: Target,
  task: Task,
  engine: Engine,
  drive: Driver,
  fail: (error: unknown) => void,
) => Promise<Checked>;

export interface RunOptions extends LinkingOptions {
  maxFindings?: number;
  /** Per rule and column, the report shows this many findings in full, and only line numbers for the rest. */
  foldsAfter?: number;
  wantsEdits?: boolean;
  jobs?: number;
  /** Collects the fingerprints for a new baseline. The old baseline then hides no finding. */
  wantsFingerprints?: boolean;
  action?: FileAction;
  /** True if the action rewrites files, which can change keys that other files depend on. */
  replacesFiles?: boolean;
  /** All selected files, when the targets are only one shard of them. */
  chosen?: Target[];
  /** The files that a change deletes, and the stand-ins for datasets with too few files. Few rules check them. */
  absent?: Target[];
  /** Replaces the in-memory key look-up. The Spark job uses this. */
  linksOf?: LinksOf;
  /** `done` is the number of finished files, plus the fraction read of the current file. */
  onProgress?: (done: number, path: string) => void;
  /** How much work a thread needs before it is started. Tests make these small. */
  thresholds?: { segmentBytes: number; bytesPerThread: number };
}

class Run {
  private readonly drive: Driver;
  readonly earlier = new EarlierFindings();
  /** The files whose keys were needed, and could not be read. */
  readonly unread = new Set<Failure>();
  linksOf: LinksOf;

  constructor(
    private readonly engine: Engine,
    private readonly options: RunOptions,
    readonly threads: number,
    private readonly targets: Target[],
  ) {
    this.linksOf = options.linksOf ?? this.freshLinking();
    this.drive = onThreads(threads, options.thresholds?.segmentBytes);
  }

  freshLinking(): LinksOf {
    return linking(this.options.chosen ?? this.targets, this.engine, this.options);
  }

  /** True if another shard or cluster task will report the file's errors. False if a baseline could hide them. */
  isReportedElsewhere(path: string): boolean {
    const { chosen = [], linksOf, baseline } = this.options;
    const hasPath = (target: Target): boolean => target.path === path;
    if (baseline || this.targets.some(hasPath)) return false;
    return linksOf !== undefined || chosen.some((target) => hasPath(target) && !target.earlier);
  }

  taskOf(target: Target): Task {
    const { maxFindings, foldsAfter, wantsEdits, baseline, wantsFingerprints } = this.options;
    const known = wantsFingerprints ? undefined : baseline?.knownIn(target.file);
    return createTask(target, {
      listed: maxFindings === 0 ? Infinity : maxFindings,
      foldsAfter,
      wantsEdits,
      known: known?.size ? known : undefined,
      knownAs: baseline?.keyOf(target.file),
      wantsFingerprints,
      finishesRules: this.targets.length === 1,
    });
  }

  /** Checks one target. If `isShared`, the other threads are busy with other files, so it uses only this one. */
  async check(target: Target, index: number, isShared: boolean, fail: (error: unknown) => void): Promise<Checked> {
    const task = await this.comparingTaskOf(target);
    return withHistory(target, this.engine, (history) =>
      this.checkWith({ ...task, history }, target, index, isShared, fail),
    );
  }

  /** Returns undefined if the absence of the file is no fault. */
  async checkAbsent(target: Target): Promise<Checked | undefined> {
    const { rules } = target.project;
    const engine = this.engine.withRules([
      ...rules.filter((rule) => rule.needsChange),
      ...rulesWith('missing-files', rules),
    ]);
    const checked = await withHistory(target, engine, (history) =>
      withContent(target, async (source) =>
        checkedOf(await checkSource(source, { ...this.taskOf(target), history }, engine)),
      ),
    );
    return checked.report.errors + checked.report.warnings > 0 ? { ...checked, stale: undefined } : undefined;
  }

  private async checkWith(
    task: Task,
    target: Target,
    index: number,
    isShared: boolean,
    fail: (error: unknown) => void,
  ): Promise<Checked> {
    const { action, onProgress } = this.options;
    const engine = this.engine.withRules(target.project.rules);
    onProgress?.(index, target.path);
    if (action) return action(target, task, engine, this.drive, fail);
    const use = async (source: Source): Promise<Checked> => {
      const seen = onProgress ? withProgress(source, (share) => onProgress(index + share, target.path)) : source;
      return checkedOf(await checkSource(seen, task, engine, isShared ? undefined : this.drive));
    };
    const mayUnpackAhead = !isShared && this.threads > 1 && !target.read && /\.gz$/i.test(target.file);
    const ahead = mayUnpackAhead
      ? await (await import('../threads/unpack-ahead')).whileUnpacking(target.file, this.threads, use)
      : undefined;
    return ahead ?? withContent(target, use);
  }

  /** Checks a file a second time, without the action. `deferred` has the findings of the rules' `finish` step. */
  async recheck(target: Target, first: Checked, deferred?: DeferredFinding[]): Promise<Checked> {
    const task = { ...(await this.comparingTaskOf(target)), deferred };
    const checked = await withHistory(target, this.engine, async (history) =>
      checkedOf(await this.examine(target, { ...task, history })),
    );
    return first.report.fixed === undefined ? checked : withFixCount(checked, first.report);
  }

  /** Checks an unselected file, and reports only the findings that it did not have before keys were fixed. */
  async checkDependent(target: Target, before: LinksOf): Promise<Checked> {
    const task = { ...this.taskOf(target), finishesRules: false };
    const old = await this.examine(target, { ...task, listed: 1, recordsFaults: true, links: await before(target) });
    const earlier = old.recorded && [old.recorded];
    const links = await this.linksOf(target);
    return checkedOf(await this.examine(target, { ...task, known: undefined, earlier, links }));
  }

  private examine(target: Target, task: Task): Promise<Examined> {
    const engine = this.engine.withRules(target.project.rules);
    return withContent(target, (source) => checkSource(source, task, engine, this.drive));
  }

  private async comparingTaskOf(target: Target): Promise<Task> {
    const task = this.taskOf(target);
    const memos = target.earlier?.length ? await this.rareValuesIn(target) : undefined;
    for (const earlier of target.earlier ?? [])
      task.earlier = [...(task.earlier ?? []), ...(await this.faultsOf(earlier, { ...task, memos }))];
    const links = target.settings.relations && (await this.linksFor(target));
    if (links) task.links = links;
    return task;
  }

  private async rareValuesIn(target: Target): Promise<Task['memos']> {
    const engine = this.engine.withRules(rulesWith('rare-values', target.project.rules));
    const task = { path: target.path, settings: target.settings, listed: 0 };
    return (await withContent(target, (source) => checkSource(source, task, engine, this.drive))).hints.memos;
  }

  async linksFor(target: Target): Promise<FileLinks | undefined> {
    const links = await this.linksOf(target);
    for (const failure of links?.unread ?? []) this.unread.add(failure);
    return links;
  }

  /** Returns the faults of an earlier version. If it cannot be read there are none, so all findings count as new. */
  private async faultsOf(earlier: EarlierVersion, task: Task): Promise<EarlierFaults[]> {
    const before = {
      ...task,
      ownPath: earlier.path,
      settings: earlier.settings,
      listed: 1,
      known: undefined,
      earlier: undefined,
      wantsFingerprints: false,
      recordsFaults: true,
      deferred: this.earlier.deferredIn(earlier),
    };
    const checked = await this.linksOf(earlier)
      .then((links) => this.examine(earlier, { ...before, links }))
      .catch(earlier.onFailure);
    this.earlier.addStates(earlier, checked?.states);
    return checked?.recorded ? [checked.recorded] : [];
  }
}

/** Returns the files that a worker thread can open and check on its own. */
function shareableWork(targets: Target[], run: Run): FileWork[] {
  const ruleSets = new Map<Project, RuleSet>();
  return targets.flatMap((target, index) => {
    const { project, file } = target;
    // A plugin without `parallel` may keep state between files, so its files stay on this thread.
    if (target.read || target.earlier || target.past || !project.plugins.every((rule) => rule.parallel)) return [];
    const rules = ruleSets.get(project) ?? ruleSetOf(project.rules);
    ruleSets.set(project, rules);
    return [{ index, file, task: run.taskOf(target), rules }];
  });
}

/** Adds to each file's work the keys that it needs. If that fails, the file is left for the main thread. */
async function withLinks(work: FileWork[], targets: Target[], run: Run): Promise<FileWork[]> {
  const sent: FileWork[] = [];
  for (const one of work) {
    const links = await run.linksFor(targets[one.index]).catch(() => null);
    if (links === undefined) sent.push(one);
    else if (links?.portable) sent.push({ ...one, links: links.portable() });
  }
  return sent;
}

/** Checks every target. A failure in one target does not stop the others. */
export async function runTargets(
  targets: Target[],
  builtIn: readonly ByteRule[],
  options: RunOptions,
): Promise<Outcome> {
  const run = new Run(new Engine(builtIn, sha256), options, options.jobs ?? availableParallelism(), targets);
  await keepStreamsToReread(targets);
  const dependents = options.replacesFiles
    ? await otherDependents(targets, options.chosen ?? targets, run.linksOf)
    : [];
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
    const job: FilesJob = { kind: 'files', work: await withLinks(shared, targets, run), claims: claims.buffer };
    const workers = startWorkers<FileResult>(helpers, job);
    for (const { index } of shared) if (claims.take(index)) await checkHere(index, true);
    await workers.finished();
    for (let result = workers.receive(); result; result = workers.receive()) results.set(result.index, result.checked);
    await workers.stop();
  }
  for (const index of targets.keys()) if (!results.has(index) && !tried.has(index)) await checkHere(index, false);
  const withTargets = [...results].map(([index, checked]) => Object.assign(checked, { target: targets[index] }));
  const outcome = { results: withTargets, failures };
  if (options.replacesFiles) await recheckKeys(outcome, dependents, run);
  await finishRun(outcome, run.earlier, (target, first, deferred) => run.recheck(target, first, deferred));
  for (const target of options.absent ?? []) {
    const checked = await run
      .checkAbsent(target)
      .catch((error: unknown) => void failures.push({ path: target.path, message: causeOf(error) }));
    if (checked) outcome.results.push({ ...checked, target });
  }
  failures.push(...unreadFailures(run.unread, outcome, (path) => run.isReportedElsewhere(path)));
  for (const { path, settings } of targets)
    failures.push(...(settings.flaws ?? []).map((message) => ({ path, message })));
  return outcome;
}
