// The key that an orphan is a misspelling of. It is found by asking for likely spellings, which a join can answer too.
import type { ParentKeys } from '../../model/links';
import { BETWEEN_PARTS } from './key-reader';

/** Among shorter keys, any two are a letter apart. Longer ones have too many neighbours to ask for. */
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

/** Without what people and spreadsheets change by accident: case, accents, spaces, dashes, and the zeros around a number. */
export function foldKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<!\d)0+(?=\d)|(?<=\d)\.0$/g, '')
    .replace(/[\p{M}\p{Z}\p{Cf}\t\r\n_]|(?<=\p{L})-/gu, '');
}

/** With one letter left out, added, changed, or exchanged with the next. Another digit makes another key, and no slip. */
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

/** Undefined when no key is near, or several are. */
export function nearestKey(parents: ParentKeys, text: string): string | undefined {
  const folded = foldKey(text);
  const same = parents.findFolded(folded);
  if (same !== undefined) return same;
  const near = [...spellingsNear(folded)].flatMap((spelling) => parents.findFolded(spelling) ?? []);
  return near.length === 1 ? near[0] : undefined;
}
