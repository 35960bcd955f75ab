/** An escape, a count such as {2,3}, or one character. */
const TOKEN = /\\[pPu]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\{\d+(?:,\d*)?\}|\\?./gsu;
/** Outside Unicode mode, \p{L} is the four characters "p{L}". */
const NEEDS_UNICODE_MODE = /^\\(?:[pP]|u\{)/;

/** Lone brackets, and the ends of a text as most other languages write them. */
const REWRITTEN = new Map(Object.entries({ ']': '\\]', '{': '\\{', '}': '\\}', '\\A': '^', '\\z': '$', '\\Z': '$' }));

const isClassEscape = (token: string): boolean => /^\\[dswp]/i.test(token);

/** An escaped character that needs no escape, such as \- or \', is written by its number. */
function strictEscape(token: string): string {
  return /^\\[^a-zA-Z\d]$/u.test(token) ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
}

/** Takes the tokens of a class, from after its opening bracket up to its closing one. */
function strictClass(tokens: string[]): string {
  const member = (token: string): string => (token === '-' ? '\\-' : strictEscape(token));
  let text = tokens[0] === '^' ? (tokens.shift() ?? '') : '';
  while (tokens.length > 0 && tokens[0] !== ']') {
    const isRange = tokens.length > 2 && tokens[1] === '-' && tokens[2] !== ']';
    const [first, , last] = tokens.splice(0, isRange ? 3 : 1);
    // In [\w-.] the hyphen stands for itself.
    const hyphen = isRange && (isClassEscape(first) || isClassEscape(last)) ? '\\-' : '-';
    text += isRange ? member(first) + hyphen + member(last) : member(first);
  }
  return `[${text}${tokens.shift() ?? ''}`;
}

/** The same pattern, without the needless escapes and the lone brackets that Unicode mode refuses. */
function forUnicodeMode(source: string): string {
  const tokens: string[] = source.match(TOKEN) ?? [];
  let text = '';
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift())
    text += token === '[' ? strictClass(tokens) : (REWRITTEN.get(token) ?? strictEscape(token));
  return text;
}

/** Compiles in Unicode mode wherever that is possible. Throws when the pattern is not valid. */
export function compileRegExp(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch (error) {
    try {
      return new RegExp(forUnicodeMode(source), 'u');
    } catch {
      if (source.match(TOKEN)?.some((token) => NEEDS_UNICODE_MODE.test(token))) throw error;
      return new RegExp(source);
    }
  }
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
