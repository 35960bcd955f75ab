import { contentEnd, contentStart } from '../strict/field';
import type { Field } from '../strict/record';

export const Kind = { empty: 0, number: 1, digitsAndMarks: 2, text: 3 } as const;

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
    const costOfNew = Math.max(0, cost(counts.size) - this.usual) + ifNew * Math.min(1, (total + 2) / 8);
    return count ? Math.max(0, cost(count) - this.usual) / 2 : costOfNew;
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
      this.lengths.add(Math.round(2 * Math.log2(end - start)));
      this.values.add(hashOf(bytes, start, end));
    }
  }

  surprise(bytes: Buffer, start: number, end: number): number {
    return (
      this.shapes.surprise(shapeOf(bytes, start, end), 1) +
      this.initials.surprise(CLASSES[bytes[start]], 1) +
      this.lengths.surprise(Math.round(2 * Math.log2(end - start)), 0.5) +
      this.values.surprise(hashOf(bytes, start, end), 0.5)
    );
  }
}

/** What the cells of one column look like, learnt from the first rows. Recovery weighs readings with it. */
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
      (kind) => kind !== Kind.empty && this.share(kind) < 0.03 * filled && this.kinds.surprise(kind, 1) > 0,
    );
  }

  /** 0 for a typical cell, and about 10 for one that does not belong. */
  surprise(bytes: Buffer, start: number, end: number): number {
    const ofKind = this.kinds.surprise(kindOfCell(bytes, start, end), 3);
    if (start === end) return Math.min(ofKind, 4);
    const ofTraits = (this.traits ??= new ValueTraits(this.bytes, this.cells)).surprise(bytes, start, end);
    return Math.min(12, ofKind + 0.6 * ofTraits);
  }

  surpriseAt(bytes: Buffer, field: Field): number {
    return this.surprise(bytes, contentStart(field), contentEnd(field));
  }
}
