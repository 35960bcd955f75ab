// Matches the rows that changed: by a key, and then by likeness. The surest steps come first.
import { once } from '../../common/memo';
import { isUniqueIn } from '../rows/row-hashes';
import type { Version } from '../rows/version';
import type { ColumnPair } from './columns';
import { findKey, type Key } from './find-key';
import type { Joiner, Judge } from './joiner';
import { isSameValue } from './likeness';

const LIKENESS = { close: 0.75, enough: 0.5 };
const MAX_COLUMN_GROUPS = 5;
const MAX_JOINED_COLUMNS = 3;
/** The fit of rows that have the same key and nothing else in common. */
const KEY_ONLY = 0.01;

/** Returns sets of columns of which similar rows probably share one. The empty set, at the end, tries every pair. */
function joinsFor({ likeness: { columns, weights } }: Joiner): (readonly ColumnPair[])[] {
  const groups = Math.min(columns.length, MAX_COLUMN_GROUPS);
  const allButOneGroup = Array.from({ length: groups }, (_, group) =>
    columns.filter((_, index) => index % groups !== group),
  );
  const telling = [...columns.keys()].sort((a, b) => weights[b] - weights[a]).slice(0, MAX_JOINED_COLUMNS);
  return [...allButOneGroup, ...telling.map((index) => [columns[index]]), []];
}

function matchByLikeness(joiner: Joiner): void {
  const { likeness } = joiner;
  const atLeast =
    (min: number): Judge =>
    (old, now) =>
      likeness.between(old, now, min);
  const hasOneEdit: Judge = (old, now, isOnly) =>
    isOnly && likeness.columns.length > 1 && likeness.differInAtMost(1, old, now) ? 1 : 0;
  const joins = joinsFor(joiner);
  joiner.matchOn(likeness.columns, atLeast(1), true);
  for (const min of [LIKENESS.close, LIKENESS.enough]) {
    joiner.matchNeighbours(atLeast(min));
    for (const columns of joins) joiner.matchOn(columns, atLeast(min));
  }
  joiner.matchNeighbours(hasOneEdit);
}

/** Matches rows whose key differs, because a tool has damaged it or, if the key is only a guess, someone edited it. */
function matchOtherKeys(joiner: Joiner, key: Key, isDeclared: boolean): void {
  const { likeness } = joiner;
  const others = likeness.columns.filter((column) => !key.includes(column));
  const hasDamagedKey: Judge = (old, now) =>
    key.every((column) => isSameValue(old, now, column)) ? likeness.between(old, now, LIKENESS.enough) : 0;
  if (others.length > 0) joiner.matchOn(others, hasDamagedKey);
  joiner.matchNeighbours((old, now, isOnly) =>
    isOnly ? Number(likeness.differInAtMost(0, old, now, key)) : hasDamagedKey(old, now, false),
  );
  if (isDeclared || others.length === 0) return;
  if (key.length > 1) return matchByLikeness(joiner);
  joiner.matchNeighbours((old, now, isOnly) => Number(isOnly && likeness.differInAtMost(0, old, now, others)));
  const isClose: Judge = (old, now) => likeness.between(old, now, LIKENESS.close);
  joiner.matchNeighbours(isClose);
  joiner.matchOn(others, isClose);
}

/** Returns the key that was used, or undefined if the rows were matched by likeness alone. */
export function matchChangedRows(before: Version, after: Version, joiner: Joiner, declared?: Key): Key | undefined {
  const { likeness } = joiner;
  const key = declared ?? findKey(before, after, joiner);
  // Rows that kept their place and were only rewritten come first: "07" and "7" can both be "7" now.
  joiner.matchNeighbours((old, now) =>
    Number(likeness.differInAtMost(0, old, now, key) && likeness.differInAtMost(0, old, now)),
  );
  if (!key) {
    matchByLikeness(joiner);
    return undefined;
  }
  // The first rows suggested the key. All rows are checked only if a pair rests on nothing but the key.
  let isDisproved = false;
  const isUnique = once(() => {
    const isUniqueOn = (version: Version, side: keyof ColumnPair): boolean =>
      version.isAllInSample ||
      isUniqueIn(
        version.table,
        key.map((column) => column[side]),
      );
    isDisproved = !isUniqueOn(before, 'before') || !isUniqueOn(after, 'after');
    return !isDisproved;
  });
  const hasSameKey: Judge = (old, now, isOnly) => {
    if (!key.every((column) => isSameValue(old, now, column))) return 0;
    if (isOnly && declared) return 1;
    if (isOnly && likeness.shareOfEqualCells(old, now) >= LIKENESS.enough) return 1;
    const fit = Math.max(KEY_ONLY, likeness.between(old, now));
    return fit >= LIKENESS.enough || declared || isUnique() ? fit : 0;
  };
  joiner.matchOn(key, hasSameKey);
  joiner.matchOn(key, hasSameKey, true);
  if (isDisproved) matchByLikeness(joiner);
  else matchOtherKeys(joiner, key, declared !== undefined);
  return isDisproved ? undefined : key;
}
