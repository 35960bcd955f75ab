// Turns a regular expression of XML Schema into JavaScript's. What only Python or JavaScript has is let through, since
// real schemas are written for those.

const WORD = String.raw`\p{L}\p{M}\p{N}\p{S}_`;
const NAME_START = String.raw`\p{L}_:`;
const NAME_PART = String.raw`\p{L}\p{M}\p{N}_:.·\-`;

/** The members of the classes that JavaScript lacks, or limits to ASCII. */
const CLASSES = new Map(Object.entries({ d: String.raw`\p{Nd}`, w: WORD, i: NAME_START, c: NAME_PART }));
const BLOCKS = new Map(
  Object.entries({
    BasicLatin: '0000-007f',
    'Latin-1Supplement': '0080-00ff',
    'LatinExtended-A': '0100-017f',
    'LatinExtended-B': '0180-024f',
    Greek: '0370-03ff',
    Cyrillic: '0400-04ff',
    Hebrew: '0590-05ff',
    Arabic: '0600-06ff',
    Hiragana: '3040-309f',
    Katakana: '30a0-30ff',
    CJKUnifiedIdeographs: '4e00-9fff',
  }),
);

/** Thrown for what is valid in a schema, and has no translation. */
export class Untranslatable extends Error {}

/** Some characters, as they stand in a class. */
interface Members {
  text: string;
  isNegated: boolean;
}

const asClass = ({ text, isNegated }: Members): string => `[${isNegated ? '^' : ''}${text}]`;

function classOf(escape: string): Members | undefined {
  const block = /^\\p\{Is(.*)\}$/i.exec(escape)?.[1];
  const range = block === undefined ? undefined : BLOCKS.get(block);
  if (block !== undefined && !range) throw new Untranslatable(`csvlint does not know the Unicode block ${block}`);
  const text = range?.replace(/\w{4}/g, '\\u$&') ?? CLASSES.get(escape.slice(1).toLowerCase());
  return text === undefined ? undefined : { text, isNegated: /[A-Z]/.test(escape[1]) };
}

/** Unicode mode refuses a needless escape, such as \: or \_. */
function plainEscape(escape: string): string {
  const code = escape.codePointAt(1) ?? 0x5c;
  return /^\\[a-z\d]/i.test(escape) ? escape : `\\u{${code.toString(16)}}`;
}

/** `tokens` starts after the opening bracket, and is used up to the closing one. */
function readClass(tokens: string[]): string {
  const isNegated = tokens[0] === '^' && tokens.shift() !== undefined;
  const others: string[] = [];
  let [text, subtracted, followsClass] = ['', '', false];
  for (let token = tokens.shift(); token !== ']' || text + others.join('') === ''; token = tokens.shift()) {
    if (token === undefined) return '[';
    const members = token.startsWith('\\') ? classOf(token) : undefined;
    if (token === '-' && tokens[0] === '[') {
      tokens.shift();
      subtracted = `(?!${readClass(tokens)})`;
    } else if (members?.isNegated) others.push(asClass(members));
    else if (members) text += members.text;
    else if (token === '-' && (followsClass || /^\\[dwsicp]/i.test(tokens[0] ?? ''))) text += '\\-';
    else text += token === ']' ? '\\]' : token.startsWith('\\') ? plainEscape(token) : token;
    followsClass = /^\\[dwsicp]/i.test(token);
  }
  if (others.length === 0 && subtracted === '') return asClass({ text, isNegated });
  const any = `(?:${[`[${text}]`, ...others].join('|')})`;
  return `(?:${subtracted}${isNegated ? `(?!${any})[^]` : any})`;
}

/** The result matches whole values. */
export function toJavaScript(pattern: string): string {
  if (/^\(\?[aiLmsux]+\)/.test(pattern)) throw new Untranslatable("flags such as (?i) are Python's alone");
  const tokens = pattern.match(/\\p\{[^}]*\}|\{\d*,?\d*\}|\(\?P<|\\?./gisu) ?? [];
  const parts: string[] = [];
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const members = token.startsWith('\\') ? classOf(token) : undefined;
    if (token === '[') parts.push(readClass(tokens));
    else if (members) parts.push(asClass(members));
    else if (token.startsWith('\\')) parts.push({ '\\A': '^', '\\Z': '$' }[token] ?? plainEscape(token));
    else if (/^(?:[\]{}]|\{\})$/.test(token)) parts.push(token.replace(/./g, '\\$&'));
    else parts.push(token.replace('(?P<', '(?<').replace('{,', '{0,'));
  }
  return `^(?:${parts.join('')})$`;
}
