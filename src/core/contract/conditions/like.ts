// SQL's LIKE. It is no regular expression, so that no pattern can take more than the product of the two lengths.

const ANY_TEXT = Symbol('%');
const ANY_CHARACTER = Symbol('_');
type Part = string | typeof ANY_TEXT | typeof ANY_CHARACTER;

function partsOf(pattern: string, escape: string | undefined): Part[] {
  const characters = [...pattern];
  const parts: Part[] = [];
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
  // After a mismatch, the latest % takes one more character.
  let retry: { at: number; part: number } | undefined;
  while (at < characters.length) {
    if (parts[part] === ANY_TEXT) retry = { at, part: ++part };
    else if (parts[part] === ANY_CHARACTER || parts[part] === characters[at]) [at, part] = [at + 1, part + 1];
    else if (retry) [at, part] = [++retry.at, retry.part];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === ANY_TEXT);
}
