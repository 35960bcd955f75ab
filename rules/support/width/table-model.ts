// How probable a cell is in each column, learnt from the first rows. A cost is the negative logarithm of a probability.
//
// A cell is blank, or a value that its column has had, or a new value of a shape that the column has had, or a new shape.
// Every character is paid for, so rows that are cut into different cells can be compared. The parser's column profiles
// cannot do that, as they only say how unusual one cell is.
import { contentEnd, contentStart, type Field, type Sample } from '../../../src/core/engine/rule/bytes';
import { EDGE, extendHash, IS_LETTER, pairOf, SPACE, SPELLING_COSTS, SYMBOLS, Transitions } from './shapes';

/** The first rows can be unlike the rest, as in a sorted file. So nothing is taken to be rarer than this. */
const MIN_SHARES = { blank: 0.004, filled: 0.02, padded: 0.004, newValue: 0.02, newShape: 0.02 } as const;
/** The share of a column's new values that look like the table's cells at large, and not like its own. */
const STRAY_SHARE = 0.03;
const USUALLY_FILLED = 0.9;
/** A column is sparse when at least this share of its cells are blank, and this share filled. */
const MIN_SPARSE_SHARE = 0.02;
/** A column holds words or numbers, and seldom both. That is known before its few first rows could show it. */
const OTHER_KIND_COST = 3;
const [STRAY_COST, OWN_COST] = [-Math.log(STRAY_SHARE), -Math.log(1 - STRAY_SHARE)];

/** The cost that one of two things happens. */
export function either(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return Math.min(a, b) - (gap < 10 ? Math.log1p(Math.exp(-gap)) : 0);
}

function shareOf(count: number, total: number, min: number): number {
  return Math.max(min, (count + 0.2) / (total + 1));
}

/** The cost of each thing that was seen, and that of seeing a new one. */
class Frequencies {
  readonly newCost: number;
  private readonly costs = new Map<number, number>();

  constructor(hashes: number[], minNewShare: number) {
    const counts = new Map<number, number>();
    for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
    // The share of things that were seen just once estimates that of new ones (Good-Turing).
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

  /** `extra` is added to the cost of a thing that was seen, and `asNew` to that of a new one. */
  cost(hash: number, extra: number, asNew: number): number {
    const known = this.costs.get(hash);
    return known === undefined ? this.newCost + asNew : either(known + extra, this.newCost + asNew);
  }
}

interface Stretch {
  start: number;
  end: number;
}

function trimmed(bytes: Buffer, start: number, end: number): Stretch {
  const stretch = { start, end };
  while (stretch.start < end && SYMBOLS[bytes[stretch.start]] === SPACE) stretch.start++;
  while (stretch.end > stretch.start && SYMBOLS[bytes[stretch.end - 1]] === SPACE) stretch.end--;
  return stretch;
}

/** The cells of one column, or those of all columns together. */
export class CellModel {
  readonly blankShare: number;
  /** A missing field of such a column has probably lost a value. */
  readonly isUsuallyFilled: boolean;
  readonly shapes: Frequencies;
  private readonly isSparse: boolean;
  private readonly values: Frequencies;
  /** Whether there was a value without letters, and one with. */
  private readonly kinds = [false, false];
  private readonly probabilities: Float64Array;
  private readonly transitionCosts: Float64Array;
  private readonly costs: Record<'blank' | 'filled' | 'padded' | 'unpadded', number>;

  constructor(
    bytes: Buffer,
    cells: Field[],
    /** That of all columns, for a column's. */
    readonly broader?: CellModel,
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
      // Shapes are there to judge new values, so a value counts for them once.
      if (seen.has(value)) continue;
      seen.add(value);
      shapes.push(shape);
      transitions.add(bytes, start, end);
    }
    this.values = new Frequencies(values, MIN_SHARES.newValue);
    this.shapes = new Frequencies(shapes, MIN_SHARES.newShape);
    this.probabilities = transitions.probabilities(broader?.probabilities);
    this.transitionCosts = this.probabilities.map((probability) => -Math.log(probability));
    this.blankShare = Math.min(
      1 - MIN_SHARES.filled,
      shareOf(cells.length - values.length, cells.length, MIN_SHARES.blank),
    );
    this.isUsuallyFilled = values.length >= USUALLY_FILLED * cells.length;
    this.isSparse = Math.min(values.length, cells.length - values.length) >= MIN_SPARSE_SHARE * cells.length;
    const paddedShare = Math.min(1 - MIN_SHARES.padded, shareOf(padded, values.length + 10, MIN_SHARES.padded));
    this.costs = {
      blank: -Math.log(this.blankShare),
      filled: -Math.log(1 - this.blankShare),
      padded: -Math.log(paddedShare),
      unpadded: -Math.log(1 - paddedShare),
    };
  }

  /**
   * Two sparse neighbours with like values, such as debit and credit, differ only in which is filled more often. That is
   * no reason to move a value from one to the other, so it is left out of their costs.
   */
  evenOutWith(next: CellModel): void {
    if (!this.isSparse || !next.isSparse || !this.shapes.overlaps(next.shapes)) return;
    for (const { costs } of [this, next]) costs.blank = costs.filled = Math.LN2;
  }

  /** How probable a blank is where only the neighbours can show whose it is. */
  get innerBlankShare(): number {
    return Math.exp(-this.costs.blank);
  }

  get holdsWords(): boolean {
    return this.kinds[1];
  }

  /** Whether the column holds no words, and has had no value of this shape. */
  isOddNumber(bytes: Buffer, start: number, end: number): boolean {
    let shape = 0;
    for (let at = start; at < end; at++) shape = extendHash(shape, SYMBOLS[bytes[at]]);
    return start < end && this.kinds[0] && !this.kinds[1] && !this.shapes.has(shape);
  }

  cost(bytes: Buffer, from: number, to: number): number {
    const { start, end } = trimmed(bytes, from, to);
    const { broader, costs, transitionCosts } = this;
    if (start === end) return costs.blank;
    const broaderCosts = (broader ?? this).transitionCosts;
    let [value, shape, spelling, own, broad, letters, previous] = [0, 0, 0, 0, 0, 0, EDGE];
    for (let at = start; at < end; at++) {
      const symbol = SYMBOLS[bytes[at]];
      value = extendHash(value, bytes[at]);
      shape = extendHash(shape, symbol);
      letters |= IS_LETTER[symbol];
      spelling += SPELLING_COSTS[symbol];
      own += transitionCosts[pairOf(previous, symbol)];
      broad += broaderCosts[pairOf(previous, symbol)];
      previous = symbol;
    }
    let asNew = spelling + own + transitionCosts[pairOf(previous, EDGE)];
    if (broader) {
      const asStray = broader.values.cost(value, 0, spelling + broad + broaderCosts[pairOf(previous, EDGE)]);
      asNew = either(OWN_COST + this.shapes.cost(shape, spelling, asNew), STRAY_COST + asStray);
      if (!this.kinds[letters] && this.kinds[1 - letters]) asNew += OTHER_KIND_COST;
    }
    return costs.filled + (start > from ? costs.padded : costs.unpadded) + this.values.cost(value, 0, asNew);
  }
}

export interface TableModel {
  columns: CellModel[];
  /** For a cell that belongs to no column. */
  anywhere: CellModel;
}

function learn(sample: Sample, width: number): TableModel {
  const { bytes } = sample.text;
  const rows = sample.rows();
  const anywhere = new CellModel(
    bytes,
    rows.flatMap(({ fields }) => fields),
  );
  const cellsOf = (column: number): Field[] => rows.map(({ fields }) => fields[column]);
  const columns = Array.from({ length: width }, (_, column) => new CellModel(bytes, cellsOf(column), anywhere));
  for (let column = 1; column < width; column++) columns[column - 1].evenOutWith(columns[column]);
  return { anywhere, columns };
}

export function tableModelOf({ sample, width }: { sample: Sample; width: number }): TableModel {
  return sample.memo.get(learn, () => learn(sample, width));
}
