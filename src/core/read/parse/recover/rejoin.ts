// Decides whether short lines are one record cut by unquoted line breaks, or rows of their own.
import { Kind } from '../sample/profile';
import type { Expectation } from '../sample/table-info';
import { isUnquoted, valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field, ParsedRecord } from '../strict/record';
import { SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import type { Recovered } from './entry';
import { foreignLineAt } from './foreign-lines';
import { readWithOtherDelimiter } from './other-delimiter';
import { conflictMarker, holdsOnlyControls, opensHtmlPage } from './other-lines';
import { opensOtherTable } from './other-table';
import { hasNextId } from './row-start';

/** These are on the scale of a cell's surprise in its column. */
const COSTS = {
  /** Each short line is a fault if it stands alone, while the joined record has only one. */
  extraFault: 4,
  /** A line of one field may belong to no column, such as a note. It then costs no more than this. */
  junkLine: 5,
  /** Any line break in a value is a little unusual. */
  lineBreak: 0.25,
  /** A break more often takes the place of a space than comes between two characters. */
  breakInWord: 1,
  /** Numbers and dates rarely get a break. This is weighed by their share of the column. */
  breakInNumber: 2,
  /** Rows lose their end, which costs nothing, more often than their start. */
  lostStart: 2,
  /** A gap in the middle of a row lies between those two. */
  lostMiddle: 0.5,
  /** A row seldom loses several fields and keeps only one. */
  lostAllButOne: 2,
  /** A join that gains less than this is a tie. */
  clearGain: 1,
} as const;

const USUALLY_BLANK = 0.5;
const MAX_LINES = 16;
/** A value can hold paragraphs, but a longer gap ends it. */
const MAX_BLANK_LINES = 3;
const PEEK_BYTES = 2048;
/** A profile looks only at the start of a cell, so the rest need not be copied. */
const MAX_VALUE_BYTES = 400;

/** A cheap test that says yes to every line that could continue the last field of the row above it. */
export function mayBeFragment(text: Text, start: number): boolean {
  const { bytes, syntax } = text;
  const lead = syntax.delimiter[0];
  let at = start;
  while (at < start + PEEK_BYTES && bytes[at] > SPACE && bytes[at] !== lead) at++;
  // Notes it if the skip has come near the end of the text.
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

  /** The record that starts with `first`, if the lines below belong to it. */
  rejoin(first: ParsedRecord): Recovered | undefined {
    const lines = this.fillWidth(first);
    if (!lines || (lines.length > 1 && this.standsAlone(first))) return undefined;
    let gain = lines.length > 1 ? this.gain(lines) : 0;
    if (gain < 0) return undefined;
    const fragments = this.fragmentsAfter(lines[lines.length - 1]);
    if (fragments.length > 0) {
      const gainWith = this.gain([...lines, ...fragments]) - gain;
      const ofNextRow = this.fillWidth(fragments[0]);
      const rivalGain = ofNextRow ? this.gain(ofNextRow) : 0;
      if (gainWith > Math.max(0, rivalGain)) {
        gain = gainWith - Math.max(0, rivalGain);
        lines.push(...fragments);
      }
    }
    if (lines.length === 1) return undefined;
    const { end, next } = lines[lines.length - 1];
    return {
      start: first.start,
      end,
      next,
      fields: joinFields(lines),
      certainty: gain >= COSTS.clearGain ? 'likely' : 'tie',
    };
  }

  private standsAlone({ start }: ParsedRecord): boolean {
    return (
      foreignLineAt(this.text, start, this.expected) !== undefined || opensOtherTable(this.text, start, this.expected)
    );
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
      holdsOnlyControls(text, start) ||
      opensHtmlPage(text, start, this.expected.width) ||
      opensOtherTable(text, line.next, this.expected) ||
      hasNextId(text, line.start, start, this.expected) ||
      this.isHeaderAt(start)
    ) {
      return undefined;
    }
    const next = readStrict(text, start, this.expected.width);
    return next.isWellFormed && isUnquoted(next.fields[0]) && !readWithOtherDelimiter(text, next, this.expected)
      ? next
      : undefined;
  }

  private isHeaderAt(start: number): boolean {
    const { text } = this;
    const { names } = this.expected;
    if (!names || names.length < 2 || text.isEnd(start)) return false;
    const { fields } = readStrict(text, start, names.length);
    return fields.length === names.length && fields.every((field, index) => valueOf(text, field) === names[index]);
  }

  /** The lines from `first` on that together have exactly the table's width. */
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
      // A line above a repeated header is the title of a page, or of a file that was joined on.
      if (next?.fields.length !== 1 || this.isHeaderAt(next.next)) break;
      if (line === last && foreignLineAt(this.text, next.start, this.expected)) break;
      fragments.push((line = next));
    }
    return fragments;
  }

  /** How much better the lines fit as one record than apart. */
  private gain(lines: ParsedRecord[]): number {
    const shortLines = lines.filter((line) => line.fields.length < this.expected.width).length;
    // Whoever leaves off an empty last field does so in row after row, which is one habit and not several faults.
    const faults = lines.every((line) => this.lacksOnlyBlanks(line)) ? 1 : shortLines;
    const apart = lines.reduce((sum, line) => sum + this.surpriseAlone(line), COSTS.extraFault * (faults - 1));
    return joinFields(lines).reduce((gain, field, index) => gain - this.surpriseOf(field, index), apart);
  }

  private lacksOnlyBlanks({ fields }: ParsedRecord): boolean {
    const { width, sample } = this.expected;
    for (let index = fields.length; index < width; index++)
      if (sample.profile(index).share(Kind.empty) < USUALLY_BLANK) return false;
    return fields.length > 1;
  }

  private surpriseOf(field: Field, index: number): number {
    const profile = this.expected.sample.profile(index);
    if (field.form !== 'split') return profile.surpriseAt(this.text.bytes, field);
    // The break took the place of a space, or came in between two characters.
    const value = this.text.slice(field.start, Math.min(field.end, field.start + MAX_VALUE_BYTES));
    const [spaced, closed] = [' ', ''].map((glue) => Buffer.from(value.replace(/ ?[\r\n]+ ?/g, glue)));
    const least = Math.min(
      profile.surprise(spaced, 0, spaced.length),
      profile.surprise(closed, 0, closed.length) + COSTS.breakInWord,
    );
    return (
      least + COSTS.lineBreak + COSTS.breakInNumber * (profile.share(Kind.number) + profile.share(Kind.digitsAndMarks))
    );
  }

  /** As a row of its own, with its missing fields wherever they fit best. */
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
