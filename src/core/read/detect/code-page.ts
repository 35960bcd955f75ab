// Guesses the code page of a file that is not UTF-8. Programs today write the Windows pages, so one of those is the answer
// unless the evidence for another is overwhelming.
import { chardet } from '../../common/lazy';
import { decode } from '../decode/encodings';
import { implausibility } from '../decode/plausibility';
import { MALFORMED_COST, Reading, wordsOf } from './reading';

type Candidate = [encoding: string, rarity: number, chardetName?: string];

/** Costs are in nats, as in plausibility.ts. At full confidence, chardet can make up for this much. */
const CHARDET_WEIGHT = 4;
const SPELL_CHECKED = 4;

/** Each has the cost of its rarity, and the name under which chardet proposes it. */
const WINDOWS: Candidate[] = [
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

const OTHERS: Candidate[] = [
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

/** Each is close to a page above, which would otherwise seem certain. */
const RARE =
  `cp437 cp720 cp737 cp775 cp855 cp857 cp860 cp861 cp862 cp863 cp865 cp869 cp1125 iso-8859-3 iso-8859-4 iso-8859-6
  iso-8859-10 iso-8859-13 iso-8859-16 maccenteuro macgreek maciceland macturkish rk1048`
    .split(/\s+/)
    .map((encoding): Candidate => [encoding, 6]);

export const WINDOWS_PAGES = WINDOWS.map(([encoding]) => encoding);
export const COMMON_PAGES = [...WINDOWS, ...OTHERS].map(([encoding]) => encoding);

export interface CodePageGuess {
  encoding: string;
  /** The likeliest other page that is not ruled out, and that gives other text. */
  alternative: string | undefined;
  /** Its words are well formed, and every page that gives other text is ruled out. */
  isCertain: boolean;
}

export function costIn(cells: readonly Buffer[], encoding: string): number {
  return implausibility(
    cells.map((cell) => decode(cell, encoding)),
    encoding,
  );
}

/** The likeliest first. */
function ranked(candidates: Candidate[], cells: readonly Buffer[], confidenceIn: (names: string) => number): Reading[] {
  const words = wordsOf(cells);
  const byRank = (a: { rank: number }, b: { rank: number }): number => a.rank - b.rank;
  const all = candidates.map(([encoding, rarity, names = '']) => {
    const reading = new Reading(cells, encoding, words);
    return { reading, rank: reading.cost + rarity - CHARDET_WEIGHT * confidenceIn(names) };
  });
  // Spelling takes longer to check than the costs, so it only decides among the first.
  const first = all.sort(byRank).splice(0, SPELL_CHECKED);
  for (const one of first) one.rank += MALFORMED_COST * one.reading.malformedCount;
  return [...first.sort(byRank), ...all].map(({ reading }) => reading);
}

/** A rare page counts where it reads as well as the guess. Against one Western language, a Mac or DOS page must read better. */
function isWorthWeighing({ encoding, cost, text }: Reading, guess: Reading): boolean {
  if (COMMON_PAGES.includes(encoding) || cost < guess.cost) return true;
  // A single non-Latin word is too little evidence: its bytes look like a word in most other non-Latin pages too.
  if (guess.isOneWord && /(?!\p{Script=Latin})\p{L}/u.test(guess.text)) return true;
  // ISO-8859-16 differs from windows-1250 in little but the hooks of ș and ț.
  if (guess.encoding === 'windows-1250' && /[șț]/i.test(text)) return true;
  // The two Arabic pages have most letters at the same bytes, and the others a few bytes apart.
  if (guess.encoding === 'windows-1256' && encoding === 'iso-8859-6') return true;
  const isPlainlyWestern = guess.encoding === 'windows-1252' && guess.isOneLanguage;
  return cost === guess.cost && (encoding.startsWith('iso') || !isPlainlyWestern);
}

/** Guesses the encoding of some cells that are not ASCII. `declared` is one more page that must be ruled out. */
export function guessCodePage(cells: readonly Buffer[], declared?: string): CodePageGuess {
  const proposals = chardet().analyse(Buffer.concat(cells.flatMap((cell) => [cell, Buffer.from('\n')])));
  const confidenceIn = (names: string): number =>
    (proposals.find(({ name }) => names.split('|').includes(name))?.confidence ?? 0) / 100;
  const [windows, others] = [WINDOWS, [...OTHERS, ...RARE]].map((pages) => ranked(pages, cells, confidenceIn));
  const best = others[0].overwhelms(windows[0]) ? others[0] : windows[0];
  const all = [...windows, ...others, ...(declared === undefined ? [] : [new Reading(cells, declared)])];
  const isAlternative = (other: Reading): boolean =>
    other.text !== best.text && (other.encoding === declared || isWorthWeighing(other, best)) && !best.rulesOut(other);
  const alternative = all.find(isAlternative)?.encoding;
  // Several encodings can give the same text. The commonest of them is the one to name.
  const [encoding] = [...WINDOWS, ...OTHERS].find(([name]) =>
    all.some((other) => other.encoding === name && other.text === best.text),
  ) ?? [best.encoding];
  return { encoding, alternative, isCertain: alternative === undefined && best.isWellFormed && best.hasWords };
}
