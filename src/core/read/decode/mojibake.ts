import { memoize } from '../../common/memo';
import { singleByteCharacters } from './encodings';
import { isOdd, type Spelling, spellWord } from './garbling';
import { implausibility } from './plausibility';
import { isContinuation, isUtf8, sequenceLength } from './utf8';

export interface Repair {
  text: string;
  /** The code page that the UTF-8 was misread in. */
  readAs: string;
  /** No real text is spelt the way this was, and no other code page explains it. */
  isCertain: boolean;
}

/** The byte of each UTF-16 code unit. One that the code page lacks gets a byte that UTF-8 lacks. */
const byteTableOf = memoize(String, (encoding: string): Uint8Array => {
  const table = new Uint8Array(0x10000).fill(0xff);
  for (const [byte, character] of singleByteCharacters(encoding, true).entries()) table[character.charCodeAt(0)] = byte;
  // ISO-8859-1 is windows-1252 with control characters from 0x80 to 0x9F, and some readers mix the two.
  if (encoding === 'windows-1252') for (let byte = 0x80; byte < 0xa0; byte++) table[byte] = byte;
  // Older decoders of Mac Roman give the ohm sign (U+2126) for this byte. Newer ones give the Greek omega.
  if (encoding === 'macintosh') table[0x2126] = 0xbd;
  return table;
});

/** The code pages that UTF-8 is misread in, each with how much rarer that is than in windows-1252. */
const MISREADINGS: [encoding: string, rarity: number][] = [
  ['windows-1252', 0],
  ['macintosh', 0],
  ['windows-1251', 0],
  ['windows-1250', 0],
  ['iso-8859-2', 1],
  ['iso-8859-15', 2],
];
/** A repair that reads this much better than another is the one that was meant. */
const CERTAIN_LEAD = 3;
/** How much of the text beside a spelling is looked at. */
const CONTEXT = 8;
/** So many tell enough of a whole value. Of one that is garbled in parts, no more are repaired. */
const MAX_SPELLINGS = 10_000;

/** Phonetic spelling puts the tone after a vowel in raised digits, as in ã³³. */
const TONED_VOWEL = /^[à-æè-ï][¹²³]{2}$/;

function bytesOf(text: string, encoding: string): Buffer {
  const table = byteTableOf(encoding);
  const bytes = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = table[text.charCodeAt(at)];
  return bytes;
}

/** A quick look for the first two bytes of a character. Most texts have none in most code pages. */
function maySpell(text: string, encoding: string): boolean {
  const table = byteTableOf(encoding);
  for (let at = 1; at < text.length; at++) {
    if (!isContinuation(table[text.charCodeAt(at)])) continue;
    const lead = table[text.charCodeAt(at - 1)];
    if (lead >= 0xc2 && (lead < 0xe0 || (lead < 0xf5 && isContinuation(table[text.charCodeAt(at + 1)])))) return true;
  }
  return false;
}

interface Placed extends Spelling {
  at: number;
}

function spellingsIn(text: string, bytes: Buffer): Placed[] {
  const spellings: Placed[] = [];
  for (let at = 0; at < bytes.length && spellings.length < MAX_SPELLINGS; at++) {
    const length = sequenceLength(bytes, at, bytes.length);
    if (length < 2) continue;
    const [end, before] = [at + length, text.slice(Math.max(0, at - CONTEXT), at)];
    const after = text.slice(end, end + CONTEXT);
    spellings.push({ at, seen: text.slice(at, end), meant: bytes.toString('utf8', at, end), before, after });
    at = end - 1;
  }
  return spellings;
}

/** Garbling takes a whole value, so text that is only partly UTF-8 in disguise may be something else, and is not certain. */
function repairFrom(text: string, readAs: string): Repair | undefined {
  if (!maySpell(text, readAs)) return undefined;
  const bytes = bytesOf(text, readAs);
  const isWhole = isUtf8(bytes);
  if (!isWhole && readAs.startsWith('iso')) return undefined;
  const spellings = spellingsIn(text, bytes);
  const isInWord = (index: number): boolean =>
    [index - 1, index].some(
      (first) => first >= 0 && first + 1 < spellings.length && spellWord(spellings[first], spellings[first + 1]),
    );
  const isGarbled = (spelling: Spelling, index: number): boolean =>
    !TONED_VOWEL.test(spelling.seen) && (isOdd(spelling, readAs === 'macintosh') || isInWord(index));
  if (isWhole) return spellings.some(isGarbled) ? { text: bytes.toString(), readAs, isCertain: true } : undefined;
  const garbled = spellings.filter(isGarbled);
  if (garbled.length === 0) return undefined;
  const endOf = (index: number): number => (index < 0 ? 0 : garbled[index].at + garbled[index].seen.length);
  const pieces = garbled.map(({ at, meant }, index) => text.slice(endOf(index - 1), at) + meant);
  return { text: pieces.join('') + text.slice(endOf(garbled.length - 1)), readAs, isCertain: false };
}

/** Text that was garbled once is often garbled again, by the same step or another. */
function withEarlierRounds(repair: Repair, rounds: number): Repair {
  const earlier = rounds > 0 ? bestRepair(repair.text, rounds - 1) : undefined;
  if (earlier) return { ...earlier, isCertain: repair.isCertain && earlier.isCertain };
  // What still spells UTF-8 may have been garbled once more than shows.
  const spellsUtf8 = MISREADINGS.some(([page]) => isUtf8(bytesOf(repair.text, page)));
  return spellsUtf8 ? { ...repair, isCertain: false } : repair;
}

const caseBreaks = ({ text }: Repair): number =>
  text.slice(0, 1000).match(/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/gu)?.length ?? 0;

/** "MÃŒller" is "MÌller" through windows-1252, but "Müller" through ISO-8859-15. */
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
      // ISO-8859-15 is met with Western text. In the places of ß, Ü, ğ and ş it has letters that such text lacks.
      const rarity = first.rarity + Number(first.readAs === 'iso-8859-15' && /[þýĀ-őŔ-ɏ]/.test(repair.text));
      return {
        repair,
        rarity,
        cost: implausibility([repair.text.slice(0, 1000)], 'utf-8') + rarity,
      };
    })
    .sort((a, b) => a.cost - b.cost);
  const hasRival = rest.some(
    ({ repair, rarity, cost }) =>
      repair.text !== best.repair.text &&
      // A commoner code page stays a rival for as long as its text can be a word of any language.
      (cost < best.cost + CERTAIN_LEAD || (rarity < best.rarity && caseBreaks(repair) <= caseBreaks(best.repair))),
  );
  return { ...best.repair, isCertain: best.repair.isCertain && !hasRival };
}

/** Undoes UTF-8 that was read in a code page and saved again, up to three times over. */
export function repairMojibake(text: string): Repair | undefined {
  return bestRepair(text, 2);
}
