// Matches any pattern by trying one way after another, as JavaScript does, but counts its steps.
import { doubled } from '../../common/arrays';
import { escapeRegExp } from '../../common/regexp';
import { type Graph, Kind, type Run, type State } from './states';

/** 48 MiB of ways that are left to try. */
const MAX_OPEN = 12 * 1024 * 1024;
const LINE_ENDS = '\n\r\u2028\u2029';

/** A search that takes a polynomial time of low degree stays within this, and one that takes an exponential time soon stops. */
export const stepLimitFor = (length: number): number => Math.min(200_000_000, 1_000_000 + 100 * length ** 2);

export class Search {
  private text = '';
  private steps = 0;
  private limit = 0;
  /**
   * What is left to try, three numbers each: a state, an offset, and the least offset that a run may go back to. Between
   * those stand the registers to put back on the way there, as their complement and their value.
   */
  private open: Int32Array = new Int32Array(3 * 64);
  private height = 0;
  private readonly registers: number[] = [];
  /**
   * Without backreferences, a choice that was tried at an offset need not be again. This has, by state and offset, the
   * latest call of `follow` to try it. Most searches are over before it would pay.
   */
  private readonly tried = new Map<State, Int32Array>();
  private remembersFrom = 0;
  private calls = 0;

  constructor(private readonly graph: Graph) {}

  /** Undefined when it has run out of steps. */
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
    if (this.height === this.open.length) {
      if (this.height >= MAX_OPEN) return void (this.steps = this.limit + 1);
      this.open = doubled(this.open);
    }
    this.open[this.height++] = first;
    this.open[this.height++] = second;
    this.open[this.height++] = third;
  }

  /** Whether some way from this state matches. If so, the registers are as it left them. */
  private follow(first: State, from: number, call: number): boolean {
    const floor = this.height;
    this.push(first.id, from, from);
    while (this.height > floor && this.steps <= this.limit) {
      const { open } = this;
      const top = this.height - 3;
      const id = open[top];
      let at = open[top + 1];
      if (id >= 0 && at > open[top + 2]) open[top + 1] = this.before(at);
      else this.height = top;
      if (id < 0) {
        this.registers[~id] = at;
        continue;
      }
      for (let state = this.graph.states[id]; at >= 0 && ++this.steps <= this.limit;) {
        if (state.kind === Kind.match) return this.keepOnlyRegisters(floor);
        if (state.kind === Kind.choice && this.steps > this.remembersFrom && this.wasTried(state, at, call)) break;
        if (state.kind === Kind.choice && !state.run) state = this.choose(state.options, at);
        else {
          at = this.pass(state, at);
          state = state.next;
        }
      }
    }
    return false;
  }

  /** A lookaround that has matched is not tried in other ways, but what it has saved is undone with the way around it. */
  private keepOnlyRegisters(floor: number): true {
    const { open, height } = this;
    this.height = floor;
    for (let at = floor; at < height; at += 3) if (open[at] < 0) this.push(open[at], open[at + 1], 0);
    return true;
  }

  private wasTried(state: State, at: number, call: number): boolean {
    let calls = this.tried.get(state);
    if (!calls) {
      this.tried.set(state, (calls = new Int32Array(this.text.length + 1)));
      // That bounds the memory too.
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

  /** Gives the offset after a state, or -1 if it fails. */
  private pass(state: State, at: number): number {
    if (state.run) return this.takeRun(state.run, state.next, at);
    switch (state.kind) {
      case Kind.character: {
        const from = state.isBackward ? this.before(at) : at;
        return !this.hasAt(state, from) ? -1 : state.isBackward ? from : this.after(at);
      }
      case Kind.edge:
        return this.isAtEdge(state, at) ? at : -1;
      case Kind.look:
        return this.follow(state.body, at, ++this.calls) === state.isNegated ? -1 : at;
      case Kind.progress:
        return this.registers[state.registers[0]] === at ? -1 : at;
      case Kind.backreference:
        return this.repeatGroup(state, at);
      default:
        for (const register of state.registers) {
          this.push(~register, this.registers[register] ?? -1, 0);
          this.registers[register] = state.kind === Kind.save ? at : -1;
        }
        return at;
    }
  }

  private hasAt({ characters }: State, at: number): boolean {
    return at >= 0 && at < this.text.length && characters?.has(this.graph.codeAt(this.text, at)) === true;
  }

  /** Takes as many characters as it can, and leaves the shorter runs to be tried later. */
  private takeRun({ characters, min, max }: Run, next: State, from: number): number {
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
    return beside < 0 || beside >= this.text.length || (flags.length > 0 && isLineEnd(flags, this.text[beside]));
  }

  /** A group that has not matched counts as empty. */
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

const isLineEnd = (flags: string, character: string): boolean => flags.includes('m') && LINE_ENDS.includes(character);
