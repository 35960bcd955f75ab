// Recovers a record with broken quotes, by searching field by field for the parse with the lowest cost.
//
// For example, this table has three columns, and row 4 is missing the closing quote after Desk:
//
//     1,Lamp,tin
//     2,Sofa,"ash,80"
//     3,Bed,pine
//     4,"Desk,"oak,40"
//     5,Rug,
//
// The first field, `4`, has only one parse, so the search starts after it. Each place where a field could end is an
// option, with a cost from costs.ts. The chosen option decides where the next field starts.
//
//     from "Desk   "Desk            unclosed     11
//                  "Desk,"oak       literal      13 = 11 + 2 for a quote where a field would open
//                  "Desk,"oak,40"   bare-quotes  15 = 10 + 2 for that quote + 3 because it is unpaired
//     from "oak    "oak             unclosed     11
//                  "oak,40"         quoted        0
//     from 40"     40"              stray         5
//
// At the end of a line, a parse costs 12 more if it has the wrong number of fields. It also costs up to 7 more if the
// next line does not look like a row, because the record may then continue there. Row 5 looks like a row and adds
// nothing. If it were the line `and so on`, it would add 7 to each of these parses:
//
//     A   4 | "Desk | "oak,40"      11 + 0           = 11
//     B   4 | "Desk,"oak | 40"      13 + 5           = 18
//     C   4 | "Desk,"oak,40"        15 + 12          = 27
//     D   4 | "Desk | "oak | 40"    11 + 11 + 5 + 12 = 39
//
// The search always extends the cheapest partial parse, so A is complete first. The search continues while costs are
// within 8 of A's cost. That makes B a candidate too, and excludes C and D.
//
// If only one candidate has the table's width, it wins as `sole`, as happens for the row `4,"Desk,oak`. If none has
// that width, or all that do cost over 3 more than the cheapest, the cheapest wins as a `tie`. Cell values are unused.
//
// A and B both have the right width, so the column profiles decide. Each cell's surprise (how unusual it is for
// its column) is added to the cost, and the lowest score wins: as `likely` if it leads by 3 or more, else as a `tie`.
// The profiles come from the valid rows, so different values in rows 1 to 3 change the result:
//
//     third column                   A      B      result
//     as above                       11.7   23.7   A, likely
//     12", 80", 75", two times       20.3   20.8   A, tie
//     the same, ten times            24.2   23.7   B, tie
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
import { type CrossingCost, type FieldOption, quotedOptions, spacedOption } from './quoted-field';
import { endsInLoneQuote, rowLikeness } from './row-start';

/** A partial or complete parse, as a linked list of fields from the last back to the first. */
interface ParsePath {
  option: FieldOption;
  previous: ParsePath | undefined;
  count: number;
  cost: number;
}

/** Limits the work for one record, so that the time for a file stays linear in its size. */
const MAX_STEPS = 20_000;
/** Extra steps allowed per column, because a wide row needs more steps even if little is wrong with it. */
const STEPS_PER_COLUMN = 8;
/** Only this many of the cheapest candidates are scored against the columns, because scoring reads every cell. */
const MAX_CANDIDATES = 16;

/** A search starts caching after this many steps. Most searches end sooner, and a cache would only slow them. */
const SMALL_SEARCH = 40;

/** A cheapest-first search for the parses of one record. Exported for the test of the worked example. */
export class ParseSearch {
  private readonly open = new Heap<ParsePath>();
  private readonly start: number;
  private steps: number;
  private memory: { visits: Map<number, number>; options: Map<number, FieldOption[]> } | undefined;
  private readonly likenesses = new Map<number, number>();

  constructor(
    private readonly text: Text,
    private readonly record: ParsedRecord,
    /** The number of plain fields at the start. They have only one parse, so the search starts after them. */
    private readonly plainCount: number,
    private readonly expected: Expectation,
  ) {
    this.start = record.start;
    this.steps = plainCount;
  }

  /** The offset where the search starts. In a first field it is before any padding, which `crossingCostFrom` needs. */
  private get searchStart(): number {
    return this.plainCount === 0 ? this.start : this.record.fields[this.plainCount].start;
  }

  /** Returns the complete parses whose cost is close to the lowest, cheapest first. Empty if the steps run out. */
  run(): ParsePath[] {
    const { text, expected } = this;
    const complete: ParsePath[] = [];
    this.extend(undefined, this.searchStart);
    for (let path = this.open.pop(); path; path = this.open.pop()) {
      if (complete.length > 0 && path.cost > complete[0].cost + LIMITS.alternativeMargin) break;
      if (!text.isDelimiter(path.option.stop)) complete.push(path);
      else if (this.steps > MAX_STEPS + STEPS_PER_COLUMN * expected.width) return [];
      else if (this.isWorthExtending(path)) this.extend(path, path.option.stop + text.syntax.delimiter.length);
    }
    return complete;
  }

  /** False if two earlier parses reached the same offset and field count. Two are enough to show an ambiguity. */
  private isWorthExtending({ option, count }: ParsePath): boolean {
    if (!this.memory) return true;
    const state = (option.stop - this.start) * 65_536 + count;
    const seen = this.memory.visits.get(state) ?? 0;
    this.memory.visits.set(state, seen + 1);
    return seen < 2;
  }

  private extend(previous: ParsePath | undefined, at: number): void {
    const count = (previous?.count ?? this.plainCount) + 1;
    for (const option of this.options(at, count === this.expected.width)) {
      const path = { option, previous, count, cost: (previous?.cost ?? 0) + option.cost };
      if (!this.text.isDelimiter(option.stop)) path.cost += this.endingCost(path);
      this.open.push(path);
      if (++this.steps >= SMALL_SEARCH) this.memory ??= { visits: new Map(), options: new Map() };
    }
  }

  /** The fallback when there are too many parses to search: takes the cheapest option for each field in turn. */
  greedy(): ParsePath {
    let path: ParsePath | undefined;
    for (let at = this.searchStart; ; at = path.option.stop + this.text.syntax.delimiter.length) {
      const option = this.options(at, false).reduce((best, other) => (other.cost < best.cost ? other : best));
      path = { option, previous: path, count: (path?.count ?? this.plainCount) + 1, cost: 0 };
      if (!this.text.isDelimiter(option.stop)) return path;
    }
  }

  private rowLikeness(at: number): number {
    let likeness = this.likenesses.get(at);
    if (likeness === undefined) this.likenesses.set(at, (likeness = rowLikeness(this.text, at, this.expected)));
    return likeness;
  }

  private endingCost({ option, count }: ParsePath): number {
    const { text } = this;
    let next = afterEnding(text, option.stop);
    if (!text.isEnd(next) && text.isBlankLine(next)) next = text.nextLine(next);
    const nextRowLikeness = text.isEnd(next) || text.isComment(next) ? 1 : this.rowLikeness(next);
    return (count === this.expected.width ? 0 : COSTS.wrongWidth) + (1 - nextRowLikeness) * COSTS.brokenNextLine;
  }

  private crossingCostFrom(fieldStart: number): CrossingCost {
    const { text, expected } = this;
    return (line) => {
      const likeness = this.rowLikeness(line);
      const mayEndFirstField =
        likeness > 0 &&
        fieldStart === this.start &&
        text.bytes[line] !== text.syntax.quote &&
        text.countDelimiters(text.lineStart(line - 1, fieldStart), line) < expected.width - 1;
      return COSTS.lineBreak + likeness * (mayEndFirstField ? COSTS.rowLikeEndOfFirstField : COSTS.swallowedRow);
    };
  }

  /** Returns the ways to parse the field that starts at `at`. */
  options(at: number, isLast: boolean): FieldOption[] {
    const { text, expected } = this;
    const start = text.skipPadding(at);
    if (text.bytes[start] === text.syntax.quote) {
      const options = this.memory?.options.get(start) ?? quotedOptions(text, start, this.crossingCostFrom(at));
      this.memory?.options.set(start, options);
      if (options.length > 0) return options;
    }
    const stop = plainEnd(text, start, isLast ? expected.width : 0);
    const field = plainField(text, start, stop);
    const isValid = field.form === 'plain' || (field.form === 'escaped' && text.bytes[start] !== text.syntax.quote);
    if (isValid) return [{ field, stop, cost: 0 }];
    if (text.bytes[start] === text.syntax.quote) field.form = 'literal';
    const plain = { field, stop, cost: endsInLoneQuote(text, field) ? COSTS.loneEndQuote : COSTS.strayQuote };
    const spaced = spacedOption(text, start, this.crossingCostFrom(at));
    return spaced ? [plain, spaced] : [plain];
  }
}

function recordOf(text: Text, strict: ParsedRecord, last: ParsePath, certainty: Certainty): Recovered {
  const fields = strict.fields.slice(0, last.count);
  // These are placeholders. The next loop overwrites them, from the last field backwards.
  while (fields.length < last.count) fields.push(last.option.field);
  for (let path: ParsePath | undefined = last; path; path = path.previous) fields[path.count - 1] = path.option.field;
  const end = last.option.stop;
  return { start: strict.start, end, next: afterEnding(text, end), fields, certainty };
}

function sameCells(text: Text, a: ParsedRecord, b: ParsedRecord): boolean {
  const isSame = (field: Field, other: Field): boolean =>
    field.start === other.start &&
    field.end === other.end &&
    (field.form === other.form || valueOf(text, field) === valueOf(text, other));
  return a.fields.every((field, index) => isSame(field, b.fields[index]));
}

/** Returns a candidate's cost plus the surprise of each of its cells (how unusual the cell is for its column). */
export function scoreOf(text: Text, { fields }: ParsedRecord, cost: number, { sample }: Expectation): number {
  const surprises = fields.map(
    (field, index) =>
      sample.profile(index).surpriseAt(text.bytes, field) / (isIntact(field) ? 1 : LIMITS.damagedCellDivisor),
  );
  return surprises.reduce((sum, surprise) => sum + surprise, cost);
}

/** Returns the candidate whose cells best fit the columns. All the candidates have the table's width. */
function bestOf(text: Text, record: ParsedRecord, exact: ParsePath[], expected: Expectation): Recovered {
  const ranked = exact.slice(0, MAX_CANDIDATES).map((path) => {
    const candidate = recordOf(text, record, path, 'sole');
    return { candidate, score: scoreOf(text, candidate, path.cost, expected) };
  });
  const [best, ...rest] = ranked.sort((a, b) => a.score - b.score);
  const alternative = rest.find(({ candidate }) => !sameCells(text, best.candidate, candidate));
  if (alternative) best.candidate.certainty = alternative.score - best.score >= LIMITS.clearLead ? 'likely' : 'tie';
  return best.candidate;
}

/** Returns the most likely intended parse of a record with broken quotes. `record` is the result of `readStrict`. */
export function recover(text: Text, record: ParsedRecord, expected: Expectation): Recovered {
  let plainCount = 0;
  while (plainCount < record.fields.length - 1 && record.fields[plainCount].form === 'plain') plainCount++;
  const line = signatureOf(text, record, plainCount, expected);
  const cached = line && cachedRecovery(line, record);
  if (cached) return cached;

  const search = new ParseSearch(text, record, plainCount, expected);
  const paths = search.run();
  if (paths.length === 0) return recordOf(text, record, search.greedy(), 'tie');
  const exact = paths.filter((path) => path.count === expected.width);
  const fits = exact.length > 0 && exact[0].cost <= paths[0].cost + LIMITS.clearLead;
  if (fits && exact.length > 1) return bestOf(text, record, exact, expected);
  const candidate = fits ? recordOf(text, record, exact[0], 'sole') : recordOf(text, record, paths[0], 'tie');
  if (line) cacheRecovery(line, candidate);
  return candidate;
}
