// The shape of a text is its sequence of symbols. All uppercase letters are one symbol, all lowercase letters a second,
// and all digits a third. Each punctuation mark has its own symbol. So "Ab-12" and "Cd-34" have the same shape.

/** The symbols other than punctuation marks. `EDGE` comes before the first character and after the last. */
export const [EDGE, UPPER, LOWER, DIGIT, SPACE] = [0, 1, 2, 3, 4];
const MARKS = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
const SYMBOL_COUNT = SPACE + 1 + MARKS.length;

/** The symbol of each byte. Non-ASCII bytes count as lowercase letters, and control characters as spaces. */
export const SYMBOLS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (MARKS.includes(character)) return SPACE + 1 + MARKS.indexOf(character);
  if (/[A-Z]/.test(character)) return UPPER;
  return /\d/.test(character) ? DIGIT : byte <= 0x20 ? SPACE : LOWER;
});

export const IS_LETTER = Uint8Array.from({ length: SYMBOL_COUNT }, (_, symbol) =>
  Number(symbol === UPPER || symbol === LOWER),
);

/** The cost of choosing one particular letter or digit, once its symbol is known. */
export const SPELLING_COSTS = Float64Array.from({ length: SYMBOL_COUNT }, (_, symbol) =>
  IS_LETTER[symbol] ? 2.5 : symbol === DIGIT ? Math.log(10) : 0,
);

/** How often one kind of symbol follows another in typical data. All punctuation marks count as one kind. */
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

/** The weight of the `prior` in `probabilities`, as a number of observed transitions from each symbol. */
const PRIOR_WEIGHT = 1;

export const pairOf = (from: number, to: number): number => from * SYMBOL_COUNT + to;

/** Counts which symbol follows which in some texts. */
export class Transitions {
  private readonly counts = new Float64Array(SYMBOL_COUNT ** 2);

  add(bytes: Buffer, start: number, end: number): void {
    let previous = EDGE;
    for (let at = start; at < end; at++) this.counts[pairOf(previous, (previous = SYMBOLS[bytes[at]]))]++;
    this.counts[pairOf(previous, EDGE)]++;
  }

  /** Returns the probability of each transition, indexed by `pairOf`. With few counts, it stays close to `prior`. */
  probabilities(prior: Float64Array = USUAL): Float64Array {
    const totals = new Float64Array(SYMBOL_COUNT);
    const { counts } = this;
    for (let pair = 0; pair < counts.length; pair++) totals[Math.floor(pair / SYMBOL_COUNT)] += counts[pair];
    return counts.map(
      (count, pair) => (count + PRIOR_WEIGHT * prior[pair]) / (totals[Math.floor(pair / SYMBOL_COUNT)] + PRIOR_WEIGHT),
    );
  }
}

/** The base of a polynomial hash, which can be extended at either end. The mask keeps it a small integer in V8. */
const BASE = 0x01000193;
const HASH_MASK = 0x3fffffff;

export const extendHash = (hash: number, value: number): number => (Math.imul(hash, BASE) + value) & HASH_MASK;

/** Fills `starts` and `ends` with the shape hash of each prefix and each suffix of a text, indexed by offset. */
export function hashAffixShapes(bytes: Buffer, start: number, end: number, starts: Int32Array, ends: Int32Array): void {
  const length = end - start;
  starts[0] = ends[length] = 0;
  for (let index = 0, power = 1; index < length; index++, power = Math.imul(power, BASE)) {
    starts[index + 1] = extendHash(starts[index], SYMBOLS[bytes[start + index]]);
    ends[length - 1 - index] = (Math.imul(SYMBOLS[bytes[end - 1 - index]], power) + ends[length - index]) & HASH_MASK;
  }
}
