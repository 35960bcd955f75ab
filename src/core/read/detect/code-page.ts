// Guesses the code page of a file that is not UTF-8. Most programs today write a Windows code page, so the best Windows
// page is chosen unless the evidence for another page is overwhelming.
import { chardet } from '../../common/lazy';
import { decode } from '../decode/encodings';
import { implausibility } from '../decode/plausibility';
import { DecodedCells, MALFORMED_COST, wordsOf } from './decoded-cells';

type PageCandidate = [encoding: string, rarity: number, chardetName?: string];

/** How much a page's cost (see plausibility.ts) is reduced if chardet proposes it with full confidence. */
const CHARDET_WEIGHT = 4;
const SPELL_CHECKED_PAGES = 4;

/** The Windows code pages, each with a penalty for how rare it is, and the names that chardet has for it. */
const WINDOWS: PageCandidate[] = [
  ['windows-1252', 0, 'windows-1252|ISO-8859-1'],
  ['windows-1251', 1.5, 'windows-1251'],
  ['windows-1250', 2, 'windows-1250|ISO-8859-2'],
  ['shift_jis', 1.5, 'Shift_JIS'],
  ['gb18030', 1.5, 'GB18030'],
  ['cp949', 1.5, 'EUC-KR'],
  ['big5', 2, 'Big5'],
  ['windows-1254', 3, 'windows-1254|ISO-8859-9'],
  ['windows-1253', 3, 'windows-1253|ISO-8859-7'],
  ['windows-1255', 3.5, 'windows-1255|ISO-8859-8'],
  ['windows-1256', 3.5, 'windows-1256'],
  ['windows-874', 3.5, 'windows-874'],
  ['windows-1257', 4, 'windows-1257'],
];

const OTHERS: PageCandidate[] = [
  ['macintosh', 3],
  ['euc-jp', 3, 'EUC-JP'],
  ['koi8-r', 3, 'KOI8-R'],
  ['iso-8859-2', 3.5, 'ISO-8859-2'],
  ['cp866', 3.5],
  ['cp850', 4],
  ['iso-8859-15', 4],
  ['iso-8859-7', 4, 'ISO-8859-7'],
  ['koi8-u', 4.5, 'KOI8-R'],
  ['iso-8859-5', 5, 'ISO-8859-5'],
  ['maccyrillic', 5],
  ['cp852', 5],
];

/** Rare code pages that resemble a common one. Without them, a guess of the common page would wrongly seem certain. */
const RARE =
  `cp437 cp720 cp737 cp775 cp855 cp857 cp860 cp861 cp862 cp863 cp865 cp869 cp1125 iso-8859-3 iso-8859-4 iso-8859-6
  iso-8859-10 iso-8859-13 iso-8859-16 maccenteuro macgreek maciceland macturkish rk1048`
    .split(/\s+/)
    .map((encoding): PageCandidate => [encoding, 6]);

export const WINDOWS_PAGES = WINDOWS.map(([encoding]) => encoding);
export const COMMON_PAGES = [...WINDOWS, ...OTHERS].map(([encoding]) => encoding);

export interface CodePageGuess {
  encoding: string;
  /** The most likely other code page that decodes the cells differently and is not ruled out. */
  alternative: string | undefined;
  /** True if the text has well-formed words, not only single letters, and no other likely page is an `alternative`. */
  isCertain: boolean;
}

export function costIn(cells: readonly Buffer[], encoding: string): number {
  const texts = cells.map((cell) => decode(cell, encoding));
  return implausibility(texts, encoding);
}

/** Decodes the cells with each candidate, and returns the results from most to least likely. */
function ranked(
  pages: PageCandidate[],
  cells: readonly Buffer[],
  confidence: (names: string) => number,
): DecodedCells[] {
  const words = wordsOf(cells);
  const byRank = (a: { rank: number }, b: { rank: number }): number => a.rank - b.rank;
  const all = pages.map(([encoding, rarity, names = '']) => {
    const decoded = new DecodedCells(cells, encoding, words);
    return { decoded, rank: decoded.cost + rarity - CHARDET_WEIGHT * confidence(names) };
  });
  // Checking the spelling is slow, so it is only used to order the best few candidates.
  const first = all.sort(byRank).splice(0, SPELL_CHECKED_PAGES);
  for (const one of first) one.rank += MALFORMED_COST * one.decoded.malformedCount;
  return [...first.sort(byRank), ...all].map(({ decoded }) => decoded);
}

/** True if a page can be an alternative to the guess: it is common, or rare but about as plausible as the guess. */
function isWorthComparing({ encoding, cost, text }: DecodedCells, guess: DecodedCells): boolean {
  if (COMMON_PAGES.includes(encoding) || cost < guess.cost) return true;
  // A single non-Latin word is too little evidence: its bytes look like a word in most other non-Latin pages too.
  if (guess.isOneWord && /(?!\p{Script=Latin})\p{L}/u.test(guess.text)) return true;
  // ISO-8859-16 differs from windows-1250 mainly in having ș and ț for ş and ţ.
  if (guess.encoding === 'windows-1250' && /[șț]/i.test(text)) return true;
  // The two Arabic pages have most letters at the same bytes, and the others a few bytes apart.
  if (guess.encoding === 'windows-1256' && encoding === 'iso-8859-6') return true;
  /** If the guess is text in one Western language, an equally plausible Mac or DOS page is not an alternative. */
  const isClearlyWestern = guess.encoding === 'windows-1252' && guess.isOneLanguage;
  return cost === guess.cost && (encoding.startsWith('iso') || !isClearlyWestern);
}

/** Guesses the encoding of non-ASCII cells. `declared`, if given, is always considered as an alternative. */
export function guessCodePage(cells: readonly Buffer[], declared?: string): CodePageGuess {
  const proposals = chardet().analyse(Buffer.concat(cells.flatMap((cell) => [cell, Buffer.from('\n')])));
  const confidenceIn = (names: string): number =>
    (proposals.find(({ name }) => names.split('|').includes(name))?.confidence ?? 0) / 100;
  const [windows, others] = [WINDOWS, [...OTHERS, ...RARE]].map((pages) => ranked(pages, cells, confidenceIn));
  const best = others[0].overwhelms(windows[0]) ? others[0] : windows[0];
  const all = [...windows, ...others, ...(declared === undefined ? [] : [new DecodedCells(cells, declared)])];
  const isAlternative = (other: DecodedCells): boolean =>
    other.text !== best.text && (other.encoding === declared || isWorthComparing(other, best)) && !best.rulesOut(other);
  const alternative = all.find(isAlternative)?.encoding;
  // Several encodings can decode to the same text. Report the most common of them.
  const [encoding] = [...WINDOWS, ...OTHERS].find(([name]) =>
    all.some((other) => other.encoding === name && other.text === best.text),
  ) ?? [best.encoding];
  return { encoding, alternative, isCertain: alternative === undefined && best.isWellFormed && best.hasWords };
}
