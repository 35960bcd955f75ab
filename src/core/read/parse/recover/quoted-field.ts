// Lists the ways to parse a field that starts with a quote, each with a cost from costs.ts.
//
// quote-signature.ts caches parses, so it must know every test that this file makes on the bytes next to a quote:
// boundaries, spaces, `isDigit` and `opensJson`. If you add a test here, add a kind of byte to its `neighbour`.
// test/slow/quote-signature.test.ts checks that the two files agree, for the bytes in its `PIECES`.
import { closingQuote, isBoundary, plainEnd } from '../strict/read-strict';
import type { Field, FieldForm } from '../strict/record';
import { BACKSLASH, CR, SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import { COSTS, LIMITS } from './costs';

/** One way to parse a field. `stop` is the offset of the delimiter or line ending after it. */
export interface FieldOption {
  field: Field;
  stop: number;
  cost: number;
}

/** Returns the cost of including the line that starts at `lineStart` in a value. */
export type CrossingCost = (lineStart: number) => number;

/** These two limits bound the work done for one field. */
const MAX_LINES = 200;
const MAX_OPTIONS = 48;
/** How many more closing quotes to try after a valid one. A few are enough: the valid one is usually right. */
const MAX_LATER_CLOSERS = 3;
/** An offset past the end of any text. Used instead of Infinity because V8 handles small integers faster. */
const NEVER = 2 ** 30 - 1;

/** Digits matter because a quote after one may be an inch mark, which needs no matching quote. */
export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** True for "{" and "[". Such a value may be JSON, where a quote next to a comma does not end the field. */
export function opensJson(byte: number): boolean {
  return byte === 0x7b || byte === 0x5b;
}

/** Counts the quotes inside a field, from its opening quote up to some later offset. */
class InnerQuotes {
  bare = 0;
  doubled = 0;
  slashed = 0;
  /** The number of places with a quote, a delimiter and a quote in a row, as between two quoted fields. */
  seams = 0;
  /** The number of quotes in a position where a field would open or close. */
  edges = 0;
  /** True if the most recent quote follows a digit. It may then be an inch mark, which needs no matching quote. */
  endsInInches = false;

  /** Counts the `length` consecutive quotes at `at`. `isSlashed` means that a backslash escapes the first. */
  add(bytes: Buffer, at: number, length: number, isSlashed: boolean): this {
    if (length === 0) return this;
    const rest = isSlashed ? length - 1 : length;
    this.slashed += Number(isSlashed);
    this.bare += rest & 1;
    this.doubled += rest >> 1;
    this.endsInInches = isDigit(bytes[at - 1]);
    return this;
  }

  copy(): InnerQuotes {
    const copy = new InnerQuotes();
    copy.bare = this.bare;
    copy.doubled = this.doubled;
    copy.slashed = this.slashed;
    copy.seams = this.seams;
    copy.edges = this.edges;
    copy.endsInInches = this.endsInInches;
    return copy;
  }

  /** The cost of all the signs that this is really several fields. */
  get mergeCost(): number {
    return this.seams * COSTS.seam + this.edges * COSTS.edge;
  }

  get unpairedCost(): number {
    return (this.bare + this.slashed + this.doubled) % 2 === 1 && !this.endsInInches ? COSTS.unpairedQuote : 0;
  }
}

function faultyForm({ bare, doubled, slashed }: InnerQuotes, text: Text): keyof typeof COSTS.form {
  const hasOwn = text.syntax.escape === BACKSLASH ? slashed > 0 : doubled > 0;
  const hasOther = text.syntax.escape === BACKSLASH ? doubled > 0 : slashed > 0;
  if (Number(bare > 0) + Number(hasOwn) + Number(hasOther) > 1) return 'mixed-quotes';
  return hasOther ? 'other-escape' : 'bare-quotes';
}

/** True for text like `"A" and "B"`, where the outer quotes pair with inner ones and so are part of the value. */
function quotesFaceOutward({ bytes, syntax }: Text, start: number, end: number): boolean {
  let first = start + 1;
  while (bytes[first] !== syntax.quote) first++;
  if (first === start + 1 || bytes[first - 1] === SPACE || bytes[first + 1] !== SPACE) return false;
  const last = bytes.lastIndexOf(syntax.quote, end - 2);
  return last > first && bytes[last - 1] === SPACE && bytes[last + 1] !== SPACE;
}

function isSlashedAt({ bytes, syntax }: Text, at: number): boolean {
  let slashes = 0;
  while (bytes[at - 1 - slashes] === BACKSLASH) slashes++;
  return syntax.escape === BACKSLASH ? slashes % 2 === 1 : slashes > 0;
}

/** Scans forward from an opening quote and records every place where the field could end. */
class FieldEndFinder {
  readonly options: FieldOption[] = [];
  private readonly inner = new InnerQuotes();
  /** The offset of the first unescaped quote. Up to there, the field is valid and still open. */
  private readonly firstUnescaped: number;
  private crossing = 0;
  private closersLeft = MAX_OPTIONS;
  private lastQuoteEnd = -1;
  private quotesBelow = 0;

  constructor(
    private readonly text: Text,
    private readonly start: number,
    private readonly crossingCost: CrossingCost,
  ) {
    const unescaped = closingQuote(text, start + 1);
    this.firstUnescaped = unescaped < 0 ? NEVER : unescaped;
  }

  run(): FieldOption[] {
    const { text, start, firstUnescaped } = this;
    const { bytes } = text;
    const { quote, delimiter } = text.syntax;
    const lead = delimiter[0];
    const closesWell = firstUnescaped < NEVER && isBoundary(text, text.skipPadding(firstUnescaped + 1));
    let at = start + 1;
    let lines = 0;
    let endsOnLine = 0;
    while (this.closersLeft > 0) {
      let byte = bytes[at];
      while (byte > CR && byte !== quote && byte !== lead) byte = bytes[++at];
      if (byte === quote) at = this.passQuotes(at, lines > 0);
      else if (byte === lead && text.isDelimiter(at)) {
        if (++endsOnLine <= MAX_OPTIONS) this.endWithoutQuote(at);
        at += delimiter.length;
      } else if (byte > CR || !text.isLineEnd(at)) at++;
      else {
        this.endWithoutQuote(at);
        at += text.breakLength(at);
        if (text.isEnd(at) || ++lines > MAX_LINES || this.quotesBelow > MAX_OPTIONS) break;
        this.crossing += this.crossingCost(at);
        endsOnLine = 0;
        const mayStillClose = closesWell && at <= firstUnescaped;
        const limit = lines === 1 && !mayStillClose ? LIMITS.firstCrossing : LIMITS.crossing;
        if (this.crossing > limit) break;
      }
    }
    // A valid field can be longer than the limits of this scan, so always offer the valid parse.
    if (closesWell && at <= firstUnescaped)
      this.offer('quoted', firstUnescaped + 1, text.skipPadding(firstUnescaped + 1), 0);
    return this.options;
  }

  private offer(form: FieldForm, end: number, stop: number, cost: number): void {
    this.options.push({ field: { start: this.start, end, form }, stop, cost: cost + this.crossing });
  }

  private endWithoutQuote(at: number): void {
    if (at <= this.firstUnescaped) this.offer('unclosed', at, at, COSTS.form.unclosed + this.inner.unpairedCost);
    else if (this.lastQuoteEnd >= 0 && this.text.skipSpaces(this.lastQuoteEnd) < at) {
      // Text follows the last quote, so the opening quote is data too. Counting it changes whether the number of quotes
      // is odd, so `unpairedCost` is switched on or off.
      const { unpairedCost, mergeCost } = this.inner;
      this.offer('literal', at, at, COSTS.form.literal + COSTS.unpairedQuote - unpairedCost + mergeCost);
    }
    this.lastQuoteEnd = -1;
  }

  private passQuotes(at: number, isBelow: boolean): number {
    const { text, inner } = this;
    let end = at;
    while (text.bytes[end] === text.syntax.quote) end++;
    const isSlashed = isSlashedAt(text, at);
    const stop = text.skipSpaces(end);
    if (isBoundary(text, stop)) this.offerClosed(at, end, stop, isSlashed);
    const isSeam = text.isDelimiter(end) && text.bytes[end + text.syntax.delimiter.length] === text.syntax.quote;
    const isJson = opensJson(text.bytes[this.start + 1]);
    inner.add(text.bytes, at, end - at, isSlashed);
    if (!isJson && !isSlashed && end > this.firstUnescaped) {
      const opens = text.endsLine(at - 1) || text.isDelimiter(at - text.syntax.delimiter.length);
      inner.seams += Number(isSeam);
      inner.edges += Number(opens) + Number(isBoundary(text, end));
    }
    if (isBelow) this.quotesBelow++;
    this.lastQuoteEnd = end;
    return end;
  }

  private offerClosed(at: number, end: number, stop: number, isSlashed: boolean): void {
    const { text, firstUnescaped } = this;
    const isSpaced = stop > end && !text.syntax.trim;
    this.closersLeft--;
    if (end - 1 === firstUnescaped) {
      this.offer(isSpaced ? 'space-after' : 'quoted', isSpaced ? stop : end, stop, isSpaced ? COSTS.outerSpace : 0);
      this.closersLeft = Math.min(this.closersLeft, MAX_LATER_CLOSERS);
    } else if (isSpaced) return;
    else if (end <= firstUnescaped && isSlashed && end - at === 1)
      this.offer('backslash-end', end, stop, COSTS.form['backslash-end']);
    else {
      const inner = this.inner.copy().add(text.bytes, at, end - at - 1, isSlashed);
      const form = faultyForm(inner, text);
      const cost = COSTS.form[form] + inner.unpairedCost + inner.mergeCost;
      const isLiteral = form === 'bare-quotes' && inner.bare % 2 === 0 && quotesFaceOutward(text, this.start, end);
      this.offer(isLiteral ? 'literal' : form, end, stop, cost);
    }
  }
}

export function quotedOptions(text: Text, start: number, crossingCost: CrossingCost): FieldOption[] {
  return new FieldEndFinder(text, start, crossingCost).run();
}

/** Returns a quoted parse of a field with spaces before its quote, if reading it as unquoted would split the value. */
export function spacedOption(text: Text, start: number, crossingCost: CrossingCost): FieldOption | undefined {
  const open = text.skipSpaces(start);
  if (open === start || text.bytes[open] !== text.syntax.quote) return undefined;
  const options = quotedOptions(text, open, crossingCost);
  const closed = options.find(({ field }) => field.form === 'quoted' || field.form === 'space-after');
  if (!closed || closed.stop <= plainEnd(text, start)) return undefined;
  const { stop, cost } = closed;
  return { field: { start, end: stop, form: 'space-before' }, stop, cost: cost + COSTS.outerSpace };
}
