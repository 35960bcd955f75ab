// Rows from another source can be in another code page, and a sum over all the cells of a file drowns them out. So before
// a file is converted, each word is looked at by itself, and so are the lines at either end, where rows get added.
import { quoted } from '../../common/wording';
import { decode, kindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import { implausibility, isRareWide } from '../decode/plausibility';
import { isPlainPunctuation } from '../decode/spelling';
import { isUtf8 } from '../decode/utf8';
import { COMMON_PAGES, costIn, WINDOWS_PAGES } from './code-page';
import { EdgeLines } from './edge-lines';
import { type Foreign, isWellFormedIn, LATIN_PAGES, LatinLetters } from './mixed-latin';
import { excerptOf } from './non-ascii';
import { shapeOf, wordsOf } from './reading';

/** Kazakh has a page of its own, which differs from windows-1251 in a few letters. */
const OTHER_PAGES = [...COMMON_PAGES, 'rk1048'];

/** Costs are those of `implausibility`. One cell among thousands must read this much better in another page to count. */
const CELL_LEAD = 7;
/** Per byte beyond ASCII. No cell below this is looked at, and another page must give text below it. */
const ORDINARY_COST = 4.5;
const MALFORMED_LEAD = 4;
const EDGE_LINES = 4;
const [KANA, KANA_WORD] = [/[\u3041-\u30fc]/, /[\u3041-\u30fc]{4}/];
const MAX_REMEMBERED = 200_000;
/** A currency sign that is outside a word, or before a digit. Other pages decode the same byte as a letter. */
const CURRENCY_SIGN = /(?<![a-z£€¥])[£€¥]+(?:k|m|bn)?(?![a-z£€¥])|[£€¥]\d/i;
const AMOUNT_CHARACTERS = /^[\0-\x7f£€¥\u00a0–—‘’“”„«»…•]+$/;

/** Whether all or a part of a cell is UTF-8. Real text can be valid UTF-8 by chance, but then reads worse that way. */
export function isMeantAsUtf8(cell: Buffer, encoding: string): boolean {
  if (isUtf8(cell) && costIn([cell], 'utf-8') <= costIn([cell], encoding) - CELL_LEAD) return true;
  return repairMojibake(decode(cell, encoding)) !== undefined;
}

/** A Windows page that one cell is plainly in, whatever the others are. */
function alternativeForCell(cell: Buffer, encoding: string): string | undefined {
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

const isPartlyLatin = (word: Buffer, encoding: string): boolean =>
  kindOf(encoding) === 'single-byte' && /[a-z]/.test(decode(word, encoding));

/** Returns another page for a word in the known cases where its spelling does not show the wrong page. */
function lookAlikePageOf(word: Buffer, encoding: string): string | undefined {
  const text = decode(word, encoding);
  // The two Baltic pages have the same letters. Where one has these accents, the other has quotation marks.
  if (encoding === 'windows-1257' && /[´˙]/.test(text)) return 'iso-8859-13';
  // GBK has the Japanese kana where Big5 has some of its commonest characters.
  if (encoding === 'big5') {
    const hasRare = [...text].some((one) => one >= '\u3400' && isRareWide(one, encoding));
    if ((hasRare ? KANA : KANA_WORD).test(decode(word, 'gb18030'))) return 'gb18030';
  }
  const western = decode(word, 'windows-1252');
  const isAmount = AMOUNT_CHARACTERS.test(western) && CURRENCY_SIGN.test(western);
  return western !== text && (isAmount || isPlainPunctuation(western)) ? 'windows-1252' : undefined;
}

/** A page in which a malformed word is a good one. */
function alternativeForWord(word: Buffer, encoding: string): string | undefined {
  if (isWellFormedIn(word, encoding)) return undefined;
  // Any bytes are well formed in some page of another script.
  const lead = LATIN_PAGES.includes(encoding) || isPartlyLatin(word, encoding) ? 0 : MALFORMED_LEAD;
  const cost = costIn([word], encoding) - lead;
  return OTHER_PAGES.find((page) => isWellFormedIn(word, page) && costIn([word], page) < cost);
}

/** Another script decodes into well-formed nonsense. So at an edge, the file's own page has to read better than all others. */
function foreignAtEdge(lines: readonly Buffer[][], encoding: string): Foreign | undefined {
  // `LatinLetters` compares the Latin pages. The Arabic page has French letters, so it would match many Latin words.
  const skipped = LATIN_PAGES.includes(encoding) ? [...LATIN_PAGES, 'windows-1256'] : LATIN_PAGES;
  const candidates = WINDOWS_PAGES.filter((page) => !skipped.includes(page));
  for (let count = 1; count <= lines.length; count++) {
    const edge = lines.slice(0, count).flat();
    const [words, cost] = [wordsOf(edge), costIn(edge, encoding)];
    const alternative = candidates.find((page) => {
      const texts = edge.map((cell) => decode(cell, page));
      const differs = texts.some((text, index) => text !== decode(edge[index], encoding));
      return differs && implausibility(texts, page) <= cost && words.every((word) => isWellFormedIn(word, page));
    });
    if (alternative) return { bytes: edge[0], alternative };
  }
  return undefined;
}

/** Something that may be in another encoding. `lines` has the cells of each line, in order, up to the file's end if `hasEnd`. */
export function foreignAmong(lines: Iterable<Buffer[]>, encoding: string, hasEnd: boolean): Foreign | undefined {
  // The Arabic page also has the letters of French.
  const latin = LATIN_PAGES.includes(encoding) || encoding === 'windows-1256' ? new LatinLetters(encoding) : undefined;
  const seen = new Set<string>();
  const isNew = (kind: string, bytes: Buffer): boolean => {
    if (seen.size === MAX_REMEMBERED) seen.clear();
    return seen.size < seen.add(kind + shapeOf(bytes)).size;
  };
  const edges = new EdgeLines(EDGE_LINES);
  for (const line of lines) {
    const cells = line.filter((cell) => isNew('cell', cell));
    if (cells.length === 0) continue;
    const excerpts = cells.map((cell) => Buffer.from(excerptOf(cell)));
    edges.add(excerpts);
    for (const bytes of excerpts) {
      const alternative = alternativeForCell(bytes, encoding);
      if (alternative) return { bytes, alternative };
    }
    const words = wordsOf(cells, Infinity).filter((word) => isNew('word', word));
    for (const bytes of words) {
      const alternative = lookAlikePageOf(bytes, encoding) ?? alternativeForWord(bytes, encoding);
      if (alternative) return { bytes, alternative };
    }
    latin?.addLine(words);
  }
  return (
    latin?.foreign() ??
    foreignAtEdge(edges.first, encoding) ??
    (hasEnd ? foreignAtEdge(edges.last, encoding) : undefined)
  );
}

export function describeForeign({ bytes, alternative }: Foreign, encoding: string): string {
  return `${quoted(decode(bytes, encoding))} may be ${quoted(decode(bytes, alternative))} in ${alternative}`;
}
