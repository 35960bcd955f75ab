import { PatternError, spell, type Token } from './tokens';

type Letters = Extract<Token, { kind: 'letters' }>;

const MAX_RUN_LENGTH: Record<string, number> = {
  ...{ y: 6, G: 4, M: 4, L: 4, z: 4, E: 4, O: 4, D: 3, a: 1, S: 9, X: 5, x: 5, Z: 5, V: 2 },
  ...{ d: 2, h: 2, K: 2, k: 2, H: 2, m: 2, s: 2 },
};

function isOneOf(run: Letters | undefined, letters: string): boolean {
  return run !== undefined && letters.includes(run.letter);
}

/** If `runs[index]` (a repeated letter, such as "mm") is a likely typo, returns the intended letter and the reason. */
function typoAt(runs: Letters[], index: number, afterDot: boolean): [string, string] | undefined {
  const has = (letters: string): boolean => runs.some((run) => isOneOf(run, letters));
  const { letter, count } = runs[index];
  const [before, after] = [runs[index - 1], runs[index + 1]];
  const followsHour = isOneOf(before, 'HhkK');
  if (letter === 'Y') return ['y', 'Y is the week-based year'];
  if (letter === 'D' && count <= 2 && has('MLm') && !has('d')) return ['d', 'D is the day of the year'];
  if (letter === 'm' && !followsHour && !isOneOf(after, 'sS') && (isOneOf(before, 'yYdD') || isOneOf(after, 'yYdD')))
    return ['M', 'm is the minute'];
  const monthElsewhere = runs.some((run, other) => other !== index && isOneOf(run, 'ML'));
  if (letter === 'M' && count <= 2 && followsHour && (monthElsewhere || !isOneOf(after, 'yYdD')))
    return ['m', 'M is the month'];
  if (letter === 'h' && !has('aA')) return ['H', 'h is the hour from 1 to 12 and needs "a" (AM or PM)'];
  if (letter === 'S' && count <= 2 && isOneOf(before, 'mM') && !has('s') && !afterDot)
    return ['s', 'S is a fraction of a second'];
  if (letter === 'A' && has('hK')) return ['a', '"a" stands for AM or PM'];
  return undefined;
}

/** Throws if a typo would make the pattern silently misread dates. The message includes the corrected pattern. */
export function rejectTypos(tokens: readonly Token[], wasStrftime: boolean): void {
  const runs = tokens.filter((token) => token.kind === 'letters');
  const reasons = new Set<string>();
  const corrected = tokens.map((token, index): Token => {
    if (token.kind !== 'letters') return token;
    if (token.letter === 'T' && token.count === 1) {
      reasons.add('a literal T needs quotes');
      return { kind: 'literal', text: 'T' };
    }
    const previous = tokens[index - 1];
    const typo = typoAt(runs, runs.indexOf(token), previous?.kind === 'literal' && previous.text === '.');
    if (typo) reasons.add(typo[1]);
    return typo ? { ...token, letter: typo[0] } : token;
  });
  if (reasons.size === 0) return;
  const lead = wasStrftime ? `in Spark's pattern letters this is "${spell(tokens)}", where ` : '';
  throw new PatternError(`${lead}${[...reasons].join('; ')}. Write "${spell(corrected)}"`);
}

export function rejectUnknownLetters(tokens: readonly Token[]): void {
  for (const token of tokens) {
    if (token.kind !== 'letters') continue;
    const { letter, count } = token;
    const run = letter.repeat(count);
    if (!(letter in MAX_RUN_LENGTH))
      throw new PatternError(`${run} is not a pattern letter; write '${run}' for plain text`);
    if (count > MAX_RUN_LENGTH[letter])
      throw new PatternError(`${run} is too long; the longest form is ${letter.repeat(MAX_RUN_LENGTH[letter])}`);
    if (run === 'V') throw new PatternError('V is not valid; write VV for a time zone id');
    if (run === 'OO' || run === 'OOO') throw new PatternError(`${run} is not valid; write O or OOOO for a GMT offset`);
  }
}
