// Two to four characters can spell one character of UTF-8 by chance: "unité €" does, with a no-break space, and so do
// "Å±0.02", the Czech "těžší" and the Romanian "Îşi". This tells such real text from garbled text.
import { once } from '../../common/memo';

/** Some characters that spell one, with their neighbours. */
export interface Spelling {
  seen: string;
  meant: string;
  /** The text just before and after `seen`. */
  before: string;
  after: string;
}

const COMMON_RESULT =
  // eslint-disable-next-line no-misleading-character-class -- these are ranges of single code points
  /^[\u00a0-\u017f\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u0386-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u0669\u0900-\u0e7f\u1e00-\u1eff\u2000-\u27bf\u3000-\u9fff\uac00-\ud7a3\ufe0f\ufeff\uff01-\uffe6\ufffd\u{1f000}-\u{1faff}]$/u;

/** Letters from which no name of a thing is made alone, unlike Å, Ø and É. */
const NEVER_ALONE = 'ÂÃĂÐĐÎÏÑŃĹÙâãäæçðëêìîïáГД';
/** What real text puts straight after a word: "CAFÉ”", "groß…", "PELÉ®", "unité €". */
const AFTER_WORD = /^(?:\p{L}*[’”“‘»«›‹…–—®™©°²³¹·•†‡±]*(?:\u00a0.*)?|[’–—·…\u00ad]\p{L}+|\p{L}*\u00ad\p{L}*)$/u;
const NO_LETTER_OF_WORDS = /[ƒˆˇªºµ]/;
/** These can stand between two words, with no space. */
const JOINS_WORDS = /[\p{L}\u00a0\u00ad’–—…·•]$/u;

const lettersBefore = ({ before }: Spelling): string => /\p{L}*$/u.exec(before)?.[0] ?? '';
const lettersAfter = ({ after }: Spelling): string => /^\p{L}*/u.exec(after)?.[0] ?? '';

function breaksCase({ seen, before, after }: Spelling): boolean {
  const hasSmallThenCapital = /\p{Ll}\p{Lu}/u.test(before.slice(-1) + seen);
  return hasSmallThenCapital || /\p{Lu}\p{Lu}(?!ß)\p{Ll}/u.test(before.slice(-1) + seen + after.slice(0, 1));
}

/** Mac Roman spells accented letters with √, ƒ or ≈, and punctuation with a low quote. */
function isOddOnMac(spelling: Spelling): boolean {
  const { seen } = spelling;
  const letters = (lettersBefore(spelling) + lettersAfter(spelling)).replace(/[^\0-\x7f]/g, '');
  const isInWord = /^[A-Za-z][a-z]{2,}$|^[A-Z]{4,}$/.test(letters);
  if (seen[0] === '√') return isInWord || !/^√[π∞∑∂∫≈≠≤≥±µ\u03a9\u2126∆∏Å]/.test(seen);
  // In a formula, ≈ can stand before a Greek letter or a fraction of a unit.
  if ('ƒ≈'.includes(seen[0])) return isInWord && !/^≈[πµ∞±]/.test(seen);
  return /^‚[ÄÇÑ]|^Ôª/.test(seen) || /^¬[^\p{L}]/u.test(seen);
}

/** Whether real text would not hold these characters in this place. */
export function isOdd(spelling: Spelling, isMac: boolean): boolean {
  const { seen, meant, before, after } = spelling;
  if (!COMMON_RESULT.test(meant)) return false;
  if (isMac) return isOddOnMac(spelling);
  const [lead, trail] = [seen[0], seen.slice(1)];
  const [ahead, behind] = [lettersBefore(spelling), lettersAfter(spelling)];
  if (/[\x80-\x9f]/.test(trail) || /^(?:â€|вЂ|Â\P{L}|Ã[\p{L}\u00ad])|[œŒŸ]/u.test(seen)) return true;
  // Before a no-break space, Ã ends a Portuguese or Vietnamese word of capitals, and Å follows a number.
  const isAmongCapitals = /^\p{Lu}{3,}$/u.test(ahead + behind) || ahead === 'Đ';
  if (
    seen === 'Ã\u00a0' ? ahead.length === 1 && !isAmongCapitals : seen === 'Å\u00a0' && before === '' && behind !== ''
  )
    return true;
  // Ångströms and diameters are followed by signs of all kinds: "mÅ²", "Ø½", "2×£3".
  if ('×Ø'.includes(lead)) return false;
  if (/^Å[²³¹±·°]/.test(seen)) return ahead.length > 1 || (ahead !== '' && behind !== '' && trail !== '·');
  const touchesAscii = /[a-z]$/i.test(before) || /^[a-z]/i.test(after);
  if (lead >= 'Ѐ') return touchesAscii && /\p{Script=Latin}/u.test(meant);
  // One letter of another script is no part of a Latin word.
  if (touchesAscii && meant >= 'Ѐ' && /\p{L}/u.test(meant) && !/\p{Script=Latin}/u.test(meant)) return false;
  if (!AFTER_WORD.test(trail) || NO_LETTER_OF_WORDS.test(trail) || breaksCase(spelling)) return true;
  if (behind !== '' && !JOINS_WORDS.test(trail)) return true;
  const isQuoted = /[“„‘«»]$/.test(before);
  return ahead === '' && !isQuoted && NEVER_ALONE.includes(lead) && !/^\p{L}/u.test(trail);
}

const SCRIPTS = [
  'Cyrillic',
  'Greek',
  'Hebrew',
  'Arabic',
  'Thai',
  'Devanagari',
  'Han',
  'Hiragana',
  'Katakana',
  'Hangul',
];
const twoLetters = once(() => new RegExp(SCRIPTS.map((script) => `^\\p{Script=${script}}{2}$`).join('|'), 'u'));

/** Chance does not spell two letters of one script in a row. */
export function spellWord(first: Spelling, second: Spelling): boolean {
  return (
    first.seen !== second.seen &&
    second.before.endsWith(first.seen) &&
    [first, second].every(({ meant }) => COMMON_RESULT.test(meant)) &&
    twoLetters().test(first.meant + second.meant)
  );
}
