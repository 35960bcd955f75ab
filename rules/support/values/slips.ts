// Tells a typing slip from a different word. Many real names differ by one letter, as Iran and Iraq do, so only the
// changes that fingers make are accepted, and only inside a word that is long enough.

/** The fewest letters that a word needs for each slip. A swap seldom gives another real word, but a change often does. */
const MIN_LETTERS = { swap: 5, doubling: 6, omission: 7, change: 8 } as const;
const KEYBOARD = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const LETTER = /\p{L}/u;

export type Slip = keyof typeof MIN_LETTERS;

function areNeighbors(one: string, other: string): boolean {
  return KEYBOARD.some((row) => row.includes(one + other) || row.includes(other + one));
}

/** Returns the start and the end of the word at a position. */
function wordAround(text: string, at: number): [number, number] {
  let [start, end] = [at, at];
  while (start > 0 && LETTER.test(text[start - 1])) start--;
  while (end < text.length && LETTER.test(text[end])) end++;
  return [start, end];
}

/** Names the one edit that turns `right` into `typed`. `at` is the first position at which they differ. */
function editAt(typed: string, right: string, at: number): Slip | undefined {
  const isSameAfter = (inTyped: number, inRight: number): boolean =>
    typed.slice(at + inTyped) === right.slice(at + inRight);
  if (typed.length === right.length) {
    const isSwap = typed[at] === right[at + 1] && typed[at + 1] === right[at] && isSameAfter(2, 2);
    if (isSwap) return LETTER.test(typed[at]) && LETTER.test(right[at]) ? 'swap' : undefined;
    const areVowels = /^[aeiouy]{2}$/.test(typed[at] + right[at]);
    return isSameAfter(1, 1) && (areVowels || areNeighbors(typed[at], right[at])) ? 'change' : undefined;
  }
  const longer = typed.length > right.length ? typed : right;
  if (!(longer === typed ? isSameAfter(1, 0) : isSameAfter(0, 1)) || !/[a-z]/.test(longer[at])) return undefined;
  return longer[at] === longer[at - 1] ? 'doubling' : 'omission';
}

/** Both texts must be in lower case, and differ. */
export function slipBetween(typed: string, right: string): Slip | undefined {
  // One slip cannot change both ends of a word. This quick test rules out most pairs.
  const differsAtBothEnds = typed[1] !== right[1] && typed[typed.length - 1] !== right[right.length - 1];
  if (differsAtBothEnds || Math.abs(typed.length - right.length) > 1) return undefined;
  let at = 0;
  while (typed[at] === right[at]) at++;
  const slip = editAt(typed, right, at);
  if (!slip) return undefined;
  const [start, end] = wordAround(right, at);
  // Words that differ at the start or at the end are usually different words: Gambia and Zambia, Center and Centre.
  const isAtEnd = slip === 'swap' ? /^(?:re|er)s?$/.test(right.slice(at, end)) : slip !== 'doubling' && at >= end - 2;
  const isInside = at > start && !isAtEnd;
  return isInside && end - start >= MIN_LETTERS[slip] ? slip : undefined;
}
