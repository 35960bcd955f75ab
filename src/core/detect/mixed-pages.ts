// Rows from another source can be in another code page. A sum over all the cells of a file drowns them out, so they are
// looked for in two ways: single cells that are plainly wrong, and a start or an end of the file that reads as well in
// another page. Costs are those of `implausibility`.
import type { Source } from '../common/source';
import { decode } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import { implausibility } from '../decode/plausibility';
import { isUtf8 } from '../decode/utf8';
import { excerptOf, nonAsciiChunks } from './non-ascii';

/** Each page with what it costs to assume it. The rarer Latin ones spell many Western words as words of their own. */
const LATIN_PAGES = new Map([
  ['windows-1252', 0],
  ['windows-1250', 0],
  ['windows-1254', 0],
  ['iso-8859-2', 1],
  ['macintosh', 1],
  ['cp850', 1],
  ['windows-1257', 2],
  ['iso-8859-16', 2.5],
]);
const OTHER_PAGES = [
  ...['windows-1251', 'koi8-r', 'cp866', 'windows-1253', 'windows-1255', 'windows-1256', 'windows-874'],
  ...['shift_jis', 'euc-jp', 'gb18030', 'big5', 'cp949'],
];

const PAGES = [...LATIN_PAGES.keys(), ...OTHER_PAGES];
const rarityOf = (page: string): number => LATIN_PAGES.get(page) ?? 0;

/** One cell among thousands must read this much better in another page to count. */
const CELL_LEAD = 7;
/** Per byte beyond ASCII. No cell below this is looked at, and no text above it is a rival. */
const ORDINARY_COST = 4.5;
/** What a start or an end must gain. One foreign name gains 3 in any page that spells it as well. */
const EDGE_LEAD = 3.5;
/** In a file that is otherwise in one language, that one name is enough. */
const CHANGE_LEAD = 2.9;
const MIN_LANGUAGE_CELLS = 4;
const MAX_EDGE_CELLS = 8;
/** How many cells beside an edge show the language of the rest. */
const CONTEXT_CELLS = 40;
const MAX_REMEMBERED = 200_000;

/** No language has these letters in one word, but Kazakh in its own code page looks so in windows-1251. */
const MISREAD_KAZAKH = /[ыэ]\p{L}*[ґќєїјћђџѓѕ]|[ґќєїјћђџѓѕ]\p{L}*[ыэ]/iu;

/** Hungarian has its ő and ű at the bytes of õ and û, which Portuguese and French put elsewhere in a word. */
const MISREAD_HUNGARIAN = /õ(?!e)|(?<!o)û(?![lrt])/i;

const textsIn = (cells: readonly Buffer[], page: string): string[] => cells.map((cell) => decode(cell, page));

/** A page that one cell is plainly in, whatever the others are. */
function rivalForCell(cell: Buffer, encoding: string): string | undefined {
  const own = decode(cell, encoding);
  if (encoding === 'windows-1251' && MISREAD_KAZAKH.test(own)) return 'rk1048';
  const cost = implausibility([own], encoding);
  if (isUtf8(cell) && (repairMojibake(own) || implausibility([cell.toString()], 'utf-8') <= cost - CELL_LEAD))
    return 'utf-8';
  const ordinaryFor = (text: string): number => ORDINARY_COST * (cell.length - text.replace(/[^\0-\x7f]/g, '').length);
  if (cost <= ordinaryFor(own)) return undefined;
  return PAGES.find((page) => {
    const text = decode(cell, page);
    const other = implausibility([text], page);
    // Between two other scripts every byte differs, and the costs vary that much more.
    const lead = CELL_LEAD + (LATIN_PAGES.has(page) || LATIN_PAGES.has(encoding) ? rarityOf(page) : cell.length);
    return other <= ordinaryFor(text) + 2 && other + lead <= cost;
  });
}

function isOneLanguage(texts: string[], encoding: string): boolean {
  const apart = texts.reduce((sum, text) => sum + implausibility([text], encoding), 0);
  return texts.length >= MIN_LANGUAGE_CELLS && implausibility(texts, encoding) - apart <= texts.length;
}

function readsAsWell(cells: readonly Buffer[], encoding: string, page: string): boolean {
  const [own, other] = [encoding, page].map((one) => textsIn(cells, one));
  const differs = other.some((text, index) => text !== own[index]);
  return differs && implausibility(other, page) <= implausibility(own, encoding) + 1;
}

/** `cells` start at the edge. Latvian after German reads as well as French does, but the change of language counts. */
function rivalAtEdge(cells: readonly Buffer[], encoding: string): string | undefined {
  const near = textsIn(cells.slice(0, MAX_EDGE_CELLS + CONTEXT_CELLS), encoding);
  if (near.slice(0, MAX_EDGE_CELLS).some((text) => MISREAD_HUNGARIAN.test(text))) return 'windows-1250';
  const asOne = implausibility(near, encoding);
  for (let count = 1; count <= Math.min(MAX_EDGE_CELLS, near.length - 1); count++) {
    const rest = near.slice(count);
    const ofEdge = asOne - implausibility(rest, encoding);
    const isChange = isOneLanguage(rest, encoding);
    const rival = PAGES.find((page) => {
      const texts = textsIn(cells.slice(0, count), page);
      const lead = isChange && LATIN_PAGES.has(page) ? CHANGE_LEAD : EDGE_LEAD + rarityOf(page);
      return texts.some((text, index) => text !== near[index]) && implausibility(texts, page) + lead <= ofEdge;
    });
    if (rival) return rival;
    // A few Czech rows can outweigh many German ones, and the edge is then what the guess was right about.
    const isOwnLanguage = ofEdge - implausibility(near.slice(0, count), encoding) >= EDGE_LEAD;
    if (isOwnLanguage && readsAsWell(cells.slice(count), encoding, 'windows-1252')) return 'windows-1252';
  }
  return undefined;
}

/** A page that some of a file's distinct cells may be in. They come in the file's order, up to its end if `hasEnd`. */
export function rivalForSome(cells: readonly Buffer[], encoding: string, hasEnd: boolean): string | undefined {
  for (const cell of cells) {
    const rival = rivalForCell(cell, encoding);
    if (rival) return rival;
  }
  return rivalAtEdge(cells, encoding) ?? (hasEnd ? rivalAtEdge(cells.toReversed(), encoding) : undefined);
}

/** The same for all the cells of a source, with the cell that shows it. */
export function findForeignCell(source: Source, encoding: string): { cell: Buffer; rival: string } | undefined {
  const seen = new Set<string>();
  const last: Buffer[] = [];
  for (const cells of nonAsciiChunks(source)) {
    for (const cell of cells) {
      // A digit can be a part of a character in GB18030, but only straight after a byte beyond ASCII.
      const key = cell.toString('latin1').replace(/(?<![\x80-\xff])\d+/g, '0');
      if (seen.has(key)) continue;
      if (seen.size === MAX_REMEMBERED) seen.clear();
      seen.add(key);
      if (last.push(Buffer.from(excerptOf(cell))) > MAX_EDGE_CELLS + CONTEXT_CELLS) last.shift();
      const rival = rivalForCell(excerptOf(cell), encoding);
      if (rival) return { cell, rival };
    }
  }
  const rival = rivalAtEdge(last.reverse(), encoding);
  return rival === undefined ? undefined : { cell: last[0], rival };
}
