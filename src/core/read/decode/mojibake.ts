import { memoize } from '../../common/memo';
import { singleByteCharacters } from './encodings';
import { decodeToOneScript, looksGarbled, type Utf8Sequence } from './garbling';
import { implausibility } from './plausibility';
import { isContinuation, isUtf8, sequenceLength } from './utf8';

export interface Repair {
  text: string;
  /** The code page that was wrongly used to decode the UTF-8. */
  readAs: string;
  /** True if the whole value is clearly garbled, and no other repair is about as plausible. */
  isCertain: boolean;
}

/** Maps each UTF-16 code unit to its byte in the code page, or to 0xFF (invalid in UTF-8) if it has none. */
const byteTableOf = memoize(String, (encoding: string): Uint8Array => {
  const table = new Uint8Array(0x10000).fill(0xff);
  for (const [byte, character] of singleByteCharacters(encoding, true).entries()) table[character.charCodeAt(0)] = byte;
  // ISO-8859-1 is windows-1252 with control characters from 0x80 to 0x9F, and some programs mix the two.
  if (encoding === 'windows-1252') for (let byte = 0x80; byte < 0xa0; byte++) table[byte] = byte;
  // Older Mac Roman decoders return the ohm sign (U+2126) for this byte. Newer ones return the Greek omega.
  if (encoding === 'macintosh') table[0x2126] = 0xbd;
  return table;
});

/** The code pages that UTF-8 is often wrongly decoded with. `rarity` is added to the `implausibility` of a repair. */
const MISREADINGS: [encoding: string, rarity: number][] = [
  ['windows-1252', 0],
  ['macintosh', 0],
  ['windows-1251', 0],
  ['windows-1250', 0],
  ['iso-8859-2', 1],
  ['iso-8859-15', 2],
];
/** The best repair is certain only if its `implausibility` is at least this much lower than every other repair's. */
const CERTAIN_LEAD = 3;
/** The number of characters to examine on each side of a sequence. */
const CONTEXT_LENGTH = 8;
/** The most sequences examined in one value. In a partly garbled value, any further ones are not repaired. */
const MAX_SEQUENCES = 10_000;

/** Matches real text that looks garbled: phonetic notation writes a vowel's tone in superscript, as in ã³³. */
const TONED_VOWEL = /^[à-æè-ï][¹²³]{2}$/;

function bytesOf(text: string, encoding: string): Buffer {
  const table = byteTableOf(encoding);
  const bytes = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = table[text.charCodeAt(at)];
  return bytes;
}

/** A quick filter: true if the text, encoded in this code page, has the start of a multi-byte UTF-8 sequence. */
function mayContainSequence(text: string, encoding: string): boolean {
  const table = byteTableOf(encoding);
  for (let at = 1; at < text.length; at++) {
    if (!isContinuation(table[text.charCodeAt(at)])) continue;
    const lead = table[text.charCodeAt(at - 1)];
    if (lead >= 0xc2 && (lead < 0xe0 || (lead < 0xf5 && isContinuation(table[text.charCodeAt(at + 1)])))) return true;
  }
  return false;
}

interface LocatedSequence extends Utf8Sequence {
  at: number;
}

function sequencesIn(text: string, bytes: Buffer): LocatedSequence[] {
  const sequences: LocatedSequence[] = [];
  for (let at = 0; at < bytes.length && sequences.length < MAX_SEQUENCES; at++) {
    const length = sequenceLength(bytes, at, bytes.length);
    if (length < 2) continue;
    const [end, before] = [at + length, text.slice(Math.max(0, at - CONTEXT_LENGTH), at)];
    const after = text.slice(end, end + CONTEXT_LENGTH);
    sequences.push({ at, seen: text.slice(at, end), meant: bytes.toString('utf8', at, end), before, after });
    at = end - 1;
  }
  return sequences;
}

/** Tries a repair with one code page. Garbling normally affects a whole value, so a partial repair is uncertain. */
function repairFrom(text: string, readAs: string): Repair | undefined {
  if (!mayContainSequence(text, readAs)) return undefined;
  const bytes = bytesOf(text, readAs);
  const isWhole = isUtf8(bytes);
  if (!isWhole && readAs.startsWith('iso')) return undefined;
  const sequences = sequencesIn(text, bytes);
  const pairsWithNext = (index: number): boolean =>
    index >= 0 && index + 1 < sequences.length && decodeToOneScript(sequences[index], sequences[index + 1]);
  const isInWord = (index: number): boolean => pairsWithNext(index - 1) || pairsWithNext(index);
  const isGarbled = (sequence: Utf8Sequence, index: number): boolean =>
    !TONED_VOWEL.test(sequence.seen) && (looksGarbled(sequence, readAs === 'macintosh') || isInWord(index));
  if (isWhole) return sequences.some(isGarbled) ? { text: bytes.toString(), readAs, isCertain: true } : undefined;
  const garbled = sequences.filter(isGarbled);
  if (garbled.length === 0) return undefined;
  const endOf = (index: number): number => (index < 0 ? 0 : garbled[index].at + garbled[index].seen.length);
  const pieces = garbled.map(({ at, meant }, index) => text.slice(endOf(index - 1), at) + meant);
  return { text: pieces.join('') + text.slice(endOf(garbled.length - 1)), readAs, isCertain: false };
}

/** Repairs `repair.text` up to `rounds` more times, because text is often garbled more than once. */
function withEarlierRounds(repair: Repair, rounds: number): Repair {
  const earlier = rounds > 0 ? bestRepair(repair.text, rounds - 1) : undefined;
  if (earlier) return { ...earlier, isCertain: repair.isCertain && earlier.isCertain };
  // If the result can still be read as UTF-8 in some code page, it may need one more repair.
  const isStillUtf8 = MISREADINGS.some(([page]) => isUtf8(bytesOf(repair.text, page)));
  return isStillUtf8 ? { ...repair, isCertain: false } : repair;
}

const caseBreaks = ({ text }: Repair): number =>
  text.slice(0, 1000).match(/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/gu)?.length ?? 0;

/** Returns the most plausible repair. "MÃŒller" becomes "MÌller" with windows-1252, but "Müller" with ISO-8859-15. */
function bestRepair(text: string, rounds: number): Repair | undefined {
  const repairs: (Repair & { rarity: number })[] = [];
  for (const [readAs, rarity] of MISREADINGS) {
    const repair = repairFrom(text, readAs);
    if (repair && !repairs.some((other) => other.text === repair.text)) repairs.push({ ...repair, rarity });
  }
  const whole = repairs.filter(({ isCertain }) => isCertain);
  if (whole.length < 2) return repairs.length === 0 ? undefined : withEarlierRounds(whole[0] ?? repairs[0], rounds);
  const [best, ...rest] = whole
    .map((first) => {
      const repair = withEarlierRounds(first, rounds);
      // ISO-8859-15 is used for Western European text, so a result with non-Western letters costs more.
      const rarity = first.rarity + Number(first.readAs === 'iso-8859-15' && /[þýĀ-őŔ-ɏ]/.test(repair.text));
      return { repair, rarity, cost: implausibility([repair.text.slice(0, 1000)], 'utf-8') + rarity };
    })
    .sort((a, b) => a.cost - b.cost);
  const hasAlternative = rest.some(
    ({ repair, rarity, cost }) =>
      repair.text !== best.repair.text &&
      // A repair with a more common code page is also an alternative, unless it has more oddly placed capitals.
      (cost < best.cost + CERTAIN_LEAD || (rarity < best.rarity && caseBreaks(repair) <= caseBreaks(best.repair))),
  );
  return { ...best.repair, isCertain: best.repair.isCertain && !hasAlternative };
}

/** Repairs UTF-8 that was decoded with a code page and saved again, up to three times. Undefined if not garbled. */
export function repairMojibake(text: string): Repair | undefined {
  return bestRepair(text, 2);
}
