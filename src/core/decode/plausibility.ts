// Costs are in nats: roughly, minus the logarithm of how likely real text is to hold a character in its place.
import { encode } from './encodings';
import { COMMON_SYMBOLS, EAST_ASIAN, JOINING_SYMBOLS, LATIN_ALPHABETS, MISPLACED, OTHER_ALPHABETS } from './scripts';

const IMPOSSIBLE = 15;
const FOREIGN_LETTER = 7;
const FOREIGN_CELL = 3;
const MISPLACED_LETTER = 4;
/** Writing in capitals is one choice, made for a whole word. */
const CAPITALS_COST = 1;

/** Text seldom has these after a letter, but they are the second bytes of many East Asian characters. */
const PAIR_ENDS = '\\@^_`{}~';
const BEFORE_PAIR_END = 5;
const QUOTATION_MARKS = '«»„“”';

const isAsciiLetter = (character: string): boolean => /[a-zA-Z]/.test(character);
const isLatin = (character: string): boolean => /[À-ÖØ-öø-ſș-ț]/.test(character);
const isWide = (character: string): boolean => character >= '\u3000';
const isUpper = (character: string): boolean => character !== character.toLowerCase();
const isLower = (character: string): boolean => character !== character.toUpperCase() && character !== 'ß';
const isLetter = (character: string): boolean => isUpper(character) || isLower(character);

const folded = (letter: string): string => (letter === 'İ' ? letter : letter.toLowerCase());

function alphabetCost(character: string): number | undefined {
  const lower = character.toLowerCase();
  for (const alphabet of OTHER_ALPHABETS) {
    const rank = alphabet.indexOf(lower);
    if (rank >= 0) return 2.3 + Math.min(rank, 36) * 0.09;
  }
  return undefined;
}

function wideCost(character: string, encoding: string): number {
  const script = EAST_ASIAN[encoding] as (typeof EAST_ASIAN)[string] | undefined;
  if (/[\ue000-\uf8ff\ufffd]/.test(character)) return IMPOSSIBLE;
  if (/[\uff61-\uff9f]/.test(character)) return /[\uff71-\uff9f]/.test(character) ? 4.4 : 6.5;
  if (/[\u3041-\u30fc]/.test(character)) return script?.hasKana === false ? 10 : 4.5;
  if (/[\u3000-\u301c\uff01-\uff5e]/.test(character)) return 6;
  if (!script) return 8;
  if (script.frequent.includes(character)) return 5;
  const [lead, trail] = encode(character, encoding);
  return lead >= script.everyday[0] && lead <= script.everyday[1] && trail >= script.leastTrail ? 7.8 : 12;
}

/** The cost of a character beyond ASCII, apart from which Latin alphabet it belongs to. */
function costInPlace(before: string, character: string, after: string, encoding: string): number {
  const touchesAscii = isAsciiLetter(before) || isAsciiLetter(after);
  const breaksCase = isUpper(character) && (isLower(before) || (isUpper(before) && isLower(after))) ? 5 : 0;
  if (isLatin(character)) {
    const lowerAmongCapitals = isLower(character) && isUpper(before) && isUpper(after) ? 4 : 0;
    const crowding = isLatin(before) ? (isLatin(after) ? 5 : 1.5) : 0;
    const alone = isLetter(before) || isLetter(after) ? 0 : 2;
    const misplaced = MISPLACED[character.toLowerCase()]?.test(`${before}_${after}`.toLowerCase())
      ? MISPLACED_LETTER
      : 0;
    const mixing = [before, after].some((other) => other > '\u036f' && alphabetCost(other) !== undefined) ? 6 : 0;
    return (
      misplaced + mixing + breaksCase + lowerAmongCapitals + crowding + alone + (/\d/.test(before + after) ? 3 : 0)
    );
  }
  if (isWide(character)) return wideCost(character, encoding) + (touchesAscii ? 4 : 0);
  const ofLetter = alphabetCost(character);
  if (ofLetter !== undefined) {
    const isFinalInside = 'ςםןךףץ'.includes(character) && after > '\x7f';
    const endsNoWord = 'βγδζθκλμξπστφχψ'.includes(character) && before > '\x7f' && after < '\x80' && after !== '.';
    const alone = before > '\x7f' || after > '\x7f' ? 0 : 3;
    const capitals = isUpper(character) && isUpper(before) && !isUpper(after) ? CAPITALS_COST : 0;
    return ofLetter + capitals + breaksCase + alone + (touchesAscii ? 6 : 0) + (isFinalInside || endsNoWord ? 5 : 0);
  }
  if (character < '\xa0') return IMPOSSIBLE;
  // A quotation mark at the edge of a word is as likely as a letter.
  if (QUOTATION_MARKS.includes(character) && isLetter(before) !== isLetter(after)) return 2.5;
  // ISO-8859-7 has this apostrophe where windows-1253 has a capital.
  if (character === '’' && !isLetter(before) && after > '\x7f') return 9;
  const isInWord = isLetter(before) && isLetter(after) && !JOINING_SYMBOLS.includes(character);
  return (
    (COMMON_SYMBOLS.includes(character) ? 4 : 9) + (isInWord ? 5 : 0) + (before > '\x7f' && !isLetter(before) ? 2 : 0)
  );
}

function languageCosts(letters: string[]): number[] {
  const costs = LATIN_ALPHABETS.map(([common, rare]) =>
    letters.reduce(
      (sum, letter) => sum + (common.includes(letter) ? 2.5 : rare.includes(letter) ? 4 : FOREIGN_LETTER),
      0,
    ),
  );
  const ofBest = Math.min(...costs);
  return costs.map((cost) => Math.min(cost, ofBest + FOREIGN_CELL));
}

/** How unlike real text the cells are, once decoded. Only differences between encodings mean anything. */
export function implausibility(cells: readonly string[], encoding: string): number {
  const byLanguage = LATIN_ALPHABETS.map(() => 0);
  let total = 0;
  for (const cell of cells) {
    const characters = [...cell];
    const latin: string[] = [];
    for (const [index, character] of characters.entries()) {
      if (character < '\x80') continue;
      total += costInPlace(characters[index - 1] ?? ' ', character, characters[index + 1] ?? ' ', encoding);
      const isOneByte = !isWide(character) || character >= '\uff61';
      if (isOneByte && PAIR_ENDS.includes(characters[index + 1] ?? ' ')) total += BEFORE_PAIR_END;
      if (isLatin(character)) latin.push(folded(character));
    }
    if (latin.length > 0) languageCosts(latin).forEach((cost, language) => (byLanguage[language] += cost));
  }
  return total + Math.min(...byLanguage);
}
