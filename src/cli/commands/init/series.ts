// A series is files whose paths differ only in their dates or numbers. More of them will come.
import { compareText } from '../../../core/common/wording';
import { globOf, matcherOf, patternOf } from './path-pattern';

/** A file is the odd one when its series has at least this many files of one other kind. */
const MIN_ALIKE = 3;

interface Member<Group> {
  group: Group;
  path: string;
}

/** Puts the year first, so that 12-31-2023 sorts before 01-01-2024, and pads numbers, so that 9 sorts before 10. */
function sortKey(path: string): string {
  return `${/(?<!\d)(?:19|20)\d\d/.exec(path)?.[0] ?? ''} ${path.replace(/\d+/g, (digits) => digits.padStart(16, '0'))}`;
}

export class Series<Group> {
  readonly members: Member<Group>[] = [];
  private readonly sizes = new Map<Group, number>();
  /** The group that the next file will be of: the newest that has more than one file, as a single one can be a slip. */
  heir: Group | undefined;
  private matcher: RegExp | undefined;

  add(group: Group, path: string): void {
    this.members.push({ group, path });
    this.sizes.set(group, this.sizeOf(group) + 1);
    if (this.sizeOf(group) > 1) this.heir = group;
  }

  sizeOf(group: Group): number {
    return this.sizes.get(group) ?? 0;
  }

  /** Whether its glob also takes the files of another, as `sales_[0-9]*` does `sales_2024_returns`. */
  surrounds(other: Series<Group>): boolean {
    this.matcher ??= matcherOf(patternOf(this.members[0].path, 'numbers'));
    return other !== this && this.matcher.test(other.members[0].path);
  }

  /** The files that are alone of their kind among many alike. */
  get oddPaths(): string[] {
    const isSettled = this.heir !== undefined && this.sizeOf(this.heir) >= MIN_ALIKE;
    return isSettled ? this.members.filter(({ group }) => this.sizeOf(group) === 1).map(({ path }) => path) : [];
  }
}

/** The series of each path. */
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
