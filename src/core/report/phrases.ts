import { plural, shorten, visible } from '../common/wording';
import { type Cell, type Dialect, type FileReport, type Finding, NO_HEADER_NOTE, type Report } from '../model/report';
import { total } from './assemble';
import type { RuleInfo } from './formatter';

export const NO_DATASET = '(no dataset)';

export interface ListedFinding {
  file: FileReport;
  finding: Finding;
}

export function locationOf({ file, finding }: ListedFinding): string {
  return `${file.path}:${finding.line}:${finding.column}`;
}

export function isHeaderless({ notes = [] }: FileReport): boolean {
  return notes.includes(NO_HEADER_NOTE);
}

export function lineList(lines: readonly number[], count: number, max = 8): string {
  return `${lines.slice(0, max).join(', ')}${count > Math.min(max, lines.length) ? ', …' : ''}`;
}

/** Returns the message. For a finding that covers many lines, adds their count and the first line numbers. */
export function fullMessage({ message, count = 1, lines = [] }: Finding): string {
  return count > 1 ? `${message} (${plural(count, 'line')}: ${lineList(lines, count, 5)})` : message;
}

export function dialectText({ encoding, delimiter, quote, escape, lineSeparator, preamble }: Dialect): string {
  const quoting =
    quote === null
      ? 'no quoting'
      : `quote ${quote}, ${escape === null ? 'no escape' : escape === quote ? 'doubled' : `escape ${escape}`}`;
  const separator = delimiter === '\t' ? 'tab' : `"${visible(delimiter)}"`;
  const parts = [encoding, `delimiter ${separator}`, quoting, lineSeparator.toUpperCase()];
  if (preamble > 0) parts.push(`${plural(preamble, 'line')} of preamble`);
  return parts.join(', ');
}

/** Returns text such as "2 errors and 1 warning". It is empty if there are no findings. */
export function countsText({ errors, warnings }: Pick<FileReport, 'errors' | 'warnings'>): string {
  const counts = [errors > 0 && plural(errors, 'error'), warnings > 0 && plural(warnings, 'warning')];
  return counts.filter(Boolean).join(' and ');
}

export function summaryText({ summary, files, failures = [] }: Report): string {
  const found = countsText(summary) || 'No findings';
  const faulty = files.filter((file) => file.errors + file.warnings > 0).length;
  const where = `${faulty > 0 && faulty < summary.files ? `${faulty} of ` : ''}${plural(summary.files, 'file')}`;
  return `${found} in ${where} (${plural(summary.rows, 'row')})${failures.length > 0 ? `; ${plural(failures.length, 'file')} could not be processed` : ''}`;
}

export function fixText({ files }: Report): string | undefined {
  const [fixed, safe, unsafe] = [total(files, 'fixed'), total(files, 'fixable'), total(files, 'unsafeFixable')];
  const parts = [
    files.some((file) => file.fixed !== undefined) && `Fixed ${plural(fixed, 'finding')}.`,
    safe > 0 && `--fix can repair ${plural(safe, 'finding')}.`,
    unsafe > 0 &&
      `--fix --unsafe-fixes can repair ${safe > 0 ? plural(unsafe, 'more', 'more') : plural(unsafe, 'finding')}.`,
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

const CELLS_AROUND = 4;

function rowText(cells: readonly Cell[], field: number): string {
  const from = Math.max(0, Math.min(field - CELLS_AROUND, cells.length - 2 * CELLS_AROUND - 1));
  const shown = cells
    .slice(from, from + 2 * CELLS_AROUND + 1)
    .map((cell) => (cell === null ? '(null)' : shorten(cell, 60)));
  return [...(from > 0 ? ['…'] : []), ...shown, ...(from + shown.length < cells.length ? ['…'] : [])].join(' │ ');
}

/** Returns the "read as" and "meant" lines of a finding, or none if they would add nothing to the source line. */
export function damageLines(finding: Finding, rules: readonly RuleInfo[]): [label: string, text: string][] {
  const { asRead = [], meant = [], field = 1 } = finding;
  const [[read], [wanted]] = [asRead, meant] as (Cell[] | undefined)[][];
  const index = field - 1;
  const differing =
    read && wanted && asRead.length === 1 && read.length === wanted.length
      ? read.flatMap((cell, at) => ((cell ?? '') === wanted[at] ? [] : [at]))
      : undefined;
  if (read && wanted && differing?.length === 1) {
    return [
      ['read as', shorten(read[differing[0]] ?? '(null)', 200)],
      ['meant', shorten(wanted[differing[0]] ?? '', 200)],
    ];
  }
  const rule = rules.find(({ id }) => id === finding.rule);
  const showsRows = wanted ? differing?.length !== 0 : rule?.traits?.includes('shifts-values');
  if (!showsRows) return read?.[index] === null && !wanted && rule?.finds === 'type' ? [['read as', '(null)']] : [];
  return [
    ...asRead.map((cells, at): [string, string] => [at === 0 ? 'read as' : 'and', rowText(cells, index)]),
    ...meant.map((cells): [string, string] => ['meant', rowText(cells, index)]),
  ];
}

/** Returns the lines that go below the message, for formats that allow more than one line. */
export function detailLines(finding: Finding, rules: readonly RuleInfo[]): string[] {
  const help: [string, string][] = finding.help ? [['help', finding.help]] : [];
  return [...damageLines(finding, rules), ...help].map(([label, text]) => `${label}: ${text}`);
}

/**
 * Selects at most `max` findings, and returns them in report order. Errors are chosen before warnings. Then the first
 * finding of every file and rule is chosen before any second one, and so on.
 */
export function mostImportant({ files }: Report, max: number): ListedFinding[] {
  const ranked = files.flatMap((file) => {
    const countOccurrence = occurrenceCounter();
    return file.findings.flatMap((finding) => {
      const rank = countOccurrence(finding.rule) - 1;
      return rank < max ? [{ file, finding, rank: rank + (finding.severity === 'error' ? 0 : max) }] : [];
    });
  });
  if (ranked.length <= max) return ranked;
  const chosen = new Set(ranked.toSorted((a, b) => a.rank - b.rank).slice(0, max));
  return ranked.filter((listed) => chosen.has(listed));
}

/** Returns a function that counts how often it has seen a name. Used to make equal names unique. */
export function occurrenceCounter(): (name: string) => number {
  const seen = new Map<string, number>();
  return (name) => seen.set(name, (seen.get(name) ?? 0) + 1).get(name) ?? 1;
}

/** Returns the exact number of findings of each rule, by dataset. */
export function countsByDataset({ files }: Report): [dataset: string, rule: string, count: number][] {
  const datasets = new Map<string, Map<string, number>>();
  for (const { dataset, counts } of files) {
    const sums = datasets.get(dataset ?? NO_DATASET) ?? new Map<string, number>();
    datasets.set(dataset ?? NO_DATASET, sums);
    for (const [rule, count] of Object.entries(counts)) sums.set(rule, (sums.get(rule) ?? 0) + count);
  }
  return [...datasets].flatMap(([dataset, sums]) =>
    [...sums].sort((a, b) => b[1] - a[1]).map(([rule, count]): [string, string, number] => [dataset, rule, count]),
  );
}
