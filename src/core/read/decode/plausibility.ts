// Costs are in nats: roughly, minus the logarithm of how likely real text is to hold a character in its place.
import { encode } from './encodings';
import { COMMON_SYMBOLS, EAST_ASIAN, JOINING_SYMBOLS, LATIN_ALPHABETS, MISPLACED, OTHER_ALPHABETS } from './scripts';

const COSTS = {
  /** Real text has no control, private-use or undefined characters. */
  impossible: 15,

  /** Latin letters beyond ASCII, by their place in the language that fits best. */
  latin: {
    /** The language uses the letter all the time. */
    common: 2.5,
    /** The language has the letter, but seldom uses it. */
    rare: 4,
    /** The language lacks the letter. */
    foreign: 7,
    /** A whole cell can be in another language, as names are. It then costs only this much more. */
    foreignCell: 3,
    /** No language puts the letter between these neighbours. */
    misplaced: 4,
    /** Words in capitals have no small letter inside. */
    lowerAmongCapitals: 4,
    /** Two accented letters in a row are uncommon. */
    secondInRun: 1.5,
    /** Longer runs are what another script looks like in a Latin code page. */
    insideRun: 5,
    /** Few words are one accented letter. */
    alone: 2,
    /** A symbol is more likely than a letter beside a digit. */
    besideDigit: 3,
  },

  /** Letters of the other alphabets, such as Cyrillic and Greek. */
  alphabet: {
    /** The commonest letter makes up about a tenth of a text. */
    commonest: 2.3,
    /** Each later letter in the order of frequency is a little rarer. */
    perRank: 0.09,
    /** The letters after this rank count as equally rare. */
    lastRank: 36,
    /** These letters come in whole words, unlike accented Latin ones. */
    alone: 3,
    /** Writing in capitals is one choice, made for a whole word. */
    capitals: 1,
    /** A final form stands inside a word, or a word ends in a letter that ends none. */
    wrongEnding: 5,
  },

  /** East Asian characters. There are thousands, so each is less likely than a letter. */
  wide: {
    /** A half-width kana is one of a few dozen. */
    halfWidthKana: 4.4,
    /** The small kana and the punctuation of that block are rarer. */
    halfWidthOther: 6.5,
    /** Kana are the commonest characters of Japanese. */
    kana: 4.5,
    /** Chinese and Korean encodings have kana, but their texts seldom do. */
    foreignKana: 10,
    /** Punctuation and full-width ASCII suit all these languages alike. */
    punctuation: 6,
    /** The encoding has no table of frequencies, so the character counts about as an everyday one. */
    unranked: 8,
    /** The character is on its script's list of frequent ones. */
    frequent: 5,
    /** The character is in the encoding's block for everyday use. */
    everyday: 7.8,
    /** The other characters come mostly from decoding the wrong bytes. */
    rare: 12,
    /** An accented letter in a Latin word decodes as such a character beside ASCII letters. */
    besideAscii: 4,
  },

  symbol: {
    /** A quotation mark at the edge of a word is as likely as a letter. */
    quotationMark: 2.5,
    /** ISO-8859-7 has an apostrophe where windows-1253 has a capital, and few words start with an apostrophe. */
    leadingApostrophe: 9,
    /** Tables often hold these symbols. */
    common: 4,
    /** The other symbols are more often letters in the wrong code page. */
    rare: 9,
    /** Only joining symbols stand between two letters. */
    inWord: 5,
    /** Symbols seldom come in runs. */
    afterSymbol: 2,
  },

  /** A capital inside a word is often a small letter in the wrong code page. */
  brokenCase: 5,
  /** One word is seldom in two alphabets. */
  mixedAlphabets: 6,
  /** One of `PAIR_ENDS` follows, so the two bytes are probably one character. */
  beforePairEnd: 5,
} as const;

/** Text seldom has these after a letter, but they are the second bytes of many East Asian characters. */
const PAIR_ENDS = '\\@^_`{}~';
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
    if (rank >= 0) return COSTS.alphabet.commonest + Math.min(rank, COSTS.alphabet.lastRank) * COSTS.alphabet.perRank;
  }
  return undefined;
}

function wideCost(character: string, encoding: string): number {
  const { wide } = COSTS;
  const script = EAST_ASIAN[encoding] as (typeof EAST_ASIAN)[string] | undefined;
  if (/[\ue000-\uf8ff\ufffd]/.test(character)) return COSTS.impossible;
  if (/[\uff61-\uff9f]/.test(character))
    return /[\uff71-\uff9f]/.test(character) ? wide.halfWidthKana : wide.halfWidthOther;
  if (/[\u3041-\u30fc]/.test(character)) return script?.hasKana === false ? wide.foreignKana : wide.kana;
  if (/[\u3000-\u301c\uff01-\uff5e]/.test(character)) return wide.punctuation;
  if (!script) return wide.unranked;
  if (script.frequent.includes(character)) return wide.frequent;
  const [lead, trail] = encode(character, encoding);
  const isEveryday = lead >= script.everyday[0] && lead <= script.everyday[1] && trail >= script.leastTrail;
  return isEveryday ? wide.everyday : wide.rare;
}

export function isRareWide(character: string, encoding: string): boolean {
  return wideCost(character, encoding) >= COSTS.wide.rare;
}

function caseCost(before: string, character: string, after: string): number {
  const breaksCase = isUpper(character) && (isLower(before) || (isUpper(before) && isLower(after)));
  return breaksCase ? COSTS.brokenCase : 0;
}

function latinCost(before: string, character: string, after: string): number {
  const { latin } = COSTS;
  const lowerAmongCapitals = isLower(character) && isUpper(before) && isUpper(after) ? latin.lowerAmongCapitals : 0;
  const crowding = isLatin(before) ? (isLatin(after) ? latin.insideRun : latin.secondInRun) : 0;
  const alone = isLetter(before) || isLetter(after) ? 0 : latin.alone;
  const isMisplaced = MISPLACED[character.toLowerCase()]?.test(`${before}_${after}`.toLowerCase());
  const misplaced = isMisplaced ? latin.misplaced : 0;
  const isMixed = [before, after].some((other) => other > '\u036f' && alphabetCost(other) !== undefined);
  const mixing = isMixed ? COSTS.mixedAlphabets : 0;
  const besideDigit = /\d/.test(before + after) ? latin.besideDigit : 0;
  return misplaced + mixing + caseCost(before, character, after) + lowerAmongCapitals + crowding + alone + besideDigit;
}

function symbolCost(before: string, character: string, after: string): number {
  const { symbol } = COSTS;
  if (character < '\xa0') return COSTS.impossible;
  if (QUOTATION_MARKS.includes(character) && isLetter(before) !== isLetter(after)) return symbol.quotationMark;
  if (character === '’' && !isLetter(before) && after > '\x7f') return symbol.leadingApostrophe;
  const isInWord = isLetter(before) && isLetter(after) && !JOINING_SYMBOLS.includes(character);
  const followsSymbol = before > '\x7f' && !isLetter(before);
  const ofSymbol = COMMON_SYMBOLS.includes(character) ? symbol.common : symbol.rare;
  return ofSymbol + (isInWord ? symbol.inWord : 0) + (followsSymbol ? symbol.afterSymbol : 0);
}

/** The cost of a character beyond ASCII, apart from which Latin alphabet it belongs to. */
function costInPlace(before: string, character: string, after: string, encoding: string): number {
  if (isLatin(character)) return latinCost(before, character, after);
  const touchesAscii = isAsciiLetter(before) || isAsciiLetter(after);
  if (isWide(character)) return wideCost(character, encoding) + (touchesAscii ? COSTS.wide.besideAscii : 0);
  const ofLetter = alphabetCost(character);
  if (ofLetter === undefined) return symbolCost(before, character, after);
  const { alphabet } = COSTS;
  const isFinalInside = 'ςםןךףץ'.includes(character) && after > '\x7f';
  const endsNoWord = 'βγδζθκλμξπστφχψ'.includes(character) && before > '\x7f' && after < '\x80' && after !== '.';
  const alone = before > '\x7f' || after > '\x7f' ? 0 : alphabet.alone;
  const capitals = isUpper(character) && isUpper(before) && !isUpper(after) ? alphabet.capitals : 0;
  const mixing = touchesAscii ? COSTS.mixedAlphabets : 0;
  const ending = isFinalInside || endsNoWord ? alphabet.wrongEnding : 0;
  return ofLetter + capitals + caseCost(before, character, after) + alone + mixing + ending;
}

function languageCosts(letters: string[]): number[] {
  const { latin } = COSTS;
  const costs = LATIN_ALPHABETS.map(([common, rare]) =>
    letters.reduce(
      (sum, letter) =>
        sum + (common.includes(letter) ? latin.common : rare.includes(letter) ? latin.rare : latin.foreign),
      0,
    ),
  );
  const ofBest = Math.min(...costs);
  return costs.map((cost) => Math.min(cost, ofBest + latin.foreignCell));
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
      if (isOneByte && PAIR_ENDS.includes(characters[index + 1] ?? ' ')) total += COSTS.beforePairEnd;
      if (isLatin(character)) latin.push(folded(character));
    }
    if (latin.length > 0) languageCosts(latin).forEach((cost, language) => (byLanguage[language] += cost));
  }
  return total + Math.min(...byLanguage);
}
