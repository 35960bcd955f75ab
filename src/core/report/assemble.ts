import { compareText } from '../common/wording';
import type { Failure, FileReport, Report } from '../model/report';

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
