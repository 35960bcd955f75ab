// Recognises malformed words: spellings that no language has. Unlike the scores in plausibility.ts, the answer is yes
// or no. It is used to rule out a code page that produces malformed words where another page produces valid ones.
import { once } from '../../common/memo';
import { isRareWide } from './plausibility';
import { CYRILLIC_ALPHABETS, LATIN_ALPHABETS, MORE_LATIN_ALPHABETS } from './scripts';

const unicode = (...sources: string[]): RegExp => new RegExp(sources.join('|'), 'u');

/** Symbols that Unicode classifies as letters. */
const SYMBOL_LETTERS = 'ªºµƒˆˇⁿ';
const WIDE = String.raw`\u3000-\u9fff\uac00-\ud7a3\uf900-\ufaff\uff00-\uffef`;
/** Matches a letter of a script that puts spaces between words. */
const LETTER = String.raw`(?:(?![${SYMBOL_LETTERS}${WIDE}\p{Script=Thai}])\p{L})`;
const SYMBOL = String.raw`(?:[${SYMBOL_LETTERS}]|[^\0-\x7f\p{L}\p{M}${WIDE}\p{Script=Thai}])`;
const NARROW = String.raw`[\uff61-\uff9f\p{Script=Thai}]`;
const LATIN = String.raw`(?:(?![ªº])\p{Script=Latin})`;
const OTHER_SCRIPT = String.raw`[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}]`;

/** The symbols that real text has between two letters, before a word, and after one. */
const JOINING = String.raw`’‘´–—―…•×±°º§“”«»„\u00a0\u00ad\u200c-\u200f،؛؟־׳״`;
const OPENING = `${JOINING}‚‹›¿¡£€¥©®µ·†‡№≤≥`;
const CLOSING = `${JOINING}‹›®™©ª¹²³·†‡£€¥µ`;

/** Non-Latin letters that get typed for Latin ones: Cyrillic С (on the same key as C), and look-alikes in codes. */
const LOOK_ALIKES = /^С(?=[a-z])|(?<=^[^a-z]{0,2})[АВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ](?=[^a-z]{0,2}$)/g;
/** Units and abbreviations that correctly mix Latin and Greek letters, such as kΩ. */
const UNIT = /^(?:[kMm]?Ω|[Δμ][a-zA-Z]{1,3}|[A-Z]{2,}[αβγ]|[αβγ][A-Z]+)$/;

const CONSONANT = '[bcdfghjklmnpqrstvwxz]';
const VOWEL = '[aeiouáéíóú]';

/**
 * Letter sequences that appear in no language, apart from a few words in all the European spelling dictionaries. They
 * result from using a similar code page that has a consonant in place of a vowel, or the reverse: è and č, ø and ř.
 */
const MISPLACED = [
  // Western
  ...['è[áí]', 'ø[áí]', 'ñ(?:sk|cz)', '[bcdfhjkmpqstvwxz][ñß]', '..iæ$', 'ã[bdfgjklpqtvx]'],
  ...['..þ$', 'þ[bcdfgkpt]', '[ei]ý'],
  // Central European
  ...['[bcdfghmpstvxz]čs$', `${CONSONANT}č(?:[gr]|qu)es?$`, '[dfgjlmnrs]ř[cdfgklmnrt]', 'řy', '[lmns]ř$', '[aeioulr]ě'],
  ...['^[ŕĺą]$', '[aeiou]ŕ', '..ŕ$', '[pgs]ĺ$', 'rĺ', `ń(?!ov)${VOWEL}`, 'ăos?$'],
  ...['(?:^|[aeou])ę.', '^sć[ao]|tćo$', 'ś(?:[dfg]|bl)'],
  // Baltic
  ...['ē[ao]', '[cf]ķ', `[bdhjmptvz]ķ${CONSONANT}`, `${CONSONANT}į[^gjnsšž]`, '[^i]ų[^dpstj]'],
  // Turkish
  ...['[bcdfghjkmpqstvwxz]ğ'],
  // Cyrillic
  ...['^[ьы]..', '[аеёиоуыэюя][ьы]', '[бвгджзклмнпрстфхцчшщ]й(?!о)'],
];

const patterns = once(() => ({
  noCharacter: unicode(String.raw`[\x80-\x9f\ufffd\p{Co}\u2500-\u259f]`, '[¨¸˛˘˙˚˝ˇ¯]'),
  straySymbol: unicode(
    `${LETTER}(?![${JOINING}])${SYMBOL}(?<!l·|L·)${LETTER}`,
    `(?<!${LETTER})(?![${OPENING}])${SYMBOL}${LETTER}`,
    `${LETTER}(?![${CLOSING}])${SYMBOL}`,
    `${LETTER}[±°º„“”«»](?=[a-z])`,
    // These ASCII symbols can be the second byte of a Chinese character.
    `(?:${SYMBOL}[\\\\@^{~].*){2}`,
    `[¤¦¬¶]${SYMBOL}|${SYMBOL}[¤¦¬¶]`,
    String.raw`\dč\p{Ll}`,
  ),
  brokenCase: unicode(
    String.raw`(?!µ)\p{Ll}(?![A-Z])\p{Lu}`,
    String.raw`(?![a-zßµ])\p{Ll}\p{Lu}\p{Ll}`,
    String.raw`\p{Lu}(?![A-Z])\p{Lu}(?!ß)\p{Ll}`,
  ),
  mixedScripts: unicode(`${LATIN}${OTHER_SCRIPT}`, `${OTHER_SCRIPT}${LATIN}`),
  misplaced: unicode(...MISPLACED),
  wideInWord: unicode(
    String.raw`[a-zA-Z][\u4e00-\u9fff\uac00-\ud7a3][a-z]`,
    String.raw`^[\u4e00-\u9fff\uac00-\ud7a3\uff61-\uff9f]{1,5}[a-z]{3,}$`,
    // Real half-width kana or Thai text can touch a Latin word, but then it has more than two characters.
    `[a-zA-Z]${NARROW}{1,2}(?!${NARROW})`,
    `(?<!${NARROW})${NARROW}{1,2}[a-zA-Z]`,
    String.raw`\d[\uff71-\uff9f]\d`,
  ),
  wideBesideLatin: new RegExp(String.raw`(?<=[a-zA-Z])[\u3400-\ufaff]|[\u3400-\ufaff](?=[a-z])`, 'g'),
  misspelt: unicode(
    // Greek and Hebrew have letter forms that are used only at the end of a word.
    String.raw`[ςםןךףץ]\p{L}`,
    String.raw`\p{Script=Greek}{2}σ(?![\p{L}.])`,
    // A Thai vowel or tone mark must follow a consonant, and any combining mark must follow a letter.
    String.raw`(?<![ก-ฮ\u0e31\u0e34-\u0e3a\u0e47-\u0e4e])[\u0e31\u0e34-\u0e3a\u0e47-\u0e4e]`,
    String.raw`(?<![\p{L}\p{M}])\p{M}`,
    // Thai puts a space after a number.
    '[๐-๙][ก-ฮ]',
    // Hebrew and Arabic vowel marks, joiners and punctuation do not appear in Latin words.
    String.raw`${LATIN}[\u0591-\u05c7\u064b-\u0652\u200c\u200d،؛؟]`,
    String.raw`[،؛؟]${LATIN}`,
    // Similar code pages have an apostrophe in place of windows-1253's Ά, and € in place of windows-1251's я.
    String.raw`(?<!\p{L})’\p{Script=Greek}{4}`,
    String.raw`\p{Script=Cyrillic}{2}€`,
  ),
  letters: new RegExp(`${LETTER}+`, 'gu'),
  alphabets: [...LATIN_ALPHABETS.map((parts) => parts.join('')), ...MORE_LATIN_ALPHABETS, ...CYRILLIC_ALPHABETS],
}));

const withoutCase = (word: string): string => word.replaceAll('İ', 'ı').toLowerCase();

/** Returns the distinct non-ASCII Latin and Cyrillic letters of a text, in lowercase. */
export function specialLettersOf(text: string): string[] {
  return [...new Set(withoutCase(text).match(/[ß-öø-ɏа-ӿ]/g))];
}

export function fitOneLanguage(letters: readonly string[]): boolean {
  return letters.length < 2 || patterns().alphabets.some((own) => letters.every((letter) => own.includes(letter)));
}

/** True if one language has all of `letters` among its common letters, and all of `others` in its alphabet. */
export function areCommonBeside(letters: readonly string[], others: readonly string[]): boolean {
  return LATIN_ALPHABETS.some(
    ([common, rare]) =>
      letters.every((one) => common.includes(one)) && others.every((one) => (common + rare).includes(one)),
  );
}

/** True if no language has this spelling. A short uppercase word may be an abbreviation: its order is not checked. */
function breaksSpelling(word: string): boolean {
  const mayBeAbbreviation = word.length <= 4 && word === word.toUpperCase();
  return (
    !fitOneLanguage(specialLettersOf(word)) || (!mayBeAbbreviation && patterns().misplaced.test(withoutCase(word)))
  );
}

/** True if a word has a Latin letter next to a Cyrillic, Greek, Hebrew or Arabic one. Units like kΩ are allowed. */
export function mixesScripts(text: string): boolean {
  const { letters, mixedScripts } = patterns();
  return (text.match(letters) ?? []).some(
    (word) => !UNIT.test(word) && mixedScripts.test(word.replace(LOOK_ALIKES, ' ')),
  );
}

/** True if the text cannot be a real word. `text` must have no spaces. `encoding` is what it was decoded from. */
export function isMalformed(text: string, encoding: string): boolean {
  const { noCharacter, straySymbol, brokenCase, wideInWord, wideBesideLatin, misspelt, letters } = patterns();
  if ([noCharacter, straySymbol, wideInWord, misspelt].some((pattern) => pattern.test(text))) return true;
  const rare = (characters: string[] | null): number =>
    characters?.filter((one) => isRareWide(one, encoding)).length ?? 0;
  const wide = text.match(/[\u3400-\ufaff]/g);
  if (wide && (rare(text.match(wideBesideLatin)) > 0 || rare(wide) > Math.max(1, wide.length / 2))) return true;
  const words = (text.match(letters) ?? []).filter((word) => !UNIT.test(word));
  return words.some((word) => brokenCase.test(word) || mixesScripts(word) || breaksSpelling(word));
}

const CONTRACTION =
  /^(?:(?:do|does|did|is|are|was|were|has|have|had|ca|wo|ai|could|would|should)n’t|(?:i|you|we|they|he|she|it|that|there|here|who|what|where|let)’(?:s|m|d|ll|re|ve)|[a-z]{2,}(?:ing|[ykw]|[st]h)’s|o’clock)$/i;

/**
 * True for uses of punctuation that are clearly intended, such as "don’t", "£5" or "20°C". Only a fixed list of forms
 * counts, because the same bytes can be a word in a Mac or DOS code page: "Par’s" in windows-1252 is "París" on a Mac.
 */
export function isPlainPunctuation(text: string): boolean {
  return (
    CONTRACTION.test(text.replace(/[:?]$/, '')) ||
    /^(?:[£€]\d+[mkbn]*|\d+\u00a0\d{3}|\d+€|\d+°[CFNSEW]?|°[CF]|\d*–\d*|“[a-z\d]+”)[:?]?$/i.test(text)
  );
}
