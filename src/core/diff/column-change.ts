// Decides, from all the changed cells of a column, whether a tool has changed them together.
import type { BeforeAndAfter } from '../model/diff';
import { CAUSES, shapeOf } from './cells/causes';
import type { Cause, Explanation } from './cells/explain';
import { Direction } from './cells/numbers';
import type { ColumnPair } from './match/columns';

const MAX_EXAMPLES = 3;
const MAX_SHAPED = 500;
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
/** A value that is cut at a space or inside a character ends up to this much shorter than the limit. */
const CUT_SLACK = 3;

/** The cells of one column that one cause explains. */
export interface CauseCount extends Explanation {
  count: number;
  examples: BeforeAndAfter[];
  /** For a rounding: the precision that most cells share, such as two decimals. */
  kept?: Kept | undefined;
}

/** `measure` is an index in `Explanation.precision`. */
interface Kept {
  measure: number;
  value: number;
}

interface Tally extends CauseCount {
  shapes: Record<keyof BeforeAndAfter, Set<string>>;
}

/** The values of the column that did not change, among the first rows. `scale` extends their counts to all rows. */
export interface Unchanged {
  values: string[];
  scale: number;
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

function fits(cell: Explanation, { cause, detail, kept }: Pick<CauseCount, 'cause' | 'detail' | 'kept'>): boolean {
  if (cell.cause !== cause) return false;
  if (kept && !isWithin(kept, cell, cause === 'rounding' && detail === Number(Direction.Down))) return false;
  if (cause === 'text-cut') return cell.detail <= detail && cell.detail >= detail - CUT_SLACK;
  return cell.detail === 0 || cell.detail === detail;
}

/** What happened to one column in the rows that both versions have. */
export class ColumnChange {
  /** The number of cells whose text differs. */
  different = 0;
  /** The causes that the column as a whole confirms, the worst first. */
  confirmed: CauseCount[] = [];
  /** The other cells that only have another format. */
  reformatted: CauseCount[] = [];
  private readonly tallies = new Map<string, Tally>();

  /** A new line separator of the file explains new line breaks inside its values, so those are then no finding. */
  constructor(
    readonly fields: ColumnPair,
    private readonly hasOtherLineSeparator: boolean,
  ) {}

  add(before: string, after: string, explanation: Explanation | undefined): void {
    this.different++;
    if (!explanation) return;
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

  /**
   * Call this after the last `add`. Without `unchanged`, it confirms no cause. `inFile` has the causes that columns of the
   * file have confirmed by themselves. For those, fewer cells are enough evidence.
   */
  judge(unchanged: (() => Unchanged) | undefined, inFile: ReadonlySet<Cause> = new Set()): void {
    const isResaved = [...inFile].some((cause) => CAUSES[cause].changes !== 'value');
    [this.confirmed, this.reformatted] = [[], []];
    const candidates = (Object.keys(CAUSES) as Cause[]).flatMap((cause) => this.tallyOf(cause) ?? []);
    const isCertain = ({ cause }: Tally): boolean => !CAUSES[cause].needsMajority;
    for (const tally of candidates) {
      // A program that writes decimal commas can round too, and each cell has only one of the two causes.
      const others = candidates.filter(
        (other) =>
          other !== tally &&
          (isCertain(other) ||
            other.cause === 'decimal-mark' ||
            (tally.cause === 'decimal-mark' && other.cause === 'rounding')),
      );
      const unexplained = others.reduce((rest, { count }) => rest - count, this.different - tally.count);
      const minCount = inFile.has(tally.cause) && CAUSES[tally.cause].changes === 'detail' ? 1 : MIN_MAJORITY;
      // Edits of other cells can resemble a rounding by chance, but they say nothing about the cells that were NA.
      const toOutnumber = tally.cause === 'missing-word' ? 0 : 2 * unexplained;
      const hasMajority = isCertain(tally) || tally.count >= Math.max(minCount, toOutnumber);
      if (
        unchanged &&
        hasMajority &&
        (tally.cause !== 'line-breaks' || !this.hasOtherLineSeparator) &&
        sparedFew(tally, unchanged(), isResaved)
      )
        this.confirmed.push(tally);
      else if (CAUSES[tally.cause].changes === 'format') this.reformatted.push(tally);
    }
  }

  /** True if every cell that may have been only rewritten turned out to be so. */
  get confirmsAllRewrites(): boolean {
    return [...this.tallies.values()].every(
      (tally) => CAUSES[tally.cause].changes === 'value' || this.causeOf(tally) === tally.cause,
    );
  }

  /** Returns the cause of a cell's change, if the column confirms it or only the format changed. */
  causeOf(cell: Explanation | undefined): Cause | undefined {
    if (this.confirmed[0]?.cause === 'moved') return 'moved';
    const isCause = (other: CauseCount): boolean => cell !== undefined && fits(cell, other);
    return (this.confirmed.find(isCause) ?? this.reformatted.find(isCause))?.cause;
  }

  /** Joins the tallies of a cause that agree with its most common detail. */
  private tallyOf(cause: Cause): Tally | undefined {
    const ofCause = [...this.tallies.values()].filter((tally) => tally.cause === cause);
    const kept = commonPrecision(ofCause);
    const all = ofCause.filter((tally) => !kept || isWithin(kept, tally));
    const [main] = all.toSorted((a, b) => Number(a.detail === 0) - Number(b.detail === 0) || b.count - a.count);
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

/** True if few cells are left that the tool would have changed too, and the change is not a repair of odd cells. */
function sparedFew({ cause, detail, count, shapes }: Tally, { values, scale }: Unchanged, isResaved: boolean): boolean {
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
