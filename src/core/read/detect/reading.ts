// Some words as one code page reads them, and what that says against another page.
import { decode, kindOf, singleByteCharacters } from '../decode/encodings';
import { implausibility } from '../decode/plausibility';
import { fitOneLanguage, isMalformed, isPlainPunctuation, specialLettersOf } from '../decode/spelling';

/** Costs are in nats, as in plausibility.ts. */
const EVIDENCE = {
  /** One byte counts for no more than this, however often it comes. Any single symbol can have an odd use. */
  perByte: 6,
  /** So it takes three different bytes at least. */
  overwhelming: 14,
  /** Real text has a few malformed words: codes, typing slips and foreign names. */
  malformedShare: 0.1,
  /** This many different words show which language a text is in. */
  wordsOfLanguage: 3,
} as const;
/** What a malformed word costs, beyond its characters. */
export const MALFORMED_COST = 4;
const MAX_WORDS = 300;
const SPACE = 0x20;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The distinct words that are not ASCII. A word that is repeated is no more evidence. */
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

/** Equal for words that differ only in their numbers. In GB18030 a digit after a byte beyond ASCII can be a part of a character. */
export function shapeOf(word: Buffer): string {
  return word.toString('latin1').replace(/(?<![\x80-\xff])\d+/g, '0');
}

export class Reading {
  readonly text: string;
  readonly cost: number;
  /** The text of each word. */
  private readonly texts: string[];
  private readonly malformed: (boolean | undefined)[] = [];

  /** Readings that are compared must have the same cells. */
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

  /** Characters that stand alone, as in a list of an alphabet, say nothing of their page. */
  get hasWords(): boolean {
    return this.texts.some((text) => text.length > 1 || isPlainPunctuation(text));
  }

  /** No program writes these bytes in this page. */
  get hasUndefinedBytes(): boolean {
    return /[\x80-\x9f\ufffd]/.test(this.text);
  }

  get isOneWord(): boolean {
    return this.words.length === 1;
  }

  get isOneLanguage(): boolean {
    return fitOneLanguage(specialLettersOf(this.text));
  }

  /** Whether it reads so much better, on so many different bytes, that chance and odd usage cannot explain it. */
  overwhelms(other: Reading): boolean {
    if (other.hasUndefinedBytes && !this.hasUndefinedBytes && this.cost < other.cost) return true;
    const [own, others] = [this, other].map(({ encoding }) =>
      kindOf(encoding) === 'single-byte' ? singleByteCharacters(encoding, false) : undefined,
    );
    const leads = new Map<number, number[]>();
    for (const index of this.wordsReadOtherwise(other)) {
      const bytes = [...this.words[index]].filter((byte) => byte >= 0x80 && (!own || own[byte] !== others?.[byte]));
      const lead = (other.costAt(index) - this.costAt(index)) / bytes.length;
      for (const byte of bytes) leads.set(byte, [...(leads.get(byte) ?? []), lead]);
    }
    const evidenceOf = (all: number[]): number => Math.min(EVIDENCE.perByte, sum(all) / all.length);
    return sum([...leads.values()].map(evidenceOf)) >= EVIDENCE.overwhelming;
  }

  /** Whether the bytes cannot be in the other page. Being less likely is not enough for that. */
  rulesOut(other: Reading): boolean {
    return other.hasUndefinedBytes || this.isSpeltBetter(other) || this.overwhelms(other);
  }

  private isSpeltBetter(other: Reading): boolean {
    const differing = this.wordsReadOtherwise(other);
    if (differing.some((index) => this.isMalformedAt(index) && !other.isMalformedAt(index))) return false;
    const inFavour = differing.filter(
      (index) => !this.isMalformedAt(index) && (isPlainPunctuation(this.texts[index]) || other.isMalformedAt(index)),
    );
    if (inFavour.length > EVIDENCE.malformedShare * differing.length) return true;
    // Names from many countries also have the letters of no one language, but seldom spell one by chance in another page.
    const words = differing.filter((index) => /^[\p{L}\0-\x7f]+$/u.test(this.texts[index]));
    if (words.length >= EVIDENCE.wordsOfLanguage && this.isOneLanguage && !other.isOneLanguage) return true;
    // Such a list is most often in windows-1252. There it is enough that the letters in question belong together.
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

  private wordsReadOtherwise(other: Reading): number[] {
    return [...this.texts.keys()].filter((index) => this.texts[index] !== other.texts[index]);
  }

  private isMalformedAt(index: number): boolean {
    return (this.malformed[index] ??= isMalformed(this.texts[index], this.encoding));
  }

  private costAt(index: number): number {
    return implausibility([this.texts[index]], this.encoding) + (this.isMalformedAt(index) ? MALFORMED_COST : 0);
  }
}
