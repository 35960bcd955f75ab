// SQL's `trim` and `substr`. Databases differ in the corner cases, and these follow DuckDB. Both count code points.
import type { Fraction } from '../values/fraction';

const SPACE = /\p{Zs}/u;

/** Removes `characters` from both ends. The default is every kind of space, but not tabs or line breaks. */
export function trimmed(text: string, characters?: string): string {
  const [all, removed] = [[...text], characters === undefined ? undefined : [...characters]];
  const stays = (character: string): boolean => !(removed ? removed.includes(character) : SPACE.test(character));
  return all.slice(Math.max(0, all.findIndex(stays)), all.findLastIndex(stays) + 1).join('');
}

const wholeOf = ([numerator, denominator]: Fraction): number =>
  numerator % denominator === 0n ? Number(numerator / denominator) : NaN;

/**
 * Returns `length` characters from the position `start`. The first position is 1, and the last is -1. A negative
 * length takes the characters before `start`. Returns null if a number is not whole.
 */
export function substring(text: string, start: Fraction, length?: Fraction): string | null {
  const [all, position, count] = [[...text], wholeOf(start), length ? wholeOf(length) : Infinity];
  if (Number.isNaN(position + count)) return null;
  const from = position < 0 ? all.length + position : position - 1;
  const [first, end] = count < 0 ? [from + count, from] : [from, from + count];
  return all.slice(Math.max(0, first), Math.max(0, end)).join('');
}
