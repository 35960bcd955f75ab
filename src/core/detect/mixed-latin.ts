// The Latin code pages share most of their letters, so rows from a second one still read as words. Only the letters show it.
import { decode } from '../decode/encodings';
import { areCommonBeside, fitOneLanguage, isMalformed, specialLettersOf } from '../decode/spelling';
import { costIn } from './code-page';
import { EdgeLines } from './edge-lines';

export const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254', 'windows-1257'];

/** What a list of names from all over Western Europe has, in place of one language's letters. */
const WESTERN_NAMES = 'áàâãäåçéèêëíîñóòôöøúüß';
/** Hungarian has its ő and ű at the bytes of õ and û, which Portuguese and French put elsewhere in a word. */
const MISREAD_HUNGARIAN = /õ(?!e)|(?<!o)û(?![lrt])/i;
/** This many lines with new words, at each end of a file, are tried as rows that were added from another source. */
const EDGE_LINES = 8;
/** Costs are those of `implausibility`. Letters that the rest of the file has too must read this much better in another page. */
const KNOWN_LETTERS_LEAD = 3;

export interface Foreign {
  /** A cell or a word. */
  bytes: Buffer;
  rival: string;
}

export const isWellFormedIn = (word: Buffer, page: string): boolean => !isMalformed(decode(word, page), page);

const lettersIn = (words: readonly Buffer[], page: string): string[] =>
  words.flatMap((word) => specialLettersOf(decode(word, page)));

/** The letters of a file in a Latin page, and the words that could also be in another Latin page. */
export class LatinLetters {
  /** How many different words have each letter. */
  private readonly counts = new Map<string, number>();
  /** By a letter that the other page reads otherwise. */
  private readonly doubtful = new Map<string, Foreign>();
  private readonly edges = new EdgeLines(EDGE_LINES);
  private hungarian: Foreign | undefined;

  constructor(private readonly encoding: string) {}

  /** Takes the words of a line that no earlier line has. */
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

  foreign(): Foreign | undefined {
    return this.hungarian ?? this.unusualWord() ?? this.addedAt(this.edges.first) ?? this.addedAt(this.edges.last);
  }

  private addWord(bytes: Buffer, text: string, letters: readonly string[]): void {
    for (const letter of letters) this.counts.set(letter, (this.counts.get(letter) ?? 0) + 1);
    for (const rival of LATIN_PAGES) {
      const other = decode(bytes, rival);
      if (other === text || isMalformed(other, rival)) continue;
      const same = specialLettersOf(other);
      for (const letter of letters)
        if (!same.includes(letter) && !this.doubtful.has(letter)) this.doubtful.set(letter, { bytes, rival });
      if (rival === 'windows-1250' && MISREAD_HUNGARIAN.test(text)) this.hungarian ??= { bytes, rival };
    }
  }

  /** In a file of several languages, such a word may be from another source: "Yýlmaz" among German names. */
  private unusualWord(): Foreign | undefined {
    const isMixed = !LATIN_PAGES.includes(this.encoding) || !fitOneLanguage([...this.counts.keys()]);
    const usual = this.encoding === 'windows-1252' ? WESTERN_NAMES : '';
    return [...this.doubtful].find(([letter]) => isMixed && !usual.includes(letter))?.[1];
  }

  /** Two files may have been joined. `edge` has the lines from one end inwards, and each line is in one page. */
  private addedAt(edge: readonly Buffer[][]): Foreign | undefined {
    for (const rival of LATIN_PAGES) {
      for (const [index, line] of edge.entries()) {
        if (!line.every((word) => isWellFormedIn(word, rival))) break;
        const bytes = line.find((word) => decode(word, rival) !== decode(word, this.encoding));
        if (bytes && this.mayBeIn(rival, edge.slice(0, index + 1).flat())) return { bytes, rival };
      }
    }
    return undefined;
  }

  /** The less the words have in common with the rest of the file, the less it takes to doubt them. */
  private mayBeIn(rival: string, words: readonly Buffer[]): boolean {
    const ofWords = lettersIn(words, this.encoding);
    const ofRest = [...this.counts]
      .filter(([letter, count]) => count > ofWords.filter((one) => one === letter).length)
      .map(([letter]) => letter);
    const newLetters = ofWords.filter((letter) => !ofRest.includes(letter));
    const lead = costIn(words, this.encoding) - costIn(words, rival);
    if (newLetters.length === 0) return lead >= KNOWN_LETTERS_LEAD;
    if (lead !== 0) return lead > 0;
    // Both pages read the words equally well. They are doubted if they suit one language there, and not the rest here.
    return fitOneLanguage(lettersIn(words, rival)) && !areCommonBeside(newLetters, ofRest);
  }
}
