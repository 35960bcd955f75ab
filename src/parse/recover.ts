// Finds what a record with broken quotes was meant to be: the cheapest ways through it, field by field.
import { type Field, isIntact, valueOf } from './field';
import { Heap } from './heap';
import { Kind } from './profile';
import { type Option, quotedOptions, spacedOption } from './quoted-field';
import type { Sample } from './sample';
import { afterEnding, plainEnd, plainField, type Reading, readStrict } from './strict';
import type { Text } from './text';

/** `sole`: no other reading gives the row its width. `likely`: one stands out. `tie`: none does. */
export type Certainty = 'sole' | 'likely' | 'tie';

export interface Recovered extends Reading {
  certainty: Certainty;
}

export interface Expectation {
  width: number;
  sample: Sample;
}

/** A reading so far, as a chain of fields from its last back to its first. */
interface Path {
  option: Option;
  previous: Path | undefined;
  count: number;
  cost: number;
}

const WRONG_WIDTH_COST = 12;
const STRAY_COST = 3;
const SWALLOWED_ROW_COST = 16;
const BROKEN_NEXT_LINE_COST = 7;
/** Readings within this of the cheapest are rivals. */
const MARGIN = 8;
const CLEAR_LEAD = 3;
/** Bounds the work for one record, which keeps the time for a file linear. */
const MOST_STEPS = 20_000;

function endsInLoneQuote({ bytes, syntax }: Text, { start, end, form }: Field): boolean {
  if (form !== 'stray' || bytes[end - 1] !== syntax.quote) return false;
  let quotes = 0;
  for (let at = start; at < end; at++) if (bytes[at] === syntax.quote) quotes++;
  return quotes % 2 === 1;
}

/** Whether a line looks like the start of a row, sound or not, and not like the middle of a value. */
export function startsRow(text: Text, start: number, { width, sample }: Expectation): boolean {
  const { fields, isWellFormed } = readStrict(text, start, width);
  const first = sample.profile(0);
  if (fields.length < width - 1 || first.isAlien(text.bytes, fields[0])) return false;
  const firstQuoted = fields.find((field) => field.form !== 'plain');
  if (firstQuoted && endsInLoneQuote(text, firstQuoted)) return false;
  if (!isWellFormed) return fields.length >= width;
  if (fields.length !== width) return fields.length > 1 && first.share(Kind.text) < 0.5;
  return (
    fields.filter((field, index) => index < 32 && sample.profile(index).isAlien(text.bytes, field)).length <= width / 8
  );
}

class Search {
  private readonly optionsAt = new Map<number, Option[]>();
  private readonly rowStarts = new Map<number, boolean>();

  constructor(
    private readonly text: Text,
    private readonly start: number,
    private readonly expected: Expectation,
  ) {}

  /** The complete readings that cost about the least, the cheapest first. */
  run(): Path[] {
    const { text, expected } = this;
    const open = new Heap<Path>();
    const visits = new Map<number, number>();
    const complete: Path[] = [];
    let steps = 0;
    const extend = (previous: Path | undefined, at: number): void => {
      for (const option of this.options(at, (previous?.count ?? 0) + 1 === expected.width)) {
        const path = { option, previous, count: (previous?.count ?? 0) + 1, cost: (previous?.cost ?? 0) + option.cost };
        if (!text.isDelimiter(option.stop)) path.cost += this.endingCost(path);
        open.push(path);
        steps++;
      }
    };
    extend(undefined, this.start);
    for (let path = open.pop(); path && path.cost <= (complete[0]?.cost ?? Infinity) + MARGIN; path = open.pop()) {
      if (!text.isDelimiter(path.option.stop)) complete.push(path);
      else if (steps > MOST_STEPS + 8 * expected.width) return [];
      else {
        const state = (path.option.stop - this.start) * 65_536 + path.count;
        const seen = steps < 64 ? 0 : (visits.get(state) ?? 0);
        if (steps >= 64) visits.set(state, seen + 1);
        if (seen < 2) extend(path, path.option.stop + text.syntax.delimiter.length);
      }
    }
    return complete;
  }

  /** The fall-back when there are too many readings to list: each field's cheapest, in turn. */
  greedy(): Path {
    let path: Path | undefined;
    for (let at = this.start; ; at = path.option.stop + this.text.syntax.delimiter.length) {
      const option = this.options(at, false).reduce((best, other) => (other.cost < best.cost ? other : best));
      path = { option, previous: path, count: (path?.count ?? 0) + 1, cost: 0 };
      if (!this.text.isDelimiter(option.stop)) return path;
    }
  }

  private startsRow(at: number): boolean {
    let starts = this.rowStarts.get(at);
    if (starts === undefined) this.rowStarts.set(at, (starts = startsRow(this.text, at, this.expected)));
    return starts;
  }

  private endingCost({ option, count }: Path): number {
    const { text } = this;
    const next = afterEnding(text, option.stop);
    const goesOn =
      text.isEnd(next) || (text.isBlankLine(next) && this.isRowOrEnd(text.nextLine(next))) || this.isRowOrEnd(next);
    return (count === this.expected.width ? 0 : WRONG_WIDTH_COST) + (goesOn ? 0 : BROKEN_NEXT_LINE_COST);
  }

  private isRowOrEnd(at: number): boolean {
    return this.text.isEnd(at) || this.text.isComment(at) || this.startsRow(at);
  }

  private options(at: number, isLast: boolean): Option[] {
    const { text, expected } = this;
    const start = text.skipPadding(at);
    // The last line of a first field holds all the row's delimiters, so looking like a row says nothing there.
    const isShortFirst = (): boolean =>
      at === this.start && text.countDelimiters(at, text.lineEnd(at)) < expected.width - 1;
    const crossingCost = (line: number): number => (this.startsRow(line) && !isShortFirst() ? SWALLOWED_ROW_COST : 0.1);
    if (text.bytes[start] === text.syntax.quote) {
      let options = this.optionsAt.get(start);
      if (!options) this.optionsAt.set(start, (options = quotedOptions(text, start, crossingCost)));
      if (options.length > 0) return options;
    }
    const stop = plainEnd(text, start, isLast ? expected.width : 0);
    const field = plainField(text, start, stop);
    if (field.form === 'plain') return [{ field, stop, cost: 0 }];
    if (text.bytes[start] === text.syntax.quote) field.form = 'literal';
    const plain = { field, stop, cost: endsInLoneQuote(text, field) ? STRAY_COST + 2 : STRAY_COST };
    const spaced = spacedOption(text, start, crossingCost);
    return spaced ? [plain, spaced] : [plain];
  }
}

function readingOf(text: Text, start: number, last: Path, certainty: Certainty): Recovered {
  const fields = new Array<Field>(last.count);
  for (let path: Path | undefined = last; path; path = path.previous) fields[path.count - 1] = path.option.field;
  return { start, end: last.option.stop, next: afterEnding(text, last.option.stop), fields, certainty };
}

function sameCells(text: Text, a: Reading, b: Reading): boolean {
  const isSame = (field: Field, other: Field): boolean =>
    field.start === other.start &&
    field.end === other.end &&
    (field.form === other.form || valueOf(text, field) === valueOf(text, other));
  return a.fields.every((field, index) => isSame(field, b.fields[index]));
}

export function recover(text: Text, start: number, expected: Expectation): Recovered {
  const search = new Search(text, start, expected);
  const paths = search.run();
  if (paths.length === 0) return readingOf(text, start, search.greedy(), 'tie');
  const exact = paths.filter((path) => path.count === expected.width);
  if (exact.length === 0 || exact[0].cost > paths[0].cost + CLEAR_LEAD) return readingOf(text, start, paths[0], 'tie');
  if (exact.length === 1) return readingOf(text, start, exact[0], 'sole');

  const ranked = exact.slice(0, 16).map((path) => {
    const reading = readingOf(text, start, path, 'sole');
    // The quotes in a damaged cell make it unusual in any reading, so it counts for less.
    const surprises = reading.fields.map(
      (field, index) => expected.sample.profile(index).surpriseAt(text.bytes, field) / (isIntact(field) ? 1 : 2),
    );
    return { reading, score: surprises.reduce((sum, surprise) => sum + surprise, path.cost) };
  });
  const [best, ...rest] = ranked.sort((a, b) => a.score - b.score);
  const rival = rest.find(({ reading }) => !sameCells(text, best.reading, reading));
  if (rival) best.reading.certainty = rival.score - best.score >= CLEAR_LEAD ? 'likely' : 'tie';
  return best.reading;
}
