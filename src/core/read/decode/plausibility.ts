// Scores how unlikely decoded text is to be real text. Each non-ASCII character gets a penalty, called its cost. The
// cost is roughly -ln(p), where p is the probability that real text has this character between the same neighbours.
import { encode } from './encodings';
import { COMMON_SYMBOLS, EAST_ASIAN, JOINING_SYMBOLS, LATIN_ALPHABETS, MISPLACED, OTHER_ALPHABETS } from './scripts';

const COSTS = {
  /** A control, private-use or undefined character. Real text has none. */
  impossible: 15,

  /** Costs of non-ASCII Latin letters. The first three apply in the language that best fits the text. */
  latin: {
    /** A letter that the language uses often. */
    common: 2.5,
    /** A letter that the language has, but rarely uses. */
    rare: 4,
    /** A letter that the language does not have. */
    foreign: 7,
    /** The highest extra cost for a cell that is in a different language than the other cells, as names often are. */
    foreignCell: 3,
    /** A letter in a context in which it hardly ever appears. `MISPLACED` lists those contexts. */
    misplaced: 4,
    /** A lowercase letter between two uppercase letters. */
    lowerAmongCapitals: 4,
    /** The second of two accented letters in a row. */
    secondInRun: 1.5,
    /** An accented letter between two accented letters, as when non-Latin text is decoded with a Latin code page. */
    insideRun: 5,
    /** An accented letter with no letter on either side. */
    alone: 2,
    /** A letter next to a digit, where a symbol is more likely. */
    besideDigit: 3,
  },

  /** Costs of letters in non-Latin alphabets, such as Cyrillic and Greek. */
  alphabet: {
    /** The most frequent letter of the alphabet, which is about a tenth of a text. */
    commonest: 2.3,
    /** Added for each step down the list of letters by frequency. */
    perRank: 0.09,
    /** The letters after this rank count as equally rare. */
    lastRank: 36,
    /** A letter with no non-ASCII neighbour. Unlike accented Latin letters, these letters form whole words. */
    alone: 3,
    /** A word in uppercase. The cost is added once for the word. */
    capitals: 1,
    /** A word-final letter (such as ς) inside a word, or a Greek word that ends in a letter that cannot end one. */
    wrongEnding: 5,
  },

  /** Costs of East Asian characters. There are thousands of them, so each is less likely than a letter. */
  wide: {
    /** A half-width kana. There are only a few dozen. */
    halfWidthKana: 4.4,
    /** A half-width small kana or punctuation mark. These are rarer than the other half-width kana. */
    halfWidthOther: 6.5,
    /** A full-width kana. These are the most frequent characters in Japanese. */
    kana: 4.5,
    /** A kana in a Chinese or Korean encoding. These encodings include kana, but texts rarely use them. */
    foreignKana: 10,
    /** Punctuation or full-width ASCII, which is equally likely in all East Asian languages. */
    punctuation: 6,
    /** A character that is not kana or punctuation, in an encoding that has no entry in `EAST_ASIAN`. */
    unranked: 8,
    /** A character in the `frequent` list of its script. */
    frequent: 5,
    /** A character in the encoding's block of everyday characters. */
    everyday: 7.8,
    /** Any other character. These mostly come from decoding with the wrong encoding. */
    rare: 12,
    /** A character next to an ASCII letter. It is probably a wrongly decoded accented letter of a Latin word. */
    besideAscii: 4,
  },

  symbol: {
    /** A quotation mark at the start or end of a word, where it is as likely as a letter. */
    quotationMark: 2.5,
    /** An apostrophe that starts a word. ISO-8859-7 has one at the byte where windows-1253 has a capital letter. */
    leadingApostrophe: 9,
    /** One of `COMMON_SYMBOLS`. */
    common: 4,
    /** Any other symbol. It is more likely a letter that was decoded with the wrong code page. */
    rare: 9,
    /** A symbol between two letters, unless it is one of `JOINING_SYMBOLS`. */
    inWord: 5,
    /** A symbol directly after another symbol. */
    afterSymbol: 2,
  },

  /** An uppercase letter inside a word. It is often a lowercase letter decoded with the wrong code page. */
  brokenCase: 5,
  /** A letter next to a letter of a different alphabet. */
  mixedAlphabets: 6,
  /** A character followed by one of `PAIR_ENDS`. The two bytes are probably one East Asian character. */
  beforePairEnd: 5,
} as const;

/** ASCII symbols that rarely follow a letter, but are the second byte of many East Asian characters. */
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
  const isEveryday = lead >= script.everyday[0] && lead <= script.everyday[1] && trail >= script.minTrailByte;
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

/** Returns the cost of a non-ASCII character between its neighbours. Latin letters also get `languageCosts` later. */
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

/** Returns the total cost of decoded cells; lower is more plausible. Use it to compare decodings of the same bytes. */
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
