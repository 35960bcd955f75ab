// A wide table often has one column for each day, year or sample. Their names differ only in their numbers.
import { countEach } from '../../../core/common/arrays';
import { escapeRegExp } from '../../../core/common/regexp';

/** With fewer columns, a list of their names is short enough, and it checks more than a pattern. */
export const MIN_FOR_PATTERN = 20;

/** Returns a regular expression, without anchors, for the names that differ from this one only in their numbers. */
export const shapeOf = (name: string): string => escapeRegExp(name).replaceAll('\\/', '/').replace(/\d+/g, '\\d+');

/** Returns the shapes that many of the names have. */
export function numberedShapes(names: readonly string[]): Set<string> {
  const counts = countEach([...new Set(names)].map(shapeOf));
  return new Set([...counts].flatMap(([shape, count]) => (count >= MIN_FOR_PATTERN ? [shape] : [])));
}
