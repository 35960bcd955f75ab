// Counts the changed cells of a column by their explanation, in little memory.
import type { BeforeAndAfter } from '../../model/diff';
import { shapeOf } from './causes';
import type { Cause, Explanation } from './explain';
import { Direction } from './numbers';

const MAX_EXAMPLES = 3;
const MAX_SHAPED = 500;

/** The cells of one column that one cause explains. */
export interface CauseCount extends Explanation {
  count: number;
  examples: BeforeAndAfter[];
  /** For a rounding or a cut: the precision that most cells share, such as two decimals. */
  kept?: Kept | undefined;
}

/** `measure` is an index in `Explanation.precision`. */
interface Kept {
  measure: number;
  value: number;
}

export interface Tally extends CauseCount {
  shapes: Record<keyof BeforeAndAfter, Set<string>>;
}

function isWithin({ measure, value }: Kept, { precision = [], mayBeCutLater }: Explanation, isCut = false): boolean {
  const [min, max] = precision[measure];
  return min <= value && value <= max + Number(isCut && mayBeCutLater === true);
}

function commonPrecision(tallies: readonly Tally[]): Kept | undefined {
  const choices = tallies.flatMap(({ precision = [] }) => precision.map(([value], measure) => ({ measure, value })));
  const counts = choices.map((kept) =>
    tallies.reduce((sum, tally) => sum + (isWithin(kept, tally) ? tally.count : 0), 0),
  );
  return choices[counts.indexOf(Math.max(...counts))];
}

/** True if a cell was changed in the way that most cells of its column were. */
export function fits(
  cell: Explanation,
  { cause, detail, kept }: Pick<CauseCount, 'cause' | 'detail' | 'kept'>,
): boolean {
  if (cell.cause !== cause) return false;
  if (kept && !isWithin(kept, cell, cause === 'rounding' && detail === Number(Direction.Down))) return false;
  return cause === 'text-cut' || cell.detail === 0 || cell.detail === detail;
}

export class Tallies {
  private readonly tallies = new Map<string, Tally>();

  get all(): Tally[] {
    return [...this.tallies.values()];
  }

  add(before: string, after: string, explanation: Explanation): void {
    const id = `${explanation.cause} ${explanation.detail} ${explanation.precision?.join()} ${explanation.mayBeCutLater}`;
    let tally = this.tallies.get(id);
    if (!tally) {
      const shapes = { before: new Set<string>(), after: new Set<string>() };
      this.tallies.set(id, (tally = { ...explanation, count: 0, examples: [], shapes }));
    }
    if (++tally.count > MAX_SHAPED) return;
    tally.shapes.before.add(shapeOf(before));
    tally.shapes.after.add(shapeOf(after));
    if (tally.examples.length < MAX_EXAMPLES && !tally.examples.some((other) => other.before === before))
      tally.examples.push({ before, after });
  }

  /** Joins the tallies of a cause that agree with its most common detail. */
  of(cause: Cause): Tally | undefined {
    const ofCause = this.all.filter((tally) => tally.cause === cause);
    const kept = commonPrecision(ofCause);
    const precise = ofCause.filter((tally) => !kept || isWithin(kept, tally));
    const [main] = precise.toSorted((a, b) => Number(a.detail === 0) - Number(b.detail === 0) || b.count - a.count);
    if (!main) return undefined;
    const joined = [main, ...ofCause.filter((tally) => tally !== main && fits(tally, { ...main, kept }))];
    const shapesOf = (side: keyof BeforeAndAfter): Set<string> =>
      new Set(joined.flatMap(({ shapes }) => [...shapes[side]]));
    return {
      ...main,
      kept,
      count: joined.reduce((sum, { count }) => sum + count, 0),
      examples: joined.flatMap(({ examples }) => examples).slice(0, MAX_EXAMPLES),
      shapes: { before: shapesOf('before'), after: shapesOf('after') },
    };
  }
}
