import { plural, shorten, visible } from '../common/wording';
import type { Cell, Dialect, FileReport, Finding, Report } from '../model/report';
import { total } from './assemble';
import type { RuleNotes } from './formatter';

export const NO_DATASET = '(no dataset)';

export interface Listed {
  file: FileReport;
  finding: Finding;
}

export function placeOf({ file, finding }: Listed): string {
  return `${file.path}:${finding.line}:${finding.column}`;
}

export function lineList(lines: readonly number[], count: number, max = 8): string {
  return `${lines.slice(0, max).join(', ')}${count > Math.min(max, lines.length) ? ', …' : ''}`;
}

/** The message, with the reach of a cause that runs through the file. */
export function fullMessage({ message, count = 1, lines = [] }: Finding): string {
  return count > 1 ? `${message} (${plural(count, 'line')}: ${lineList(lines, count, 5)})` : message;
}

export function dialectText({ encoding, delimiter, quote, escape, lineSeparator, preamble }: Dialect): string {
  const quoting =
    quote === null
      ? 'no quoting'
      : `quote ${quote}, ${escape === null ? 'no escape' : escape === quote ? 'doubled' : `escape ${escape}`}`;
  const separator = delimiter === '\t' ? 'tab' : `"${visible(delimiter)}"`;
  return [
    encoding,
    `delimiter ${separator}`,
    quoting,
    lineSeparator.toUpperCase(),
    ...(preamble > 0 ? [`${plural(preamble, 'line')} of preamble`] : []),
  ].join(', ');
}

export function summaryText({ summary, files, failures = [] }: Report): string {
  const { errors, warnings } = summary;
  const found =
    errors + warnings === 0
      ? 'No findings'
      : [errors > 0 && plural(errors, 'error'), warnings > 0 && plural(warnings, 'warning')]
          .filter(Boolean)
          .join(' and ');
  const faulty = files.filter((file) => file.errors + file.warnings > 0).length;
  const where = `${faulty > 0 && faulty < summary.files ? `${faulty} of ` : ''}${plural(summary.files, 'file')}`;
  return `${found} in ${where} (${plural(summary.rows, 'row')})${failures.length > 0 ? `; ${plural(failures.length, 'file')} could not be handled` : ''}`;
}

export function fixText({ files }: Report): string | undefined {
  const [fixed, safe, unsafe] = [total(files, 'fixed'), total(files, 'fixable'), total(files, 'unsafeFixable')];
  const parts = [
    files.some((file) => file.fixed !== undefined) && `Fixed ${plural(fixed, 'finding')}.`,
    safe > 0 && `--fix can repair ${plural(safe, 'finding')}.`,
    unsafe > 0 &&
      `--fix --unsafe-fixes can repair ${safe > 0 ? `${plural(unsafe, 'more', 'more')}` : plural(unsafe, 'finding')}.`,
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

/** What to say of the damage, as labels and texts. The row is left out where it would only repeat the source line. */
export function damageLines(finding: Finding, rules: readonly RuleNotes[]): [label: string, text: string][] {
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

/** The finding in plain lines, for the formats that have a body. */
export function detailLines(finding: Finding, rules: readonly RuleNotes[]): string[] {
  const help: [string, string][] = finding.help ? [['help', finding.help]] : [];
  return [...damageLines(finding, rules), ...help].map(([label, text]) => `${label}: ${text}`);
}

/** At most `max` findings, in report order: errors before warnings, and a few of each file and rule before many of one. */
export function mostImportant({ files }: Report, max: number): Listed[] {
  const ranked = files.flatMap((file) => {
    const seen = new Map<string, number>();
    return file.findings.flatMap((finding) => {
      const rank = seen.get(finding.rule) ?? 0;
      seen.set(finding.rule, rank + 1);
      return rank < max ? [{ file, finding, rank: rank + (finding.severity === 'error' ? 0 : max) }] : [];
    });
  });
  if (ranked.length <= max) return ranked;
  const chosen = new Set(ranked.toSorted((a, b) => a.rank - b.rank).slice(0, max));
  return ranked.filter((listed) => chosen.has(listed));
}

/** Numbers the repeats of a name, for consumers that drop all but one of equal names. */
export function distinguisher(): (name: string) => number {
  const seen = new Map<string, number>();
  return (name) => seen.set(name, (seen.get(name) ?? 0) + 1).get(name) ?? 1;
}

/** The exact number of findings of each rule, by dataset. */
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
