export class PatternError extends Error {}

export type Token =
  | { kind: 'letters'; letter: string; count: number }
  | { kind: 'literal'; text: string }
  | { kind: 'open' }
  | { kind: 'close' };

const STRFTIME: Record<string, string> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  '-m': 'M',
  d: 'dd',
  '-d': 'd',
  j: 'DDD',
  '-j': 'D',
  b: 'MMM',
  h: 'MMM',
  B: 'MMMM',
  a: 'EEE',
  A: 'EEEE',
  H: 'HH',
  '-H': 'H',
  I: 'hh',
  '-I': 'h',
  M: 'mm',
  '-M': 'm',
  S: 'ss',
  '-S': 's',
  f: 'SSSSSS',
  p: 'a',
  z: 'XX',
  ':z': 'XXX',
  Z: 'z',
  F: 'yyyy-MM-dd',
  T: 'HH:mm:ss',
  R: 'HH:mm',
  D: 'MM/dd/yy',
  '%': '%',
};

export function isStrftime(pattern: string): boolean {
  return /%[-:]?[a-z]/i.test(pattern.replace(/'[^']*'/g, ''));
}

/** Quotes text where necessary, so that a date pattern treats it as literal text. */
export function literalPattern(text: string): string {
  return /[a-z'[\]#{}]/i.test(text) ? `'${text.replaceAll("'", "''")}'`.replace(/^'('+)'$/, '$1') : text;
}

/** Converts a strftime pattern to Spark's pattern letters. Other patterns are returned unchanged. */
export function toSparkLetters(pattern: string): string {
  if (!isStrftime(pattern)) return pattern;
  return pattern.replace(/%([-:]?.?)|[^%]+/gs, (text, code: string | undefined) => {
    if (code === undefined) return literalPattern(text);
    if (!Object.hasOwn(STRFTIME, code)) throw new PatternError(`%${code} is not a supported strftime code`);
    return STRFTIME[code];
  });
}

export function tokenize(pattern: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (const [text, letter] of pattern.matchAll(/([a-zA-Z])\1*|'(?:[^']|'')*'|./gsu)) {
    if (letter) tokens.push({ kind: 'letters', letter, count: text.length });
    else if (text === "'") throw new PatternError("a quote (') is never closed");
    else if (text === "''") tokens.push({ kind: 'literal', text: "'" });
    else if (text[0] === "'") tokens.push({ kind: 'literal', text: text.slice(1, -1).replaceAll("''", "'") });
    else if ('#{}'.includes(text))
      throw new PatternError(`${text} is reserved; write '${text}' for the character itself`);
    else if (text === '[' || text === ']') {
      depth += text === '[' ? 1 : -1;
      if (depth < 0) throw new PatternError('] has no matching [ before it');
      if (depth > 32) throw new PatternError('[ ] sections are nested too deeply; csvlint allows 32 levels');
      tokens.push({ kind: text === '[' ? 'open' : 'close' });
    } else tokens.push({ kind: 'literal', text });
  }
  return tokens;
}

export function spell(tokens: readonly Token[]): string {
  const parts: string[] = [];
  let literal = '';
  for (const token of tokens) {
    if (token.kind === 'literal') literal += token.text;
    else {
      const own = token.kind === 'letters' ? token.letter.repeat(token.count) : token.kind === 'open' ? '[' : ']';
      parts.push(literalPattern(literal), own);
      literal = '';
    }
  }
  return [...parts, literalPattern(literal)].join('');
}
