import { foldName } from '../../common/column-names';
import { explain, looseForm } from '../cells/explain';
import { valuesOf, type Version } from '../rows/version';

/** A column that both versions have, by its field in each. */
export interface ColumnPair {
  before: number;
  after: number;
}

/** A renamed column must have at least this share of its values in both versions. */
const MIN_SHARED_VALUES = 0.6;
/** Comparing the values of each removed column with those of each added one takes too long beyond this. */
const MAX_RENAMED = 200;

function sharedShare(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared / Math.max(1, a.size, b.size);
}

/** Matches columns by name, and renamed ones by their values. The result is in the order of the new version. */
export function matchColumns(before: Version, after: Version): ColumnPair[] {
  const pairs: ColumnPair[] = [];
  const [olds, news] = [new Set(before.names.keys()), new Set(after.names.keys())];
  const add = (pair: ColumnPair): void => {
    if (!olds.has(pair.before) || !news.has(pair.after)) return;
    olds.delete(pair.before);
    news.delete(pair.after);
    pairs.push(pair);
  };
  const addByName = (fold: (name: string) => string): void => {
    const fields = new Map<string, number[]>();
    for (const field of olds)
      fields.set(fold(before.names[field]), [...(fields.get(fold(before.names[field])) ?? []), field]);
    for (const field of news) add({ before: fields.get(fold(after.names[field]))?.shift() ?? -1, after: field });
  };
  const addByPosition = (fits: (field: number) => boolean): void => {
    for (const field of news) if (olds.has(field) && fits(field)) add({ before: field, after: field });
  };

  const hasNames = [before, after].every(({ table }) => table.file.table.names);
  const hasSameWidth = before.names.length === after.names.length;
  if (hasNames) {
    addByName((name) => name);
    addByName(foldName);
    addByPosition((field) => explain(before.names[field], after.names[field]) !== undefined);
  } else if (hasSameWidth) addByPosition(() => true);

  if (olds.size > 0 && news.size > 0 && Math.max(olds.size, news.size) <= MAX_RENAMED) {
    const valueSets = (version: Version, fields: Set<number>): [number, Set<string>][] =>
      [...fields].map((field) => [field, new Set(valuesOf(version, field).filter(Boolean).map(looseForm))]);
    const newSets = valueSets(after, news);
    valueSets(before, olds)
      .flatMap(([old, a]) => newSets.map(([now, b]) => ({ before: old, after: now, share: sharedShare(a, b) })))
      .filter(({ share }) => share >= MIN_SHARED_VALUES)
      .sort((a, b) => b.share - a.share || Math.abs(a.before - a.after) - Math.abs(b.before - b.after))
      .forEach((pair) => add({ before: pair.before, after: pair.after }));
  }
  // The first rows show too little of a large table, and nothing of an empty column. Its place is the best evidence.
  const isUnknown = (version: Version, field: number): boolean =>
    !version.isAllInSample || valuesOf(version, field).every((value) => value === '');
  if (hasSameWidth) addByPosition((field) => isUnknown(before, field) && isUnknown(after, field));
  return pairs.sort((a, b) => a.after - b.after);
}
