// Finds what a record with broken quotes was meant to be: the cheapest ways through it, field by field.
//
// Take this table of three columns. Row 4 has lost the quote after Desk:
//
//     1,Lamp,tin
//     2,Sofa,"ash,80"
//     3,Bed,pine
//     4,"Desk,"oak,40"
//     5,Rug,
//
// The plain field 4 has only one parse, so the search starts after it. Each place where a field could end is an
// option, with a cost from costs.ts. The option taken decides where the next field starts.
//
//     from "Desk   "Desk            unclosed     11
//                  "Desk,"oak       literal      13 = 11 + 2 for a quote where a field would open
//                  "Desk,"oak,40"   bare-quotes  15 = 10 + 2 for that quote + 3 as it has no partner
//     from "oak    "oak             unclosed     11
//                  "oak,40"         quoted        0
//     from 40"     40"              stray         5
//
// A parse that reaches the end of a line pays 12 more if it does not have the table's width. It also pays up to 7 if
// the next line does not look like a row, since the record may then go on there. Row 5 looks like one and adds nothing.
// The line `and so on` in its place would add 7 to each of these:
//
//     A   4 | "Desk | "oak,40"      11 + 0           = 11
//     B   4 | "Desk,"oak | 40"      13 + 5           = 18
//     C   4 | "Desk,"oak,40"        15 + 12          = 27
//     D   4 | "Desk | "oak | 40"    11 + 11 + 5 + 12 = 39
//
// The search always extends the cheapest parse so far, so A is complete first. It goes on while costs are within 8 of
// A's. That makes B a candidate too, and leaves out C and D.
//
// If just one candidate has the table's width, it wins as `sole`. That would be so for the row `4,"Desk,oak`. If none
// has, or it costs over 3 more than the cheapest, the cheapest wins as a `tie`. Neither case weighs the cells.
//
// Here two candidates have the width, so the column profiles decide. Each cell adds its surprise in its column to the
// cost, and the least score wins. A lead of 3 or more makes the winner `likely`, and a smaller one makes it a `tie`.
// The profiles come from the sound rows, so other values in rows 1 to 3 change the result:
//
//     third column                   A      B      result
//     as above                       11.7   23.7   A, likely
//     12", 80", 75", twice over      20.3   20.8   A, tie
//     the same, ten times over       24.2   23.7   B, tie
//
// test/parse/worked-example.test.ts checks these numbers.
import type { Expectation } from '../sample/table-info';
import { isIntact, valueOf } from '../strict/field';
import { afterEnding, plainEnd, plainField } from '../strict/read-strict';
import type { Field, ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';
import { COSTS, LIMITS } from './costs';
import type { Certainty, Recovered } from './entry';
import { Heap } from './heap';
import { cachedRecovery, cacheRecovery, signatureOf } from './quote-signature';
import { type Option, quotedOptions, spacedOption } from './quoted-field';
import { endsInLoneQuote, rowLikeness } from './row-start';

/** A parse so far, as a chain of fields from its last back to its first. */
interface Path {
  option: Option;
  previous: Path | undefined;
  count: number;
  cost: number;
}

/** Bounds the work for one record, which keeps the time for a file linear. */
const MAX_STEPS = 20_000;
/** A wide row needs more steps, even when little is wrong with it. */
const STEPS_PER_COLUMN = 8;
/** Only the cheapest candidates are compared with the columns, as that looks at every cell. */
const MAX_CANDIDATES = 16;

/** Most searches end before this many steps, and remembering where they have been would only slow them. */
const SMALL_SEARCH = 40;

/** A cheapest-first search through one record. It is exported for the test of the worked example. */
export class Search {
  private readonly open = new Heap<Path>();
  private readonly start: number;
  private steps: number;
  private memory: { visits: Map<number, number>; options: Map<number, Option[]> } | undefined;
  private readonly likenesses = new Map<number, number>();

  constructor(
    private readonly text: Text,
    private readonly record: ParsedRecord,
    /** How many plain fields the record starts with. They have one parse, so the search starts after them. */
    private readonly settled: number,
    private readonly expected: Expectation,
  ) {
    this.start = record.start;
    this.steps = settled;
  }

  /** The record's own start, padding included, is how a first field is known. */
  private get firstOpenAt(): number {
    return this.settled === 0 ? this.start : this.record.fields[this.settled].start;
  }

  /** The complete parses that cost about the least, the cheapest first. */
  run(): Path[] {
    const { text, expected } = this;
    const complete: Path[] = [];
    this.extend(undefined, this.firstOpenAt);
    for (let path = this.open.pop(); path; path = this.open.pop()) {
      if (complete.length > 0 && path.cost > complete[0].cost + LIMITS.rivalMargin) break;
      if (!text.isDelimiter(path.option.stop)) complete.push(path);
      else if (this.steps > MAX_STEPS + STEPS_PER_COLUMN * expected.width) return [];
      else if (this.isWorthExtending(path)) this.extend(path, path.option.stop + text.syntax.delimiter.length);
    }
    return complete;
  }

  /** Two ways to the same place are enough to show that a parse has a rival. */
  private isWorthExtending({ option, count }: Path): boolean {
    if (!this.memory) return true;
    const state = (option.stop - this.start) * 65_536 + count;
    const seen = this.memory.visits.get(state) ?? 0;
    this.memory.visits.set(state, seen + 1);
    return seen < 2;
  }

  private extend(previous: Path | undefined, at: number): void {
    const count = (previous?.count ?? this.settled) + 1;
    for (const option of this.options(at, count === this.expected.width)) {
      const path = { option, previous, count, cost: (previous?.cost ?? 0) + option.cost };
      if (!this.text.isDelimiter(option.stop)) path.cost += this.endingCost(path);
      this.open.push(path);
      if (++this.steps >= SMALL_SEARCH) this.memory ??= { visits: new Map(), options: new Map() };
    }
  }

  /** The fall-back when there are too many parses to list: each field's cheapest, in turn. */
  greedy(): Path {
    let path: Path | undefined;
    for (let at = this.firstOpenAt; ; at = path.option.stop + this.text.syntax.delimiter.length) {
      const option = this.options(at, false).reduce((best, other) => (other.cost < best.cost ? other : best));
      path = { option, previous: path, count: (path?.count ?? this.settled) + 1, cost: 0 };
      if (!this.text.isDelimiter(option.stop)) return path;
    }
  }

  private rowLikeness(at: number): number {
    let likeness = this.likenesses.get(at);
    if (likeness === undefined) this.likenesses.set(at, (likeness = rowLikeness(this.text, at, this.expected)));
    return likeness;
  }

  private endingCost({ option, count }: Path): number {
    const { text } = this;
    let next = afterEnding(text, option.stop);
    if (!text.isEnd(next) && text.isBlankLine(next)) next = text.nextLine(next);
    const goesOn = text.isEnd(next) || text.isComment(next) ? 1 : this.rowLikeness(next);
    return (count === this.expected.width ? 0 : COSTS.wrongWidth) + (1 - goesOn) * COSTS.brokenNextLine;
  }

  private crossingCost(fieldStart: number, line: number): number {
    const { text, expected } = this;
    const likeness = this.rowLikeness(line);
    const mayEndFirstField =
      likeness > 0 &&
      fieldStart === this.start &&
      text.bytes[line] !== text.syntax.quote &&
      text.countDelimiters(text.lineStart(line - 1, fieldStart), line) < expected.width - 1;
    return COSTS.lineBreak + likeness * (mayEndFirstField ? COSTS.rowLikeEndOfFirstField : COSTS.swallowedRow);
  }

  private crossingCostFrom(fieldStart: number): (line: number) => number {
    return (line) => this.crossingCost(fieldStart, line);
  }

  /** The ways to parse the field that starts at `at`. */
  options(at: number, isLast: boolean): Option[] {
    const { text, expected } = this;
    const start = text.skipPadding(at);
    if (text.bytes[start] === text.syntax.quote) {
      const options = this.memory?.options.get(start) ?? quotedOptions(text, start, this.crossingCostFrom(at));
      this.memory?.options.set(start, options);
      if (options.length > 0) return options;
    }
    const stop = plainEnd(text, start, isLast ? expected.width : 0);
    const field = plainField(text, start, stop);
    const isSound = field.form === 'plain' || (field.form === 'escaped' && text.bytes[start] !== text.syntax.quote);
    if (isSound) return [{ field, stop, cost: 0 }];
    if (text.bytes[start] === text.syntax.quote) field.form = 'literal';
    const plain = { field, stop, cost: endsInLoneQuote(text, field) ? COSTS.loneEndQuote : COSTS.strayQuote };
    const spaced = spacedOption(text, start, this.crossingCostFrom(at));
    return spaced ? [plain, spaced] : [plain];
  }
}

function recordOf(text: Text, { start, fields: strict }: ParsedRecord, last: Path, certainty: Certainty): Recovered {
  const fields = strict.slice(0, last.count);
  // Only makes room: the path fills these in from the back.
  while (fields.length < last.count) fields.push(last.option.field);
  for (let path: Path | undefined = last; path; path = path.previous) fields[path.count - 1] = path.option.field;
  return { start, end: last.option.stop, next: afterEnding(text, last.option.stop), fields, certainty };
}

function sameCells(text: Text, a: ParsedRecord, b: ParsedRecord): boolean {
  const isSame = (field: Field, other: Field): boolean =>
    field.start === other.start &&
    field.end === other.end &&
    (field.form === other.form || valueOf(text, field) === valueOf(text, other));
  return a.fields.every((field, index) => isSame(field, b.fields[index]));
}

/** A candidate's cost, plus the surprise of each of its cells in its column. */
export function scoreOf(text: Text, { fields }: ParsedRecord, cost: number, { sample }: Expectation): number {
  const surprises = fields.map(
    (field, index) =>
      sample.profile(index).surpriseAt(text.bytes, field) / (isIntact(field) ? 1 : LIMITS.damagedCellDivisor),
  );
  return surprises.reduce((sum, surprise) => sum + surprise, cost);
}

/** Weighs the candidates that have the table's width by how well their cells suit the columns. */
function bestOf(text: Text, record: ParsedRecord, exact: Path[], expected: Expectation): Recovered {
  const ranked = exact.slice(0, MAX_CANDIDATES).map((path) => {
    const candidate = recordOf(text, record, path, 'sole');
    return { candidate, score: scoreOf(text, candidate, path.cost, expected) };
  });
  const [best, ...rest] = ranked.sort((a, b) => a.score - b.score);
  const rival = rest.find(({ candidate }) => !sameCells(text, best.candidate, candidate));
  if (rival) best.candidate.certainty = rival.score - best.score >= LIMITS.clearLead ? 'likely' : 'tie';
  return best.candidate;
}

/** `record` is the strict parse. */
export function recover(text: Text, record: ParsedRecord, expected: Expectation): Recovered {
  let settled = 0;
  while (settled < record.fields.length - 1 && record.fields[settled].form === 'plain') settled++;
  const line = signatureOf(text, record, settled, expected);
  const recalled = line && cachedRecovery(line, record);
  if (recalled) return recalled;

  const search = new Search(text, record, settled, expected);
  const paths = search.run();
  if (paths.length === 0) return recordOf(text, record, search.greedy(), 'tie');
  const exact = paths.filter((path) => path.count === expected.width);
  const fits = exact.length > 0 && exact[0].cost <= paths[0].cost + LIMITS.clearLead;
  if (fits && exact.length > 1) return bestOf(text, record, exact, expected);
  const candidate = fits ? recordOf(text, record, exact[0], 'sole') : recordOf(text, record, paths[0], 'tie');
  if (line) cacheRecovery(line, candidate);
  return candidate;
}
