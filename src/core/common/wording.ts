const INVISIBLE =
  // eslint-disable-next-line no-control-regex -- control characters are what this looks for
  /[\x00-\x1f\x7f-\xa0\xad\u061c\u180e\u2000-\u200f\u2028-\u202f\u205f-\u2069\ufeff\ufff9-\ufffb\ufffe\uffff\ud800-\udfff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Replaces invisible and control characters with escapes such as \n or <U+200B>, so the text is safe to print. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => SHORT_ESCAPES[character] ?? `<${codePointName(character)}>`);
}

export function shorten(text: string, max: number): string {
  if (text.length <= max) return text;
  return `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Formats a user's value for a message: shortened, escaped and in double quotes. */
export function quoted(text: string): string {
  return `"${visible(shorten(text, 60))}"`;
}

export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : many}`;
}

export function listOf(items: readonly string[], conjunction = 'and', max = 8): string {
  const shown = items.length > max ? [...items.slice(0, max), `${items.length - max} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Returns the edit distance; swapping two neighbors is one edit. A result of `limit` or more is not exact. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) >= limit) return limit;
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  let [earlier, above]: number[][] = [[], []];
  for (let j = shared; j <= b.length; j++) above.push(j - shared);
  for (let i = shared; i < a.length; i++) {
    const row = [i - shared + 1];
    let least = row[0];
    for (let j = shared, at = 0; j < b.length; j++, at++) {
      const isExchange = i > shared && j > shared && a[i] === b[j - 1] && a[i - 1] === b[j];
      const byExchange = isExchange ? earlier[at - 1] + 1 : limit;
      row.push(Math.min(above[at + 1] + 1, row[at] + 1, above[at] + Number(a[i] !== b[j]), byExchange));
      least = Math.min(least, row[at + 1]);
    }
    if (least >= limit) return limit;
    earlier = above;
    above = row;
  }
  return above[b.length - shared];
}

/** Returns the choice that `word` most likely misspells or abbreviates, or undefined if none is close. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const fold = (text: string): string =>
    text
      .slice(0, 80)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const wanted = fold(word);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 2.5)) + 1;
  for (const choice of choices) {
    const folded = fold(choice);
    const shortens =
      Math.min(wanted.length, folded.length) >= 3 && (folded.startsWith(wanted) || wanted.startsWith(folded));
    const distance = Math.min(editDistance(wanted, folded, Math.ceil(least)), shortens ? 1.5 : Infinity);
    if (distance < least && distance < Math.max(wanted.length, 1)) [best, least] = [choice, distance];
  }
  return best;
}

export function didYouMean(word: string, choices: readonly string[]): string {
  const match = nearest(word, choices);
  return match === undefined ? '' : ` (did you mean ${quoted(match)}?)`;
}

/** Compares strings by UTF-16 code unit, so that the order is the same on every machine and in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
