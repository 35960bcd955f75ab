// Finds groups of files that are one kind of table, although their headers differ. They become one dataset, with
// optional columns. That dataset checks less, so it needs good evidence: two similar headers are not enough.
import { countEach } from '../../../core/common/arrays';
import { foldName } from '../../../core/common/column-names';
import { nearest } from '../../../core/common/wording';
import type { FileGroup } from './group';
import { numberedShapes, shapeOf } from './numbered';

const MIN_HEADERS = 3;
/** The names that all the headers of a family must have, not counting those that any table can have. */
const MIN_SHARED = 2;
/**
 * They must also be this share of the average header. Reports at different levels share only their first columns. More
 * is needed after a row number, because the tables of one database often start with the same bookkeeping columns.
 */
const MIN_SHARED_PART = { usual: 1 / 4, afterRowNumber: 2 / 3 };
/** On average, each name of a family is in at least this many of its headers. */
const MIN_REUSE = 2.5;
/** At most this share of a header's names may be in no other header of the family. */
const MAX_OWN_SHARE = 1 / 3;
/** Different tables of one database have such names in common. */
const GENERAL_NAME = /^(?:id|identifier|key|code|name|label|description|value|date|time|year)$|[_ ]id$/i;

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const buckets = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!buckets.has(key)) buckets.set(key, []);
    buckets.get(key)?.push(item);
  }
  return [...buckets.values()];
}

/** False if the header has many names of its own, or one that may be a misspelling of a name in the others. */
function fitsIn({ names }: FileGroup, counts: Map<string, number>): boolean {
  const own = names.filter((name) => counts.get(name) === 1);
  if (own.length > MAX_OWN_SHARE * names.length) return false;
  const present = new Set(names);
  const lacking = [...counts].flatMap(([name, count]) => (count > 1 && !present.has(name) ? [name] : []));
  return own.every((name) => nearest(name, lacking) === undefined);
}

/** Returns the family among groups that have the same first column, or no group if there is none. */
function familyAmong(groups: FileGroup[]): FileGroup[] {
  const counts = countEach(groups.flatMap(({ names }) => names));
  const shared = [...counts]
    .filter(([name]) => !GENERAL_NAME.test(name))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MIN_SHARED);
  if (groups.length < MIN_HEADERS || shared.length < MIN_SHARED) return [];
  const fitting = groups.filter((group) => shared.every(([name]) => group.names.includes(name)));
  const members = fitting.length < groups.length ? fitting : groups.filter((group) => fitsIn(group, counts));
  if (members.length < groups.length) return familyAmong(members);
  const total = groups.reduce((sum, { names }) => sum + names.length, 0);
  const differInCase = new Set([...counts.keys()].map(foldName)).size < counts.size;
  const hasRowNumbers = groups.every(({ columns: [first] }) => first.numbers[0] === first.count);
  const inAll = [...counts.values()].filter((count) => count === groups.length).length;
  return total >= MIN_REUSE * counts.size &&
    inAll * groups.length >= MIN_SHARED_PART[hasRowNumbers ? 'afterRowNumber' : 'usual'] * total &&
    !differInCase
    ? groups
    : [];
}

/** Returns a key that is equal for headers that differ only in their numbered columns. */
function withoutNumbers({ names }: FileGroup): string[] | undefined {
  const shapes = numberedShapes(names);
  return shapes.size === 0
    ? undefined
    : [...new Set(names.map((name) => (shapes.has(shapeOf(name)) ? shapeOf(name) : name)))];
}

/** Merges each family into its first group, and returns the groups that are left. */
export function mergeFamilies(groups: FileGroup[]): FileGroup[] {
  const merged = new Set<FileGroup>();
  const merge = ([first, ...others]: FileGroup[]): void => {
    for (const other of others.filter((one) => !first.clashesWith(one))) {
      first.mergeByName(other);
      merged.add(other);
    }
  };
  const candidates = groups.filter(({ hasDistinctNames }) => hasDistinctNames);
  const wide = candidates.filter((group) => withoutNumbers(group));
  groupedBy(wide, (group) => [group.layout, withoutNumbers(group)]).forEach(merge);
  const narrow = candidates.filter((group) => !wide.includes(group));
  for (const similar of groupedBy(narrow, ({ layout, names }) => [layout, names[0]])) merge(familyAmong(similar));
  return groups.filter((group) => !merged.has(group));
}
