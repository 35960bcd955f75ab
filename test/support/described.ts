import { lint } from '../../src';
import { Folder } from './folder';

export const csvOf = (...rows: string[][]) =>
  rows
    .map(
      (row) => `${row.map((cell) => (/^[\w.]*$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`)).join(',')}\n`,
    )
    .join('');

/** Lints the first of the files, which is a descriptor. Errors come as "path:line rule". */
export async function lintDescribed(files: ConstructorParameters<typeof Folder>[0] & object) {
  const report = await lint(Object.keys(files)[0], { cwd: new Folder(files).path, config: false });
  const findings = report.files.flatMap(({ path, findings }) => findings.map((finding) => ({ path, ...finding })));
  return {
    findings,
    errors: findings
      .filter(({ severity }) => severity === 'error')
      .map(({ path, line, rule }) => `${path}:${line} ${rule}`),
    failures: (report.failures ?? []).map(({ path, message }) => `${path}: ${message}`),
    notes: report.files.flatMap(({ notes = [] }) => notes).join('\n'),
    rows: report.summary.rows,
  };
}

/** The values that get an error in a column `a`, each with its rule. */
export async function faultsAmong(values: string[], descriptor: Record<string, object>) {
  const csv = csvOf(['id', 'a'], ...values.map((value, index) => [String(index), value]));
  const { findings, failures } = await lintDescribed({ ...descriptor, 'a.csv': csv });
  expect(failures).toEqual([]);
  return findings.filter(({ severity }) => severity === 'error').map(({ row = 0, rule }) => [values[row - 1], rule]);
}
