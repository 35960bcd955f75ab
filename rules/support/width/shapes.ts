// The shape of a text: its capitals, small letters and digits as classes, and its other characters as themselves.

/** `EDGE` stands before the first character and after the last. */
export const [EDGE, UPPER, LOWER, DIGIT, SPACE] = [0, 1, 2, 3, 4];
const MARKS = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
const SYMBOL_COUNT = SPACE + 1 + MARKS.length;

/** Each byte's symbol. Bytes beyond ASCII count as small letters, and control characters as spaces. */
export const SYMBOLS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (MARKS.includes(character)) return SPACE + 1 + MARKS.indexOf(character);
  if (/[A-Z]/.test(character)) return UPPER;
  return /\d/.test(character) ? DIGIT : byte <= 0x20 ? SPACE : LOWER;
});

export const IS_LETTER = Uint8Array.from({ length: SYMBOL_COUNT }, (_, symbol) =>
  Number(symbol === UPPER || symbol === LOWER),
);

/** What it costs to say which letter or digit a symbol stands for. */
export const SPELLING_COSTS = Float64Array.from({ length: SYMBOL_COUNT }, (_, symbol) =>
  IS_LETTER[symbol] ? 2.5 : symbol === DIGIT ? Math.log(10) : 0,
);

/** How often one kind of symbol follows another in data at large. All marks are one kind. */
const USUAL_TRANSITIONS = [
  // EDGE UPPER LOWER DIGIT SPACE mark
  [0.001, 0.35, 0.27, 0.34, 0.004, 0.035], // after EDGE
  [0.1, 0.22, 0.55, 0.05, 0.04, 0.04], // after UPPER
  [0.1, 0.01, 0.74, 0.01, 0.1, 0.04], // after LOWER
  [0.28, 0.01, 0.01, 0.53, 0.02, 0.15], // after DIGIT
  [0.005, 0.35, 0.5, 0.1, 0.01, 0.035], // after SPACE
  [0.1, 0.05, 0.2, 0.4, 0.2, 0.05], // after a mark
];

const USUAL = Float64Array.from({ length: SYMBOL_COUNT ** 2 }, (_, pair) => {
  const [from, to] = [Math.floor(pair / SYMBOL_COUNT), pair % SYMBOL_COUNT];
  return USUAL_TRANSITIONS[Math.min(from, SPACE + 1)][Math.min(to, SPACE + 1)] / (to > SPACE ? MARKS.length : 1);
});

/** The broader model counts as this many observations of each symbol. */
const BROADER_WEIGHT = 1;

export const pairOf = (from: number, to: number): number => from * SYMBOL_COUNT + to;

/** Counts which symbol follows which in some texts. */
export class Transitions {
  private readonly counts = new Float64Array(SYMBOL_COUNT ** 2);

  add(bytes: Buffer, start: number, end: number): void {
    let previous = EDGE;
    for (let at = start; at < end; at++) this.counts[pairOf(previous, (previous = SYMBOLS[bytes[at]]))]++;
    this.counts[pairOf(previous, EDGE)]++;
  }

  /** By `pairOf`. Where the counts are few, these lean on a broader model's. */
  probabilities(broader: Float64Array = USUAL): Float64Array {
    const totals = new Float64Array(SYMBOL_COUNT);
    const { counts } = this;
    for (let pair = 0; pair < counts.length; pair++) totals[Math.floor(pair / SYMBOL_COUNT)] += counts[pair];
    return counts.map(
      (count, pair) =>
        (count + BROADER_WEIGHT * broader[pair]) / (totals[Math.floor(pair / SYMBOL_COUNT)] + BROADER_WEIGHT),
    );
  }
}

/** Hashes are polynomials in this, so that one can grow at either end. They are cut to fit V8's small integers. */
const BASE = 0x01000193;
const HASH_MASK = 0x3fffffff;

export const extendHash = (hash: number, value: number): number => (Math.imul(hash, BASE) + value) & HASH_MASK;

/** The hash of the shape of each start, and of each end, of a text. Both are indexed by the offset within it. */
export function hashPartShapes(bytes: Buffer, start: number, end: number, starts: Int32Array, ends: Int32Array): void {
  const length = end - start;
  starts[0] = ends[length] = 0;
  for (let index = 0, power = 1; index < length; index++, power = Math.imul(power, BASE)) {
    starts[index + 1] = extendHash(starts[index], SYMBOLS[bytes[start + index]]);
    ends[length - 1 - index] = (Math.imul(SYMBOLS[bytes[end - 1 - index]], power) + ends[length - index]) & HASH_MASK;
  }
}
