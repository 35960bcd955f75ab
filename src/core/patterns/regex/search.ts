// A backtracking matcher for any pattern. It works like JavaScript's RegExp, but stops at a step limit.
import { doubled } from '../../common/arrays';
import { escapeRegExp } from '../../common/regexp';
import { type StateGraph, StateKind, type CharacterRun, type State } from './states';

/** The most numbers on the backtracking stack. They take 48 MiB. */
const MAX_STACK = 12 * 1024 * 1024;
const LINE_ENDS = '\n\r\u2028\u2029';

/** Returns the step limit for a text. It allows about quadratic time, and soon stops an exponential search. */
export const stepLimitFor = (length: number): number => Math.min(200_000_000, 1_000_000 + 100 * length ** 2);

export class BacktrackingSearch {
  private text = '';
  private steps = 0;
  private limit = 0;
  /**
   * The backtracking stack. Each item is three numbers: a state id, an offset, and the lowest offset that a
   * `CharacterRun` may shrink to. An item that restores a register starts with `~register` and the old value instead.
   */
  private stack: Int32Array = new Int32Array(3 * 64);
  private height = 0;
  private readonly registers: number[] = [];
  /**
   * For each state and offset, the latest call of `follow` that tried it. Without backreferences, a choice never needs
   * to be tried twice at one offset. The map is unused for the first `remembersFrom` steps: most searches end sooner.
   */
  private readonly tried = new Map<State, Int32Array>();
  private remembersFrom = 0;
  private calls = 0;

  constructor(private readonly graph: StateGraph) {}

  /** True if the pattern matches anywhere in the text. Returns undefined if the step limit is reached. */
  test(text: string): boolean | undefined {
    this.text = text;
    this.steps = this.height = this.calls = 0;
    this.limit = stepLimitFor(text.length);
    this.remembersFrom = this.graph.hasBackreference ? Infinity : 2000 + 8 * text.length;
    this.registers.fill(-1);
    const call = ++this.calls;
    let isMatch = false;
    for (let at = 0; at <= text.length && !isMatch && this.steps <= this.limit; at = this.after(at))
      isMatch = this.follow(this.graph.start, at, call);
    this.tried.clear();
    return this.steps > this.limit ? undefined : isMatch;
  }

  private after(at: number): number {
    return at + (this.graph.codeAt(this.text, at) > 0xffff ? 2 : 1);
  }

  private before(at: number): number {
    return at - (at >= 2 && this.graph.codeAt(this.text, at - 2) > 0xffff ? 2 : 1);
  }

  private push(first: number, second: number, third: number): void {
    if (this.height === this.stack.length) {
      if (this.height >= MAX_STACK) return void (this.steps = this.limit + 1);
      this.stack = doubled(this.stack);
    }
    this.stack[this.height++] = first;
    this.stack[this.height++] = second;
    this.stack[this.height++] = third;
  }

  /** True if some path from this state matches. The registers then keep the values that the path set. */
  private follow(first: State, from: number, call: number): boolean {
    const floor = this.height;
    this.push(first.id, from, from);
    while (this.height > floor && this.steps <= this.limit) {
      const { stack } = this;
      const top = this.height - 3;
      const id = stack[top];
      let at = stack[top + 1];
      if (id >= 0 && at > stack[top + 2]) stack[top + 1] = this.before(at);
      else this.height = top;
      if (id < 0) {
        this.registers[~id] = at;
        continue;
      }
      for (let state = this.graph.states[id]; at >= 0 && ++this.steps <= this.limit;) {
        if (state.kind === StateKind.match) return this.keepOnlyRegisters(floor);
        if (state.kind === StateKind.choice && this.steps > this.remembersFrom && this.wasTried(state, at, call)) break;
        if (state.kind === StateKind.choice && !state.run) state = this.choose(state.options, at);
        else {
          at = this.pass(state, at);
          state = state.next;
        }
      }
    }
    return false;
  }

  /** After a match, drops the untried choices above `floor`. Keeps the stack items that restore registers. */
  private keepOnlyRegisters(floor: number): true {
    const { stack, height } = this;
    this.height = floor;
    for (let at = floor; at < height; at += 3) if (stack[at] < 0) this.push(stack[at], stack[at + 1], 0);
    return true;
  }

  private wasTried(state: State, at: number, call: number): boolean {
    let calls = this.tried.get(state);
    if (!calls) {
      this.tried.set(state, (calls = new Int32Array(this.text.length + 1)));
      // Counting the allocation as steps makes the step limit bound memory use too.
      this.steps += calls.byteLength;
    }
    if (calls[at] === call) return true;
    calls[at] = call;
    return false;
  }

  private choose(options: State[], at: number): State {
    for (let index = options.length - 1; index > 0; index--) this.push(options[index].id, at, at);
    return options[0];
  }

  /** Runs one state. Returns the offset after it, or -1 if it does not match. */
  private pass(state: State, at: number): number {
    if (state.run) return this.takeRun(state.run, state.next, at);
    switch (state.kind) {
      case StateKind.character: {
        const from = state.isBackward ? this.before(at) : at;
        return !this.hasAt(state, from) ? -1 : state.isBackward ? from : this.after(at);
      }
      case StateKind.edge:
        return this.isAtEdge(state, at) ? at : -1;
      case StateKind.look:
        return this.follow(state.body, at, ++this.calls) === state.isNegated ? -1 : at;
      case StateKind.progress:
        return this.registers[state.registers[0]] === at ? -1 : at;
      case StateKind.backreference:
        return this.repeatGroup(state, at);
      default:
        for (const register of state.registers) {
          this.push(~register, this.registers[register] ?? -1, 0);
          this.registers[register] = state.kind === StateKind.save ? at : -1;
        }
        return at;
    }
  }

  private hasAt({ characters }: State, at: number): boolean {
    return at >= 0 && at < this.text.length && characters?.has(this.graph.codeAt(this.text, at)) === true;
  }

  /** Matches as many characters as possible, and pushes the shorter matches on the stack to try later. */
  private takeRun({ characters, min, max }: CharacterRun, next: State, from: number): number {
    const { text, graph } = this;
    let at = from;
    let least = from;
    let count = 0;
    while (count < max && at < text.length) {
      const code = graph.codeAt(text, at);
      if (!characters.has(code)) break;
      at += code > 0xffff ? 2 : 1;
      if (++count === min) least = at;
    }
    this.steps += count;
    if (count < min) return -1;
    if (at > least) this.push(next.id, this.before(at), least);
    return at;
  }

  private isAtEdge(state: State, at: number): boolean {
    const { edge, flags } = state;
    if (edge.length > 1) return (this.hasAt(state, at - 1) !== this.hasAt(state, at)) === (edge === '\\b');
    const beside = edge === '^' ? at - 1 : at;
    return beside < 0 || beside >= this.text.length || (flags.includes('m') && LINE_ENDS.includes(this.text[beside]));
  }

  /** Matches a backreference. A group that has not matched counts as empty text. */
  private repeatGroup({ registers: groups, flags, isBackward }: State, at: number): number {
    const { text, registers } = this;
    const group = groups.find((first) => registers[first] >= 0 && registers[first + 1] >= 0);
    if (group === undefined) return at;
    const start = registers[group];
    const length = registers[group + 1] - start;
    const from = isBackward ? at - length : at;
    if (from < 0 || from + length > text.length) return -1;
    let same = 0;
    while (same < length && text.charCodeAt(start + same) === text.charCodeAt(from + same)) same++;
    this.steps += same;
    const isSame =
      same === length ||
      (flags.includes('i') &&
        new RegExp(escapeRegExp(text.slice(start, start + length)), flags).test(text.slice(from, from + length)));
    return !isSame ? -1 : isBackward ? from : from + length;
  }
}
