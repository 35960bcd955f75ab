// Matches in linear time by following all paths through a pattern at once. It builds a DFA on demand: each set of
// states that a text reaches becomes a row in a transition table, so most characters cost one lookup.
import { doubled } from '../../common/arrays';
import { once } from '../../common/memo';
import { type StateGraph, StateKind, type State } from './states';

const ASCII = 128;
/** The table stops growing at this many rows or state visits. A pattern such as `a.{200}$` needs too many rows. */
const [MAX_ROWS, MAX_WORK] = [2048, 200_000];
/** The row for "already matched". A row is identified by its offset in the table; 0 means a missing transition. */
const MATCHED = ASCII;

interface DfaRow {
  /** The states that can read the next character. */
  charStates: State[];
  /** True if the text matches when it ends in this row. */
  accepts: boolean;
  /** The transitions for non-ASCII characters, indexed by the result of `classOf`. */
  beyondAscii: number[];
}

/** A matcher for patterns that have no backreferences and no assertions other than `^` and `$`. */
export class Automaton {
  private table: Int32Array = new Int32Array(16 * ASCII).fill(MATCHED, MATCHED, MATCHED + ASCII);
  private readonly rows: DfaRow[] = [false, true].map((accepts) => ({ charStates: [], accepts, beyondAscii: [] }));
  private readonly offsets = new Map<string, number>();
  /** Numbers the groups of non-ASCII characters that the pattern treats alike: the same `CharacterSet`s have them. */
  private readonly classes = { byCode: new Map<number, number>(), bySets: new Map<string, number>() };
  private readonly characterSets = once(() => this.graph.characterSets());
  /** The number of states visited so far. */
  private work = 0;
  private readonly start: number;

  constructor(private readonly graph: StateGraph) {
    this.start = this.offsetOf([graph.start], true);
  }

  /** True if the text matches. Returns undefined if it needs a new transition and the table is full. */
  test(text: string): boolean | undefined {
    let offset = this.start;
    for (let at = 0; at < text.length && offset !== 0; at++) {
      const code = this.graph.codeAt(text, at);
      if (code > 0xffff) at++;
      offset = this.step(offset, code);
    }
    return offset === 0 ? undefined : this.rows[offset / ASCII].accepts;
  }

  /** Like `test`, but for valid UTF-8 bytes. False means either "no match" or "unknown". */
  surelyMatches(bytes: Uint8Array, start: number, end: number): boolean {
    let offset = this.start;
    for (let at = start; at < end && offset !== 0; at++) {
      let code = bytes[at];
      if (code >= ASCII) {
        const following = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
        code &= 0x3f >> following;
        for (let count = 0; count < following; count++) code = (code << 6) | (bytes[++at] & 0x3f);
      }
      if (code > 0xffff && !this.graph.isUnicode) return false;
      offset = this.step(offset, code);
    }
    return this.rows[offset / ASCII].accepts;
  }

  /** Matches without the table, so it always has an answer. It is slower: each character may visit every state. */
  simulate(text: string): boolean {
    let states = [this.graph.start];
    for (let at = 0; at < text.length; at++) {
      const charStates = this.charStatesFrom(states, at === 0, false);
      if (!charStates) return true;
      const code = this.graph.codeAt(text, at);
      if (code > 0xffff) at++;
      states = this.statesAfter(charStates, code);
    }
    return this.charStatesFrom(states, text === '', true) === undefined;
  }

  /** Copies the table and each row's `accepts` for the kernel, except transitions on `leftOut`. Returns `start`. */
  copyTo(table: Int32Array, matches: Uint8Array, leftOut: number[]): number {
    table.set(this.table.subarray(0, this.rows.length * ASCII));
    this.rows.forEach(({ accepts }, row) => {
      matches[row] = Number(accepts);
      for (const byte of leftOut) table[row * ASCII + byte] = 0;
    });
    return this.start;
  }

  private step(offset: number, code: number): number {
    if (code < ASCII && this.table[offset + code] !== 0) return this.table[offset + code];
    if (offset === MATCHED) return MATCHED;
    const { charStates, beyondAscii } = this.rows[offset / ASCII];
    const kind = code < ASCII ? -1 : this.classOf(code);
    if (kind >= 0 && beyondAscii[kind]) return beyondAscii[kind];
    if (this.rows.length === MAX_ROWS || this.work > MAX_WORK) return 0;
    const next = this.offsetOf(this.statesAfter(charStates, code), false);
    if (kind < 0) this.table[offset + code] = next;
    else beyondAscii[kind] = next;
    return next;
  }

  private classOf(code: number): number {
    const { byCode, bySets } = this.classes;
    let kind = byCode.get(code);
    if (kind !== undefined) return kind;
    const sets = this.characterSets()
      .map((set) => Number(set.test(code)))
      .join('');
    bySets.set(sets, (kind = bySets.get(sets) ?? bySets.size));
    byCode.set(code, kind);
    return kind;
  }

  /** Returns the states after a character. The start state is always included, because a match can start anywhere. */
  private statesAfter(charStates: State[], code: number): State[] {
    this.work += charStates.length;
    return [this.graph.start, ...charStates.filter(({ characters }) => characters?.has(code)).map(({ next }) => next)];
  }

  /** Returns the states that can read the next character, or undefined if the pattern has already matched. */
  private charStatesFrom(from: State[], isStart: boolean, isEnd: boolean): State[] | undefined {
    const charStates: State[] = [];
    const reached = new Set(from);
    for (const state of reached) {
      if (state.kind === StateKind.match) return undefined;
      if (state.kind === StateKind.character) charStates.push(state);
      else if (state.kind === StateKind.choice) for (const option of state.options) reached.add(option);
      else if (state.edge === '^' ? isStart : isEnd) reached.add(state.next);
    }
    this.work += charStates.length;
    return charStates;
  }

  private offsetOf(states: State[], isStart: boolean): number {
    const charStates = this.charStatesFrom(states, isStart, false);
    if (!charStates) return MATCHED;
    const accepts = this.charStatesFrom(states, isStart, true) === undefined;
    const ids = Int32Array.from(charStates, ({ id }) => id).sort();
    const key = `${accepts} ${ids.join()}`;
    let offset = this.offsets.get(key);
    if (offset !== undefined) return offset;
    this.offsets.set(key, (offset = this.rows.length * ASCII));
    this.rows.push({ charStates, accepts, beyondAscii: [] });
    if (offset === this.table.length) this.table = doubled(this.table);
    return offset;
  }
}
