// The summary of the whole run that the terminal report prints below the findings.
import { compareText, listOf, plural } from '../common/wording';
import type { FileReport, Report } from '../model/report';
import type { Repeat } from './repeats';

const SHOWN_PATHS = 5;
/** The table of counts is left out if at most one file has findings, and there are no more than this many. */
const FEW_FINDINGS = 3;

export function repeatText({ rule, text, files: [first, ...rest] }: Repeat): string {
  const countOf = ({ counts }: FileReport): number => (rule === undefined ? 1 : counts[rule]);
  // Only a few paths are shown, so the files with the most findings come first.
  const named = rest
    .toSorted((a, b) => countOf(b) - countOf(a))
    .map((file) => (countOf(file) > 1 ? `${file.path} (${countOf(file)})` : file.path));
  const paths = listOf(named, 'and', SHOWN_PATHS);
  const what = rule === undefined ? 'the note' : `warning[${rule}]`;
  return `${what} for ${first.path}, "${text}", also appears in ${plural(rest.length, 'more file')}: ${paths}`;
}

/** Returns a table of the number of findings by rule. It is empty if there are only a few findings, in one file. */
export function countLines({ files, summary }: Report): string[] {
  const faulty = files.filter(({ errors, warnings }) => errors + warnings > 0);
  if (faulty.length < 2 && summary.errors + summary.warnings <= FEW_FINDINGS) return [];
  const sums = new Map<string, { count: number; files: number }>();
  for (const [rule, count] of faulty.flatMap(({ counts }) => Object.entries(counts))) {
    const sum = sums.get(rule) ?? { count: 0, files: 0 };
    sums.set(rule, { count: sum.count + count, files: sum.files + 1 });
  }
  const rows = [...sums].sort(([a, one], [b, other]) => other.count - one.count || compareText(a, b));
  const countWidth = plural(rows[0]?.[1].count ?? 0, '', '').length;
  const ruleWidth = Math.max(...rows.map(([rule]) => rule.length));
  return rows.map(
    ([rule, sum]) =>
      `${plural(sum.count, '', '').padStart(countWidth + 2)} ${rule.padEnd(ruleWidth)}  in ${plural(sum.files, 'file')}`,
  );
}

/** Lists the files that are not Unicode or ASCII. Even without findings, other programs need to know the encoding. */
export function legacyText({ files }: Report): string | undefined {
  const legacy = files.filter(({ dialect }) => !/^(?:utf|ucs|(?:us-)?ascii)/i.test(dialect.encoding));
  const names = legacy.map(({ path, dialect }) => `${path} (${dialect.encoding})`);
  return legacy.length === 0 ? undefined : `Read in a legacy code page: ${listOf(names, 'and', SHOWN_PATHS)}.`;
}
