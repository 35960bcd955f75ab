// Tells garbled text (UTF-8 that was decoded with a code page) from real text. In real text, the bytes of two to four
// characters can form a valid UTF-8 sequence by chance. Examples are "unité €" with a no-break space, "Å±0.02", the
// Czech "těžší" and the Romanian "Îşi".
import { once } from '../../common/memo';

/** Characters (`seen`, such as "Ã©") that, encoded in a code page, are the UTF-8 of one character (`meant`, "é"). */
export interface Utf8Sequence {
  seen: string;
  meant: string;
  /** The text just before and after `seen`. */
  before: string;
  after: string;
}

const COMMON_CHARACTER =
  // eslint-disable-next-line no-misleading-character-class -- these are ranges of single code points
  /^[\u00a0-\u017f\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u0386-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u0669\u0900-\u0e7f\u1e00-\u1eff\u2000-\u27bf\u3000-\u9fff\uac00-\ud7a3\ufe0f\ufeff\uff01-\uffe6\ufffd\u{1f000}-\u{1faff}]$/u;

/** Letters that never stand alone as a name or symbol, unlike Å, Ø and É. */
const NEVER_ALONE = 'ÂÃĂÐĐÎÏÑŃĹÙâãäæçðëêìîïáГД';
/** Matches what can directly follow a word in real text: "CAFÉ”", "groß…", "PELÉ®", "unité €". */
const AFTER_WORD = /^(?:\p{L}*[’”“‘»«›‹…–—®™©°²³¹·•†‡±]*(?:\u00a0.*)?|[’–—·…\u00ad]\p{L}+|\p{L}*\u00ad\p{L}*)$/u;
const NOT_USED_IN_WORDS = /[ƒˆˇªºµ]/;
/** Matches text that ends in a letter, or in a mark such as a dash that a word can follow without a space. */
const JOINS_WORDS = /[\p{L}\u00a0\u00ad’–—…·•]$/u;

const lettersBefore = ({ before }: Utf8Sequence): string => /\p{L}*$/u.exec(before)?.[0] ?? '';
const lettersAfter = ({ after }: Utf8Sequence): string => /^\p{L}*/u.exec(after)?.[0] ?? '';

function breaksCase({ seen, before, after }: Utf8Sequence): boolean {
  const hasSmallThenCapital = /\p{Ll}\p{Lu}/u.test(before.slice(-1) + seen);
  return hasSmallThenCapital || /\p{Lu}\p{Lu}(?!ß)\p{Ll}/u.test(before.slice(-1) + seen + after.slice(0, 1));
}

/** `looksGarbled` for Mac Roman, where garbled letters start with √, ƒ or ≈, and punctuation with a low quote. */
function looksGarbledOnMac(sequence: Utf8Sequence): boolean {
  const { seen } = sequence;
  const letters = (lettersBefore(sequence) + lettersAfter(sequence)).replace(/[^\0-\x7f]/g, '');
  const isInWord = /^[A-Za-z][a-z]{2,}$|^[A-Z]{4,}$/.test(letters);
  if (seen[0] === '√') return isInWord || !/^√[π∞∑∂∫≈≠≤≥±µ\u03a9\u2126∆∏Å]/.test(seen);
  // In a real formula, ≈ can be followed by a symbol such as π or µ.
  if ('ƒ≈'.includes(seen[0])) return isInWord && !/^≈[πµ∞±]/.test(seen);
  return /^‚[ÄÇÑ]|^Ôª/.test(seen) || /^¬[^\p{L}]/u.test(seen);
}

/** True if `sequence.seen` looks like mojibake: real text would not have it between `before` and `after`. */
export function looksGarbled(sequence: Utf8Sequence, isMac: boolean): boolean {
  const { seen, meant, before, after } = sequence;
  if (!COMMON_CHARACTER.test(meant)) return false;
  if (isMac) return looksGarbledOnMac(sequence);
  const [lead, trail] = [seen[0], seen.slice(1)];
  const [left, right] = [lettersBefore(sequence), lettersAfter(sequence)];
  if (/[\x80-\x9f]/.test(trail) || /^(?:â€|вЂ|Â\P{L}|Ã[\p{L}\u00ad])|[œŒŸ]/u.test(seen)) return true;
  // Real text can have Ã before a no-break space at the end of an uppercase Portuguese or Vietnamese word, and Å after
  // a number.
  const isAmongCapitals = /^\p{Lu}{3,}$/u.test(left + right) || left === 'Đ';
  if (seen === 'Ã\u00a0' && left.length === 1 && !isAmongCapitals) return true;
  if (seen === 'Å\u00a0' && before === '' && right !== '') return true;
  // In real text, all kinds of symbols follow ×, Ø (diameter) and Å (ångström): "2×£3", "Ø½", "mÅ²".
  if ('×Ø'.includes(lead)) return false;
  if (/^Å[²³¹±·°]/.test(seen)) return left.length > 1 || (left !== '' && right !== '' && trail !== '·');
  const touchesAscii = /[a-z]$/i.test(before) || /^[a-z]/i.test(after);
  if (lead >= 'Ѐ') return touchesAscii && /\p{Script=Latin}/u.test(meant);
  // The repair would put one non-Latin letter into a Latin word, so the text is probably real.
  if (touchesAscii && meant >= 'Ѐ' && /\p{L}/u.test(meant) && !/\p{Script=Latin}/u.test(meant)) return false;
  if (!AFTER_WORD.test(trail) || NOT_USED_IN_WORDS.test(trail) || breaksCase(sequence)) return true;
  if (right !== '' && !JOINS_WORDS.test(trail)) return true;
  const isQuoted = /[“„‘«»]$/.test(before);
  return left === '' && !isQuoted && NEVER_ALONE.includes(lead) && !/^\p{L}/u.test(trail);
}

const SCRIPTS = 'Cyrillic Greek Hebrew Arabic Thai Devanagari Han Hiragana Katakana Hangul'.split(' ');
const twoLetters = once(() => new RegExp(SCRIPTS.map((script) => `^\\p{Script=${script}}{2}$`).join('|'), 'u'));

/** True if two adjacent sequences decode to different letters of one non-Latin script, which is unlikely by chance. */
export function decodeToOneScript(first: Utf8Sequence, second: Utf8Sequence): boolean {
  return (
    first.seen !== second.seen &&
    second.before.endsWith(first.seen) &&
    [first, second].every(({ meant }) => COMMON_CHARACTER.test(meant)) &&
    twoLetters().test(first.meant + second.meant)
  );
}
