// Finds a few globs for each group of files. They should also match future files, but not the files of other groups.
import type { PathPattern } from './path-pattern';
import { extensionOf, globOf, isVague, labelOf, loosened, regExpOf, mergePatterns, patternOf } from './path-pattern';
import { findSeries } from './series';

/** For each file of an earlier dataset that a glob matches, it must match this many files of its own group. */
const OWN_PER_EXCEPTION = 4;
/** The files that a group needs to get a glob of only wildcards (`isVague`). Fewer may share a header by chance. */
const MIN_FOR_VAGUE = 4;
/** A path is tried for merging with only this many of the latest patterns. Paths are sorted, so those are similar. */
const MAX_TRIED = 20;

export interface Coverage<Group> {
  group: Group;
  globs: string[];
  label: string | undefined;
  /** The group's files that differ from the rest of their series. */
  oddPaths: string[];
}

interface GlobLimits {
  /** Paths that the globs must not match. */
  excluded: string[];
  /** Paths that belong to earlier datasets. */
  claimed: string[];
  /** True if future files in the path's series are expected to belong to this group. */
  getsFutureFiles: (path: string) => boolean;
}

function patternsFor(paths: string[], { excluded, claimed, getsFutureFiles }: GlobLimits): PathPattern[] {
  const verdicts = new Map<string, boolean>();
  const judge = (pattern: PathPattern): boolean => {
    const matcher = regExpOf(pattern);
    const matches = (path: string): boolean => matcher.test(path);
    if (excluded.some(matches) || (isVague(pattern) && paths.length < MIN_FOR_VAGUE)) return false;
    const exceptions = claimed.filter(matches).length;
    return exceptions === 0 || OWN_PER_EXCEPTION * exceptions <= paths.filter(matches).length;
  };
  const isAllowed = (pattern: PathPattern): boolean => {
    const glob = globOf(pattern);
    if (!verdicts.has(glob)) verdicts.set(glob, judge(pattern));
    return verdicts.get(glob) ?? false;
  };
  const widestOf = (path: string): PathPattern =>
    [...(getsFutureFiles(path) ? [patternOf(path, 'numbers')] : []), patternOf(path, 'dates')].find(isAllowed) ??
    patternOf(path, 'none');

  let found: { pattern: PathPattern; matcher: RegExp; extension: string }[] = [];
  for (const path of paths) {
    if (found.some(({ matcher }) => matcher.test(path))) continue;
    const [own, extension] = [widestOf(path), extensionOf(path)];
    const candidates = found.filter((one) => one.extension === extension).slice(-MAX_TRIED);
    const partner = candidates.findLast(({ pattern }) => isAllowed(mergePatterns(pattern, own)));
    const pattern = partner ? mergePatterns(partner.pattern, own) : own;
    found = [...found.filter((one) => one !== partner), { pattern, matcher: regExpOf(pattern), extension }];
  }
  // Drop the patterns whose paths are all matched by later, wider patterns.
  const isNeeded = (one: (typeof found)[number], index: number): boolean =>
    paths.some((path) => one.matcher.test(path) && !found.slice(index + 1).some(({ matcher }) => matcher.test(path)));
  return found.filter(isNeeded).map(({ pattern }) => [loosened(pattern)].find(isAllowed) ?? pattern);
}

/**
 * Returns the groups with their globs. The order matters, because a file belongs to the first dataset that matches it.
 * `others` are files that the user did not ask for, which the globs must not match.
 */
export function coverGroups<Group extends { paths: string[] }>(groups: Group[], others: string[]): Coverage<Group>[] {
  const seriesOf = findSeries(groups);
  const all = [...new Set(seriesOf.values())];
  const growing = all.filter(({ currentGroup }) => currentGroup !== undefined);
  // For each series, the groups whose wildcard globs will match its files. The series' other groups must come first.
  const matchingGroups = new Map(
    all.map((series) => [
      series,
      growing.filter((one) => one === series || one.covers(series)).map(({ currentGroup }) => currentGroup),
    ]),
  );
  const groupsMatching = (path: string): (Group | undefined)[] => {
    const series = seriesOf.get(path);
    return (series && matchingGroups.get(series)) ?? [];
  };
  const countOverlaps = (group: Group): number =>
    new Set(group.paths.flatMap(groupsMatching).filter((currentGroup) => currentGroup !== group)).size;
  const overlaps = new Map(groups.map((group) => [group, countOverlaps(group)]));
  const ordered = groups.toSorted(
    (a, b) => (overlaps.get(b) ?? 0) - (overlaps.get(a) ?? 0) || a.paths.length - b.paths.length,
  );
  const odd = new Set(growing.flatMap(({ oddPaths }) => oddPaths));

  return ordered.map((group, index) => {
    const pathsOf = (some: Group[]): string[] => some.flatMap(({ paths }) => paths);
    const patterns = patternsFor(group.paths, {
      excluded: [...pathsOf(ordered.slice(index + 1)), ...others],
      claimed: pathsOf(ordered.slice(0, index)).filter((path) => !groupsMatching(path).includes(group)),
      getsFutureFiles: (path) => seriesOf.get(path)?.currentGroup === group,
    });
    const oddPaths = group.paths.filter((path) => odd.has(path));
    return { group, globs: patterns.map(globOf), label: labelOf(patterns[0]), oddPaths };
  });
}
