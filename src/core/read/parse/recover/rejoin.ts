// Decides whether short lines are separate rows, or one record that was split by unquoted line breaks.
import { CellKind, kindOfField } from '../sample/profile';
import type { Expectation } from '../sample/table-info';
import { isUnquoted } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field, ParsedRecord } from '../strict/record';
import { SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import type { Recovered } from './entry';
import { foreignLineAt } from './foreign-lines';
import { readWithOtherDelimiter } from './other-delimiter';
import { conflictMarker, containsOnlyControls, opensHtmlPage } from './other-lines';
import { opensOtherTable } from './other-table';
import { hasNames } from './repeated-header';
import { hasNextId } from './row-start';

/** The costs of each explanation for short lines. The scale is the same as for `ColumnProfile.surprise`. */
const COSTS = {
  /** The cost of each extra fault. Separate short lines are one fault each, but a split record is only one in all. */
  extraFault: 4,
  /** The maximum cost of a line with one field, which may be a note that belongs to no column. */
  junkLine: 5,
  /** The basic cost of a line break in a value, which is always slightly unusual. */
  lineBreak: 0.25,
  /** The extra cost of a line break inside a word. More often, a line break replaces a space. */
  breakInWord: 1,
  /** Numbers and dates rarely contain a line break. This cost is multiplied by their share of the column. */
  breakInNumber: 2,
  /** The cost of a row missing its first fields. Missing the last fields is more common, and costs nothing. */
  lostStart: 2,
  /** The cost of a row missing fields in the middle, which is more common than at the start. */
  lostMiddle: 0.5,
  /** The extra cost of a row that has lost several fields and kept only one, which is rare. */
  lostAllButOne: 2,
  /** If joining the lines lowers the cost by less than this, the joined record's certainty is `tie`. */
  clearGain: 1,
} as const;

const USUALLY_BLANK = 0.5;
const MAX_LINES = 16;
/** Fewer rows say too little about what a column never contains. */
const MIN_SAMPLED_ROWS = 5;
/** The most consecutive blank lines inside one value. A value can have paragraphs, but a longer gap ends it. */
const MAX_BLANK_LINES = 3;
const PEEK_BYTES = 2048;
/** The most bytes of a split value that are scored. A column profile only examines the start of a cell. */
const MAX_VALUE_BYTES = 400;

/** True if the line at `start` may be the end of the last value above: the next non-blank line has no delimiter. */
export function mayBeFragment(text: Text, start: number): boolean {
  const { bytes, syntax } = text;
  const lead = syntax.delimiter[0];
  let at = start;
  while (at < start + PEEK_BYTES && bytes[at] > SPACE && bytes[at] !== lead) at++;
  // Called for its side effect: it sets `touchedEnd` if the loop above came near the end of the text.
  if (at > start) text.isEnd(at - 1);
  for (let isBlank = at === start; at < start + PEEK_BYTES; at++) {
    if (text.isDelimiter(at)) return false;
    if (text.isEnd(at)) return !isBlank;
    if (text.breakLength(at) > 0) {
      if (!isBlank) return true;
    } else isBlank &&= text.isSpace(at);
  }
  return true;
}

export class Rejoiner {
  constructor(
    private readonly text: Text,
    private readonly expected: Expectation,
    /** Where the rows end and a footer starts. */
    private readonly dataEnd: number,
  ) {}

  /** Returns `first` joined with the lines below that belong to it, or undefined if none do. */
  rejoin(first: ParsedRecord): Recovered | undefined {
    const lines = this.fillWidth(first);
    if (!lines || (lines.length > 1 && this.standsAlone(first))) return undefined;
    let gain = lines.length > 1 ? this.gain(lines) : 0;
    if (gain < 0) return undefined;
    const fragments = this.fragmentsAfter(lines[lines.length - 1]);
    if (fragments.length > 0) {
      const gainWith = this.gain([...lines, ...fragments]) - gain;
      const ofNextRow = this.fillWidth(fragments[0]);
      const alternativeGain = ofNextRow ? this.gain(ofNextRow) : 0;
      if (gainWith > Math.max(0, alternativeGain)) {
        gain = gainWith - Math.max(0, alternativeGain);
        lines.push(...fragments);
      }
    }
    if (lines.length === 1) return undefined;
    const { end, next } = lines[lines.length - 1];
    const certainty = gain >= COSTS.clearGain ? 'likely' : 'tie';
    return { start: first.start, end, next, fields: joinFields(lines), certainty };
  }

  private standsAlone({ start }: ParsedRecord): boolean {
    const { text, expected } = this;
    return foreignLineAt(text, start, expected) !== undefined || opensOtherTable(text, start, expected);
  }

  private lineAfter(line: ParsedRecord): ParsedRecord | undefined {
    const { text } = this;
    if (!isUnquoted(line.fields[line.fields.length - 1])) return undefined;
    let start = line.next;
    for (let blanks = 0; blanks < MAX_BLANK_LINES && !text.isEnd(start) && text.isBlankLine(start); blanks++)
      start = text.nextLine(start);
    if (
      start >= this.dataEnd ||
      text.isBlankLine(start) ||
      text.isComment(start) ||
      conflictMarker(text, start) ||
      containsOnlyControls(text, start) ||
      opensHtmlPage(text, start, this.expected.width) ||
      opensOtherTable(text, line.next, this.expected) ||
      hasNextId(text, line.start, start, this.expected) ||
      this.isHeaderAt(start)
    )
      return undefined;
    const next = readStrict(text, start, this.expected.width);
    if (!next.isWellFormed || !isUnquoted(next.fields[0])) return undefined;
    return readWithOtherDelimiter(text, next, this.expected) ? undefined : next;
  }

  private isHeaderAt(start: number): boolean {
    const { text } = this;
    const { names } = this.expected;
    if (!names || names.length < 2 || text.isEnd(start)) return false;
    return hasNames(text, readStrict(text, start, names.length), this.expected);
  }

  /** Returns the lines, starting with `first`, that have exactly the table's width when joined, if there are any. */
  private fillWidth(first: ParsedRecord): ParsedRecord[] | undefined {
    const lines = [first];
    let count = first.fields.length;
    while (count < this.expected.width && lines.length < MAX_LINES) {
      const next = this.lineAfter(lines[lines.length - 1]);
      if (!next) return undefined;
      lines.push(next);
      count += next.fields.length - 1;
    }
    return count === this.expected.width ? lines : undefined;
  }

  private fragmentsAfter(last: ParsedRecord): ParsedRecord[] {
    const fragments: ParsedRecord[] = [];
    for (let line = last; fragments.length < MAX_LINES && mayBeFragment(this.text, line.next);) {
      const next = this.lineAfter(line);
      // A line above a repeated header is the title of a page or of an appended file, and not part of a value.
      if (next?.fields.length !== 1 || this.isHeaderAt(next.next)) break;
      if (foreignLineAt(this.text, next.start, this.expected) || this.isNoteBelowRow(last, next)) break;
      fragments.push((line = next));
    }
    return fragments;
  }

  /** True for a line of text below a row whose last column has no text, in that row or in the sample. */
  private isNoteBelowRow({ fields }: ParsedRecord, line: ParsedRecord): boolean {
    const { width, sample } = this.expected;
    const isText = (field: Field): boolean => kindOfField(this.text.bytes, field) === CellKind.text;
    const hasText = sample.rows().length < MIN_SAMPLED_ROWS || sample.profile(width - 1).share(CellKind.text) > 0;
    return !hasText && isText(line.fields[0]) && !isText(fields[fields.length - 1]);
  }

  /** Returns how much lower the cost is if the lines are one record than if they are separate rows. */
  private gain(lines: ParsedRecord[]): number {
    const shortLines = lines.filter((line) => line.fields.length < this.expected.width).length;
    // A program that omits empty last fields does it in many rows, so that counts as one fault and not several.
    const faults = lines.every((line) => this.lacksOnlyBlanks(line) || this.isUsualShortRow(line)) ? 1 : shortLines;
    const apart = lines.reduce((sum, line) => sum + this.surpriseAlone(line), COSTS.extraFault * (faults - 1));
    return joinFields(lines).reduce((gain, field, index) => gain - this.surpriseOf(field, index), apart);
  }

  private lacksOnlyBlanks({ fields }: ParsedRecord): boolean {
    const { width, sample } = this.expected;
    for (let index = fields.length; index < width; index++)
      if (sample.profile(index).share(CellKind.empty) < USUALLY_BLANK) return false;
    return fields.length > 1;
  }

  /** True if the line starts like a row, in a file whose rows often leave off their last fields. */
  private isUsualShortRow({ fields }: ParsedRecord): boolean {
    const { sample } = this.expected;
    return (
      fields.length > 1 &&
      sample.memo.get(Rejoiner, () => sample.hasManyShortRows()) &&
      sample.fits(this.text.bytes, fields)
    );
  }

  private surpriseOf(field: Field, index: number): number {
    const profile = this.expected.sample.profile(index);
    if (field.form !== 'split') return profile.surpriseAt(this.text.bytes, field);
    // Try both cases: the line break replaced a space, or it was inserted between two characters.
    const value = this.text.slice(field.start, Math.min(field.end, field.start + MAX_VALUE_BYTES));
    const [spaced, closed] = [' ', ''].map((replacement) => Buffer.from(value.replace(/ ?[\r\n]+ ?/g, replacement)));
    const least = Math.min(
      profile.surprise(spaced, 0, spaced.length),
      profile.surprise(closed, 0, closed.length) + COSTS.breakInWord,
    );
    const numericShare = profile.share(CellKind.number) + profile.share(CellKind.digitsAndMarks);
    return least + COSTS.lineBreak + COSTS.breakInNumber * numericShare;
  }

  /** Returns how unusual a line is as a separate row. Its missing fields are assumed to be where they cost least. */
  private surpriseAlone({ fields }: ParsedRecord): number {
    const missing = this.expected.width - fields.length;
    let total = fields.reduce((sum, field, index) => sum + this.surpriseOf(field, index), 0);
    let least = total;
    for (let index = fields.length - 1; missing > 0 && index >= 0; index--) {
      total += this.surpriseOf(fields[index], index + missing) - this.surpriseOf(fields[index], index);
      least = Math.min(least, total + (index === 0 ? COSTS.lostStart : COSTS.lostMiddle));
    }
    const isLoneField = fields.length === 1 && missing > 0;
    return isLoneField ? Math.min(COSTS.junkLine, least + (missing > 1 ? COSTS.lostAllButOne : 0)) : least;
  }
}

export function joinFields(lines: readonly ParsedRecord[]): Field[] {
  const fields = [...lines[0].fields];
  for (const line of lines.slice(1)) {
    const last = fields.length - 1;
    fields[last] = { start: fields[last].start, end: line.fields[0].end, form: 'split' };
    for (let index = 1; index < line.fields.length; index++) fields.push(line.fields[index]);
  }
  return fields;
}
