// Suggests the parent key that a mistyped foreign key may mean. It uses only exact look-ups, so it works on Spark too.
import type { ParentKeys } from '../../model/links';
import { BETWEEN_PARTS } from './key-reader';

/** Limits for typo search: very short keys all resemble each other, and long keys have too many variants. */
const [MIN_LETTERS, MAX_LENGTH] = [4, 40];
const PART_MARK = '\u001f';
const LATIN = [...'abcdefghijklmnopqrstuvwxyz'];

export function keyText(key: Buffer): string {
  const parts: string[] = [];
  let start = 0;
  for (let end = key.indexOf(BETWEEN_PARTS); end >= 0; start = end + 1, end = key.indexOf(BETWEEN_PARTS, start))
    parts.push(key.toString('utf8', start, end));
  return [...parts, key.toString('utf8', start)].join(PART_MARK);
}

export const partsOfKey = (text: string): string[] => text.split(PART_MARK);

/** Normalizes a key by removing accidental differences: case, accents, spaces, dashes, leading zeros and ".0". */
export function foldKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<!\d)0+(?=\d)|(?<=\d)\.0$/g, '')
    .replace(/[\p{M}\p{Z}\p{Cf}\t\r\n_]|(?<=\p{L})-/gu, '');
}

/** Returns the spellings with one letter removed, added, changed or swapped. Digits are never changed. */
function spellingsNear(folded: string): Set<string> {
  const characters = [...folded];
  const isLetter = (character = ''): boolean => /\p{L}/u.test(character);
  const letters = characters.filter(isLetter);
  const spellings = new Set<string>();
  if (letters.length < MIN_LETTERS || characters.length > MAX_LENGTH) return spellings;
  const alphabet = new Set([...LATIN, ...letters]);
  const edit = (at: number, count: number, text: string): unknown =>
    spellings.add(characters.toSpliced(at, count, text).join(''));
  for (let at = 0; at <= characters.length; at++) {
    for (const letter of alphabet) edit(at, 0, letter);
    if (!isLetter(characters[at])) continue;
    for (const letter of ['', ...alphabet]) edit(at, 1, letter);
    if (isLetter(characters[at + 1])) edit(at, 2, characters[at + 1] + characters[at]);
  }
  return spellings;
}

/** Returns the first parent key with the same `foldKey` result, or else the only one that differs by one typo. */
export function nearestKey(parents: ParentKeys, text: string): string | undefined {
  const folded = foldKey(text);
  const same = parents.findFolded(folded);
  if (same !== undefined) return same;
  const near = [...spellingsNear(folded)].flatMap((spelling) => parents.findFolded(spelling) ?? []);
  return near.length === 1 ? near[0] : undefined;
}
