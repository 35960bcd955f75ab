// Rows from another source can be in another code page, and a sum over all the cells of a file drowns them out. So before
// a file is converted, each word is looked at by itself, and so are the cells at either end, where rows get added.
import { decode, kindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import { implausibility } from '../decode/plausibility';
import { fitOneLanguage, isMalformed, specialLettersOf } from '../decode/spelling';
import { isUtf8 } from '../decode/utf8';
import { COMMON_PAGES, costIn, WINDOWS_PAGES } from './code-page';
import { excerptOf } from './non-ascii';
import { shapeOf, wordsOf } from './reading';

const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254', 'windows-1257'];
/** Kazakh has a page of its own, which differs from windows-1251 in a few letters. */
const OTHER_PAGES = [...COMMON_PAGES, 'rk1048'];

/** Costs are those of `implausibility`. One cell among thousands must read this much better in another page to count. */
const CELL_LEAD = 7;
/** Per byte beyond ASCII. No cell below this is looked at, and no text above it is a rival. */
const ORDINARY_COST = 4.5;
const MALFORMED_LEAD = 4;
/** What a list of names from all over Western Europe has, in place of one language's letters. */
const WESTERN_NAMES = 'áàâãäåçéèêëíîñóòôöøúüß';
const EDGE_CELLS = 4;
const MAX_REMEMBERED = 200_000;

/** Hungarian has its ő and ű at the bytes of õ and û, which Portuguese and French put elsewhere in a word. */
const MISREAD_HUNGARIAN = /õ(?!e)|(?<!o)û(?![lrt])/i;

export interface Foreign {
  /** A cell or a word. */
  bytes: Buffer;
  rival: string;
}

/** Whether all or a part of a cell is UTF-8. Real text can be valid UTF-8 by chance, but then reads worse that way. */
export function isMeantAsUtf8(cell: Buffer, encoding: string): boolean {
  if (isUtf8(cell) && costIn([cell], 'utf-8') <= costIn([cell], encoding) - CELL_LEAD) return true;
  return repairMojibake(decode(cell, encoding)) !== undefined;
}

/** A Windows page that one cell is plainly in, whatever the others are. */
function rivalForCell(cell: Buffer, encoding: string): string | undefined {
  if (isMeantAsUtf8(cell, encoding)) return 'utf-8';
  const ordinaryIn = (page: string): number =>
    ORDINARY_COST * (cell.length - decode(cell, page).replace(/[^\0-\x7f]/g, '').length);
  const cost = costIn([cell], encoding);
  if (cost <= ordinaryIn(encoding)) return undefined;
  return WINDOWS_PAGES.find((page) => {
    // Between two other scripts every byte differs, and the costs vary that much more.
    const lead = CELL_LEAD + (LATIN_PAGES.includes(page) || LATIN_PAGES.includes(encoding) ? 0 : cell.length);
    return costIn([cell], page) <= Math.min(ordinaryIn(page) + 2, cost - lead);
  });
}

const isWellFormedIn = (word: Buffer, page: string): boolean => !isMalformed(decode(word, page), page);

const isPartlyLatin = (word: Buffer, encoding: string): boolean =>
  kindOf(encoding) === 'single-byte' && /[a-z]/.test(decode(word, encoding));

/** A page in which a malformed word is a good one. */
function rivalForWord(word: Buffer, encoding: string): string | undefined {
  // The two Baltic pages have the same letters. Where one has these accents, the other has quotation marks.
  if (encoding === 'windows-1257' && /[´˙]/.test(decode(word, encoding))) return 'iso-8859-13';
  if (isWellFormedIn(word, encoding)) return undefined;
  // Any bytes are well formed in some page of another script.
  const lead = LATIN_PAGES.includes(encoding) || isPartlyLatin(word, encoding) ? 0 : MALFORMED_LEAD;
  const cost = costIn([word], encoding) - lead;
  return OTHER_PAGES.find((page) => isWellFormedIn(word, page) && costIn([word], page) < cost);
}

/** How many of the first words are well formed in a page, and fit one language. */
function countInOneLanguage(words: readonly Buffer[], page: string): number {
  const letters = new Set<string>();
  const end = words.findIndex((word) => {
    for (const letter of specialLettersOf(decode(word, page))) letters.add(letter);
    return !isWellFormedIn(word, page) || !fitOneLanguage([...letters]);
  });
  return end < 0 ? words.length : end;
}

/** The letters of a file in a Latin page, and the words that could also be in another Latin page. */
class LatinLetters {
  private readonly letters = new Set<string>();
  /** By a letter that the other page reads otherwise. */
  private readonly doubtful = new Map<string, Foreign>();
  private readonly words: Buffer[] = [];
  private hungarian: Foreign | undefined;

  constructor(private readonly encoding: string) {}

  add(word: Buffer): void {
    const text = decode(word, this.encoding);
    const letters = specialLettersOf(text);
    for (const letter of letters) this.letters.add(letter);
    if (letters.length > 0 && this.words.length < MAX_REMEMBERED) this.words.push(Buffer.from(word));
    for (const rival of LATIN_PAGES) {
      const other = decode(word, rival);
      if (other === text || isMalformed(other, rival)) continue;
      const [foreign, same] = [{ bytes: Buffer.from(word), rival }, specialLettersOf(other)];
      for (const letter of letters)
        if (!same.includes(letter) && !this.doubtful.has(letter)) this.doubtful.set(letter, foreign);
      if (rival === 'windows-1250' && MISREAD_HUNGARIAN.test(text)) this.hungarian ??= foreign;
    }
  }

  /** In a file of several languages, such a word may be from another source: "Yýlmaz" among German names. */
  foreign(): Foreign | undefined {
    if (this.hungarian) return this.hungarian;
    const usual = this.encoding === 'windows-1252' ? WESTERN_NAMES : '';
    const isMixed = !fitOneLanguage([...this.letters]);
    const unusual = [...this.doubtful].find(([letter]) => isMixed && !usual.includes(letter))?.[1];
    return unusual ?? this.otherSource(this.words) ?? this.otherSource(this.words.toReversed());
  }

  /** Two files may have been joined: the first words can be from another page, and the rest are one language in this one. */
  private otherSource(words: readonly Buffer[]): Foreign | undefined {
    const { encoding } = this;
    const restStart = words.length - countInOneLanguage(words.toReversed(), encoding);
    // Only windows-1252 has so many languages that foreign letters often fit one of them.
    if (restStart === 0 && encoding !== 'windows-1252') return undefined;
    for (const rival of LATIN_PAGES) {
      const inOneLanguage = countInOneLanguage(words, rival);
      // One word fits some other language by chance, as Nîmes does with the Latvian Nīmes.
      const explainsMix = restStart > 0 && inOneLanguage >= Math.max(2, restStart);
      const first = words.slice(0, explainsMix ? inOneLanguage : Math.max(1, restStart));
      const bytes = first.find((word) => decode(word, rival) !== decode(word, encoding));
      const readsBetter = (): boolean =>
        first.every((word) => isWellFormedIn(word, rival)) && costIn(first, rival) < costIn(first, encoding);
      if (bytes && (explainsMix || readsBetter())) return { bytes, rival };
    }
    return undefined;
  }
}

/** Another script decodes into well-formed nonsense. So at an edge, the file's own page has to read better than all others. */
function foreignAtEdge(cells: readonly Buffer[], encoding: string): Foreign | undefined {
  for (let count = 1; count <= cells.length; count++) {
    const edge = cells.slice(0, count);
    const [words, cost] = [wordsOf(edge), costIn(edge, encoding)];
    const rival = WINDOWS_PAGES.find((page) => {
      if (LATIN_PAGES.includes(page)) return false;
      const texts = edge.map((cell) => decode(cell, page));
      const differs = texts.some((text, index) => text !== decode(edge[index], encoding));
      return differs && implausibility(texts, page) <= cost && words.every((word) => isWellFormedIn(word, page));
    });
    if (rival) return { bytes: cells[0], rival };
  }
  return undefined;
}

/** Something among a file's cells that may be in another encoding. They come in the file's order, up to its end if `hasEnd`. */
export function foreignAmong(cells: Iterable<Buffer>, encoding: string, hasEnd: boolean): Foreign | undefined {
  const isLatin = LATIN_PAGES.includes(encoding);
  // The Arabic page also has the letters of French.
  const latin = isLatin || encoding === 'windows-1256' ? new LatinLetters(encoding) : undefined;
  const seen = new Set<string>();
  const isNew = (kind: string, bytes: Buffer): boolean => {
    if (seen.size === MAX_REMEMBERED) seen.clear();
    return seen.size < seen.add(kind + shapeOf(bytes)).size;
  };
  const [first, last]: Buffer[][] = [[], []];
  for (const cell of cells) {
    if (!isNew('cell', cell)) continue;
    const excerpt = Buffer.from(excerptOf(cell));
    if (first.length < EDGE_CELLS) first.push(excerpt);
    if (last.unshift(excerpt) > EDGE_CELLS) last.pop();
    const ofCell = rivalForCell(excerpt, encoding);
    if (ofCell) return { bytes: excerpt, rival: ofCell };
    for (const word of wordsOf([cell], Infinity).filter((one) => isNew('word', one))) {
      const rival = rivalForWord(word, encoding);
      if (rival) return { bytes: word, rival };
      latin?.add(word);
    }
  }
  const amongLatin = latin?.foreign();
  if (amongLatin || isLatin) return amongLatin;
  return foreignAtEdge(first, encoding) ?? (hasEnd ? foreignAtEdge(last, encoding) : undefined);
}
