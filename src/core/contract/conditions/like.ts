// SQL's LIKE. It does not use a regular expression, so the time is at most the text's length times the pattern's.

const ANY_TEXT = Symbol('%');
const ANY_CHARACTER = Symbol('_');
type PatternItem = string | typeof ANY_TEXT | typeof ANY_CHARACTER;

function partsOf(pattern: string, escape: string | undefined): PatternItem[] {
  const characters = [...pattern];
  const parts: PatternItem[] = [];
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    if (character === escape) parts.push(characters[++at] ?? character);
    else parts.push(character === '%' ? ANY_TEXT : character === '_' ? ANY_CHARACTER : character);
  }
  return parts;
}

export function isLike(text: string, pattern: string, escape?: string): boolean {
  const [characters, parts] = [[...text], partsOf(pattern, escape)];
  let [at, part] = [0, 0];
  // Where to resume after a mismatch. The latest % then matches one more character of the text.
  let retry: { at: number; part: number } | undefined;
  while (at < characters.length) {
    if (parts[part] === ANY_TEXT) retry = { at, part: ++part };
    else if (parts[part] === ANY_CHARACTER || parts[part] === characters[at]) [at, part] = [at + 1, part + 1];
    else if (retry) [at, part] = [++retry.at, retry.part];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === ANY_TEXT);
}
