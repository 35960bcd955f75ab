import { chardet } from '../common/lazy';
import { decode } from '../decode/encodings';
import { implausibility } from '../decode/plausibility';

type Candidate = [encoding: string, rarity: number, chardetNames: string[]];

/** Costs are in nats, as in plausibility.ts. */
const WEIGHTS = {
  /** The rarity of the pages that are tried mainly to keep a similar page from seeming certain. */
  rarePage: 6,
  /** At full confidence, chardet can make up for a page's rarity, but not for text that is plainly wrong. */
  chardet: 4,
  /** This lead is about 150 to 1. chardet has no say in it, since it is confident on too little. */
  certainLead: 5,
  /** Fewer bytes beyond ASCII than this fit too many pages for a guess to be certain. */
  minCertainBytes: 3,
  /** The rarer a page, the more text it takes to be sure of it. */
  certainBytesPerRarity: 2,
  /** Real text stays below this cost per byte beyond ASCII. */
  plausiblePerByte: 5,
} as const;

export const PLAUSIBLE_COST = WEIGHTS.plausiblePerByte;

/** The encodings to try, each with the cost of its rarity and the names under which chardet proposes it. */
const CANDIDATES: Candidate[] = [
  ['windows-1252', 0, ['windows-1252', 'ISO-8859-1']],
  ['windows-1251', 1.5, ['windows-1251']],
  ['windows-1250', 2, ['windows-1250', 'ISO-8859-2']],
  ['shift_jis', 1.5, ['Shift_JIS']],
  ['gb18030', 1.5, ['GB18030']],
  ['cp949', 1.5, ['EUC-KR']],
  ['big5', 2, ['Big5']],
  ['euc-jp', 3, ['EUC-JP']],
  ['macintosh', 3, []],
  ['windows-1254', 3, ['windows-1254', 'ISO-8859-9']],
  ['windows-1253', 3, ['windows-1253', 'ISO-8859-7']],
  ['koi8-r', 3, ['KOI8-R']],
  ['iso-8859-2', 3.5, ['ISO-8859-2']],
  ['cp866', 3.5, []],
  ['windows-1255', 3.5, ['windows-1255', 'ISO-8859-8']],
  ['windows-1256', 3.5, ['windows-1256']],
  ['windows-874', 3.5, ['windows-874']],
  ['windows-1257', 4, ['windows-1257']],
  ['cp850', 4, []],
  ['iso-8859-15', 4, []],
  ['iso-8859-7', 4, ['ISO-8859-7']],
  ['koi8-u', 4.5, ['KOI8-R']],
  ['iso-8859-5', 5, ['ISO-8859-5']],
  ['maccyrillic', 5, []],
  ['cp852', 5, []],
  // These are rare, but each is close to a page above, which would otherwise seem certain.
  ...[
    ...[
      'cp437',
      'cp720',
      'cp737',
      'cp775',
      'cp855',
      'cp857',
      'cp860',
      'cp861',
      'cp862',
      'cp863',
      'cp865',
      'cp869',
      'cp1125',
    ],
    ...['iso-8859-3', 'iso-8859-4', 'iso-8859-6', 'iso-8859-10', 'iso-8859-13', 'iso-8859-16'],
    ...['maccenteuro', 'macgreek', 'maciceland', 'macturkish'],
  ].map((encoding): Candidate => [encoding, WEIGHTS.rarePage, []]),
];

export interface CodePageGuess {
  encoding: string;
  cost: number;
  /** The best encoding that would give other text, unless it is far behind. */
  rival: string | undefined;
  /** No other decoding of the bytes is worth considering. */
  isCertain: boolean;
  isRare: boolean;
}

export function countHighBytes(cells: readonly Buffer[]): number {
  return cells.reduce((sum, cell) => sum + cell.filter((byte) => byte >= 0x80).length, 0);
}

export function costIn(cells: readonly Buffer[], encoding: string): number {
  return implausibility(
    cells.map((cell) => decode(cell, encoding)),
    encoding,
  );
}

/** Guesses the legacy encoding of some cells that are not ASCII. */
export function guessCodePage(cells: readonly Buffer[]): CodePageGuess {
  const joined = Buffer.concat(cells.flatMap((cell) => [cell, Buffer.from('\n')]));
  const proposals = chardet().analyse(joined);
  const confidenceIn = (names: string[]): number => proposals.find(({ name }) => names.includes(name))?.confidence ?? 0;
  const [best, ...rest] = CANDIDATES.map(([encoding, rarity, names]) => {
    const text = decode(joined, encoding);
    const cost = implausibility(text.split('\n'), encoding);
    return {
      encoding,
      text,
      cost,
      rarity,
      odds: cost + rarity,
      rank: cost + rarity - (WEIGHTS.chardet * confidenceIn(names)) / 100,
    };
  }).sort((a, b) => a.rank - b.rank);
  const highBytes = countHighBytes(cells);
  const rival = rest.find(({ text, odds }) => text !== best.text && odds < best.odds + WEIGHTS.certainLead)?.encoding;
  const hasEnoughText = highBytes >= Math.max(WEIGHTS.minCertainBytes, WEIGHTS.certainBytesPerRarity * best.rarity);
  const isPlausible = best.cost <= PLAUSIBLE_COST * highBytes;
  const isCertain = !rival && hasEnoughText && isPlausible && !best.text.includes('\ufffd');
  // Several encodings can give the same text. The commonest of them is the one to name.
  const [encoding] = CANDIDATES.find(([name]) =>
    [best, ...rest].some((other) => other.encoding === name && other.text === best.text),
  ) ?? [best.encoding];
  return { encoding, cost: best.cost, rival, isCertain, isRare: best.rarity >= WEIGHTS.rarePage };
}
