// Runs the `finish` step of rules at the end of a run with several files.
import { attempt, causeOf } from '../../core/common/errors';
import { compareText } from '../../core/common/wording';
import type { Checked } from '../../core/engine/check';
import { type DeferredFinding, finishRules, type States } from '../../core/engine/deferred';
import { type EarlierVersion, keepStream, type Outcome, type Target } from './target';

type Recheck = (target: Target, first: Checked, deferred: DeferredFinding[]) => Promise<Checked>;

/** Buffers streams in memory if a rule has a `finish` step, because that step can require a second read. */
export async function keepStreamsToReread(targets: Target[]): Promise<void> {
  for (const target of targets.length > 1 ? targets : [])
    if (target.isStream && target.project.rules.some((rule) => rule.finish)) await keepStream(target);
}

/** For `--since`: the findings that the rules' `finish` step reports in the earlier versions of the files. */
export class EarlierFindings {
  private readonly states = new Map<EarlierVersion, States>();
  private readonly deferred = new Map<EarlierVersion, DeferredFinding[] | undefined>();

  addStates(earlier: EarlierVersion, states: States | undefined): void {
    if (states) this.states.set(earlier, states);
  }

  deferredIn(earlier: EarlierVersion): DeferredFinding[] | undefined {
    return this.deferred.get(earlier);
  }

  /** Runs `finish` on the files of each earlier config. If it throws, the findings of `finish` all count as new. */
  finish(targets: readonly Target[]): void {
    const versions = targets.flatMap(({ path, earlier = [] }) =>
      earlier.map((version) => ({ path, version, states: this.states.get(version) })),
    );
    for (const rules of new Set(versions.map(({ version }) => version.project.rules))) {
      const files = versions.filter(({ version }) => version.project.rules === rules);
      attempt(() => {
        const found = finishRules(rules, files);
        for (const { path, version } of files) this.deferred.set(version, found.get(path));
      });
    }
  }
}

/** Runs the `finish` step for the rules of each config, and adds the findings to the results. */
export async function finishRun(
  { results, failures }: Outcome,
  earlier: EarlierFindings,
  recheck: Recheck,
): Promise<void> {
  const projects = new Set(results.filter(({ states }) => states?.size).map(({ target }) => target.project));
  for (const project of projects) {
    const own = results
      .filter(({ target }) => target.project === project)
      .sort((a, b) => compareText(a.target.path, b.target.path));
    earlier.finish(own.map(({ target }) => target));
    let path = own[0].target.path;
    try {
      const files = own.map(({ target, states }) => ({ path: target.path, states }));
      const found = finishRules(project.rules, files);
      for (const result of own) {
        path = result.target.path;
        const deferred = found.get(path) ?? [];
        if (deferred.length > 0) Object.assign(result, await recheck(result.target, result, deferred));
      }
    } catch (error) {
      failures.push({ path, message: causeOf(error) });
    }
  }
}
