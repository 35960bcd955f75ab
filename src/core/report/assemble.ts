import { compareText } from '../common/wording';
import type { Trait } from '../engine/rule/bytes';
import { rulesWith } from '../engine/rule/settings';
import type { Failure, FileReport, Report } from '../model/report';
import type { RuleInfo } from './formatter';

/** True if the file has a finding of a rule with this trait. */
export function hasFindingWith(trait: Trait, { counts }: FileReport, rules: readonly RuleInfo[]): boolean {
  return rulesWith(trait, rules).some(({ id }) => counts[id] > 0);
}

export function total(
  files: readonly FileReport[],
  key: 'rows' | 'errors' | 'warnings' | 'omitted' | 'fixable' | 'unsafeFixable' | 'fixed',
): number {
  return files.reduce((sum, file) => sum + (file[key] ?? 0), 0);
}

export function assembleReport(files: readonly FileReport[], failures: readonly Failure[]): Report {
  const byPath = (a: { path: string }, b: { path: string }): number => compareText(a.path, b.path);
  return {
    version: 1,
    summary: {
      files: files.length,
      rows: total(files, 'rows'),
      errors: total(files, 'errors'),
      warnings: total(files, 'warnings'),
    },
    files: files.toSorted(byPath),
    ...(failures.length > 0 && { failures: failures.toSorted(byPath) }),
  };
}
