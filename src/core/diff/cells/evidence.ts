// Decides whether the changed cells of a column are a tool's work, or a person's edits.
import { CAUSES, shapeOf } from './causes';
import type { Cause } from './explain';
import type { Tally } from './tallies';

/** A cause that a person's edits could imitate needs this many cells, and twice as many as have no explanation. */
const MIN_MAJORITY = 3;
/** A tool changes every cell that it can. Still, for each cell that it spared, this many changed ones prove it. */
const CHANGED_PER_SPARED = 9;
/** A spreadsheet can misread a part of a column, such as the dates whose day is 12 or less. */
const PARTIAL = { minCount: 8, changedPerSpared: 0.25 };
/** Someone who makes odd cells like the rest of their column repairs them. The rest must be at least this share of them. */
const REPAIR_SHARE = 0.5;
const MAY_BE_REPAIRS: ReadonlySet<Cause> = new Set([
  'date-format',
  'boolean-format',
  'decimal-mark',
  'rounding',
  'time-cut',
]);

/** The values of the column that did not change, among the first rows. `scale` extends their counts to all rows. */
export interface Unchanged {
  values: string[];
  scale: number;
}

/** True if a cause explains too many of a column's `changed` cells for chance. `all` has every cause in the column. */
export function outnumbersEdits(
  { cause, count }: Tally,
  all: readonly Tally[],
  changed: number,
  inFile: ReadonlySet<Cause>,
): boolean {
  if (!CAUSES[cause].needsMajority) return true;
  if (count < (inFile.has(cause) && CAUSES[cause].changes === 'detail' ? 1 : MIN_MAJORITY)) return false;
  // Edits of other cells can resemble a rounding by chance, but they say nothing about the cells that were NA.
  if (cause === 'missing-word') return true;
  // A program that writes decimal commas can round too, and each cell has only one of the two causes.
  const isToolsWork = (other: Cause): boolean =>
    other === cause ||
    !CAUSES[other].needsMajority ||
    other === 'decimal-mark' ||
    (cause === 'decimal-mark' && other === 'rounding');
  const edits = all.reduce((rest, other) => rest - (isToolsWork(other.cause) ? other.count : 0), changed);
  return count >= 2 * edits;
}

/** True if few cells are left that the tool would have changed too, and the change is not a repair of odd cells. */
export function sparedFew(
  { cause, detail, count, shapes }: Tally,
  { values, scale }: Unchanged,
  inFile: ReadonlySet<Cause>,
): boolean {
  const isResaved = [...inFile].some((other) => CAUSES[other].changes !== 'value');
  const { affects, changes, needsMajority } = CAUSES[cause];
  // Nothing is lost if a mere format is put back, so the rest of the file is evidence enough.
  if (isResaved && changes === 'format') return true;
  const countOf = (test: (value: string) => boolean): number => scale * values.filter(test).length;
  const spared = countOf((value) => affects?.(value, detail) ?? shapes.before.has(shapeOf(value)));
  const isLikeTheRest = (value: string): boolean => shapes.after.has(shapeOf(value));
  const mayBeRepair = !isResaved && MAY_BE_REPAIRS.has(cause);
  if (mayBeRepair && countOf(isLikeTheRest) >= REPAIR_SHARE * count) return false;
  const mayBePartial = count >= PARTIAL.minCount && (!needsMajority || cause === 'day-month-swap');
  return count >= spared * (mayBePartial ? PARTIAL.changedPerSpared : CHANGED_PER_SPARED);
}
