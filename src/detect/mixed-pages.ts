// Rows from another source can be in another code page. A sum over all the cells of a file drowns them out.
import { decode } from '../decode/encodings';
import { alphabetsOf, implausibility } from '../decode/plausibility';

const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254', 'iso-8859-2'];
/** These spell so many Western words as words of their own that a tie with them takes more text to mean anything. */
const RARER_LATIN_PAGES = ['windows-1257', 'iso-8859-16'];
const OTHER_PAGES = [
  ...['utf-8', 'macintosh', 'windows-1251', 'koi8-r', 'cp866', 'windows-1253', 'windows-1255', 'windows-1256'],
  ...['windows-874', 'shift_jis', 'euc-jp', 'gb18030', 'big5', 'cp949'],
];

/** One word that reads this much better in another page may well be in it. */
const WORD_LEAD = 2;
/** A text that reads no more than this worse in another page reads as well there. */
const TIE = 1;
/** Fewer cells say little about a language. */
const MIN_CELLS = 5;
/** With more changes of language than this, a file is a list from many countries, and no two sources. */
const MAX_RUNS = 3;

/** Hungarian has its ő and ű at the bytes, and in the places, of the õ and û of other languages. */
const WESTERN_TWINS = /õ(?!e)|(?<!o)û(?![lrt])/i;
const TWIN_LETTERS = new RegExp(`[őű]|${WESTERN_TWINS.source}`, 'i');

function readsBetter(cells: readonly Buffer[], encoding: string, lead: number, pages: string[]): string | undefined {
  const own = cells.map((cell) => decode(cell, encoding));
  const cost = implausibility(own, encoding);
  return pages.find((page) => {
    const texts = cells.map((cell) => decode(cell, page));
    return texts.some((text, index) => text !== own[index]) && implausibility(texts, page) <= cost - lead;
  });
}

/** Splits the cells that have Latin letters wherever no one alphabet covers them any longer. */
function languageRuns(cells: readonly Buffer[], encoding: string): Buffer[][] {
  const runs: Buffer[][] = [];
  let shared: number[] = [];
  for (const cell of cells) {
    const own = alphabetsOf(decode(cell, encoding));
    if (!own) continue;
    shared = shared.filter((alphabet) => own.includes(alphabet));
    if (shared.length === 0) {
      runs.push([]);
      shared = own;
    }
    runs[runs.length - 1].push(cell);
  }
  return runs;
}

function* distinctWords(cells: readonly Buffer[]): Generator<Buffer> {
  const seen = new Set<string>();
  for (const cell of cells) {
    for (const word of cell.toString('latin1').split(' ')) {
      if (seen.has(word) || !/[\x80-\xff]/.test(word)) continue;
      seen.add(word);
      yield Buffer.from(word, 'latin1');
    }
  }
}

/** A code page that some of the cells may be in. They come in the order of the file. */
export function rivalForSome(cells: readonly Buffer[], encoding: string): string | undefined {
  const pages = [...LATIN_PAGES, ...RARER_LATIN_PAGES, ...OTHER_PAGES];
  for (const word of distinctWords(cells)) {
    const rival = readsBetter([word], encoding, WORD_LEAD, pages);
    if (rival) return rival;
  }
  // Latvian after German reads as well as French does, so only the change of language gives it away.
  const runs = languageRuns(cells, encoding);
  const latin = runs.flat();
  const neighbours = latin.length < MIN_CELLS ? LATIN_PAGES : [...LATIN_PAGES, ...RARER_LATIN_PAGES];
  const twins = runs.length > 1 ? TWIN_LETTERS : WESTERN_TWINS;
  const suspects = latin.filter((cell) => twins.test(decode(cell, encoding))).map((cell) => [cell]);
  if (runs.length > 1 && runs.length <= MAX_RUNS) suspects.push(...runs);
  if (runs.length > 1 && runs[0].length >= MIN_CELLS) suspects.push(runs[0], latin.slice(runs[0].length));
  for (const suspect of suspects) {
    const rival = readsBetter(suspect, encoding, -TIE, neighbours);
    if (rival) return rival;
  }
  return undefined;
}
