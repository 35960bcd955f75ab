// A regular expression as a graph of states, each of which reads a character, makes a test, or offers a choice.
// Which characters a class has is left to JavaScript's own engine, which cannot be slow on one character.
import type { AST } from '@eslint-community/regexpp';
import { once } from '../common/memo';

export interface CharacterState {
  kind: 'character';
  id: number;
  accepts: (codePoint: number) => boolean;
  isBackward: boolean;
  next: State;
}

/** Registers hold offsets into the text, or -1. They exist only in a pattern that has a backreference. */
export type State =
  | CharacterState
  /** The options are in the order of preference. They are made on demand, as `{1,100000}` would take many. */
  | { kind: 'choice'; id: number; options: () => State[] }
  /** `^`, `$`, `\b` or `\B`. */
  | { kind: 'edge'; isStart: boolean; sticky: RegExp; next: State }
  | { kind: 'look'; isNegated: boolean; body: State; next: State }
  | { kind: 'save'; register: number; next: State }
  /** Fails where the text is still at the saved offset, so that a loop cannot go round on nothing. */
  | { kind: 'progress'; register: number; next: State }
  | { kind: 'forget'; registers: number[]; next: State }
  /** A group has two registers in a row, for its start and its end. Several groups can have one name. */
  | { kind: 'backreference'; groups: number[]; flags: string; isBackward: boolean; next: State }
  | { kind: 'match' };

const MATCH: State = { kind: 'match' };

/** The direction of reading, and the flags in force. */
interface Mode {
  flags: string;
  isBackward: boolean;
}

export function nodesIn(node: AST.Pattern | AST.Element): (AST.Pattern | AST.Element)[] {
  const children =
    node.type === 'Quantifier'
      ? [node.element]
      : 'alternatives' in node
        ? node.alternatives.flatMap(({ elements }) => elements)
        : [];
  return [node, ...children.flatMap(nodesIn)];
}

function withModifiers(flags: string, { modifiers }: AST.Group): string {
  const kept = [...flags].filter((flag) => !modifiers?.remove?.raw.includes(flag));
  return [...new Set([...kept, ...(modifiers?.add.raw ?? '')])].join('');
}

function characterTest(node: AST.Element, flags: string): CharacterState['accepts'] {
  if (node.type === 'Character' && !flags.includes('i')) return (codePoint) => codePoint === node.value;
  const hex = node.type === 'Character' ? node.value.toString(16).padStart(4, '0') : undefined;
  const source = hex === undefined ? node.raw : flags.includes('u') ? `\\u{${hex}}` : `\\u${hex}`;
  const regExp = new RegExp(`^${source}$`, flags.replace('m', ''));
  return (codePoint) => regExp.test(String.fromCodePoint(codePoint));
}

class Builder {
  private ids = 0;
  private readonly registers = new Map<AST.Node, number>();
  /** A repeated class is compiled once. */
  private readonly tests = new Map<AST.Node, CharacterState['accepts']>();

  constructor(private readonly hasBackreference: boolean) {}

  alternatives({ alternatives }: { alternatives: AST.Alternative[] }, next: State, mode: Mode): State {
    const options = alternatives.map(({ elements }) =>
      (mode.isBackward ? elements : elements.toReversed()).reduce((rest, node) => this.element(node, rest, mode), next),
    );
    return options.length === 1 ? options[0] : { kind: 'choice', id: this.ids++, options: () => options };
  }

  private registerOf(node: AST.Node): number {
    const register = this.registers.get(node) ?? 2 * this.registers.size;
    this.registers.set(node, register);
    return register;
  }

  private element(node: AST.Element, next: State, mode: Mode): State {
    const { flags, isBackward } = mode;
    switch (node.type) {
      case 'Quantifier':
        return this.repetition(node, 0, next, mode);
      case 'Group':
        return this.alternatives(node, next, { isBackward, flags: withModifiers(flags, node) });
      case 'CapturingGroup':
        return this.hasBackreference ? this.capture(node, next, mode) : this.alternatives(node, next, mode);
      case 'Backreference': {
        const groups = [node.resolved].flat().map((group) => this.registerOf(group));
        return { kind: 'backreference', groups, flags, isBackward, next };
      }
      case 'Assertion': {
        if (!('alternatives' in node))
          return { kind: 'edge', isStart: node.kind === 'start', sticky: new RegExp(node.raw, `${flags}y`), next };
        const body = this.alternatives(node, MATCH, { flags, isBackward: node.kind === 'lookbehind' });
        return { kind: 'look', isNegated: node.negate, body, next };
      }
      default: {
        const accepts = this.tests.get(node) ?? characterTest(node, flags);
        this.tests.set(node, accepts);
        return { kind: 'character', id: this.ids++, accepts, isBackward, next };
      }
    }
  }

  private capture(group: AST.CapturingGroup, next: State, mode: Mode): State {
    const start = this.registerOf(group);
    const [first, last] = mode.isBackward ? [start + 1, start] : [start, start + 1];
    const inside = this.alternatives(group, { kind: 'save', register: last, next }, mode);
    return { kind: 'save', register: first, next: inside };
  }

  /** What is left of a quantifier once its element has matched `done` times. */
  private repetition(node: AST.Quantifier, done: number, next: State, mode: Mode): State {
    if (done >= node.max) return next;
    const isOptional = done >= node.min;
    const options = once(() => {
      const after = isOptional && node.max === Infinity ? choice : this.repetition(node, done + 1, next, mode);
      const again = this.round(node, isOptional, after, mode);
      return !isOptional ? [again] : node.greedy ? [again, next] : [next, again];
    });
    const choice: State = { kind: 'choice', id: this.ids++, options };
    return choice;
  }

  /** Each round forgets the groups of the one before, and one that is optional must not be empty. */
  private round(node: AST.Quantifier, isOptional: boolean, next: State, mode: Mode): State {
    if (!this.hasBackreference) return this.element(node.element, next, mode);
    const register = this.registerOf(node);
    const inside = this.element(node.element, isOptional ? { kind: 'progress', register, next } : next, mode);
    const registers = nodesIn(node)
      .filter(({ type }) => type === 'CapturingGroup')
      .flatMap((group) => [this.registerOf(group), this.registerOf(group) + 1]);
    return { kind: 'save', register, next: { kind: 'forget', registers, next: inside } };
  }
}

export interface Graph {
  start: State;
  /** It reads code points, and not code units. */
  isUnicode: boolean;
  hasBackreference: boolean;
}

export function graphOf(pattern: AST.Pattern, isUnicode: boolean): Graph {
  const hasBackreference = nodesIn(pattern).some(({ type }) => type === 'Backreference');
  const mode = { flags: isUnicode ? 'u' : '', isBackward: false };
  return { start: new Builder(hasBackreference).alternatives(pattern, MATCH, mode), isUnicode, hasBackreference };
}
