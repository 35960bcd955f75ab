// Finds few globs for each group of files, which also catch the files that will come, and take none of another group.
import {
  extensionOf,
  globOf,
  isVague,
  labelOf,
  loosened,
  matcherOf,
  mergePatterns,
  type PathPattern,
  patternOf,
} from './path-pattern';
import { findSeries } from './series';

/** A glob may also match the files of an earlier dataset, if it has this many of its own for each. They are exceptions then. */
const OWN_PER_EXCEPTION = 4;
/** Fewer files than this, with no word of their paths in common, may share a header by chance. */
const MIN_FOR_VAGUE = 4;
/** A new path is tried on this many of the latest patterns. Paths come in order, so its like is among those. */
const MAX_TRIED = 20;

export interface Coverage<Group> {
  group: Group;
  globs: string[];
  label: string | undefined;
  /** Its files that differ from the rest of their series. */
  oddPaths: string[];
}

interface Surroundings {
  /** No glob may match one of these. */
  foreign: string[];
  /** Earlier datasets have these. */
  claimed: string[];
  /** Whether the group will get the next file of a path's series. */
  inherits: (path: string) => boolean;
}

function patternsFor(paths: string[], { foreign, claimed, inherits }: Surroundings): PathPattern[] {
  const verdicts = new Map<string, boolean>();
  const judge = (pattern: PathPattern): boolean => {
    const matcher = matcherOf(pattern);
    const matches = (path: string): boolean => matcher.test(path);
    if (foreign.some(matches) || (isVague(pattern) && paths.length < MIN_FOR_VAGUE)) return false;
    const exceptions = claimed.filter(matches).length;
    return exceptions === 0 || OWN_PER_EXCEPTION * exceptions <= paths.filter(matches).length;
  };
  const isAllowed = (pattern: PathPattern): boolean => {
    const glob = globOf(pattern);
    if (!verdicts.has(glob)) verdicts.set(glob, judge(pattern));
    return verdicts.get(glob) ?? false;
  };
  const widestOf = (path: string): PathPattern =>
    [...(inherits(path) ? [patternOf(path, 'numbers')] : []), patternOf(path, 'dates')].find(isAllowed) ??
    patternOf(path, 'none');

  let found: { pattern: PathPattern; matcher: RegExp; extension: string }[] = [];
  for (const path of paths) {
    if (found.some(({ matcher }) => matcher.test(path))) continue;
    const [own, extension] = [widestOf(path), extensionOf(path)];
    const candidates = found.filter((one) => one.extension === extension).slice(-MAX_TRIED);
    const partner = candidates.findLast(({ pattern }) => isAllowed(mergePatterns(pattern, own)));
    const pattern = partner ? mergePatterns(partner.pattern, own) : own;
    found = [...found.filter((one) => one !== partner), { pattern, matcher: matcherOf(pattern), extension }];
  }
  // A pattern that grew later can have made an earlier one needless.
  const isNeeded = (one: (typeof found)[number], index: number): boolean =>
    paths.some((path) => one.matcher.test(path) && !found.slice(index + 1).some(({ matcher }) => matcher.test(path)));
  return found.filter(isNeeded).map(({ pattern }) => [loosened(pattern)].find(isAllowed) ?? pattern);
}

/**
 * Gives the groups in the order that their datasets must have, as a file takes the first that matches it. `others` are
 * files that nobody asked for.
 */
export function coverGroups<Group extends { paths: string[] }>(groups: Group[], others: string[]): Coverage<Group>[] {
  const seriesOf = findSeries(groups);
  const all = [...new Set(seriesOf.values())];
  const growing = all.filter(({ heir }) => heir !== undefined);
  // The heirs whose globs will also match a series. Its other groups have to come before them.
  const heirsOf = new Map(
    all.map((series) => [
      series,
      growing.filter((one) => one === series || one.surrounds(series)).map(({ heir }) => heir),
    ]),
  );
  const heirsAt = (path: string): (Group | undefined)[] => {
    const series = seriesOf.get(path);
    return (series && heirsOf.get(series)) ?? [];
  };
  const rivalsOf = (group: Group): number =>
    new Set(group.paths.flatMap(heirsAt).filter((heir) => heir !== group)).size;
  const rivals = new Map(groups.map((group) => [group, rivalsOf(group)]));
  const ordered = groups.toSorted(
    (a, b) => (rivals.get(b) ?? 0) - (rivals.get(a) ?? 0) || a.paths.length - b.paths.length,
  );
  const odd = new Set(growing.flatMap(({ oddPaths }) => oddPaths));

  return ordered.map((group, index) => {
    const pathsOf = (some: Group[]): string[] => some.flatMap(({ paths }) => paths);
    const patterns = patternsFor(group.paths, {
      foreign: [...pathsOf(ordered.slice(index + 1)), ...others],
      claimed: pathsOf(ordered.slice(0, index)).filter((path) => !heirsAt(path).includes(group)),
      inherits: (path) => seriesOf.get(path)?.heir === group,
    });
    const oddPaths = group.paths.filter((path) => odd.has(path));
    return { group, globs: patterns.map(globOf), label: labelOf(patterns[0]), oddPaths };
  });
}
