// Matches any pattern by trying one way after another, as JavaScript does, but counts its steps.
import { escapeRegExp } from '../common/regexp';
import type { Graph, State } from './states';

export const MAX_STEPS = 1_000_000;

/** A saved offset. The newest one for a register holds. */
interface Saved {
  register: number;
  offset: number;
  older: Saved | undefined;
}

interface Way {
  state: State;
  at: number;
  saved: Saved | undefined;
}

export class Search {
  private steps = 0;

  constructor(
    private readonly graph: Graph,
    private readonly text: string,
  ) {}

  /** Undefined when it has run out of steps. */
  run(): boolean | undefined {
    const tried = new Set<number>();
    let isMatch = false;
    for (let at = 0; at <= this.text.length && !isMatch; at += this.codeAt(at) > 0xffff ? 2 : 1)
      isMatch = this.follow({ state: this.graph.start, at, saved: undefined }, tried) !== undefined;
    return this.steps > MAX_STEPS ? undefined : isMatch;
  }

  private codeAt(at: number): number {
    return (this.graph.isUnicode ? this.text.codePointAt(at) : undefined) ?? this.text.charCodeAt(at);
  }

  /** Gives the first way that matches. Without backreferences, a choice that was tried at an offset need not be again. */
  private follow(first: Way, tried: Set<number>): Way | undefined {
    const open = [first];
    for (let way = open.pop(); way && ++this.steps <= MAX_STEPS; way = open.pop()) {
      const { state, at, saved } = way;
      if (state.kind === 'match') return way;
      if (state.kind !== 'choice') {
        if (this.passes(state, way)) open.push(Object.assign(way, { state: state.next }));
        continue;
      }
      const place = state.id * (this.text.length + 1) + at;
      if (tried.has(place)) continue;
      if (!this.graph.hasBackreference) tried.add(place);
      for (const option of state.options().toReversed()) open.push({ state: option, at, saved });
      this.steps += state.options().length - 1;
    }
    return undefined;
  }

  /** Moves the way past a state, if it can. */
  private passes(state: Extract<State, { next: State }>, way: Way): boolean {
    const { at, saved } = way;
    switch (state.kind) {
      case 'character': {
        const from = !state.isBackward ? at : at - (this.codeAt(at - 2) > 0xffff ? 2 : 1);
        const code = this.codeAt(from);
        way.at = state.isBackward ? from : at + (code > 0xffff ? 2 : 1);
        return !Number.isNaN(code) && state.accepts(code);
      }
      case 'edge':
        state.sticky.lastIndex = at;
        return state.sticky.test(this.text);
      case 'look': {
        const found = this.follow({ state: state.body, at, saved }, new Set());
        way.saved = found?.saved ?? saved;
        return (found === undefined) === state.isNegated;
      }
      case 'save':
        way.saved = this.withOffset(saved, state.register, at);
        return true;
      case 'progress':
        return this.offsetIn(saved, state.register) !== at;
      case 'forget':
        for (const register of state.registers) way.saved = this.withOffset(way.saved, register, -1);
        return true;
      case 'backreference':
        return this.repeatsGroup(state, way);
    }
  }

  private offsetIn(saved: Saved | undefined, register: number): number {
    let entry = saved;
    while (entry && entry.register !== register) entry = entry.older;
    return entry?.offset ?? -1;
  }

  /** The list has each register once, and other ways may share it. So it is copied up to the old entry. */
  private withOffset(saved: Saved | undefined, register: number, offset: number): Saved {
    const newer: Saved[] = [];
    let entry = saved;
    for (; entry && entry.register !== register; entry = entry.older) newer.push(entry);
    const older = entry ? newer.reduceRight((rest, one) => ({ ...one, older: rest }), entry.older) : saved;
    this.steps += newer.length >> 3;
    return { register, offset, older };
  }

  private repeatsGroup({ groups, flags, isBackward }: Extract<State, { kind: 'backreference' }>, way: Way): boolean {
    const [start, end] = groups
      .map((group) => [this.offsetIn(way.saved, group), this.offsetIn(way.saved, group + 1)])
      .find((offsets) => !offsets.includes(-1)) ?? [0, 0];
    const from = isBackward ? way.at - (end - start) : way.at;
    const [captured, here] = [this.text.slice(start, end), this.text.slice(from, from + end - start)];
    way.at = isBackward ? from : from + end - start;
    this.steps += (end - start) >> 6;
    if (from < 0 || here.length !== captured.length) return false;
    return here === captured || (flags.includes('i') && new RegExp(escapeRegExp(captured), flags).test(here));
  }
}
