// Decides between UTF-8, the declared code page and another, for a file with no byte-order mark.
import type { Source } from '../../common/source';
import { cutEvidenceIn } from '../decode/cut-character';
import { canonicalName, decode, isUnicode, kindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import type { Decoding } from '../decode/text-stream';
import { type CodePageGuess, costIn, guessCodePage, WINDOWS_PAGES } from './code-page';
import { describeForeign, foreignAmong, isMeantAsUtf8 } from './mixed-pages';
import { allNonAsciiCells, countHighBytes, type NonAsciiSample, sampleNonAscii } from './non-ascii';
import { Reading } from './reading';

const THRESHOLDS = {
  /** Valid UTF-8 seldom comes about by chance, so one real piece of it outweighs this many invalid ones. */
  invalidPerUtf8: 10,
  /** Fewer different characters than this can fit an encoding by chance, however often they come. */
  minDistinct: 3,
  /** Text that costs no more than this per byte beyond ASCII is plainly real, so no other page is tried. */
  plainlyRealCost: 3.6,
  /** Real text stays below this cost per byte beyond ASCII. */
  plausibleCost: 5,
  /** The declared page is broken if this share of the cells have bytes that it does not define. */
  brokenShare: 0.5,
  /** A guess needs only this lead in cost over a declared page that is broken or gives control characters. */
  leadOverBroken: 8,
  /** It needs this lead over one that gives valid text, as the config is more often right than a guess. */
  leadOverValid: 16,
  /** Small differences add up in a long text, so that lead must also be this much per byte beyond ASCII. */
  leadPerByte: 1.5,
} as const;

export interface EncodingVerdict extends Decoding {
  /** The file is not in the declared encoding. */
  differs: boolean;
  isCertain: boolean;
  /** It is a detected Mac, DOS, KOI8 or ISO page. However certain that seems, no safe fix rests on it. */
  isUnusual?: boolean;
  /** Another encoding that the file could be in. */
  alternative?: string | undefined;
  /** For messages: a word that may be in a different encoding than the rest, as each of the two encodings decodes it. */
  doubt?: string | undefined;
  /** Only the start of the file was looked at. */
  isProvisional?: boolean;
}

export function known(encoding: string, declared: string | undefined, markBytes = 0): EncodingVerdict {
  // "utf-16" covers both byte orders.
  const differs =
    declared !== undefined && declared !== encoding && `${declared}le` !== encoding && `${declared}be` !== encoding;
  return { encoding, markBytes, lenient: false, differs, isCertain: true };
}

/** The code page that `convertFrom` names. A Unicode encoding is detected without it. */
export function sourcePageOf(convertFrom: string | undefined): string | undefined {
  return convertFrom === undefined || isUnicode(convertFrom) ? undefined : canonicalName(convertFrom);
}

function guessed(
  guess: CodePageGuess,
  { otherLines, isWhole }: NonAsciiSample,
  declared: string | undefined,
): EncodingVerdict {
  const { encoding, isCertain } = guess;
  const isUnusual = !WINDOWS_PAGES.includes(encoding);
  // Only a conversion rests on all the cells being in one page.
  const foreign = !isUnusual && declared !== undefined ? foreignAmong(otherLines, encoding, isWhole) : undefined;
  return {
    ...known(encoding, declared),
    lenient: true,
    isCertain: isCertain && !foreign,
    isUnusual,
    alternative: guess.alternative ?? foreign?.alternative,
    doubt: foreign && describeForeign(foreign, encoding),
  };
}

/** The page in `convertFrom` holds, unless the text shows that the config is mistaken. */
function stated(page: string, sample: NonAsciiSample, declared: string | undefined): EncodingVerdict {
  const asStated = new Reading(sample.other, page);
  if (asStated.isWellFormed) return known(page, declared);
  const guess = guessCodePage(sample.other, page);
  const asGuessed = new Reading(sample.other, guess.encoding);
  const isMistaken = asGuessed.text !== asStated.text && asGuessed.isWellFormed && asGuessed.rulesOut(asStated);
  return isMistaken ? { ...guessed(guess, sample, declared), isCertain: false } : known(page, declared);
}

function hasUtf8Cell(cells: Iterable<Buffer>, page: string): boolean {
  for (const cell of cells) if (isMeantAsUtf8(cell, page)) return true;
  return false;
}

/** UTF-8 with some bad lines, or a legacy encoding throughout. */
export function judgeAsUtf8(
  source: Source,
  declared: string | undefined,
  convertFrom: string | undefined,
): EncodingVerdict {
  const sample = sampleNonAscii(source);
  const { utf8Count, otherCount, utf8, other } = sample;
  const page = sourcePageOf(convertFrom);
  const asUtf8 = known('utf-8', declared);
  if (utf8Count >= otherCount) return asUtf8;
  const cuts = other.map((cell) => cutEvidenceIn(cell, page));
  if (!cuts.includes('none') && (utf8Count > 0 || cuts.includes('plain'))) return asUtf8;
  // With a single line of UTF-8 anywhere in the file, the others are converted line by line.
  if (page !== undefined) return hasUtf8Cell(allNonAsciiCells(source), page) ? asUtf8 : stated(page, sample, declared);
  const guess = guessCodePage(other);
  // Short East Asian and Cyrillic cells are sometimes valid UTF-8 by chance. Then they are more plausible in the code page.
  const meant = utf8.filter((cell) => costIn([cell], 'utf-8') < costIn([cell], guess.encoding)).length;
  if (utf8.length > 0 && (meant / utf8.length) * utf8Count * THRESHOLDS.invalidPerUtf8 >= otherCount) return asUtf8;
  return { ...guessed(guess, sample, declared), ...(hasUtf8Cell(utf8, guess.encoding) && { isCertain: false }) };
}

/** A file that is valid UTF-8 where a code page is declared. Undefined when that may be chance. */
function asUnexpectedUtf8(sample: NonAsciiSample, declared: string, isStated: boolean): EncodingVerdict | undefined {
  const { utf8Count, otherCount, utf8 } = sample;
  if (utf8Count <= otherCount || costIn(utf8, 'utf-8') >= costIn(utf8, declared)) return undefined;
  // A cell or two of real text can be valid UTF-8 by chance.
  const isPlain = (cell: Buffer): boolean =>
    decode(cell, declared).includes('\ufffd') || repairMojibake(decode(cell, declared)) !== undefined;
  const isProven =
    isStated || utf8.some(isPlain) || new Set(utf8.join('').match(/[^\0-\x7f]/gu)).size >= THRESHOLDS.minDistinct;
  if (!isProven && /125[012]|8859-?(?:1|2|15)$|latin[129]/.test(declared)) return undefined;
  return { ...known('utf-8', declared), isCertain: otherCount === 0 && isProven };
}

/** `hasDelimiter`: a declared delimiter outside ASCII is there, which no other code page would explain. */
export function judgeAsLegacy(
  source: Source,
  declared: string,
  convertFrom: string | undefined,
  hasDelimiter: boolean,
): EncodingVerdict {
  const sample = sampleNonAscii(source);
  const { other } = sample;
  const asDeclared = known(declared, declared);
  const asUtf8 = asUnexpectedUtf8(sample, declared, canonicalName(convertFrom ?? '') === 'utf-8');
  if (asUtf8 || other.length === 0 || hasDelimiter) return asUtf8 ?? asDeclared;
  const [own, highBytes] = [new Reading(other, declared), countHighBytes(other)];
  if (!own.hasUndefinedBytes && own.cost <= THRESHOLDS.plainlyRealCost * highBytes) return asDeclared;
  const page = sourcePageOf(convertFrom);
  const verdict =
    page === undefined ? guessed(guessCodePage(other, declared), sample, declared) : stated(page, sample, declared);
  const detected = new Reading(other, verdict.encoding);
  if (detected.text === own.text || !detected.hasWords || detected.text.includes('\ufffd')) return asDeclared;
  const undefinedShare = other.filter((cell) => decode(cell, declared).includes('\ufffd')).length / other.length;
  const isDeclaredAscii =
    kindOf(declared) === 'single-byte' && !decode(Buffer.from([0xe9]), declared).replace('\ufffd', '');
  if (undefinedShare === 1 && isDeclaredAscii) return verdict;
  // The declaration wins unless the text is plainly real in the one encoding and garbage in the other.
  const isBroken = /[\x80-\x9f]/.test(own.text) || undefinedShare >= THRESHOLDS.brokenShare;
  if (page !== undefined && (isBroken || !own.isWellFormed) && detected.isWellFormed && detected.rulesOut(own))
    return verdict;
  const leadOverValid = detected.overwhelms(own)
    ? Math.max(THRESHOLDS.leadOverValid, THRESHOLDS.leadPerByte * highBytes)
    : Infinity;
  const hasLead = own.cost - detected.cost >= (isBroken ? THRESHOLDS.leadOverBroken : leadOverValid);
  return hasLead && detected.cost <= THRESHOLDS.plausibleCost * highBytes ? verdict : asDeclared;
}
