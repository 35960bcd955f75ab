// The characters that a pattern element, such as `[a-z]`, matches. Uses RegExp, which cannot hang on one character.
import type { AST } from '@eslint-community/regexpp';

const [UNKNOWN, MEMBER, OTHER] = [0, 1, 2];
const [ASCII, BASIC_PLANE] = [128, 0x10000];

export class CharacterSet {
  private readonly regExp: RegExp;
  private answers = new Uint8Array(ASCII);

  constructor(node: AST.Node, flags: string) {
    // Write a single character as a hex escape, because text such as \1 could mean something else on its own.
    const hex = node.type === 'Character' ? node.value.toString(16).padStart(4, '0') : undefined;
    const source = hex === undefined ? node.raw : flags.includes('u') ? `\\u{${hex}}` : `\\u${hex}`;
    this.regExp = new RegExp(`^${source}$`, flags.replace('m', ''));
  }

  has(code: number): boolean {
    const answer = code < this.answers.length ? this.answers[code] : UNKNOWN;
    return answer === UNKNOWN ? this.ask(code) : answer === MEMBER;
  }

  /** Like `has`, but does not cache the result. */
  test(code: number): boolean {
    return this.regExp.test(String.fromCodePoint(code));
  }

  private ask(code: number): boolean {
    const isMember = this.test(code);
    if (code >= BASIC_PLANE) return isMember;
    if (code >= this.answers.length) this.answers = new Uint8Array(Math.min(BASIC_PLANE, 2 * code));
    this.answers[code] = isMember ? MEMBER : OTHER;
    return isMember;
  }
}
