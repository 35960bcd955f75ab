// A regular expression as a graph of states, each of which reads a character, makes a test, or offers a choice.
import type { AST } from '@eslint-community/regexpp';
import { CharacterSet } from './character-set';

export const Kind = {
  match: 0,
  character: 1,
  choice: 2,
  /** `^`, `$`, `\b` or `\B`. */
  edge: 3,
  look: 4,
  save: 5,
  /** Fails where the text is still at the saved offset, so that a loop cannot go round on nothing. */
  progress: 6,
  forget: 7,
  backreference: 8,
} as const;

/** A greedy repetition of one character, which a search can take in one go. */
export interface Run {
  characters: CharacterSet;
  min: number;
  max: number;
}

/** All kinds have one shape, which keeps a search fast. */
export class State {
  next: State = this;
  characters: CharacterSet | undefined = undefined;
  isBackward = false;
  /** For a choice, in the order of preference. They are made on demand, as `{1,100000}` would take many. */
  makeOptions: (() => State[]) | undefined = undefined;
  /** For a choice that starts one. What follows the run is `next`. */
  run: Run | undefined = undefined;
  /** For an edge, as it is written. Its `characters` are those of a word. */
  edge = '';
  flags = '';
  /** For a lookaround. */
  body: State = this;
  isNegated = false;
  /**
   * Registers hold offsets into the text, or -1, and exist only in a pattern with a backreference. That names the first
   * register of each group of its name, and the next one has where the group ends.
   */
  registers: number[] = [];
  private madeOptions: State[] | undefined = undefined;

  constructor(
    readonly kind: number,
    readonly id: number,
  ) {}

  get options(): State[] {
    return (this.madeOptions ??= this.makeOptions?.() ?? []);
  }
}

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

const WORD = { type: 'CharacterSet', raw: '\\w' } as AST.Node;
const NO_CHARACTERS = ['Pattern', 'Group', 'CapturingGroup', 'Assertion', 'Quantifier', 'Backreference'];
export const isCharacter = ({ type }: AST.Node): boolean => !NO_CHARACTERS.includes(type);

export class Graph {
  /** By their ids. */
  readonly states: State[] = [];
  readonly hasBackreference: boolean;
  readonly start: State;
  private readonly match = this.add(Kind.match, {});
  private readonly registers = new Map<AST.Node, number>();
  private readonly sets = new Map<string, CharacterSet>();
  private readonly flags: string;

  /** `isUnicode`: it reads code points, and not code units. */
  constructor(
    readonly tree: AST.Pattern,
    readonly isUnicode: boolean,
  ) {
    this.flags = isUnicode ? 'u' : '';
    this.hasBackreference = nodesIn(tree).some(({ type }) => type === 'Backreference');
    this.start = this.alternatives(tree, this.match, { flags: this.flags, isBackward: false });
  }

  /** NaN outside the text. */
  codeAt(text: string, at: number): number {
    const unit = text.charCodeAt(at);
    return this.isUnicode && (unit & 0xfc00) === 0xd800 ? (text.codePointAt(at) ?? unit) : unit;
  }

  /** All those of a pattern that changes no flags, even where no state has them yet. */
  characterSets(): CharacterSet[] {
    return [...new Set(nodesIn(this.tree).flatMap((node) => (isCharacter(node) ? this.setOf(node, this.flags) : [])))];
  }

  private add(kind: number, members: Partial<State>): State {
    const state = Object.assign(new State(kind, this.states.length), members);
    this.states.push(state);
    return state;
  }

  private setOf(node: AST.Node, flags: string): CharacterSet {
    const key = `${flags} ${node.raw}`;
    const set = this.sets.get(key) ?? new CharacterSet(node, flags);
    this.sets.set(key, set);
    return set;
  }

  private registerOf(node: AST.Node): number {
    const register = this.registers.get(node) ?? 2 * this.registers.size;
    this.registers.set(node, register);
    return register;
  }

  private alternatives({ alternatives }: { alternatives: AST.Alternative[] }, next: State, mode: Mode): State {
    const options = alternatives.map(({ elements }) =>
      (mode.isBackward ? elements : elements.toReversed()).reduce((rest, node) => this.element(node, rest, mode), next),
    );
    return options.length === 1 ? options[0] : this.add(Kind.choice, { makeOptions: () => options });
  }

  private element(node: AST.Element, next: State, mode: Mode): State {
    const { flags, isBackward } = mode;
    switch (node.type) {
      case 'Quantifier': {
        const { element, min, max, greedy } = node;
        const first = this.repetition(node, 0, next, mode);
        if (max === 0 || !greedy || isBackward || !isCharacter(element)) return first;
        return Object.assign(first, { run: { characters: this.setOf(element, flags), min, max }, next });
      }
      case 'Group':
        return this.alternatives(node, next, { isBackward, flags: withModifiers(flags, node) });
      case 'CapturingGroup':
        return this.hasBackreference ? this.capture(node, next, mode) : this.alternatives(node, next, mode);
      case 'Backreference': {
        const registers = [node.resolved].flat().map((group) => this.registerOf(group));
        return this.add(Kind.backreference, { registers, flags, isBackward, next });
      }
      case 'Assertion': {
        if (!('alternatives' in node))
          return this.add(Kind.edge, { edge: node.raw, flags, next, characters: this.setOf(WORD, flags) });
        const body = this.alternatives(node, this.match, { flags, isBackward: node.kind === 'lookbehind' });
        return this.add(Kind.look, { isNegated: node.negate, body, next });
      }
      default:
        return this.add(Kind.character, { characters: this.setOf(node, flags), isBackward, next });
    }
  }

  private capture(group: AST.CapturingGroup, next: State, mode: Mode): State {
    const start = this.registerOf(group);
    const [first, last] = mode.isBackward ? [start + 1, start] : [start, start + 1];
    const inside = this.alternatives(group, this.add(Kind.save, { registers: [last], next }), mode);
    return this.add(Kind.save, { registers: [first], next: inside });
  }

  /** What is left of a quantifier once its element has matched `done` times. */
  private repetition(node: AST.Quantifier, done: number, next: State, mode: Mode): State {
    if (done >= node.max) return next;
    const isOptional = done >= node.min;
    const makeOptions = (): State[] => {
      const after = isOptional && node.max === Infinity ? choice : this.repetition(node, done + 1, next, mode);
      const again = this.round(node, isOptional, after, mode);
      return !isOptional ? [again] : node.greedy ? [again, next] : [next, again];
    };
    const choice = this.add(Kind.choice, { makeOptions });
    return choice;
  }

  /** Each round forgets the groups of the one before, and one that is optional must not be empty. */
  private round(node: AST.Quantifier, isOptional: boolean, next: State, mode: Mode): State {
    if (!this.hasBackreference || isCharacter(node.element)) return this.element(node.element, next, mode);
    const own = [this.registerOf(node)];
    const inside = this.element(
      node.element,
      isOptional ? this.add(Kind.progress, { registers: own, next }) : next,
      mode,
    );
    const registers = nodesIn(node)
      .filter(({ type }) => type === 'CapturingGroup')
      .flatMap((group) => [this.registerOf(group), this.registerOf(group) + 1]);
    return this.add(Kind.save, { registers: own, next: this.add(Kind.forget, { registers, next: inside }) });
  }
}
