import { contentEnd, contentStart } from '../strict/field';
import type { Field } from '../strict/record';

export const CellKind = { empty: 0, number: 1, digitsAndMarks: 2, text: 3 } as const;

/** Weights for "surprise": how unusual a cell is for its column, as a negative natural log of a probability. */
const WEIGHTS = {
  /** A `CellKind` that is new to the column, such as text among numbers, is the strongest sign of a misplaced cell. */
  newKind: 3,
  /** A new shape (the sequence of letters, digits and punctuation) is a weaker sign. */
  newShape: 1,
  /** A new type of first character (see `CLASSES`) is also a weak sign. */
  newInitial: 1,
  /** Valid cells often have a new length, so it counts for little. */
  newLength: 0.5,
  /** Valid cells often have a new value too. */
  newValue: 0.5,
  /** Scales down the sum for the four traits (shape, initial, length, value), because they overlap. */
  traits: 0.6,
  /** Scales down the surprise of a trait that is rare but has occurred in the column before. */
  seenBefore: 0.5,
  /** The `new...` weights apply in full once the sample has this many cells, including `priorCells`. */
  cellsForFullTrust: 8,
  /** Added to the number of sampled cells, so that even a sample of one cell has some weight. */
  priorCells: 2,
  /** Lengths are compared on a log scale, in this many steps per doubling, so that close ones count as the same. */
  lengthSteps: 2,
  /** The maximum surprise of an empty cell. It is low because any column can have a missing value. */
  maxOfEmpty: 4,
  /** The maximum surprise of any cell, so that one unusual cell cannot outweigh the rest of its row. */
  maxOfCell: 12,
  /** A `CellKind` is an outlier below this share of the non-empty cells. It is above 0 because samples have faults. */
  outlierShare: 0.03,
} as const;

/** A cell is unusual for its column if its surprise is above this. */
export const USUAL_SURPRISE = 2;

/** Only this many bytes of a cell are examined. */
const MAX_BYTES = 200;
const MAX_RUNS = 12;
const [UPPER, LOWER, DIGIT] = Buffer.from('Aa9');

/** Maps each byte to a class: "A" for capitals, "a" for other letters, "9" for digits. Punctuation maps to itself. */
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 0x80 || (byte >= 0x61 && byte <= 0x7a)) return LOWER;
  if (byte >= 0x41 && byte <= 0x5a) return UPPER;
  return byte >= 0x30 && byte <= 0x39 ? DIGIT : byte < 0x20 ? 0x20 : byte;
});
const IS_NUMBER_MARK = Uint8Array.from(CLASSES, (_, byte) => Number('.,%$ '.includes(String.fromCharCode(byte))));

function kindOfCell(bytes: Buffer, start: number, end: number): number {
  let kind: number = CellKind.number;
  let hasDigit = false;
  let isBlank = true;
  for (let at = start, stop = Math.min(end, start + MAX_BYTES); at < stop; at++) {
    const byte = CLASSES[bytes[at]];
    if (byte === DIGIT) hasDigit = true;
    else if (byte === UPPER || byte === LOWER) {
      const isExponent = hasDigit && (bytes[at] | 0x20) === 0x65 && (bytes[at + 1] === 0x2b || bytes[at + 1] === 0x2d);
      if (!isExponent) return CellKind.text;
      at++;
    } else if (!isBlank && IS_NUMBER_MARK[byte] === 0) kind = CellKind.digitsAndMarks;
    isBlank &&= byte === 0x20;
  }
  return isBlank ? CellKind.empty : hasDigit ? kind : CellKind.text;
}

export function kindOfField(bytes: Buffer, field: Field): number {
  return field.form === 'plain'
    ? kindOfCell(bytes, field.start, field.end)
    : kindOfCell(bytes, contentStart(field), contentEnd(field));
}

function shapeOf(bytes: Buffer, start: number, end: number): number {
  let hash = 0;
  for (let at = start, runs = 0, previous = -1; at < end && at < start + MAX_BYTES && runs < MAX_RUNS; at++) {
    const byte = CLASSES[bytes[at]];
    if (byte === previous) continue;
    hash = (Math.imul(hash, 131) + byte) & 0x3fffffff;
    previous = byte;
    runs++;
  }
  return hash;
}

function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = end - start;
  for (let at = start; at < end && at < start + MAX_BYTES; at++) hash = (Math.imul(hash, 257) + bytes[at]) & 0x3fffffff;
  return hash;
}

function lengthClass(length: number): number {
  return Math.round(WEIGHTS.lengthSteps * Math.log2(length));
}

/** Counts how often each value of one trait, such as length or shape, occurs in a column. */
class TraitCounts {
  private readonly counts = new Map<number, number>();
  private total = 0;
  private usual: number | undefined;

  add(value: number): void {
    this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
    this.total++;
  }

  share(value: number): number {
    return (this.counts.get(value) ?? 0) / (this.total || 1);
  }

  /** Returns how much rarer than average a value is. The more varied the column, the less a new value surprises. */
  surprise(value: number, ifNew: number): number {
    const { counts, total } = this;
    if (total === 0) return 0;
    const cost = (count: number): number => Math.log((total + counts.size) / count);
    this.usual ??= [...counts.values()].reduce((sum, count) => sum + (count / total) * cost(count), 0);
    const count = counts.get(value);
    const trust = Math.min(1, (total + WEIGHTS.priorCells) / WEIGHTS.cellsForFullTrust);
    const costOfNew = Math.max(0, cost(counts.size) - this.usual) + ifNew * trust;
    return count ? Math.max(0, cost(count) - this.usual) * WEIGHTS.seenBefore : costOfNew;
  }
}

/** Statistics on the shapes, first characters, lengths and values of a column's cells. */
class ValueTraits {
  private readonly shapes = new TraitCounts();
  private readonly initials = new TraitCounts();
  private readonly lengths = new TraitCounts();
  private readonly values = new TraitCounts();

  constructor(bytes: Buffer, cells: readonly Field[]) {
    for (const cell of cells) {
      const start = contentStart(cell);
      const end = contentEnd(cell);
      if (start === end) continue;
      this.shapes.add(shapeOf(bytes, start, end));
      this.initials.add(CLASSES[bytes[start]]);
      this.lengths.add(lengthClass(end - start));
      this.values.add(hashOf(bytes, start, end));
    }
  }

  surprise(bytes: Buffer, start: number, end: number): number {
    return (
      this.shapes.surprise(shapeOf(bytes, start, end), WEIGHTS.newShape) +
      this.initials.surprise(CLASSES[bytes[start]], WEIGHTS.newInitial) +
      this.lengths.surprise(lengthClass(end - start), WEIGHTS.newLength) +
      this.values.surprise(hashOf(bytes, start, end), WEIGHTS.newValue)
    );
  }
}

/** What a column's cells look like, learned from the first rows. Used to choose between parses of a broken row. */
export class ColumnProfile {
  private readonly kinds = new TraitCounts();
  private readonly outlierKinds: boolean[];
  /** Computed on first use, because `kinds` alone is enough for most faults. */
  private traits: ValueTraits | undefined = undefined;

  constructor(
    private readonly bytes: Buffer,
    private readonly cells: readonly Field[],
  ) {
    for (const cell of cells) this.kinds.add(kindOfField(bytes, cell));
    const minShare = WEIGHTS.outlierShare * (1 - this.share(CellKind.empty));
    this.outlierKinds = Object.values(CellKind).map(
      (kind) => kind !== CellKind.empty && this.share(kind) < minShare && this.kinds.surprise(kind, 1) > 0,
    );
  }

  share(kind: number): number {
    return this.kinds.share(kind);
  }

  /** True if the cell is of a kind that the column almost never contains, such as text among numbers. */
  isOutlier(bytes: Buffer, field: Field): boolean {
    return this.outlierKinds[kindOfField(bytes, field)];
  }

  /** Returns how unusual a cell is for this column: 0 for a typical cell, about 10 for one that does not belong. */
  surprise(bytes: Buffer, start: number, end: number): number {
    const ofKind = this.kinds.surprise(kindOfCell(bytes, start, end), WEIGHTS.newKind);
    if (start === end) return Math.min(ofKind, WEIGHTS.maxOfEmpty);
    const ofTraits = (this.traits ??= new ValueTraits(this.bytes, this.cells)).surprise(bytes, start, end);
    return Math.min(WEIGHTS.maxOfCell, ofKind + WEIGHTS.traits * ofTraits);
  }

  isUsual(bytes: Buffer, field: Field): boolean {
    return this.surpriseAt(bytes, field) <= USUAL_SURPRISE;
  }

  surpriseAt(bytes: Buffer, field: Field): number {
    return this.surprise(bytes, contentStart(field), contentEnd(field));
  }
}
