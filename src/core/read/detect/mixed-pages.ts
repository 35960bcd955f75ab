// Finds "foreign" text, which is in a different encoding than the rest of the file, before a fix converts the file. A
// few foreign rows hardly change the file's score, so each cell, each word, and the first and last lines are checked.
import { quoted } from '../../common/wording';
import { decode, encodingKindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import { implausibility, isRareWide } from '../decode/plausibility';
import { isPlainPunctuation } from '../decode/spelling';
import { isUtf8 } from '../decode/utf8';
import { COMMON_PAGES, costIn, WINDOWS_PAGES } from './code-page';
import { EdgeLines } from './edge-lines';
import { type ForeignText, isWellFormedIn, LATIN_PAGES, LatinLetters } from './mixed-latin';
import { excerptOf } from './non-ascii';
import { shapeOf, wordsOf } from './decoded-cells';

/** The pages to try for a malformed word. rk1048 (Kazakh) differs from windows-1251 in only a few letters. */
const OTHER_PAGES = [...COMMON_PAGES, 'rk1048'];

/** How much lower a cell's `implausibility` must be in another encoding for the cell to count as foreign. */
const CELL_LEAD = 7;
/** The `implausibility` of normal text per non-ASCII byte. A foreign cell scores more, except in its true page. */
const ORDINARY_COST = 4.5;
const MALFORMED_LEAD = 4;
const EDGE_LINES = 4;
const [KANA, KANA_WORD] = [/[\u3041-\u30fc]/, /[\u3041-\u30fc]{4}/];
const MAX_REMEMBERED = 200_000;
/** A currency sign that is outside a word, or before a digit. Other pages decode the same byte as a letter. */
const CURRENCY_SIGN = /(?<![a-z£€¥])[£€¥]+(?:k|m|bn)?(?![a-z£€¥])|[£€¥]\d/i;
const AMOUNT_CHARACTERS = /^[\0-\x7f£€¥\u00a0–—‘’“”„«»…•]+$/;

/** True if some or all of a cell is real UTF-8. Text that is valid UTF-8 only by chance is less plausible as UTF-8. */
export function isMeantAsUtf8(cell: Buffer, encoding: string): boolean {
  if (isUtf8(cell) && costIn([cell], 'utf-8') <= costIn([cell], encoding) - CELL_LEAD) return true;
  return repairMojibake(decode(cell, encoding)) !== undefined;
}

/** Returns UTF-8 or a Windows code page if this cell, taken alone, is clearly in it rather than in `encoding`. */
function alternativeForCell(cell: Buffer, encoding: string): string | undefined {
  if (isMeantAsUtf8(cell, encoding)) return 'utf-8';
  const ordinaryIn = (page: string): number =>
    ORDINARY_COST * (cell.length - decode(cell, page).replace(/[^\0-\x7f]/g, '').length);
  const cost = costIn([cell], encoding);
  if (cost <= ordinaryIn(encoding)) return undefined;
  return WINDOWS_PAGES.find((page) => {
    // Two non-Latin pages decode every byte differently, so their costs vary more, and must differ by more to count.
    const lead = CELL_LEAD + (LATIN_PAGES.includes(page) || LATIN_PAGES.includes(encoding) ? 0 : cell.length);
    return costIn([cell], page) <= Math.min(ordinaryIn(page) + 2, cost - lead);
  });
}

const isPartlyLatin = (word: Buffer, encoding: string): boolean =>
  encodingKindOf(encoding) === 'single-byte' && /[a-z]/.test(decode(word, encoding));

/** Returns the likely code page of a word in a few known cases where it also looks well formed in the wrong page. */
function lookAlikePageOf(word: Buffer, encoding: string): string | undefined {
  const text = decode(word, encoding);
  // The two Baltic pages have the same letters, but where windows-1257 has ´ and ˙, ISO-8859-13 has quotation marks.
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

/** If the word is malformed in `encoding`, returns a code page in which it is well formed and more plausible. */
function alternativeForWord(word: Buffer, encoding: string): string | undefined {
  if (isWellFormedIn(word, encoding)) return undefined;
  // Almost any bytes are well formed in some non-Latin page, so a non-Latin word must cost clearly less in the other.
  const lead = LATIN_PAGES.includes(encoding) || isPartlyLatin(word, encoding) ? 0 : MALFORMED_LEAD;
  const cost = costIn([word], encoding) - lead;
  return OTHER_PAGES.find((page) => isWellFormedIn(word, page) && costIn([word], page) < cost);
}

/** Finds first or last lines that are well formed in a non-Latin page, and as plausible there as in `encoding`. */
function foreignAtEdge(lines: readonly Buffer[][], encoding: string): ForeignText | undefined {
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

/** Finds text that may not be in `encoding`. Each line is a list of cells. `hasEnd`: `lines` reach the file's end. */
export function findForeignText(lines: Iterable<Buffer[]>, encoding: string, hasEnd: boolean): ForeignText | undefined {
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

export function describeForeign({ bytes, alternative }: ForeignText, encoding: string): string {
  return `${quoted(decode(bytes, encoding))} may be ${quoted(decode(bytes, alternative))} in ${alternative}`;
}
