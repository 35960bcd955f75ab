import { prefixOf, type Source } from '../common/source';
import { byteOrderMark, canonicalName, decode, encodingOfMark, kindOf } from '../decode/encodings';
import { repairMojibake } from '../decode/mojibake';
import type { Decoding } from '../decode/text-stream';
import { isUtf8 } from '../decode/utf8';
import { type CodePageGuess, costIn, countHighBytes, guessCodePage, PLAUSIBLE_COST } from './code-page';
import { rivalForSome } from './mixed-pages';
import { type NonAsciiSample, sampleNonAscii } from './non-ascii';
import { findSections, firstWideOffset } from './sections';

const THRESHOLDS = {
  /** Text is UTF-16 or UTF-32 if this share of its units are ASCII, since narrow text has no such zero bytes. */
  wideAsciiShare: 0.8,
  /** This share is enough when the delimiters and line breaks are whole units, as in East Asian text. */
  alignedAsciiShare: 0.03,
  /** More than this share of their bytes must then be whole units. The others can be halves of letters. */
  alignedShare: 0.5,
  /** Text in a script of India keeps to this many blocks of 256 characters, and other bytes scatter. */
  indicBlocks: 2,
  /** Those blocks and ASCII must make up this share of the units. */
  indicShare: 0.9,

  /** Valid UTF-8 seldom comes about by chance, so one real piece of it outweighs this many invalid ones. */
  invalidPerUtf8: 10,
  /** Fewer different characters than this can fit an encoding by chance, however often they come. */
  minDistinct: 3,

  /** Text that costs no more than this per byte beyond ASCII is plainly real, so no other page is tried. */
  plainlyRealCost: 3.6,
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
  /** Another encoding that the file could be in. */
  rival?: string;
  /** Only the start of the file was looked at. */
  isProvisional?: boolean;
}

interface Declared {
  encoding?: string;
  delimiter?: string;
}

const STRUCTURE = Buffer.from(',;\t|\r\n');
const SNIFFED_BYTES = 4096;

/** UTF-16 or UTF-32 with no byte-order mark, detected from the zero bytes beside delimiters and line breaks. */
function sniffWide(head: Buffer): string | undefined {
  const bytes = head.subarray(0, SNIFFED_BYTES);

  const structural = bytes.filter((byte) => STRUCTURE.includes(byte)).length;
  for (const [encoding, size] of [
    ['utf-32le', 4],
    ['utf-32be', 4],
    ['utf-16le', 2],
    ['utf-16be', 2],
  ] as const) {
    const units = Array.from({ length: Math.floor(bytes.length / size) }, (_, index) =>
      encoding.endsWith('le') ? bytes.readUIntLE(index * size, size) : bytes.readUIntBE(index * size, size),
    );
    const ascii = units.filter((unit) => unit > 0 && unit < 0x7f);
    const aligned = ascii.filter((unit) => STRUCTURE.includes(unit)).length;
    if (units.some((unit) => unit > 0x10ffff) || ascii.length < 2) continue;
    // In the scripts of India, one byte of every letter is that of a tab, LF or CR. All are in one or two blocks, though.
    const blocks = units.filter((unit) => unit >= 0x900 && unit < 0x1100).map((unit) => unit >> 8);
    const isIndic =
      new Set(blocks).size <= THRESHOLDS.indicBlocks &&
      blocks.length + ascii.length >= THRESHOLDS.indicShare * units.length;
    const isMostlyAscii = ascii.length >= THRESHOLDS.wideAsciiShare * units.length;
    const isMostlyAligned = aligned > THRESHOLDS.alignedShare * structural;
    const hasSomeAscii = ascii.length >= THRESHOLDS.alignedAsciiShare * units.length;
    if (isMostlyAscii || (aligned > 0 && (isIndic || (isMostlyAligned && hasSomeAscii)))) return encoding;
  }
  return undefined;
}

function known(encoding: string, declared: string | undefined, markBytes = 0): EncodingVerdict {
  // "utf-16" covers both byte orders.
  const differs =
    declared !== undefined && declared !== encoding && `${declared}le` !== encoding && `${declared}be` !== encoding;
  return { encoding, markBytes, lenient: false, differs, isCertain: true };
}

function guessed(
  { encoding, isCertain, rival }: CodePageGuess,
  sample: NonAsciiSample,
  declared: string | undefined,
): EncodingVerdict {
  // Only a conversion rests on all the cells being in one page.
  const other = isCertain && declared !== undefined ? rivalForSome(sample.other, encoding, sample.isWhole) : undefined;
  return { ...known(encoding, declared), lenient: true, isCertain: isCertain && !other, rival: rival ?? other };
}

/** UTF-8 with some bad lines, or a legacy encoding throughout. */
function judgeAsUtf8(sample: NonAsciiSample, declared: string | undefined): EncodingVerdict {
  const { utf8Count, otherCount, utf8, other } = sample;
  if (otherCount === 0 || utf8Count >= otherCount) return known('utf-8', declared);
  const guess = guessCodePage(other);
  // Short East Asian and Cyrillic cells are sometimes valid UTF-8 by chance. Then they are more plausible in the code page.
  const meant = utf8.filter((cell) => costIn([cell], 'utf-8') < costIn([cell], guess.encoding)).length;
  const isMixed = utf8.length > 0 && (meant / utf8.length) * utf8Count * THRESHOLDS.invalidPerUtf8 >= otherCount;
  return isMixed
    ? known('utf-8', declared)
    : { ...guessed(guess, sample, declared), ...(meant > 0 && { isCertain: false }) };
}

/** `hasDelimiter`: a declared delimiter outside ASCII is there, which no other code page would explain. */
function judgeAsLegacy(sample: NonAsciiSample, declared: string, hasDelimiter: boolean): EncodingVerdict {
  const { utf8Count, otherCount, utf8, other } = sample;
  const asDeclared = known(declared, declared);
  if (utf8Count > otherCount && costIn(utf8, 'utf-8') < costIn(utf8, declared)) {
    // A cell or two of real text can be valid UTF-8 by chance.
    const isPlain = (cell: Buffer): boolean =>
      decode(cell, declared).includes('\ufffd') || repairMojibake(decode(cell, declared)) !== undefined;
    const isProven = utf8.some(isPlain) || new Set(utf8.join('').match(/[^\0-\x7f]/gu)).size >= THRESHOLDS.minDistinct;
    if (isProven || !/125[012]|8859-?(?:1|2|15)$|latin[129]/.test(declared))
      return { ...known('utf-8', declared), isCertain: otherCount === 0 && isProven };
  }
  if (otherCount === 0 || hasDelimiter) return asDeclared;
  const texts = other.map((cell) => decode(cell, declared));
  const undefinedShare = texts.filter((text) => text.includes('\ufffd')).length / texts.length;
  const hasControls = texts.some((text) => /[\x80-\x9f]/.test(text));
  const [cost, highBytes] = [costIn(other, declared), countHighBytes(other)];
  if (undefinedShare === 0 && !hasControls && cost <= THRESHOLDS.plainlyRealCost * highBytes) return asDeclared;
  const guess = guessCodePage(other);
  const guessTexts = other.map((cell) => decode(cell, guess.encoding));
  if (guessTexts.every((text, index) => text === texts[index]) || guessTexts.some((text) => text.includes('\ufffd')))
    return asDeclared;
  const isDeclaredAscii = (): boolean =>
    kindOf(declared) === 'single-byte' && !decode(Buffer.from([0xe9]), declared).replace('\ufffd', '');
  if (undefinedShare === 1 && isDeclaredAscii()) return guessed(guess, sample, declared);
  // The declaration wins unless the text is plainly real in the one encoding and garbage in the other.
  // One odd symbol, such as a delimiter, is one piece of evidence however often it comes.
  const distinct = new Set(texts.join('').match(/[^\0-\x7f]/gu)).size;
  const isThin = distinct < THRESHOLDS.minDistinct || (guess.isRare && !guess.isCertain);
  const isBroken = hasControls || undefinedShare >= THRESHOLDS.brokenShare;
  const leadOverValid = isThin ? Infinity : Math.max(THRESHOLDS.leadOverValid, THRESHOLDS.leadPerByte * highBytes);
  const lead = isBroken ? THRESHOLDS.leadOverBroken : leadOverValid;
  return cost - guess.cost >= lead && guess.cost <= PLAUSIBLE_COST * highBytes
    ? guessed(guess, sample, declared)
    : asDeclared;
}

function withoutCutCharacter(head: Buffer, source: Source): Buffer {
  return head.length === source.size
    ? head
    : head.subarray(
        0,
        head.findLastIndex((byte) => (byte & 0xc0) !== 0x80),
      );
}

function judgeThroughout(
  source: Source,
  head: Buffer,
  { encoding: declaredName, delimiter = '' }: Declared,
  thorough: boolean,
): EncodingVerdict {
  const declared = declaredName === undefined ? undefined : canonicalName(declaredName);
  const marked = encodingOfMark(head);
  if (marked) return known(marked, declared, byteOrderMark(marked).length);
  const wide = head.includes(0) ? sniffWide(head) : undefined;
  if (wide) return known(wide, declared);
  const kind = kindOf(declared ?? 'utf-8');
  if (declared !== undefined && kind === 'stateful') return known(declared, declared);
  if (declared !== undefined && kind === 'wide' && (head.includes(0) || !head.includes(0x0a))) {
    return known(/[bl]e$/.test(declared) ? declared : `${declared}le`, declared);
  }
  if (declared !== undefined && kind !== 'utf-8' && kind !== 'wide')
    return judgeAsLegacy(
      sampleNonAscii(source),
      declared,
      /[^\0-\x7f]/.test(delimiter) && decode(head, declared).includes(delimiter),
    );
  if (!thorough && isUtf8(withoutCutCharacter(head, source)))
    return Object.assign(known('utf-8', declared), { isProvisional: true });
  return judgeAsUtf8(sampleNonAscii(source), declared);
}

/** `thorough` looks beyond a start that is good UTF-8, or that has no NUL. Most files never need that. */
export function detectEncoding(source: Source, head: Buffer, declared: Declared, thorough: boolean): EncodingVerdict {
  const verdict = judgeThroughout(source, head, declared, thorough);
  if (verdict.encoding.startsWith('utf-32') || !(thorough || head.includes(0))) return verdict;
  const seemsWide = verdict.encoding.startsWith('utf-16');
  const wideAt = (seemsWide && verdict.markBytes > 0 ? undefined : firstWideOffset(source)) ?? 0;
  const opening = head.subarray(0, wideAt);
  const opensNarrow = wideAt > 0 && !(seemsWide && opening.includes(0));
  if (!opensNarrow && !seemsWide) return verdict;
  const first = opensNarrow ? judgeThroughout(prefixOf(source, wideAt), opening, declared, true) : verdict;
  const sections = findSections(source, first);
  return sections.length > 0 ? { ...first, sections } : verdict;
}
