// A fix can change a key, and so break a foreign key or create a duplicate in another file. This module detects that.
import { causeOf } from '../../core/common/errors';
import type { Checked } from '../../core/engine/check';
import { dependentDatasets, filesOf, givesKeys, type LinksOf } from './linking';
import type { Outcome, Target } from './target';

interface Rechecker {
  linksOf: LinksOf;
  freshLinking(): LinksOf;
  check(target: Target, index: number, isShared: boolean, fail: (error: unknown) => void): Promise<Checked>;
  recheck(target: Target, first: Checked): Promise<Checked>;
  checkDependent(target: Target, before: LinksOf): Promise<Checked>;
}

/** Returns the unselected files that depend on a target's keys. Also reads those keys, before any fix changes them. */
export async function otherDependents(targets: Target[], chosen: Target[], linksOf: LinksOf): Promise<Target[]> {
  const taken = new Set(chosen.map(({ file }) => file));
  const dependents: Target[] = [];
  const keyFiles = targets.filter((target) => givesKeys(target) && !target.isStream);
  const onePerDataset = new Map(keyFiles.map((target) => [target.settings, target]));
  for (const { catalog, project, settings } of onePerDataset.values()) {
    for (const index of dependentDatasets(project, settings.relations?.datasetIndex ?? -1)) {
      for (const target of await filesOf(catalog, project, index)) {
        if (taken.has(target.file)) continue;
        taken.add(target.file);
        dependents.push(target);
        await linksOf(target);
      }
    }
  }
  return dependents;
}

/** Checks linked files again with the fixed keys. `dependents` report only the findings that the fixes caused. */
export async function recheckKeys({ results, failures }: Outcome, dependents: Target[], run: Rechecker): Promise<void> {
  const linked = results.filter(({ target }) => target.settings.relations && !target.isStream);
  if (!linked.some(({ target, report }) => report.fixed && givesKeys(target))) return;
  const before = run.linksOf;
  const failAt = (path: string) => (error: unknown) => void failures.push({ path, message: causeOf(error) });

  // Fix again: a fix that would have broken a foreign key may be valid once the referenced key has the same fix.
  run.linksOf = run.freshLinking();
  let hasFixedKeys = false;
  for (const [index, result] of linked.entries()) {
    const { target, report } = result;
    if (report.fixable + report.unsafeFixable === 0 || failures.some(({ path }) => path === target.path)) continue;
    const again = await run.check(target, index, false, failAt(target.path)).catch(failAt(target.path));
    if (!again?.report.fixed) continue;
    hasFixedKeys ||= givesKeys(target);
    result.report = { ...again.report, fixed: again.report.fixed + (report.fixed ?? 0) };
  }

  if (hasFixedKeys) run.linksOf = run.freshLinking();
  for (const result of linked)
    Object.assign(result, await run.recheck(result.target, result).catch(failAt(result.target.path)));
  for (const target of dependents) {
    const checked = await run.checkDependent(target, before).catch(failAt(target.path));
    if (checked && checked.report.errors + checked.report.warnings > 0)
      results.push({ ...checked, states: undefined, stale: undefined, target });
  }
}
