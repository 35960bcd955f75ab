// A regular expression as a graph of states. Each state reads a character, tests a condition, or offers a choice.
import type { AST } from '@eslint-community/regexpp';
import { CharacterSet } from './character-set';

export const StateKind = {
  match: 0,
  character: 1,
  choice: 2,
  /** `^`, `$`, `\b` or `\B`. */
  edge: 3,
  look: 4,
  save: 5,
  /** Fails if the offset has not changed since it was saved, so that a loop cannot repeat an empty match forever. */
  progress: 6,
  forget: 7,
  backreference: 8,
} as const;

/** A greedy repetition of one character or class, such as `\d+`, which a search can match in a single loop. */
export interface CharacterRun {
  characters: CharacterSet;
  min: number;
  max: number;
}

/** A state of the graph. All kinds use this one class, because V8 is faster when objects have the same shape. */
export class State {
  next: State = this;
  characters: CharacterSet | undefined = undefined;
  isBackward = false;
  /** Creates a choice's options, in the order to try. Called on demand, because `{1,100000}` needs many states. */
  makeOptions: (() => State[]) | undefined = undefined;
  /** Set if this choice starts a `CharacterRun`. `next` is then the state after the whole repetition. */
  run: CharacterRun | undefined = undefined;
  /** For `StateKind.edge`: its source text, such as `^` or `\b`. `characters` is then the set `\w`. */
  edge = '';
  flags = '';
  /** The first state inside a lookaround. */
  body: State = this;
  isNegated = false;
  /**
   * The registers that this state uses. A register stores an offset into the text, or -1; only patterns with a
   * backreference have any. A backreference lists the start register of each group it can refer to; the end is in the
   * next register.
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

/** The active flags and the direction of reading, which is backward inside a lookbehind. */
interface MatchMode {
  flags: string;
  isBackward: boolean;
}

export function nodesIn(node: AST.Pattern | AST.Element): (AST.Pattern | AST.Element)[] {
  if (node.type === 'Quantifier') return [node, ...nodesIn(node.element)];
  const children = 'alternatives' in node ? node.alternatives.flatMap(({ elements }) => elements) : [];
  return [node, ...children.flatMap(nodesIn)];
}

function withModifiers(flags: string, { modifiers }: AST.Group): string {
  const kept = [...flags].filter((flag) => !modifiers?.remove?.raw.includes(flag));
  return [...new Set([...kept, ...(modifiers?.add.raw ?? '')])].join('');
}

const WORD = { type: 'CharacterSet', raw: '\\w' } as AST.Node;
const NO_CHARACTERS = ['Pattern', 'Group', 'CapturingGroup', 'Assertion', 'Quantifier', 'Backreference'];
export const isCharacter = ({ type }: AST.Node): boolean => !NO_CHARACTERS.includes(type);

export class StateGraph {
  /** All the states, indexed by id. */
  readonly states: State[] = [];
  readonly hasBackreference: boolean;
  readonly start: State;
  private readonly match = this.add(StateKind.match, {});
  private readonly registers = new Map<AST.Node, number>();
  private readonly sets = new Map<string, CharacterSet>();
  private readonly flags: string;

  /** If `isUnicode` is true, the text is read as code points instead of UTF-16 code units. */
  constructor(
    readonly tree: AST.Pattern,
    readonly isUnicode: boolean,
  ) {
    this.flags = isUnicode ? 'u' : '';
    this.hasBackreference = nodesIn(tree).some(({ type }) => type === 'Backreference');
    this.start = this.alternatives(tree, this.match, { flags: this.flags, isBackward: false });
  }

  /** Returns the code point or code unit at `at`, or NaN if that is outside the text. */
  codeAt(text: string, at: number): number {
    const unit = text.charCodeAt(at);
    return this.isUnicode && (unit & 0xfc00) === 0xd800 ? (text.codePointAt(at) ?? unit) : unit;
  }

  /** Returns all the character sets, even of states not created yet. Not for patterns with modifiers like `(?i:`. */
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

  private alternatives({ alternatives }: { alternatives: AST.Alternative[] }, next: State, mode: MatchMode): State {
    const options = alternatives.map(({ elements }) =>
      (mode.isBackward ? elements : elements.toReversed()).reduce((rest, node) => this.element(node, rest, mode), next),
    );
    return options.length === 1 ? options[0] : this.add(StateKind.choice, { makeOptions: () => options });
  }

  private element(node: AST.Element, next: State, mode: MatchMode): State {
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
        return this.add(StateKind.backreference, { registers, flags, isBackward, next });
      }
      case 'Assertion': {
        if (!('alternatives' in node))
          return this.add(StateKind.edge, { edge: node.raw, flags, next, characters: this.setOf(WORD, flags) });
        const body = this.alternatives(node, this.match, { flags, isBackward: node.kind === 'lookbehind' });
        return this.add(StateKind.look, { isNegated: node.negate, body, next });
      }
      default:
        return this.add(StateKind.character, { characters: this.setOf(node, flags), isBackward, next });
    }
  }

  private capture(group: AST.CapturingGroup, next: State, mode: MatchMode): State {
    const start = this.registerOf(group);
    const [first, last] = mode.isBackward ? [start + 1, start] : [start, start + 1];
    const inside = this.alternatives(group, this.add(StateKind.save, { registers: [last], next }), mode);
    return this.add(StateKind.save, { registers: [first], next: inside });
  }

  /** Returns the state that matches the rest of a quantifier, after its element has matched `done` times. */
  private repetition(node: AST.Quantifier, done: number, next: State, mode: MatchMode): State {
    if (done >= node.max) return next;
    const isOptional = done >= node.min;
    const makeOptions = (): State[] => {
      const after = isOptional && node.max === Infinity ? choice : this.repetition(node, done + 1, next, mode);
      const again = this.round(node, isOptional, after, mode);
      return !isOptional ? [again] : node.greedy ? [again, next] : [next, again];
    };
    const choice = this.add(StateKind.choice, { makeOptions });
    return choice;
  }

  /** Builds one iteration of a quantifier, which clears its groups' captures. An optional one must not be empty. */
  private round(node: AST.Quantifier, isOptional: boolean, next: State, mode: MatchMode): State {
    if (!this.hasBackreference || isCharacter(node.element)) return this.element(node.element, next, mode);
    const own = [this.registerOf(node)];
    const after = isOptional ? this.add(StateKind.progress, { registers: own, next }) : next;
    const inside = this.element(node.element, after, mode);
    const registers = nodesIn(node)
      .filter(({ type }) => type === 'CapturingGroup')
      .flatMap((group) => [this.registerOf(group), this.registerOf(group) + 1]);
    return this.add(StateKind.save, { registers: own, next: this.add(StateKind.forget, { registers, next: inside }) });
  }
}
