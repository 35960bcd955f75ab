// Makes a unified diff of two sources in one pass, with little memory. A fix changes only a few adjacent lines, so a
// short look-ahead is enough to find where the two sides match again.
import { chunksOf, type Source } from '../common/source';

const CONTEXT = 3;
const LOOK_AHEAD = 40;
/** Longer hunks are split, so that a file in which every line changes is never in memory as a whole. */
const MAX_HUNK_LINES = 20_000;

/** Reads the lines of a source, with their endings. Each byte becomes one character (latin1). */
class Lines {
  /** The number of the next line, from 1. */
  number = 1;
  private readonly chunks: Iterator<Buffer>;
  private ready: string[] = [];
  private next = 0;
  private partial = '';

  constructor(source: Source) {
    this.chunks = chunksOf(source);
  }

  peek(ahead = 0): string | undefined {
    while (this.next + ahead >= this.ready.length) {
      const chunk = this.chunks.next();
      if (chunk.done && this.partial === '') break;
      const lines = chunk.done ? [''] : chunk.value.toString('latin1').split(/(?<=\n)/);
      lines[0] = this.partial + lines[0];
      this.partial = chunk.done || lines[lines.length - 1].endsWith('\n') ? '' : (lines.pop() ?? '');
      this.ready = this.ready.slice(this.next).concat(lines);
      this.next = 0;
    }
    return this.ready[this.next + ahead];
  }

  take(): string {
    const line = this.peek() ?? '';
    this.next++;
    this.number++;
    return line;
  }
}

/** Returns how many lines to drop from `old` and to add from `fixed` until the two sides match again. */
export function nextChange(old: Pick<Lines, 'peek'>, fixed: Pick<Lines, 'peek'>): [dropped: number, added: number] {
  if (old.peek() === undefined || fixed.peek() === undefined)
    return [Number(old.peek() !== undefined), Number(fixed.peek() !== undefined)];
  if (old.peek(1) === fixed.peek(1)) return [1, 1];
  for (let dropped = 1; dropped <= LOOK_AHEAD && old.peek(dropped - 1) !== undefined; dropped++) {
    for (const added of [0, 1]) if (old.peek(dropped) === fixed.peek(added)) return [dropped, added];
  }
  return [1, 1];
}

function marked(sign: string, line: string): string {
  return sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
}

function* hunks(old: Lines, fixed: Lines): Generator<string> {
  const areSame = (ahead: number): boolean => old.peek(ahead) === fixed.peek(ahead);
  const takeBoth = (): string => fixed.take() && marked(' ', old.take());
  for (let lines: string[] = []; old.peek() !== undefined || fixed.peek() !== undefined;) {
    if (areSame(0)) {
      lines = [...lines.slice(1 - CONTEXT), takeBoth()];
      continue;
    }
    const [oldStart, newStart] = [old.number - lines.length, fixed.number - lines.length];
    const added: string[] = [];
    while (
      Array.from({ length: 2 * CONTEXT + 1 }).some((_, ahead) => !areSame(ahead)) &&
      (lines.length < MAX_HUNK_LINES || areSame(0))
    ) {
      if (areSame(0)) lines.push(...added.splice(0), takeBoth());
      else {
        const [drop, add] = nextChange(old, fixed);
        for (let count = 0; count < drop; count++) lines.push(marked('-', old.take()));
        if (add > 0) added.push(marked('+', fixed.take()));
      }
    }
    lines = lines.concat(added);
    for (let count = 0; count < CONTEXT && old.peek() !== undefined && areSame(0); count++) lines.push(takeBoth());
    const range = (start: number, end: number): string => `${end === start ? start - 1 : start},${end - start}`;
    yield `@@ -${range(oldStart, old.number)} +${range(newStart, fixed.number)} @@\n${lines.splice(0).join('')}`;
  }
}

/** Yields the diff in chunks. Each character stands for one byte (latin1). */
export function* unifiedDiff(path: string, old: Source, fixed: Source): Generator<string> {
  const name = Buffer.from(path).toString('latin1') + (path.includes(' ') ? '\t' : '');
  yield `--- a/${name}\n+++ b/${name}\n`;
  yield* hunks(new Lines(old), new Lines(fixed));
}
