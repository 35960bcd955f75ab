// Matches in linear time, by following all the ways through a pattern at once. Each set of ways that a text leads to
// becomes a row of a table, so most characters cost one look-up: a DFA that is built as it is needed.
import type { CharacterState, Graph, State } from './states';

const ASCII = 128;
/** With more rows, or more states and other characters in them, the table starts afresh. That keeps memory flat. */
const [MAX_ROWS, MAX_WEIGHT] = [2048, 100_000];
/** Rows are known by their offset in the table, where 0 stands for a step that was never taken. */
const [MATCHED, START] = [ASCII, 2 * ASCII];

interface Row {
  readers: CharacterState[];
  /** Whether the text matches if it ends here. */
  accepts: boolean;
  beyondAscii?: Map<number, number>;
}

/** The states that can read the next character, or undefined if the pattern has matched. */
function readersFrom(from: State[], isStart: boolean, isEnd: boolean): CharacterState[] | undefined {
  const readers: CharacterState[] = [];
  const reached = new Set(from);
  for (const state of reached) {
    if (state.kind === 'match') return undefined;
    if (state.kind === 'character') readers.push(state);
    else if (state.kind === 'choice') for (const option of state.options()) reached.add(option);
    else if (state.kind === 'edge' && (state.isStart ? isStart : isEnd)) reached.add(state.next);
  }
  return readers;
}

/** For a graph with no other tests than `^` and `$`. */
export class Automaton {
  private table = new Int32Array(16 * ASCII);
  private rows: Row[] = [];
  private readonly offsets = new Map<string, number>();
  private weight = 0;
  private start = START;

  constructor(private readonly graph: Graph) {
    this.reset();
  }

  test(text: string): boolean {
    let offset = this.start;
    for (let at = 0; at < text.length; at++) {
      const code = (this.graph.isUnicode ? text.codePointAt(at) : undefined) ?? text.charCodeAt(at);
      if (code > 0xffff) at++;
      offset = this.step(offset, code);
    }
    return this.rows[offset / ASCII].accepts;
  }

  /** The same for valid UTF-8. */
  testBytes(bytes: Uint8Array, start: number, end: number): boolean {
    let { table, start: offset } = this;
    for (let at = start; at < end; at++) {
      let code = bytes[at];
      const next = code < ASCII ? table[offset + code] : 0;
      if (next !== 0) {
        offset = next;
        continue;
      }
      if (code >= ASCII) {
        const following = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
        code &= 0x3f >> following;
        for (let count = 0; count < following; count++) code = (code << 6) | (bytes[++at] & 0x3f);
      }
      offset =
        code > 0xffff && !this.graph.isUnicode
          ? this.step(this.step(offset, 0xd7c0 + (code >> 10)), 0xdc00 + (code & 0x3ff))
          : this.step(offset, code);
      table = this.table;
    }
    return this.rows[offset / ASCII].accepts;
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
    const row = this.rows[offset / ASCII];
    const known = code < ASCII ? this.table[offset + code] : row.beyondAscii?.get(code);
    if (known) return known;
    if (offset === MATCHED) return MATCHED;
    const isFull = this.rows.length >= MAX_ROWS || this.weight >= MAX_WEIGHT;
    if (isFull) this.reset();
    // A match may start at any character.
    const states = [this.graph.start, ...row.readers.filter(({ accepts }) => accepts(code)).map(({ next }) => next)];
    const next = this.offsetOf(states, false);
    if (isFull) return next;
    if (code < ASCII) this.table[offset + code] = next;
    else (row.beyondAscii ??= new Map()).set(code, next);
    this.weight += Number(code >= ASCII);
    return next;
  }

  private offsetOf(states: State[], isStart: boolean): number {
    const readers = readersFrom(states, isStart, false);
    if (!readers) return MATCHED;
    const accepts = readersFrom(states, isStart, true) === undefined;
    const key = `${accepts} ${Int32Array.from(readers, ({ id }) => id)
      .sort()
      .join()}`;
    let offset = this.offsets.get(key);
    if (offset !== undefined) return offset;
    this.offsets.set(key, (offset = this.rows.length * ASCII));
    this.rows.push({ readers, accepts });
    this.weight += readers.length;
    if (offset === this.table.length) {
      const old = this.table;
      this.table = new Int32Array(2 * offset);
      this.table.set(old);
    }
    return offset;
  }

  private reset(): void {
    this.table.fill(0).fill(MATCHED, MATCHED, START);
    this.rows = [false, true].map((accepts) => ({ readers: [], accepts }));
    this.offsets.clear();
    this.weight = 0;
    this.start = this.offsetOf([this.graph.start], true);
  }
}
