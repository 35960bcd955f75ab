// Decides whether a file with no byte-order mark is in UTF-8, in the declared code page, or in another code page.
import type { Source } from '../../common/source';
import { cutEvidenceIn } from '../decode/cut-character';
import { canonicalName, decode, isUnicode, encodingKindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import type { Decoding } from '../decode/text-stream';
import { type CodePageGuess, costIn, guessCodePage, WINDOWS_PAGES } from './code-page';
import { describeForeign, findForeignText, isMeantAsUtf8 } from './mixed-pages';
import { allNonAsciiLines, countHighBytes, type NonAsciiSample, sampleNonAscii } from './non-ascii';
import { DecodedCells } from './decoded-cells';

const THRESHOLDS = {
  /** Valid UTF-8 rarely occurs by chance, so one cell of real UTF-8 outweighs this many invalid cells. */
  invalidPerUtf8: 10,
  /** The number of distinct non-ASCII characters that proves UTF-8. Fewer can be valid by chance. */
  minDistinct: 3,
  /** The declared page is accepted at once if its cost (`implausibility`) is at most this per non-ASCII byte. */
  clearlyRealCost: 3.6,
  /** The highest cost per non-ASCII byte at which a guess may replace the declared page. */
  plausibleCost: 5,
  /** The declared page is broken if this share of the sampled non-ASCII cells have bytes that it does not define. */
  brokenShare: 0.5,
  /** To replace a declared page that is broken or decodes to control characters, a guess must cost this much less. */
  leadOverBroken: 8,
  /** To replace any other declared page, a guess must cost this much less, because the config is usually right. */
  leadOverValid: 16,
  /** With `leadOverValid`, the saving must also be this much per non-ASCII byte: small savings add up in long text. */
  leadPerByte: 1.5,
} as const;

export interface EncodingVerdict extends Decoding {
  /** True if the file is not in the declared encoding. */
  differs: boolean;
  isCertain: boolean;
  /** True for a guessed Mac, DOS, KOI8 or ISO code page. Safe fixes never rely on such a guess, even a certain one. */
  isUnusual?: boolean;
  /** Another encoding that the file could be in. */
  alternative?: string | undefined;
  /** For messages: a word that may be in a different encoding than the rest, as each of the two encodings decodes it. */
  foreignExample?: string | undefined;
  /** True if only the start of the file was examined. */
  isProvisional?: boolean;
}

export function certainVerdict(encoding: string, declared: string | undefined, markBytes = 0): EncodingVerdict {
  // "utf-16" covers both byte orders.
  const differs =
    declared !== undefined && declared !== encoding && `${declared}le` !== encoding && `${declared}be` !== encoding;
  return { encoding, markBytes, lenient: false, differs, isCertain: true };
}

/** Returns the code page that `convertFrom` names. Ignores Unicode encodings, which are detected without help. */
export function codePageOfConvertFrom(convertFrom: string | undefined): string | undefined {
  return convertFrom === undefined || isUnicode(convertFrom) ? undefined : canonicalName(convertFrom);
}

function guessedVerdict(guess: CodePageGuess, sample: NonAsciiSample, declared?: string): EncodingVerdict {
  const { otherLines, isWhole } = sample;
  const { encoding, isCertain } = guess;
  const isUnusual = !WINDOWS_PAGES.includes(encoding);
  // Look for mixed code pages only if a safe fix may convert the file: from a Windows page to a declared encoding.
  const foreign = !isUnusual && declared !== undefined ? findForeignText(otherLines, encoding, isWhole) : undefined;
  return {
    ...certainVerdict(encoding, declared),
    lenient: true,
    isCertain: isCertain && !foreign,
    isUnusual,
    alternative: guess.alternative ?? foreign?.alternative,
    foreignExample: foreign && describeForeign(foreign, encoding),
  };
}

/** Accepts the code page that `convertFrom` names, unless the text shows that it is wrong. */
function statedVerdict(page: string, sample: NonAsciiSample, declared: string | undefined): EncodingVerdict {
  const asStated = new DecodedCells(sample.other, page);
  if (asStated.isWellFormed) return certainVerdict(page, declared);
  const guess = guessCodePage(sample.other, page);
  const asGuessed = new DecodedCells(sample.other, guess.encoding);
  const isMistaken = asGuessed.text !== asStated.text && asGuessed.isWellFormed && asGuessed.rulesOut(asStated);
  return isMistaken ? { ...guessedVerdict(guess, sample, declared), isCertain: false } : certainVerdict(page, declared);
}

function hasUtf8Cell(lines: Iterable<Buffer[]>, page: string): boolean {
  for (const cells of lines) if (cells.some((cell) => isMeantAsUtf8(cell, page))) return true;
  return false;
}

/** Decides whether a file is UTF-8, perhaps with some invalid lines, or is entirely in a code page. */
export function judgeAsUtf8(source: Source, declared?: string, convertFrom?: string): EncodingVerdict {
  const sample = sampleNonAscii(source);
  const { utf8Count, otherCount, utf8, other } = sample;
  const page = codePageOfConvertFrom(convertFrom);
  const asUtf8 = certainVerdict('utf-8', declared);
  if (utf8Count >= otherCount) return asUtf8;
  const cuts = other.map((cell) => cutEvidenceIn(cell, page));
  if (!cuts.includes('none') && (utf8Count > 0 || cuts.includes('plain'))) return asUtf8;
  // If any cell is real UTF-8, the file counts as UTF-8, and the fix converts its invalid lines one by one.
  if (page !== undefined)
    return hasUtf8Cell(allNonAsciiLines(source), page) ? asUtf8 : statedVerdict(page, sample, declared);
  const guess = guessCodePage(other);
  // Short East Asian and Cyrillic cells can be valid UTF-8 by chance. Count only those that cost less as UTF-8.
  const realUtf8 = utf8.filter((cell) => costIn([cell], 'utf-8') < costIn([cell], guess.encoding)).length;
  if (utf8.length > 0 && (realUtf8 / utf8.length) * utf8Count * THRESHOLDS.invalidPerUtf8 >= otherCount) return asUtf8;
  return {
    ...guessedVerdict(guess, sample, declared),
    ...(hasUtf8Cell([utf8], guess.encoding) && { isCertain: false }),
  };
}

/** Detects UTF-8 in a file declared as a code page. Undefined if it is not UTF-8, or may be UTF-8 by chance. */
function asUnexpectedUtf8(sample: NonAsciiSample, declared: string, isStated: boolean): EncodingVerdict | undefined {
  const { utf8Count, otherCount, utf8 } = sample;
  if (utf8Count <= otherCount || costIn(utf8, 'utf-8') >= costIn(utf8, declared)) return undefined;
  // One or two cells of code page text can be valid UTF-8 by chance, so more evidence is needed.
  const isClearlyUtf8 = (cell: Buffer): boolean =>
    decode(cell, declared).includes('\ufffd') || repairMojibake(decode(cell, declared)) !== undefined;
  const isProven =
    isStated || utf8.some(isClearlyUtf8) || new Set(utf8.join('').match(/[^\0-\x7f]/gu)).size >= THRESHOLDS.minDistinct;
  if (!isProven && /125[012]|8859-?(?:1|2|15)$|latin[129]/.test(declared)) return undefined;
  return { ...certainVerdict('utf-8', declared), isCertain: otherCount === 0 && isProven };
}

/** Checks a declared code page. `hasDelimiter`: in that page, the file has the declared non-ASCII delimiter. */
export function judgeAsLegacy(
  source: Source,
  declared: string,
  convertFrom: string | undefined,
  hasDelimiter: boolean,
): EncodingVerdict {
  const sample = sampleNonAscii(source);
  const { other } = sample;
  const asDeclared = certainVerdict(declared, declared);
  const asUtf8 = asUnexpectedUtf8(sample, declared, canonicalName(convertFrom ?? '') === 'utf-8');
  if (asUtf8 || other.length === 0 || hasDelimiter) return asUtf8 ?? asDeclared;
  const [own, highBytes] = [new DecodedCells(other, declared), countHighBytes(other)];
  if (!own.hasUndefinedBytes && own.cost <= THRESHOLDS.clearlyRealCost * highBytes) return asDeclared;
  const page = codePageOfConvertFrom(convertFrom);
  const verdict =
    page === undefined
      ? guessedVerdict(guessCodePage(other, declared), sample, declared)
      : statedVerdict(page, sample, declared);
  const detected = new DecodedCells(other, verdict.encoding);
  if (detected.text === own.text || !detected.hasWords || detected.text.includes('\ufffd')) return asDeclared;
  const undefinedShare = other.filter((cell) => decode(cell, declared).includes('\ufffd')).length / other.length;
  const isDeclaredAscii =
    encodingKindOf(declared) === 'single-byte' && !decode(Buffer.from([0xe9]), declared).replace('\ufffd', '');
  if (undefinedShare === 1 && isDeclaredAscii) return verdict;
  // Keep the declared page unless the text is clearly real in the detected page and garbage in the declared one.
  const isBroken = /[\x80-\x9f]/.test(own.text) || undefinedShare >= THRESHOLDS.brokenShare;
  if (page !== undefined && (isBroken || !own.isWellFormed) && detected.isWellFormed && detected.rulesOut(own))
    return verdict;
  const leadOverValid = detected.overwhelms(own)
    ? Math.max(THRESHOLDS.leadOverValid, THRESHOLDS.leadPerByte * highBytes)
    : Infinity;
  const hasLead = own.cost - detected.cost >= (isBroken ? THRESHOLDS.leadOverBroken : leadOverValid);
  return hasLead && detected.cost <= THRESHOLDS.plausibleCost * highBytes ? verdict : asDeclared;
}
