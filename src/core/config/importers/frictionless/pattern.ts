// Translates an XML Schema regular expression into a JavaScript one. Syntax that only Python or JavaScript has is
// accepted too, because real schemas are written for those languages.

const WORD = String.raw`\p{L}\p{M}\p{N}\p{S}_`;
const NAME_START = String.raw`\p{L}_:`;
const NAME_PART = String.raw`\p{L}\p{M}\p{N}_:.·\-`;

/** The characters of the classes that JavaScript lacks (\i, \c) or limits to ASCII (\d, \w). */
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

/** Thrown for a pattern that is valid in a schema, but that csvlint cannot translate to JavaScript. */
export class Untranslatable extends Error {}

/** A set of characters, written as it appears between the brackets of a character class. */
interface CharacterSet {
  text: string;
  isNegated: boolean;
}

const asClass = ({ text, isNegated }: CharacterSet): string => `[${isNegated ? '^' : ''}${text}]`;

function classOf(escape: string): CharacterSet | undefined {
  const block = /^\\p\{Is(.*)\}$/i.exec(escape)?.[1];
  const range = block === undefined ? undefined : BLOCKS.get(block);
  if (block !== undefined && !range) throw new Untranslatable(`csvlint does not know the Unicode block ${block}`);
  const text = range?.replace(/\w{4}/g, '\\u$&') ?? CLASSES.get(escape.slice(1).toLowerCase());
  return text === undefined ? undefined : { text, isNegated: /[A-Z]/.test(escape[1]) };
}

/** Rewrites escaped punctuation such as \: or \_ as a code point, because the regex flag `u` rejects most of it. */
function plainEscape(escape: string): string {
  const code = escape.codePointAt(1) ?? 0x5c;
  return /^\\[a-z\d]/i.test(escape) ? escape : `\\u{${code.toString(16)}}`;
}

/** Translates a character class. `tokens` starts after the "[", and is consumed up to the matching "]". */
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

/** Returns the source of a JavaScript regular expression that must match the whole value. */
export function toJavaScript(pattern: string): string {
  if (/^\(\?[aiLmsux]+\)/.test(pattern)) throw new Untranslatable('csvlint does not support flags such as (?i)');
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
