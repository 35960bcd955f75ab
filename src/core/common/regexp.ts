/** Matches one token of a regular expression: an escape, a count such as {2,3}, or a single character. */
const TOKEN = /\\[pPu]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\{\d+(?:,\d*)?\}|\\?./gsu;
/** Escapes that only work in Unicode mode. Outside that mode, \p{L} matches the four characters "p{L}". */
const NEEDS_UNICODE_MODE = /^\\(?:[pP]|u\{)/;

/** Unicode-mode replacements for unmatched brackets, and for the anchors \A, \z and \Z of other languages. */
const REWRITTEN = new Map(Object.entries({ ']': '\\]', '{': '\\{', '}': '\\}', '\\A': '^', '\\z': '$', '\\Z': '$' }));

const isClassEscape = (token: string): boolean => /^\\[dswp]/i.test(token);

/** Rewrites an unnecessary escape such as \- or \', which Unicode mode rejects, as a code point escape. */
function strictEscape(token: string): string {
  return /^\\[^a-zA-Z\d]$/u.test(token) ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
}

/** Rewrites a character class for Unicode mode. Consumes the tokens after its "[", up to and including its "]". */
function strictClass(tokens: string[]): string {
  const member = (token: string): string => (token === '-' ? '\\-' : strictEscape(token));
  let text = tokens[0] === '^' ? (tokens.shift() ?? '') : '';
  while (tokens.length > 0 && tokens[0] !== ']') {
    const isRange = tokens.length > 2 && tokens[1] === '-' && tokens[2] !== ']';
    const [first, , last] = tokens.splice(0, isRange ? 3 : 1);
    // In [\w-.] the hyphen is a literal character and not a range.
    const hyphen = isRange && (isClassEscape(first) || isClassEscape(last)) ? '\\-' : '-';
    text += isRange ? member(first) + hyphen + member(last) : member(first);
  }
  return `[${text}${tokens.shift() ?? ''}`;
}

/** Returns an equivalent pattern without the unnecessary escapes and unmatched brackets that Unicode mode rejects. */
function forUnicodeMode(source: string): string {
  const tokens: string[] = source.match(TOKEN) ?? [];
  let text = '';
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift())
    text += token === '[' ? strictClass(tokens) : (REWRITTEN.get(token) ?? strictEscape(token));
  return text;
}

/** Compiles a regular expression, in Unicode mode if possible. Throws if the pattern is not valid. */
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
