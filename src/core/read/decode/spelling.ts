// What no real word looks like. Unlike the costs in plausibility.ts, these are yes-or-no facts about spelling. A code page
// that makes a malformed word of some bytes is ruled out, and one that does not stays possible, however unlikely.
import { once } from '../../common/memo';
import { isRareWide } from './plausibility';
import { CYRILLIC_ALPHABETS, LATIN_ALPHABETS, MORE_LATIN_ALPHABETS } from './scripts';

const unicode = (...sources: string[]): RegExp => new RegExp(sources.join('|'), 'u');

/** Unicode counts some symbols among the letters. */
const NO_LETTERS = 'ªºµƒˆˇⁿ';
const WIDE = String.raw`\u3000-\u9fff\uac00-\ud7a3\uf900-\ufaff\uff00-\uffef`;
/** A letter of an alphabet whose words have spaces between them. */
const LETTER = String.raw`(?:(?![${NO_LETTERS}${WIDE}\p{Script=Thai}])\p{L})`;
const SYMBOL = String.raw`(?:[${NO_LETTERS}]|[^\0-\x7f\p{L}\p{M}${WIDE}\p{Script=Thai}])`;
const NARROW = String.raw`[\uff61-\uff9f\p{Script=Thai}]`;
const LATIN = String.raw`(?:(?![ªº])\p{Script=Latin})`;
const OTHER_SCRIPT = String.raw`[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}]`;

/** The symbols that real text has between two letters, before a word, and after one. */
const JOINING = String.raw`’‘´–—―…•×±°º§“”«»„\u00a0\u00ad\u200c-\u200f،؛؟־׳״`;
const OPENING = `${JOINING}‚‹›¿¡£€¥©®µ·†‡№≤≥`;
const CLOSING = `${JOINING}‹›®™©ª¹²³·†‡£€¥µ`;

/** A Cyrillic С is on the key of the Latin C, and codes often have other such twins. Units such as kΩ have a Greek letter. */
const LOOK_ALIKES = /^С(?=[a-z])|(?<=^[^a-z]{0,2})[АВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ](?=[^a-z]{0,2}$)/g;
const UNIT = /^(?:[kMm]?Ω|[Δμ][a-zA-Z]{1,3}|[A-Z]{2,}[αβγ]|[αβγ][A-Z]+)$/;

const CONSONANT = '[bcdfghjklmnpqrstvwxz]';
const VOWEL = '[aeiouáéíóú]';

/**
 * Where a page has a vowel, its neighbour often has a consonant: è and č, ø and ř. These are the places in which no language
 * that has the letter puts it, but for a handful of words in all the spelling dictionaries of Europe.
 */
const MISPLACED = [
  // Western
  ...[
    'è[áí]',
    'ø[áí]',
    'ñ(?:sk|cz)',
    '[bcdfhjkmpqstvwxz][ñß]',
    '..iæ$',
    'ã[bdfgjklpqtvx]',
    '..þ$',
    'þ[bcdfgkpt]',
    '[ei]ý',
  ],
  // Central European
  ...['[bcdfghmpstvxz]čs$', `${CONSONANT}č(?:[gr]|qu)es?$`, '[dfgjlmnrs]ř[cdfgklmnrt]', 'řy', '[lmns]ř$', '[aeioulr]ě'],
  ...[
    '^[ŕĺą]$',
    '[aeiou]ŕ',
    '..ŕ$',
    '[pgs]ĺ$',
    'rĺ',
    `ń(?!ov)${VOWEL}`,
    'ăos?$',
    '(?:^|[aeou])ę.',
    '^sć[ao]|tćo$',
    'ś(?:[dfg]|bl)',
  ],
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
    // The second byte of a Chinese character can be one of these marks.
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
    // Japanese and Thai can stand right beside a Latin word, but not with one or two characters.
    `[a-zA-Z]${NARROW}{1,2}(?!${NARROW})`,
    `(?<!${NARROW})${NARROW}{1,2}[a-zA-Z]`,
    String.raw`\d[\uff71-\uff9f]\d`,
  ),
  wideBesideLatin: new RegExp(String.raw`(?<=[a-zA-Z])[\u3400-\ufaff]|[\u3400-\ufaff](?=[a-z])`, 'g'),
  misspelt: unicode(
    // Greek and Hebrew have letters that only end a word.
    String.raw`[ςםןךףץ]\p{L}`,
    String.raw`\p{Script=Greek}{2}σ(?![\p{L}.])`,
    // A Thai vowel or tone mark sits on a consonant, and any mark on a letter.
    String.raw`(?<![ก-ฮ\u0e31\u0e34-\u0e3a\u0e47-\u0e4e])[\u0e31\u0e34-\u0e3a\u0e47-\u0e4e]`,
    String.raw`(?<![\p{L}\p{M}])\p{M}`,
    // Thai puts a space after a number.
    '[๐-๙][ก-ฮ]',
    // The marks of Hebrew and Arabic, and their joiners, are in no Latin word.
    String.raw`${LATIN}[\u0591-\u05c7\u064b-\u0652\u200c\u200d،؛؟]`,
    String.raw`[،؛؟]${LATIN}`,
    // Where windows-1253 has Ά and windows-1251 has я, their neighbours have an apostrophe and a euro sign.
    String.raw`(?<!\p{L})’\p{Script=Greek}{4}`,
    String.raw`\p{Script=Cyrillic}{2}€`,
  ),
  letters: new RegExp(`${LETTER}+`, 'gu'),
  alphabets: [...LATIN_ALPHABETS.map((parts) => parts.join('')), ...MORE_LATIN_ALPHABETS, ...CYRILLIC_ALPHABETS],
}));

const withoutCase = (word: string): string => word.replaceAll('İ', 'ı').toLowerCase();

/** The letters beyond ASCII of a Latin or Cyrillic text, each once, in lower case. */
export function specialLettersOf(text: string): string[] {
  return [...new Set(withoutCase(text).match(/[ß-öø-ɏа-ӿ]/g))];
}

export function fitOneLanguage(letters: readonly string[]): boolean {
  return letters.length < 2 || patterns().alphabets.some((own) => letters.every((letter) => own.includes(letter)));
}

/** Whether there is a language in which all `letters` are common, and which also has all `others`. */
export function areCommonBeside(letters: readonly string[], others: readonly string[]): boolean {
  return LATIN_ALPHABETS.some(
    ([common, rare]) =>
      letters.every((one) => common.includes(one)) && others.every((one) => (common + rare).includes(one)),
  );
}

/** A word in capitals can be an abbreviation, which has its letters in any order. */
function breaksSpelling(word: string): boolean {
  const mayBeAbbreviation = word.length <= 4 && word === word.toUpperCase();
  return (
    !fitOneLanguage(specialLettersOf(word)) || (!mayBeAbbreviation && patterns().misplaced.test(withoutCase(word)))
  );
}

/** Whether a word has a Latin letter next to one of another script. */
export function mixesScripts(text: string): boolean {
  const { letters, mixedScripts } = patterns();
  return (text.match(letters) ?? []).some(
    (word) => !UNIT.test(word) && mixedScripts.test(word.replace(LOOK_ALIKES, ' ')),
  );
}

/** `text` has no spaces, and was decoded from `encoding`. */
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
 * Punctuation in a use that is too plain to be chance, such as "don’t", "£5" or "20°C". In a Mac or DOS page the same bytes
 * are letters, which can spell a word: 1252's "Par’s" is the Mac's "París". So only a closed list of forms counts.
 */
export function isPlainPunctuation(text: string): boolean {
  return (
    CONTRACTION.test(text.replace(/[:?]$/, '')) ||
    /^(?:[£€]\d+[mkbn]*|\d+\u00a0\d{3}|\d+€|\d+°[CFNSEW]?|°[CF]|\d*–\d*|“[a-z\d]+”)[:?]?$/i.test(text)
  );
}
