import { prefixOf, type Source } from '../../common/source';
import { byteOrderMark, canonicalName, decode, encodingOfMark, kindOf } from '../decode/encodings';
import { isUtf8 } from '../decode/utf8';
import type { Settings } from '../../model/settings';
import { type EncodingVerdict, judgeAsLegacy, judgeAsUtf8, known } from './encoding-verdict';
import { findSections, firstWideOffset } from './sections';

type Declared = Pick<Settings, 'encoding' | 'convertFrom' | 'delimiter'>;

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
} as const;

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
  { encoding: declaredName, convertFrom, delimiter = '' }: Declared,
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
      source,
      declared,
      convertFrom,
      /[^\0-\x7f]/.test(delimiter) && decode(head, declared).includes(delimiter),
    );
  if (!thorough && isUtf8(withoutCutCharacter(head, source)))
    return Object.assign(known('utf-8', declared), { isProvisional: true });
  return judgeAsUtf8(source, declared, convertFrom);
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
