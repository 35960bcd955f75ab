// Estimates how probable a cell is in each column, from the first rows. A cost is the negative log of a probability.
//
// A cell is one of: blank, a value seen in its column, a new value with a shape seen in its column, or a new shape.
// Every character adds to the cost, so different ways to split a row into cells can be compared. The parser's column
// profiles cannot do that, because they only say how unusual one cell is.
import { contentEnd, contentStart, type Field, type Sample } from '../../../src/core/engine/rule/bytes';
import { EDGE, extendHash, IS_LETTER, pairOf, SPACE, SPELLING_COSTS, SYMBOLS, Transitions } from './shapes';

/** The lowest probability of each event. The first rows can differ from the rest, as in a sorted file. */
const MIN_SHARES = { blank: 0.004, filled: 0.02, padded: 0.004, newValue: 0.02, newShape: 0.02 } as const;
/** The share of a column's unseen values that are scored with the model of all columns, and not the column's own. */
const STRAY_SHARE = 0.03;
const USUALLY_FILLED = 0.9;
/** A column is sparse if at least this share of its cells are blank, and at least this share are filled. */
const MIN_SPARSE_SHARE = 0.02;
/** The extra cost of a word in a column of numbers, or the reverse. A few rows cannot show how rare that is. */
const OTHER_KIND_COST = 3;
const [STRAY_COST, OWN_COST] = [-Math.log(STRAY_SHARE), -Math.log(1 - STRAY_SHARE)];

/** Returns the cost of either of two events, by adding their probabilities. */
export function costOfEither(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return Math.min(a, b) - (gap < 10 ? Math.log1p(Math.exp(-gap)) : 0);
}

function shareOf(count: number, total: number, min: number): number {
  return Math.max(min, (count + 0.2) / (total + 1));
}

/** The cost of each value or shape that was seen, by its hash, and the cost of an unseen one. */
class Frequencies {
  readonly newCost: number;
  private readonly costs = new Map<number, number>();

  constructor(hashes: number[], minNewShare: number) {
    const counts = new Map<number, number>();
    for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
    // The share of items that were seen exactly once estimates the share of unseen items (Good-Turing).
    const singles = [...counts.values()].filter((count) => count === 1).length;
    const newShare = hashes.length === 0 ? 1 : Math.max(minNewShare, (singles + 1) / (hashes.length + 2));
    this.newCost = -Math.log(newShare);
    for (const [hash, count] of counts) this.costs.set(hash, -Math.log(((1 - newShare) * count) / hashes.length));
  }

  has(hash: number): boolean {
    return this.costs.has(hash);
  }

  overlaps(other: Frequencies): boolean {
    return [...this.costs.keys()].some((hash) => other.has(hash));
  }

  /** Returns the cost of an item, combining two cases: it is a repeat (adds `extra`), or it is new (adds `asNew`). */
  cost(hash: number, extra: number, asNew: number): number {
    const known = this.costs.get(hash);
    return known === undefined ? this.newCost + asNew : costOfEither(known + extra, this.newCost + asNew);
  }
}

function trimmed(bytes: Buffer, start: number, end: number): { start: number; end: number } {
  const range = { start, end };
  while (range.start < end && SYMBOLS[bytes[range.start]] === SPACE) range.start++;
  while (range.end > range.start && SYMBOLS[bytes[range.end - 1]] === SPACE) range.end--;
  return range;
}

/** A model of the cells of one column, or of all columns together. */
export class CellModel {
  readonly blankShare: number;
  /** True if at least 90% of the cells are filled. A row that lacks this field has then probably lost a value. */
  readonly isUsuallyFilled: boolean;
  readonly shapes: Frequencies;
  private readonly isSparse: boolean;
  private readonly values: Frequencies;
  /** Whether a value without letters was seen (index 0), and a value with letters (index 1). */
  private readonly kinds = [false, false];
  private readonly probabilities: Float64Array;
  private readonly transitionCosts: Float64Array;
  private readonly costs: Record<'blank' | 'filled' | 'padded' | 'unpadded', number>;

  constructor(
    bytes: Buffer,
    cells: Field[],
    /** The model of all columns together. Undefined if this is that model. */
    readonly allColumns?: CellModel,
  ) {
    const transitions = new Transitions();
    const [values, shapes, seen] = [[] as number[], [] as number[], new Set<number>()];
    let padded = 0;
    for (const cell of cells) {
      const { start, end } = trimmed(bytes, contentStart(cell), contentEnd(cell));
      if (start === end) continue;
      let [value, shape, letters] = [0, 0, 0];
      for (let at = start; at < end; at++) {
        letters |= IS_LETTER[SYMBOLS[bytes[at]]];
        value = extendHash(value, bytes[at]);
        shape = extendHash(shape, SYMBOLS[bytes[at]]);
      }
      values.push(value);
      this.kinds[letters] = true;
      padded += Number(start > contentStart(cell));
      // Shapes are used to score new values, so each distinct value counts once.
      if (seen.has(value)) continue;
      seen.add(value);
      shapes.push(shape);
      transitions.add(bytes, start, end);
    }
    this.values = new Frequencies(values, MIN_SHARES.newValue);
    this.shapes = new Frequencies(shapes, MIN_SHARES.newShape);
    this.probabilities = transitions.probabilities(allColumns?.probabilities);
    this.transitionCosts = this.probabilities.map((probability) => -Math.log(probability));
    const blanks = cells.length - values.length;
    this.blankShare = Math.min(1 - MIN_SHARES.filled, shareOf(blanks, cells.length, MIN_SHARES.blank));
    this.isUsuallyFilled = values.length >= USUALLY_FILLED * cells.length;
    this.isSparse = Math.min(values.length, blanks) >= MIN_SPARSE_SHARE * cells.length;
    const paddedShare = Math.min(1 - MIN_SHARES.padded, shareOf(padded, values.length + 10, MIN_SHARES.padded));
    this.costs = {
      blank: -Math.log(this.blankShare),
      filled: -Math.log(1 - this.blankShare),
      padded: -Math.log(paddedShare),
      unpadded: -Math.log(1 - paddedShare),
    };
  }

  /**
   * Makes blank and filled cells cost the same in two sparse neighboring columns with similar values, such as debit and
   * credit. That one of them is filled more often is no reason to move a value into it.
   */
  evenOutWith(next: CellModel): void {
    if (!this.isSparse || !next.isSparse || !this.shapes.overlaps(next.shapes)) return;
    for (const { costs } of [this, next]) costs.blank = costs.filled = Math.LN2;
  }

  /** The probability of a blank in the middle of a row. Unlike `blankShare`, it is changed by `evenOutWith`. */
  get innerBlankShare(): number {
    return Math.exp(-this.costs.blank);
  }

  get hasWords(): boolean {
    return this.kinds[1];
  }

  /** True if the column has only values without letters, and none with the shape of this one. */
  isUnusualNumber(bytes: Buffer, start: number, end: number): boolean {
    let shape = 0;
    for (let at = start; at < end; at++) shape = extendHash(shape, SYMBOLS[bytes[at]]);
    return start < end && this.kinds[0] && !this.kinds[1] && !this.shapes.has(shape);
  }

  cost(bytes: Buffer, from: number, to: number): number {
    const { start, end } = trimmed(bytes, from, to);
    const { allColumns, costs, transitionCosts } = this;
    if (start === end) return costs.blank;
    const generalCosts = (allColumns ?? this).transitionCosts;
    let [value, shape, spelling, own, general, letters, previous] = [0, 0, 0, 0, 0, 0, EDGE];
    for (let at = start; at < end; at++) {
      const symbol = SYMBOLS[bytes[at]];
      value = extendHash(value, bytes[at]);
      shape = extendHash(shape, symbol);
      letters |= IS_LETTER[symbol];
      spelling += SPELLING_COSTS[symbol];
      own += transitionCosts[pairOf(previous, symbol)];
      general += generalCosts[pairOf(previous, symbol)];
      previous = symbol;
    }
    let asNew = spelling + own + transitionCosts[pairOf(previous, EDGE)];
    if (allColumns) {
      const asStray = allColumns.values.cost(value, 0, spelling + general + generalCosts[pairOf(previous, EDGE)]);
      asNew = costOfEither(OWN_COST + this.shapes.cost(shape, spelling, asNew), STRAY_COST + asStray);
      if (!this.kinds[letters] && this.kinds[1 - letters]) asNew += OTHER_KIND_COST;
    }
    return costs.filled + (start > from ? costs.padded : costs.unpadded) + this.values.cost(value, 0, asNew);
  }
}

export interface TableModel {
  columns: CellModel[];
  /** The model of all columns together, for a cell that belongs to no column. */
  allColumns: CellModel;
}

function learn(sample: Sample, width: number): TableModel {
  const { bytes } = sample.text;
  const rows = sample.rows();
  const allCells = rows.flatMap(({ fields }) => fields);
  const allColumns = new CellModel(bytes, allCells);
  const cellsOf = (column: number): Field[] => rows.map(({ fields }) => fields[column]);
  const columns = Array.from({ length: width }, (_, column) => new CellModel(bytes, cellsOf(column), allColumns));
  for (let column = 1; column < width; column++) columns[column - 1].evenOutWith(columns[column]);
  return { allColumns, columns };
}

export function tableModelOf({ sample, width }: { sample: Sample; width: number }): TableModel {
  return sample.memo.get(learn, () => learn(sample, width));
}
