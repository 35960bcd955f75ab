// Finds few globs for each group of files, which also catch the files that will come, and take none of another group.
import { compareText } from '../../../core/common/wording';
import {
  extensionOf,
  globOf,
  labelOf,
  literalGlob,
  matcherOf,
  mergePatterns,
  type PathPattern,
  patternOf,
} from './path-pattern';

/** A glob may also match the files of an earlier dataset, if it has this many of its own for each. They are exceptions then. */
const OWN_PER_EXCEPTION = 4;
/** A new path is tried on this many of the latest patterns. Paths come in order, so its like is among those. */
const MAX_TRIED = 20;

export interface Coverage<Group> {
  group: Group;
  globs: string[];
  label: string | undefined;
}

/** The files of a series differ only in their dates. */
const seriesOf = (path: string): string => globOf(patternOf(path, true));

interface Surroundings {
  /** No glob may match one of these. */
  foreign: string[];
  /** Earlier datasets have these. */
  claimed: string[];
}

function patternsFor(paths: string[], { foreign, claimed }: Surroundings): PathPattern[] {
  const verdicts = new Map<string, boolean>();
  const judge = (matcher: RegExp): boolean => {
    const matches = (path: string): boolean => matcher.test(path);
    if (foreign.some(matches)) return false;
    const exceptions = claimed.filter(matches).length;
    return exceptions === 0 || OWN_PER_EXCEPTION * exceptions <= paths.filter(matches).length;
  };
  const isAllowed = (pattern: PathPattern): boolean => {
    const glob = globOf(pattern);
    if (!verdicts.has(glob)) verdicts.set(glob, judge(matcherOf(pattern)));
    return verdicts.get(glob) ?? false;
  };

  let found: { pattern: PathPattern; matcher: RegExp; extension: string }[] = [];
  for (const path of paths) {
    if (found.some(({ matcher }) => matcher.test(path))) continue;
    const [open, extension] = [patternOf(path, true), extensionOf(path)];
    const own = isAllowed(open) ? open : patternOf(path, false);
    const candidates = found.filter((one) => one.extension === extension).slice(-MAX_TRIED);
    const partner = candidates.findLast(({ pattern }) => isAllowed(mergePatterns(pattern, own)));
    const pattern = partner ? mergePatterns(partner.pattern, own) : own;
    found = [...found.filter((one) => one !== partner), { pattern, matcher: matcherOf(pattern), extension }];
  }
  // A pattern that grew later can have made an earlier one needless.
  const isNeeded = (one: (typeof found)[number], index: number): boolean =>
    paths.some((path) => one.matcher.test(path) && !found.slice(index + 1).some(({ matcher }) => matcher.test(path)));
  return found.filter(isNeeded).map(({ pattern }) => pattern);
}

/**
 * Gives the groups in the order that their datasets must have, as a file takes the first that matches it. `others` are
 * files that nobody asked for, and `leftOut` those that are no tables.
 */
export function coverGroups<Group extends { paths: string[] }>(
  groups: Group[],
  others: string[],
  leftOut: string[],
): Coverage<Group>[] {
  // Where the header of a series has changed, the next file will have the newest. That group comes last and takes the series.
  const series = new Map(groups.flatMap(({ paths }) => paths.map((path) => [path, seriesOf(path)])));
  const newest = new Map<string | undefined, Group>();
  const byDate = groups.flatMap((group) => group.paths.map((path) => ({ group, path, date: sortableDate(path) })));
  for (const { group, path } of byDate.sort((a, b) => compareText(a.date, b.date))) newest.set(series.get(path), group);
  const isSuperseded = (group: Group): boolean => group.paths.some((path) => newest.get(series.get(path)) !== group);
  const superseded = new Set(groups.filter(isSuperseded));
  const ordered = groups.toSorted(
    (a, b) => Number(superseded.has(b)) - Number(superseded.has(a)) || a.paths.length - b.paths.length,
  );

  return ordered.map((group, index) => {
    const pathsOf = (some: Group[]): string[] => some.flatMap(({ paths }) => paths);
    const isOfOwnSeries = (path: string): boolean => group.paths.length > 1 && newest.get(series.get(path)) === group;
    const patterns = patternsFor(group.paths, {
      foreign: [...pathsOf(ordered.slice(index + 1)), ...others],
      claimed: pathsOf(ordered.slice(0, index)).filter((path) => !isOfOwnSeries(path)),
    });
    const matchers = patterns.map(matcherOf);
    const excluded = leftOut.filter((path) => matchers.some((matcher) => matcher.test(path)));
    const globs = [...patterns.map(globOf), ...excluded.map((path) => `!${literalGlob(path)}`)];
    return { group, globs, label: labelOf(patterns[0]) };
  });
}

/** Puts the year first, so that 12-31-2023 sorts before 01-01-2024. */
function sortableDate(path: string): string {
  return `${/(?<!\d)(?:19|20)\d\d/.exec(path)?.[0] ?? ''} ${path}`;
}
