// A series is a set of files whose paths differ only in dates or numbers. More files are expected to join it.
import { compareText } from '../../../core/common/wording';
import { globOf, regExpOf, patternOf } from './path-pattern';

/** `oddPaths` is empty unless `currentGroup` has at least this many files in the series. */
const MIN_ALIKE = 3;

interface SeriesMember<Group> {
  group: Group;
  path: string;
}

/** Puts the year first, so that 12-31-2023 sorts before 01-01-2024, and pads numbers, so that 9 sorts before 10. */
function sortKey(path: string): string {
  return `${/(?<!\d)(?:19|20)\d\d/.exec(path)?.[0] ?? ''} ${path.replace(/\d+/g, (digits) => digits.padStart(16, '0'))}`;
}

export class Series<Group> {
  readonly members: SeriesMember<Group>[] = [];
  private readonly sizes = new Map<Group, number>();
  /** The group that future files should join: the newest with several files, because one file may be a mistake. */
  currentGroup: Group | undefined;
  private matcher: RegExp | undefined;

  add(group: Group, path: string): void {
    this.members.push({ group, path });
    this.sizes.set(group, this.sizeOf(group) + 1);
    if (this.sizeOf(group) > 1) this.currentGroup = group;
  }

  sizeOf(group: Group): number {
    return this.sizes.get(group) ?? 0;
  }

  /** True if this series' glob also matches the other's files, as `sales_[0-9]*` matches `sales_2024_returns`. */
  covers(other: Series<Group>): boolean {
    this.matcher ??= regExpOf(patternOf(this.members[0].path, 'numbers'));
    return other !== this && this.matcher.test(other.members[0].path);
  }

  /** The files whose group has no other file in this series, if many other files of the series share one group. */
  get oddPaths(): string[] {
    const isSettled = this.currentGroup !== undefined && this.sizeOf(this.currentGroup) >= MIN_ALIKE;
    return isSettled ? this.members.filter(({ group }) => this.sizeOf(group) === 1).map(({ path }) => path) : [];
  }
}

/** Returns a map from each path to its series. */
export function findSeries<Group extends { paths: string[] }>(groups: Group[]): Map<string, Series<Group>> {
  const members = groups.flatMap((group) => group.paths.map((path) => ({ group, path, key: sortKey(path) })));
  const [byGlob, byPath] = [new Map<string, Series<Group>>(), new Map<string, Series<Group>>()];
  for (const { group, path } of members.sort((a, b) => compareText(a.key, b.key))) {
    const glob = globOf(patternOf(path, 'numbers'));
    const series = byGlob.get(glob) ?? new Series<Group>();
    series.add(group, path);
    byGlob.set(glob, series);
    byPath.set(path, series);
  }
  return byPath;
}
