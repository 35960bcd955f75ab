// Recognises text that has lost its non-ASCII characters on the way through another encoding.
import { repairMojibake } from '../../read/decode/mojibake';

const MAX_LENGTH = 10_000;
export const NON_ASCII = /[^\0-\x7f]/;
/** Besides "?", programs write these for a character that they cannot encode or decode. */
const OTHER_MARKS = ['\ufffd', '\x1a'];

const withoutAccents = (character: string): string => character.normalize('NFKD').replace(/\p{M}/gu, '');

/** True if `after` is `before` with some non-ASCII characters replaced by one of their `substitutesOf`. */
function hasSubstitutes(before: string, after: string, substitutesOf: (character: string) => string[]): boolean {
  // The offsets in `after` up to which the characters so far can be explained.
  let offsets = [0];
  for (const character of before) {
    const texts = NON_ASCII.test(character) ? [character, ...substitutesOf(character)] : [character];
    const next = offsets.flatMap((at) =>
      texts.filter((text) => after.startsWith(text, at)).map(({ length }) => at + length),
    );
    offsets = next.length > 1 ? [...new Set(next)].slice(0, 50) : next;
    if (offsets.length === 0) return false;
  }
  return offsets.includes(after.length);
}

/** `letters`: characters became "?" or mojibake. `accents`: letters lost their accents, or were left out. */
export function lostLetters(before: string, after: string): 'letters' | 'accents' | undefined {
  // To change text that was damaged already is a repair.
  if (!NON_ASCII.test(before) || before.length > MAX_LENGTH || before.includes('\ufffd') || repairMojibake(before))
    return undefined;
  if (NON_ASCII.test(after) && repairMojibake(after)?.text === before) return 'letters';
  const mark = OTHER_MARKS.find((other) => after.includes(other)) ?? '?';
  const withMarks = (character: string): string[] => [
    ...[1, character.length, Buffer.byteLength(character)].map((count) => mark.repeat(count)),
    withoutAccents(character),
  ];
  const marksIn = (text: string): number => text.split(mark).length;
  if (marksIn(after) > marksIn(before)) return hasSubstitutes(before, after, withMarks) ? 'letters' : undefined;
  const plainLetters = (character: string): string[] =>
    /\p{L}/u.test(character) ? [withoutAccents(character), ''] : [];
  return after !== '' && hasSubstitutes(before, after, plainLetters) ? 'accents' : undefined;
}
