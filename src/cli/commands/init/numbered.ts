// A wide table often has one column for each day, year or sample. Their names differ only in their numbers.
import { escapeRegExp } from '../../../core/common/regexp';

/** With fewer columns, a list of their names is short enough, and it checks more than a pattern. */
export const MIN_FOR_PATTERN = 20;

/** Returns a regular expression, without anchors, for the names that differ from this one only in their numbers. */
export const shapeOf = (name: string): string => escapeRegExp(name).replaceAll('\\/', '/').replace(/\d+/g, '\\d+');

/** Returns the shapes that many of the names have. */
export function numberedShapes(names: readonly string[]): Set<string> {
  const counts = new Map<string, number>();
  for (const shape of [...new Set(names)].map(shapeOf)) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  return new Set([...counts].flatMap(([shape, count]) => (count >= MIN_FOR_PATTERN ? [shape] : [])));
}
