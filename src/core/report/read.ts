// Parses and merges stored JSON reports.
import { UserError } from '../common/errors';
import type { Failure, FileReport, Report } from '../model/report';
import { assembleReport } from './assemble';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || value === null || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shaped =
  (checks: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(checks).every(([key, check]) => check((value as Record<string, unknown>)[key]));
const each = (keys: string, check: Check): Record<string, Check> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, check]));

/** Checks only the keys that the formats use. Unknown keys from a later release are kept. */
const isFinding = shaped({
  ...each('rule message fingerprint', isText),
  ...each('line column endLine endColumn', isCount),
  ...each('row field count', optional(isCount)),
  ...each('asRead meant', optional(listOf(listOf(optional(isText))))),
  severity: (value) => value === 'error' || value === 'warning',
  help: optional(isText),
  lines: optional(listOf(isCount)),
  excerpt: optional(shaped({ text: isText, column: isCount })),
});
const isFile = shaped({
  ...each('rows errors warnings omitted', isCount),
  ...each('fixable unsafeFixable fixed', optional(isCount)),
  ...each('header notes', optional(listOf(isText))),
  path: isText,
  dataset: optional(isText),
  counts: optional((value) => Object.values(value as object).every(isCount)),
  dialect: shaped({
    ...each('encoding delimiter lineSeparator', isText),
    ...each('quote escape', optional(isText)),
    preamble: isCount,
  }),
  findings: listOf(isFinding),
});
const isReport = shaped({
  version: (value) => value === 1,
  files: listOf(isFile),
  failures: optional(listOf(shaped(each('path message', isText)))),
});

export function parseReport(json: string): Report {
  let value: unknown;
  try {
    value = JSON.parse(json.replace(/^\ufeff/, ''));
  } catch {
    throw new UserError('not valid JSON; write reports with --format json');
  }
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1)
    throw new UserError(`report version ${version} needs a newer csvlint`);
  if (!isReport(value)) throw new UserError('not a csvlint JSON report');
  const report = value as Report;
  for (const file of report.files as (Partial<FileReport> & Pick<FileReport, 'findings'>)[]) {
    if (file.counts) continue;
    file.counts = {};
    for (const { rule } of file.findings) file.counts[rule] = (file.counts[rule] ?? 0) + 1;
  }
  return report;
}

/** Merges reports. A file that is in two reports counts once. If its two results differ, a failure is added. */
export function mergeReports(reports: readonly Report[], unread: readonly Failure[]): Report {
  const files = new Map<string, FileReport>();
  const failures = [...unread, ...reports.flatMap((report) => report.failures ?? [])];
  for (const file of reports.flatMap((report) => report.files)) {
    const earlier = files.get(file.path);
    if (!earlier) files.set(file.path, file);
    else if (JSON.stringify(earlier) !== JSON.stringify(file))
      failures.push({ path: file.path, message: 'two reports have different results for this file; kept the first' });
  }
  const distinctFailures = new Map(failures.map((failure) => [JSON.stringify(failure), failure]));
  return assembleReport([...files.values()], [...distinctFailures.values()]);
}
