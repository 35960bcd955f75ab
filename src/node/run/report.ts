import type { ByteRule } from '../../core/engine/rule/bytes';
import type { Report } from '../../core/model/report';
import { assembleReport } from '../../core/report/assemble';
import { findShortages } from './file-counts';
import { type RunOptions, runTargets } from './run';
import { schemaNotices } from './schema-notices';
import type { Selection } from './select';
import type { Target } from './target';

/** Checks the targets for a caller that gets only the report: the library, or the Python API. */
export async function reportOn(
  targets: Target[],
  selection: Selection,
  rules: readonly ByteRule[],
  options: RunOptions,
): Promise<Report> {
  const { results, failures } = await runTargets(targets, rules, {
    ...options,
    absent: await findShortages(selection),
  });
  const reports = results.map((result) => result.report);
  const report = assembleReport(reports, [...selection.failures, ...failures]);
  // The command line prints notices about schemas. Here they are added to the notes of the first file instead.
  const notices = schemaNotices(targets, selection.finder);
  const [first] = report.files;
  if (first && notices.length > 0) first.notes = [...(first.notes ?? []), ...notices];
  return report;
}
