import { prefixOf, type Source } from '../../common/source';
import { byteOrderMark, canonicalName, decode, encodingOfMark, encodingKindOf } from '../decode/encodings';
import { isContinuation, isUtf8 } from '../decode/utf8';
import type { Settings } from '../../model/settings';
import { certainVerdict, type EncodingVerdict, judgeAsLegacy, judgeAsUtf8 } from './encoding-verdict';
import { findSections, firstWideOffset } from './sections';

type Declared = Pick<Settings, 'encoding' | 'convertFrom' | 'delimiter'>;

const THRESHOLDS = {
  /** Bytes are UTF-16 or UTF-32 if, read in that encoding, at least this share of the code units are ASCII. */
  wideAsciiShare: 0.8,
  /** Replaces `wideAsciiShare` if `alignedShare` is met, because East Asian text has few ASCII characters. */
  alignedAsciiShare: 0.03,
  /** The share of the delimiter and line break bytes that must decode as such. The rest can be halves of letters. */
  alignedShare: 0.5,
  /** Text in an Indic script uses at most this many blocks of 256 characters. Misread bytes spread over more. */
  indicBlocks: 2,
  /** In Indic text, those blocks and ASCII must make up this share of the code units. */
  indicShare: 0.9,
} as const;

const STRUCTURE = Buffer.from(',;\t|\r\n');
const SNIFFED_BYTES = 4096;

/** Detects UTF-16 or UTF-32 without a byte-order mark, from the zero bytes next to delimiters and line breaks. */
function sniffWide(head: Buffer): string | undefined {
  const bytes = head.subarray(0, SNIFFED_BYTES);
  const structural = bytes.filter((byte) => STRUCTURE.includes(byte)).length;
  for (const encoding of ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be']) {
    const size = encoding.startsWith('utf-32') ? 4 : 2;
    const units = Array.from({ length: Math.floor(bytes.length / size) }, (_, index) =>
      encoding.endsWith('le') ? bytes.readUIntLE(index * size, size) : bytes.readUIntBE(index * size, size),
    );
    const ascii = units.filter((unit) => unit > 0 && unit < 0x7f);
    const aligned = ascii.filter((unit) => STRUCTURE.includes(unit)).length;
    if (units.some((unit) => unit > 0x10ffff) || ascii.length < 2) continue;
    // Indic letters contain a byte that equals tab, LF or CR, so they are recognised by their Unicode blocks instead.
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

function withoutCutCharacter(head: Buffer, source: Source): Buffer {
  if (head.length === source.size) return head;
  const lastCharacter = head.findLastIndex((byte) => !isContinuation(byte));
  return head.subarray(0, lastCharacter);
}

function detectSingleEncoding(
  source: Source,
  head: Buffer,
  { encoding: declaredName, convertFrom, delimiter = '' }: Declared,
  thorough: boolean,
): EncodingVerdict {
  const declared = declaredName === undefined ? undefined : canonicalName(declaredName);
  const marked = encodingOfMark(head);
  if (marked) return certainVerdict(marked, declared, byteOrderMark(marked).length);
  const wide = head.includes(0) ? sniffWide(head) : undefined;
  if (wide) return certainVerdict(wide, declared);
  const kind = encodingKindOf(declared ?? 'utf-8');
  if (declared !== undefined && kind === 'stateful') return certainVerdict(declared, declared);
  if (declared !== undefined && kind === 'wide' && (head.includes(0) || !head.includes(0x0a))) {
    return certainVerdict(/[bl]e$/.test(declared) ? declared : `${declared}le`, declared);
  }
  if (declared !== undefined && kind !== 'utf-8' && kind !== 'wide') {
    const hasDelimiter = /[^\0-\x7f]/.test(delimiter) && decode(head, declared).includes(delimiter);
    return judgeAsLegacy(source, declared, convertFrom, hasDelimiter);
  }
  if (!thorough && isUtf8(withoutCutCharacter(head, source)))
    return Object.assign(certainVerdict('utf-8', declared), { isProvisional: true });
  return judgeAsUtf8(source, declared, convertFrom);
}

/** Detects a source's encoding. Without `thorough`, it may guess UTF-8 from `head` alone (`isProvisional`). */
export function detectEncoding(source: Source, head: Buffer, declared: Declared, thorough: boolean): EncodingVerdict {
  const verdict = detectSingleEncoding(source, head, declared, thorough);
  if (verdict.encoding.startsWith('utf-32') || !(thorough || head.includes(0))) return verdict;
  const seemsWide = verdict.encoding.startsWith('utf-16');
  const wideAt = (seemsWide && verdict.markBytes > 0 ? undefined : firstWideOffset(source)) ?? 0;
  const opening = head.subarray(0, wideAt);
  const opensNarrow = wideAt > 0 && !(seemsWide && opening.includes(0));
  if (!opensNarrow && !seemsWide) return verdict;
  const first = opensNarrow ? detectSingleEncoding(prefixOf(source, wideAt), opening, declared, true) : verdict;
  const sections = findSections(source, first);
  return sections.length > 0 ? { ...first, sections } : verdict;
}
