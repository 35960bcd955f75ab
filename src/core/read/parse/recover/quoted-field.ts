// Lists the ways to parse a field that starts with a quote, each with a cost from costs.ts.
//
// quote-signature.ts reuses a parse for lines that look alike, so it must know all that this file looks at beside a
// quote: boundaries, spaces, `isDigit` and `opensJson`. A new test of a byte here needs a new kind in its `neighbour`.
// test/slow/quote-signature.test.ts holds the two equal, for the bytes in its `PIECES`.
import { closingQuote, isBoundary, plainEnd } from '../strict/read-strict';
import type { Field, FieldForm } from '../strict/record';
import { BACKSLASH, CR, SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import { COSTS, LIMITS } from './costs';

/** One way to parse a field. `stop` is the delimiter or line ending after it. */
export interface Option {
  field: Field;
  stop: number;
  cost: number;
}

/** What it costs to take the line that starts at an offset into a value. */
export type CrossingCost = (lineStart: number) => number;

/** These two bound the work for one field. */
const MAX_LINES = 200;
const MAX_OPTIONS = 48;
/** A field that closes well is rarely meant to go on, so only this many later closing quotes are tried. */
const MAX_LATER_CLOSERS = 3;
/** An offset beyond any text. Unlike Infinity, it is a small integer to the engine. */
const NEVER = 2 ** 30 - 1;

/** A quote after a digit may be an inch mark, which needs no partner. */
export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** A value that starts with "{" or "[" may be JSON, whose quotes stand beside commas without ending the field. */
export function opensJson(byte: number): boolean {
  return byte === 0x7b || byte === 0x5b;
}

/** The quotes between a field's opening quote and some later place. */
class Interior {
  bare = 0;
  doubled = 0;
  slashed = 0;
  /** Places where a quote, a delimiter and a quote meet, as they do between two fields. */
  seams = 0;
  /** Quotes that stand where a field would open or close. */
  edges = 0;
  /** The quote met last follows a digit, as an inch mark does. */
  endsInInches = false;

  /** Counts the run of `length` quotes at `at`. */
  add(bytes: Buffer, at: number, length: number, isSlashed: boolean): this {
    if (length === 0) return this;
    const rest = isSlashed ? length - 1 : length;
    this.slashed += Number(isSlashed);
    this.bare += rest & 1;
    this.doubled += rest >> 1;
    this.endsInInches = isDigit(bytes[at - 1]);
    return this;
  }

  copy(): Interior {
    const copy = new Interior();
    copy.bare = this.bare;
    copy.doubled = this.doubled;
    copy.slashed = this.slashed;
    copy.seams = this.seams;
    copy.edges = this.edges;
    copy.endsInInches = this.endsInInches;
    return copy;
  }

  /** Grows with every sign that this is several fields, and not one. */
  get mergeCost(): number {
    return this.seams * COSTS.seam + this.edges * COSTS.edge;
  }

  get unpairedCost(): number {
    return (this.bare + this.slashed + this.doubled) % 2 === 1 && !this.endsInInches ? COSTS.unpairedQuote : 0;
  }
}

function faultyForm({ bare, doubled, slashed }: Interior, text: Text): keyof typeof COSTS.form {
  const hasOwn = text.syntax.escape === BACKSLASH ? slashed > 0 : doubled > 0;
  const hasOther = text.syntax.escape === BACKSLASH ? doubled > 0 : slashed > 0;
  if (Number(bare > 0) + Number(hasOwn) + Number(hasOther) > 1) return 'mixed-quotes';
  return hasOther ? 'other-escape' : 'bare-quotes';
}

/** "A" and "B": the first inner quote closes and the last one opens, so the outer two belong to the value. */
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

/** Walks from an opening quote, and notes every place where the field could end. */
class Walk {
  readonly options: Option[] = [];
  private readonly interior = new Interior();
  /** The first quote that is not escaped. Before it, the field is a correct one that has not closed yet. */
  private readonly firstLoose: number;
  private crossing = 0;
  private closersLeft = MAX_OPTIONS;
  private lastQuoteEnd = -1;
  private quotesBelow = 0;

  constructor(
    private readonly text: Text,
    private readonly start: number,
    private readonly crossingCost: CrossingCost,
  ) {
    const loose = closingQuote(text, start + 1);
    this.firstLoose = loose < 0 ? NEVER : loose;
  }

  run(): Option[] {
    const { text, start, firstLoose } = this;
    const { bytes } = text;
    const { quote, delimiter } = text.syntax;
    const lead = delimiter[0];
    const closesWell = firstLoose < NEVER && isBoundary(text, text.skipPadding(firstLoose + 1));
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
        const mayStillClose = closesWell && at <= firstLoose;
        const limit = lines === 1 && !mayStillClose ? LIMITS.firstCrossing : LIMITS.crossing;
        if (this.crossing > limit) break;
      }
    }
    // A correct field can be longer than the walk.
    if (closesWell && at <= firstLoose) this.offer('quoted', firstLoose + 1, text.skipPadding(firstLoose + 1), 0);
    return this.options;
  }

  private offer(form: FieldForm, end: number, stop: number, cost: number): void {
    this.options.push({ field: { start: this.start, end, form }, stop, cost: cost + this.crossing });
  }

  private endWithoutQuote(at: number): void {
    if (at <= this.firstLoose) this.offer('unclosed', at, at, COSTS.form.unclosed + this.interior.unpairedCost);
    else if (this.lastQuoteEnd >= 0 && this.text.skipSpaces(this.lastQuoteEnd) < at) {
      // Text follows a closing quote, up to here. That makes one more quote, which pairs with the opening one.
      this.offer(
        'literal',
        at,
        at,
        COSTS.form.literal + COSTS.unpairedQuote - this.interior.unpairedCost + this.interior.mergeCost,
      );
    }
    this.lastQuoteEnd = -1;
  }

  private passQuotes(at: number, isBelow: boolean): number {
    const { text, interior } = this;
    let end = at;
    while (text.bytes[end] === text.syntax.quote) end++;
    const isSlashed = isSlashedAt(text, at);
    const stop = text.skipSpaces(end);
    if (isBoundary(text, stop)) this.offerClosed(at, end, stop, isSlashed);
    const isSeam = text.isDelimiter(end) && text.bytes[end + text.syntax.delimiter.length] === text.syntax.quote;
    const isJson = opensJson(text.bytes[this.start + 1]);
    interior.add(text.bytes, at, end - at, isSlashed);
    if (!isJson && !isSlashed && end > this.firstLoose) {
      const opens = text.endsLine(at - 1) || text.isDelimiter(at - text.syntax.delimiter.length);
      interior.seams += Number(isSeam);
      interior.edges += Number(opens) + Number(isBoundary(text, end));
    }
    if (isBelow) this.quotesBelow++;
    this.lastQuoteEnd = end;
    return end;
  }

  private offerClosed(at: number, end: number, stop: number, isSlashed: boolean): void {
    const { text, firstLoose } = this;
    const isSpaced = stop > end && !text.syntax.trim;
    this.closersLeft--;
    if (end - 1 === firstLoose) {
      this.offer(isSpaced ? 'space-after' : 'quoted', isSpaced ? stop : end, stop, isSpaced ? COSTS.outerSpace : 0);
      this.closersLeft = Math.min(this.closersLeft, MAX_LATER_CLOSERS);
    } else if (isSpaced) return;
    else if (end <= firstLoose && isSlashed && end - at === 1)
      this.offer('backslash-end', end, stop, COSTS.form['backslash-end']);
    else {
      const interior = this.interior.copy().add(text.bytes, at, end - at - 1, isSlashed);
      const form = faultyForm(interior, text);
      const cost = COSTS.form[form] + interior.unpairedCost + interior.mergeCost;
      const isLiteral = form === 'bare-quotes' && interior.bare % 2 === 0 && quotesFaceOutward(text, this.start, end);
      this.offer(isLiteral ? 'literal' : form, end, stop, cost);
    }
  }
}

export function quotedOptions(text: Text, start: number, crossingCost: CrossingCost): Option[] {
  return new Walk(text, start, crossingCost).run();
}

/** A quote after spaces opens nothing. Where the value then splits, it was meant to. */
export function spacedOption(text: Text, start: number, crossingCost: CrossingCost): Option | undefined {
  const open = text.skipSpaces(start);
  if (open === start || text.bytes[open] !== text.syntax.quote) return undefined;
  const closed = quotedOptions(text, open, crossingCost).find(
    ({ field }) => field.form === 'quoted' || field.form === 'space-after',
  );
  if (!closed || closed.stop <= plainEnd(text, start)) return undefined;
  return {
    field: { start, end: closed.stop, form: 'space-before' },
    stop: closed.stop,
    cost: closed.cost + COSTS.outerSpace,
  };
}
