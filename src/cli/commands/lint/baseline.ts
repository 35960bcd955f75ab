import { listOf, plural } from '../../../core/common/wording';
import { isAliasKey, type KnownCounts } from '../../../core/engine/known-faults';
import type { FileReport } from '../../../core/model/report';
import type { Baseline } from '../../../node/run/baseline';
import type { Outcome, Target } from '../../../node/run/target';
import { relativePath } from '../../../project/paths';
import { notify } from '../../common/io';

/** Saves this run's findings in the baseline. Returns the reports without findings, since all of them are now known. */
export function updateBaseline(baseline: Baseline, { results }: Outcome, label: string): FileReport[] {
  for (const file of baseline.goneFiles()) baseline.record(file, new Map());
  for (const { target, fingerprints } of results) baseline.record(target.file, fingerprints ?? new Map<never, never>());
  baseline.save();
  const count = results.reduce((sum, { report }) => sum + report.errors + report.warnings, 0);
  notify(`recorded ${plural(count, 'finding')} in ${label}`);
  const totals = { errors: 0, warnings: 0, omitted: 0, counts: {}, fixable: 0, unsafeFixable: 0 };
  return results.map(({ report }) => ({ ...report, ...totals, header: undefined, findings: [] }));
}

const countOf = (entries: KnownCounts | undefined): number =>
  [...(entries ?? [])].reduce((sum, [key, count]) => sum + (isAliasKey(key) ? 0 : count), 0);

export function warnOfStaleEntries(baseline: Baseline, { results }: Outcome, absent: Target[]): void {
  const gone = baseline.goneFiles().filter((file) => !absent.some((target) => target.file === file && !target.past));
  const stale = [
    ...results.map(({ target, stale }) => ({ file: target.file, count: countOf(stale) })),
    ...gone.map((file) => ({ file, count: countOf(baseline.knownIn(file)) })),
  ].filter(({ count }) => count > 0);
  if (stale.length === 0) return;
  const count = stale.reduce((sum, entry) => sum + entry.count, 0);
  const paths = stale.map(({ file }) => relativePath(process.cwd(), file));
  const entries = plural(count, 'stale entry', 'stale entries');
  const advice = `--update-baseline removes ${count === 1 ? 'it' : 'them'}`;
  notify(`the baseline has ${entries}, no longer found in ${listOf(paths, 'and', 5)}; ${advice}`);
}
