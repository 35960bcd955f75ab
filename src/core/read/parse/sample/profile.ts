import { contentEnd, contentStart } from '../strict/field';
import type { Field } from '../strict/record';

export const Kind = { empty: 0, number: 1, digitsAndMarks: 2, text: 3 } as const;

/** Surprise is in nats. */
const WEIGHTS = {
  /** A kind that the column never held, such as text among numbers, is the strongest sign of a misplaced cell. */
  newKind: 3,
  /** A new pattern of letters, digits and marks is a weaker sign. */
  newShape: 1,
  /** So is a new class of first character. */
  newInitial: 1,
  /** Sound cells often have a new length. */
  newLength: 0.5,
  /** Sound cells often have a new value too. */
  newValue: 0.5,
  /** The traits overlap, as a new shape is also a new value, so their sum counts only in part. */
  traits: 0.6,
  /** What the column has held before is less suspect than its rarity alone would say. */
  seenBefore: 0.5,
  /** A few cells cannot show that a value is new. It counts in full from this many, with `priorCells` included. */
  cellsForFullTrust: 8,
  /** This is added to the count of cells, so that even one cell counts for something. */
  priorCells: 2,
  /** Lengths are compared on a log scale, in this many steps per doubling, so that close ones count as the same. */
  lengthSteps: 2,
  /** Any column can lack a value, so an empty cell is never more surprising than this. */
  maxOfEmpty: 4,
  /** One odd cell must not outweigh the rest of its row. */
  maxOfCell: 12,
  /** A kind below this share of the filled cells is an outlier. It is above 0, as the sample may have faults too. */
  outlierShare: 0.03,
} as const;

/** Only the start of a long cell is looked at. */
const MAX_BYTES = 200;
const MAX_RUNS = 12;
const [UPPER, LOWER, DIGIT] = Buffer.from('Aa9');

/** Each byte's class: one for capitals, one for other letters, one for digits, and a mark as itself. */
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 0x80 || (byte >= 0x61 && byte <= 0x7a)) return LOWER;
  if (byte >= 0x41 && byte <= 0x5a) return UPPER;
  return byte >= 0x30 && byte <= 0x39 ? DIGIT : byte < 0x20 ? 0x20 : byte;
});
const IS_NUMBER_MARK = Uint8Array.from(CLASSES, (_, byte) => Number('.,%$ '.includes(String.fromCharCode(byte))));

function kindOfCell(bytes: Buffer, start: number, end: number): number {
  let kind: number = Kind.number;
  let hasDigit = false;
  let isBlank = true;
  for (let at = start, stop = Math.min(end, start + MAX_BYTES); at < stop; at++) {
    const byte = CLASSES[bytes[at]];
    if (byte === DIGIT) hasDigit = true;
    else if (byte === UPPER || byte === LOWER) {
      const isExponent = hasDigit && (bytes[at] | 0x20) === 0x65 && (bytes[at + 1] === 0x2b || bytes[at + 1] === 0x2d);
      if (!isExponent) return Kind.text;
      at++;
    } else if (!isBlank && IS_NUMBER_MARK[byte] === 0) kind = Kind.digitsAndMarks;
    isBlank &&= byte === 0x20;
  }
  return isBlank ? Kind.empty : hasDigit ? kind : Kind.text;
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

/** How often each value of one trait was met. */
class Trait {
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

  /** How much rarer than usual a value is, in nats. A new one is less surprising the more variety there was. */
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

/** How the values of a column look, beyond their kind. */
class ValueTraits {
  private readonly shapes = new Trait();
  private readonly initials = new Trait();
  private readonly lengths = new Trait();
  private readonly values = new Trait();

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

/** What the cells of one column look like, learnt from the first rows. Recovery weighs candidates with it. */
export class ColumnProfile {
  private readonly kinds = new Trait();
  private readonly outlierKinds: boolean[];
  /** Most faults are settled by kinds alone. */
  private traits: ValueTraits | undefined = undefined;

  constructor(
    private readonly bytes: Buffer,
    private readonly cells: readonly Field[],
  ) {
    for (const cell of cells) this.kinds.add(kindOfField(bytes, cell));
    this.outlierKinds = this.findOutlierKinds();
  }

  share(kind: number): number {
    return this.kinds.share(kind);
  }

  /** Whether the cell is of a kind that the column all but never holds, such as text among numbers. */
  isOutlier(bytes: Buffer, field: Field): boolean {
    return this.outlierKinds[kindOfField(bytes, field)];
  }

  private findOutlierKinds(): boolean[] {
    const filled = 1 - this.share(Kind.empty);
    return Object.values(Kind).map(
      (kind) =>
        kind !== Kind.empty && this.share(kind) < WEIGHTS.outlierShare * filled && this.kinds.surprise(kind, 1) > 0,
    );
  }

  /** 0 for a typical cell, and about 10 for one that does not belong. */
  surprise(bytes: Buffer, start: number, end: number): number {
    const ofKind = this.kinds.surprise(kindOfCell(bytes, start, end), WEIGHTS.newKind);
    if (start === end) return Math.min(ofKind, WEIGHTS.maxOfEmpty);
    const ofTraits = (this.traits ??= new ValueTraits(this.bytes, this.cells)).surprise(bytes, start, end);
    return Math.min(WEIGHTS.maxOfCell, ofKind + WEIGHTS.traits * ofTraits);
  }

  surpriseAt(bytes: Buffer, field: Field): number {
    return this.surprise(bytes, contentStart(field), contentEnd(field));
  }
}
