import { once } from '../../common/memo';

/** A mistake in a condition. `at` is its offset in the text. */
export class ConditionError extends Error {
  constructor(
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

export interface Token {
  /** A `word` is a keyword, function or column name without quotes. A `name` is a column name in double quotes. */
  kind: 'word' | 'name' | 'text' | 'number' | 'symbol' | 'end';
  /** The token's text, without quotes. */
  text: string;
  at: number;
}

const forms = once((): [Token['kind'], RegExp][] => [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  ['name', /"(?:[^"]|"")*"(?!")/y],
  ['text', /'(?:[^']|'')*'(?!')/y],
  ['symbol', /<=|>=|<>|!=|==|--|\|\||[-+*/=<>(),]/y],
]);

/** Advice for symbols that people know from other languages, and for quotes that are not closed. */
const ADVICE: Record<string, string> = {
  '==': 'write = to compare',
  '--': 'a condition cannot have comments; put a space between two minus signs',
  '&': 'write "and"',
  '|': 'write "or", or || to join texts',
  '!': 'write "not"',
  '`': 'put a name in double quotes',
  '[': 'put a list in round brackets',
  '"': 'the quote is never closed',
  "'": 'the quote is never closed',
};

function tokenAt(source: string, at: number): { token: Token; length: number } {
  let found = String.fromCodePoint(source.codePointAt(at) ?? 0);
  for (const [kind, form] of forms()) {
    form.lastIndex = at;
    const text = form.exec(source)?.[0];
    if (text === undefined) continue;
    found = text;
    if (kind === 'symbol' && text in ADVICE) break;
    const quote = text[0];
    const content = kind === 'name' || kind === 'text' ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
    return { token: { kind, text: content, at }, length: text.length };
  }
  throw new ConditionError(`${found} is not allowed here${found in ADVICE ? `: ${ADVICE[found]}` : ''}`, at);
}

/** Splits a condition into tokens. The last token always has the kind `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) at++;
    else {
      const { token, length } = tokenAt(source, at);
      tokens.push(token);
      at += length;
    }
  }
  return [...tokens, { kind: 'end', text: '', at: source.length }];
}
