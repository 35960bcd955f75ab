// Matches in linear time, by following all the ways through a pattern at once. Each set of ways that a text leads to
// becomes a row of a table, so most characters cost one look-up: a DFA that is built as it is needed.
import { doubled } from '../../common/arrays';
import { once } from '../../common/memo';
import { type Graph, Kind, type State } from './states';

const ASCII = 128;
/** Some patterns, such as `a.{200}$`, have more rows than are worth building. The table then stays as it is. */
const [MAX_ROWS, MAX_WORK] = [2048, 200_000];
/** Rows are known by their offset in the table, where 0 stands for a step that is not in it. */
const MATCHED = ASCII;

interface Row {
  readers: State[];
  /** Whether the text matches if it ends here. */
  accepts: boolean;
  /** By the number of a class of characters. */
  beyondAscii: number[];
}

/** For a graph with no other tests than `^` and `$`. */
export class Automaton {
  private table: Int32Array = new Int32Array(16 * ASCII).fill(MATCHED, MATCHED, MATCHED + ASCII);
  private readonly rows: Row[] = [false, true].map((accepts) => ({ readers: [], accepts, beyondAscii: [] }));
  private readonly offsets = new Map<string, number>();
  /** Characters beyond ASCII that are in the same sets make a class. */
  private readonly classes = { byCode: new Map<number, number>(), bySets: new Map<string, number>() };
  private readonly characterSets = once(() => this.graph.characterSets());
  /** How many states it has visited. */
  private work = 0;
  private readonly start: number;

  constructor(private readonly graph: Graph) {
    this.start = this.offsetOf([graph.start], true);
  }

  /** Undefined when the table is full, and lacks a step. */
  test(text: string): boolean | undefined {
    let offset = this.start;
    for (let at = 0; at < text.length && offset !== 0; at++) {
      const code = this.graph.codeAt(text, at);
      if (code > 0xffff) at++;
      offset = this.step(offset, code);
    }
    return offset === 0 ? undefined : this.rows[offset / ASCII].accepts;
  }

  /** For valid UTF-8. False also where the table lacks a step. */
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

  /** Always gives an answer, and needs no table. A character can take a step for each state. */
  simulate(text: string): boolean {
    let states = [this.graph.start];
    for (let at = 0; at < text.length; at++) {
      const readers = this.readersFrom(states, at === 0, false);
      if (!readers) return true;
      const code = this.graph.codeAt(text, at);
      if (code > 0xffff) at++;
      states = this.statesAfter(readers, code);
    }
    return this.readersFrom(states, text === '', true) === undefined;
  }

  /** Copies the table, without the steps for some bytes, and whether each row is a match. Gives the offset to start at. */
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
    const { readers, beyondAscii } = this.rows[offset / ASCII];
    const kind = code < ASCII ? -1 : this.classOf(code);
    if (kind >= 0 && beyondAscii[kind]) return beyondAscii[kind];
    if (this.rows.length === MAX_ROWS || this.work > MAX_WORK) return 0;
    const next = this.offsetOf(this.statesAfter(readers, code), false);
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

  /** A match may also start at the next character. */
  private statesAfter(readers: State[], code: number): State[] {
    this.work += readers.length;
    return [this.graph.start, ...readers.filter(({ characters }) => characters?.has(code)).map(({ next }) => next)];
  }

  /** The states that can read the next character, or undefined if the pattern has matched. */
  private readersFrom(from: State[], isStart: boolean, isEnd: boolean): State[] | undefined {
    const readers: State[] = [];
    const reached = new Set(from);
    for (const state of reached) {
      if (state.kind === Kind.match) return undefined;
      if (state.kind === Kind.character) readers.push(state);
      else if (state.kind === Kind.choice) for (const option of state.options) reached.add(option);
      else if (state.edge === '^' ? isStart : isEnd) reached.add(state.next);
    }
    this.work += readers.length;
    return readers;
  }

  private offsetOf(states: State[], isStart: boolean): number {
    const readers = this.readersFrom(states, isStart, false);
    if (!readers) return MATCHED;
    const accepts = this.readersFrom(states, isStart, true) === undefined;
    const key = `${accepts} ${Int32Array.from(readers, ({ id }) => id)
      .sort()
      .join()}`;
    let offset = this.offsets.get(key);
    if (offset !== undefined) return offset;
    this.offsets.set(key, (offset = this.rows.length * ASCII));
    this.rows.push({ readers, accepts, beyondAscii: [] });
    if (offset === this.table.length) this.table = doubled(this.table);
    return offset;
  }
}
