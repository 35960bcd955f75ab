// Decodes sample cells with one code page, and compares the result with the results of other code pages.
import { decode, encodingKindOf, singleByteCharacters } from '../decode/encodings';
import { implausibility } from '../decode/plausibility';
import { fitOneLanguage, isMalformed, isPlainPunctuation, specialLettersOf } from '../decode/spelling';

/** Limits for comparing two code pages. "Evidence" is the difference between their `implausibility` scores. */
const EVIDENCE = {
  /** The most evidence that one byte value can add, however often it occurs: a file may use one symbol oddly. */
  perByte: 6,
  /** The total evidence at which `overwhelms` is true. With `perByte`, it takes at least three distinct byte values. */
  overwhelming: 14,
  /** The share of words that may be malformed in real text, because of codes, typos and foreign names. */
  malformedShare: 0.1,
  /** The number of distinct words needed to tell the language of a text. */
  wordsOfLanguage: 3,
} as const;
/** The extra cost of a malformed word, added to the cost of its characters. */
export const MALFORMED_COST = 4;
const MAX_WORDS = 300;
const SPACE = 0x20;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Returns the distinct non-ASCII words of the cells. A repeated word adds no evidence. */
export function wordsOf(cells: Iterable<Buffer>, max = MAX_WORDS): Buffer[] {
  const words = new Map<string, Buffer>();
  for (const cell of cells) {
    for (let start = 0; start < cell.length && words.size < max;) {
      const space = cell.indexOf(SPACE, start);
      const word = cell.subarray(start, space < 0 ? cell.length : space);
      start += word.length + 1;
      if (word.some((byte) => byte >= 0x80)) words.set(shapeOf(word), word);
    }
  }
  return [...words.values()];
}

/** Returns a key that is equal for words that differ only in numbers. Digits that may be GB18030 bytes are kept. */
export function shapeOf(word: Buffer): string {
  return word.toString('latin1').replace(/(?<![\x80-\xff])\d+/g, '0');
}

export class DecodedCells {
  readonly text: string;
  readonly cost: number;
  /** The decoded text of each of `words`. */
  private readonly texts: string[];
  private readonly malformed: (boolean | undefined)[] = [];

  /** Two instances can be compared only if they were made from the same cells. */
  constructor(
    cells: readonly Buffer[],
    readonly encoding: string,
    private readonly words = wordsOf(cells),
  ) {
    const cellTexts = cells.map((cell) => decode(cell, encoding));
    this.text = cellTexts.join('\n');
    this.cost = implausibility(cellTexts, encoding);
    this.texts = words.map((word) => decode(word, encoding));
  }

  get malformedCount(): number {
    return this.texts.filter((_, index) => this.isMalformedAt(index)).length;
  }

  get isWellFormed(): boolean {
    return !this.hasUndefinedBytes && this.malformedCount <= EVIDENCE.malformedShare * this.texts.length;
  }

  /** False if there are only single characters, as in a list of letters. Those do not show which code page is right. */
  get hasWords(): boolean {
    return this.texts.some((text) => text.length > 1 || isPlainPunctuation(text));
  }

  /** True if some bytes are undefined or are control characters in this code page. Real text has neither. */
  get hasUndefinedBytes(): boolean {
    return /[\x80-\x9f\ufffd]/.test(this.text);
  }

  get isOneWord(): boolean {
    return this.words.length === 1;
  }

  get isOneLanguage(): boolean {
    return fitOneLanguage(specialLettersOf(this.text));
  }

  /** True if this text is far more plausible than `other` for several bytes, or only `other` has undefined bytes. */
  overwhelms(other: DecodedCells): boolean {
    if (other.hasUndefinedBytes && !this.hasUndefinedBytes && this.cost < other.cost) return true;
    const [own, others] = [this, other].map(({ encoding }) =>
      encodingKindOf(encoding) === 'single-byte' ? singleByteCharacters(encoding, false) : undefined,
    );
    const leads = new Map<number, number[]>();
    for (const index of this.differingWords(other)) {
      const bytes = [...this.words[index]].filter((byte) => byte >= 0x80 && (!own || own[byte] !== others?.[byte]));
      const lead = (other.costAt(index) - this.costAt(index)) / bytes.length;
      for (const byte of bytes) leads.set(byte, [...(leads.get(byte) ?? []), lead]);
    }
    const evidenceOf = (all: number[]): number => Math.min(EVIDENCE.perByte, sum(all) / all.length);
    return sum([...leads.values()].map(evidenceOf)) >= EVIDENCE.overwhelming;
  }

  /** True if `other` is impossible, is spelt worse, or is far less plausible. A small difference is not enough. */
  rulesOut(other: DecodedCells): boolean {
    return other.hasUndefinedBytes || this.isSpeltBetter(other) || this.overwhelms(other);
  }

  private isSpeltBetter(other: DecodedCells): boolean {
    const differing = this.differingWords(other);
    if (differing.some((index) => this.isMalformedAt(index) && !other.isMalformedAt(index))) return false;
    const inFavour = differing.filter(
      (index) => !this.isMalformedAt(index) && (isPlainPunctuation(this.texts[index]) || other.isMalformedAt(index)),
    );
    if (inFavour.length > EVIDENCE.malformedShare * differing.length) return true;
    // Real names can mix languages, but a wrong code page rarely turns them into the letters of a single language.
    const words = differing.filter((index) => /^[\p{L}\0-\x7f]+$/u.test(this.texts[index]));
    if (words.length >= EVIDENCE.wordsOfLanguage && this.isOneLanguage && !other.isOneLanguage) return true;
    // windows-1252 often has names in several languages, so test only the letters that the pages decode differently.
    if (this.encoding !== 'windows-1252') return false;
    const [own, others] = [this, other].map(({ texts }) =>
      specialLettersOf(words.map((index) => texts[index]).join('')),
    );
    const [onlyOwn, onlyOthers] = [
      own.filter((one) => !others.includes(one)),
      others.filter((one) => !own.includes(one)),
    ];
    return onlyOwn.length > 1 && fitOneLanguage(onlyOwn) && !fitOneLanguage(onlyOthers);
  }

  private differingWords(other: DecodedCells): number[] {
    return [...this.texts.keys()].filter((index) => this.texts[index] !== other.texts[index]);
  }

  private isMalformedAt(index: number): boolean {
    return (this.malformed[index] ??= isMalformed(this.texts[index], this.encoding));
  }

  private costAt(index: number): number {
    return implausibility([this.texts[index]], this.encoding) + (this.isMalformedAt(index) ? MALFORMED_COST : 0);
  }
}
