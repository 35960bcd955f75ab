import { type Entry, rowEntry } from './entry';
import type { Expectation } from './recover';
import { closingQuote, readStrict, type StrictReading } from './strict';
import { compileSyntax, type Syntax, USUAL_DELIMITERS } from './syntax';
import { Text } from './text';

const otherSyntaxes = new WeakMap<Syntax, Syntax[]>();

function withOtherDelimiters(syntax: Syntax): Syntax[] {
  let others = otherSyntaxes.get(syntax);
  if (!others) {
    const delimiters = USUAL_DELIMITERS.filter((delimiter) => delimiter !== syntax.options.delimiter);
    others = delimiters.map((delimiter) => compileSyntax({ ...syntax.options, delimiter }));
    otherSyntaxes.set(syntax, others);
  }
  return others;
}

function holds({ bytes }: Text, start: number, end: number, byte: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === byte) return true;
  return false;
}

/** The record as a whole row, if another of the usual delimiters makes it one. */
export function readWithOtherDelimiter(
  text: Text,
  record: StrictReading,
  { width, sample }: Expectation,
): Entry | undefined {
  // A quoted first field can hold line breaks, which puts the first delimiter on a later line.
  const afterFirst = record.fields[0].form === 'literal' ? text.bytes[closingQuote(text, record.start + 1) + 1] : -1;
  for (const syntax of withOtherDelimiters(text.syntax)) {
    if (afterFirst !== syntax.delimiter[0] && !holds(text, record.start, record.end, syntax.delimiter[0])) continue;
    const other = new Text(text.bytes, syntax);
    const reading = readStrict(other, record.start, width);
    text.touchedEnd ||= other.touchedEnd;
    if (!reading.isWellFormed || reading.hasStrayQuote || reading.fields.length !== width) continue;
    // A value may hold the other delimiter by chance, so the cells must also suit their columns.
    const aliens = reading.fields.filter((field, index) => sample.profile(index).isAlien(text.bytes, field)).length;
    if (aliens > width / 3 || (record.isWellFormed && record.fields.length > 1 && aliens > 0)) continue;
    return { ...rowEntry(reading, 'sole', 'other-delimiter'), delimiter: syntax.options.delimiter };
  }
  return undefined;
}
