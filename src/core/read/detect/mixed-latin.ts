// Finds rows that may be in a different Latin code page than the rest of the file. These pages share most of their
// letters, so such rows still look like words. The sign is a letter that does not fit the language of the other rows.
import { decode } from '../decode/encodings';
import { areCommonBeside, fitOneLanguage, isMalformed, specialLettersOf } from '../decode/spelling';
import { costIn } from './code-page';
import { EdgeLines } from './edge-lines';

export const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254', 'windows-1257'];

/** The letters expected in a list of names from all over Western Europe, which fits no single language. */
const WESTERN_NAMES = 'áàâãäåçéèêëíîñóòôöøúüß';
/** Matches Hungarian ő and ű misread as õ and û. Real Portuguese and French have õ and û in other contexts. */
const MISREAD_HUNGARIAN = /õ(?!e)|(?<!o)û(?![lrt])/i;
/** How many lines to check at each end of a file. A line counts only if it has a word that no earlier line has. */
const EDGE_LINES = 8;
/** If words have no letter that the other rows lack, another page needs an `implausibility` this much lower. */
const KNOWN_LETTERS_LEAD = 3;

/** Text that may be in a different encoding than the rest of the file. */
export interface ForeignText {
  /** A cell or a word. */
  bytes: Buffer;
  /** The encoding that it may be in. */
  alternative: string;
}

export const isWellFormedIn = (word: Buffer, page: string): boolean => !isMalformed(decode(word, page), page);

const lettersIn = (words: readonly Buffer[], page: string): string[] =>
  words.flatMap((word) => specialLettersOf(decode(word, page)));

/** Collects the letters of a file in a Latin code page, and the words that could be in another Latin page. */
export class LatinLetters {
  /** How many different words have each letter. */
  private readonly counts = new Map<string, number>();
  /** For each letter that another page decodes differently, the first word that is also valid in that page. */
  private readonly ambiguous = new Map<string, ForeignText>();
  private readonly edges = new EdgeLines(EDGE_LINES);
  private hungarian: ForeignText | undefined;

  constructor(private readonly encoding: string) {}

  /** Adds one line. `words` must have only the words that were in no earlier line. */
  addLine(words: readonly Buffer[]): void {
    const line: Buffer[] = [];
    for (const word of words) {
      const text = decode(word, this.encoding);
      const letters = specialLettersOf(text);
      if (letters.length === 0) continue;
      const bytes = Buffer.from(word);
      line.push(bytes);
      this.addWord(bytes, text, letters);
    }
    if (line.length > 0) this.edges.add(line);
  }

  foreign(): ForeignText | undefined {
    return this.hungarian ?? this.unusualWord() ?? this.addedAt(this.edges.first) ?? this.addedAt(this.edges.last);
  }

  private addWord(bytes: Buffer, text: string, letters: readonly string[]): void {
    for (const letter of letters) this.counts.set(letter, (this.counts.get(letter) ?? 0) + 1);
    for (const alternative of LATIN_PAGES) {
      const otherText = decode(bytes, alternative);
      if (otherText === text || isMalformed(otherText, alternative)) continue;
      const otherLetters = specialLettersOf(otherText);
      for (const letter of letters)
        if (!otherLetters.includes(letter) && !this.ambiguous.has(letter))
          this.ambiguous.set(letter, { bytes, alternative });
      if (alternative === 'windows-1250' && MISREAD_HUNGARIAN.test(text)) this.hungarian ??= { bytes, alternative };
    }
  }

  /** Finds a word with an unusual letter in a file of several languages, such as "Yýlmaz" among German names. */
  private unusualWord(): ForeignText | undefined {
    const isMixed = !LATIN_PAGES.includes(this.encoding) || !fitOneLanguage([...this.counts.keys()]);
    const usual = this.encoding === 'windows-1252' ? WESTERN_NAMES : '';
    return [...this.ambiguous].find(([letter]) => isMixed && !usual.includes(letter))?.[1];
  }

  /** Finds a word in lines that may have been added at one end of the file. All words of a line are in the same page. */
  private addedAt(edge: readonly Buffer[][]): ForeignText | undefined {
    for (const alternative of LATIN_PAGES) {
      for (const [index, line] of edge.entries()) {
        if (!line.every((word) => isWellFormedIn(word, alternative))) break;
        const bytes = line.find((word) => decode(word, alternative) !== decode(word, this.encoding));
        if (bytes && this.mayBeIn(alternative, edge.slice(0, index + 1).flat())) return { bytes, alternative };
      }
    }
    return undefined;
  }

  /** True if the words may be in `alternative`. The test is less strict if they have letters that no other row has. */
  private mayBeIn(alternative: string, words: readonly Buffer[]): boolean {
    const edgeLetters = lettersIn(words, this.encoding);
    const restLetters = [...this.counts]
      .filter(([letter, count]) => count > edgeLetters.filter((one) => one === letter).length)
      .map(([letter]) => letter);
    const newLetters = edgeLetters.filter((letter) => !restLetters.includes(letter));
    const lead = costIn(words, this.encoding) - costIn(words, alternative);
    if (newLetters.length === 0) return lead >= KNOWN_LETTERS_LEAD;
    if (lead !== 0) return lead > 0;
    // Both pages are equally plausible. The other page is possible if it decodes to the letters of one language, while
    // the file's own page decodes to letters that are rare or missing in the language of the other rows.
    return fitOneLanguage(lettersIn(words, alternative)) && !areCommonBeside(newLetters, restLetters);
  }
}
