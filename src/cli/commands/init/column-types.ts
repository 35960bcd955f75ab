// Chooses the options to declare for each column. With little evidence, it picks options that future rows will fit too.
import { listOf, plural, quoted } from '../../../core/common/wording';
import type { DatePattern } from '../../../core/patterns/dates/pattern';
import type { ColumnOptions, DatasetOptions } from '../../../core/model/settings';
import { foldName } from '../../../core/common/column-names';
import { type ColumnFacts, NUMBER_FORMATS } from '../../../core/contract/profile/column-facts';
import { asIdentifiers, wordsInName } from './identifiers';
import { declareNullValues } from './null-values';
import { firstShortYear } from './short-years';

const THRESHOLDS = {
  /** If at least this share of a column's values are numbers, but not all, it gets a note instead of a type. */
  nearlyNumbers: 0.9,
  /** A column of at least this many whole numbers is "integer", unless another column has fractions. */
  wholeNumbers: 1000,
  /** A column is also "integer" if all its values have at least this many digits, like Unix times in milliseconds. */
  longNumbers: 12,
  /** A column that is empty in most rows needs at least this many values to get a type. */
  sparseValues: 10,
} as const;

const COUNTING_WORD = /^(?:id|year|count|qty|n|no|nr|num|rank)$/i;
const RATE_WORD = /^(?:per|avg|average|mean|median|pct|%)$/i;

export type AddNote = (text: string) => void;

function suggestsInteger(name: string): boolean {
  const words = wordsInName(name);
  return (
    [words[0], words.at(-1)].some((word) => COUNTING_WORD.test(word ?? '')) &&
    !words.some((word) => RATE_WORD.test(word))
  );
}

/** Changes "MM" to "M", and so on, to accept both 01 and 1. A date like 12/25/2024 does not show if zeros are used. */
function withOptionalZeros(text: string): string {
  return /^y|^[a-z]+$/i.test(text)
    ? text
    : text.replace(/(?<![a-zA-Z])(dd|MM|HH|hh)(?![a-zA-Z])/g, (letters) => letters[0]);
}

function asDates(facts: ColumnFacts, patterns: DatePattern[], note: AddNote): ColumnOptions {
  const [first] = patterns;
  const type = !first.hasLetter('d') ? 'time' : first.hasTime ? 'timestamp' : 'date';
  // Patterns that start with a two-digit year are unusual, so drop them if any other pattern fits.
  const likely = patterns.filter(({ text }) => !/^yy[^y]/.test(text));
  const chosen = likely.length > 0 ? likely : patterns;
  const texts = [...new Set(chosen.map(({ text }) => (facts.hasPaddedDate ? text : withOptionalZeros(text))))];
  if (chosen.some(({ family }) => family !== chosen[0].family))
    note(
      `fits both ${listOf(texts.map(quoted))}: the data does not show whether day or month comes first, so remove the wrong format`,
    );
  return type === 'date' && texts.join() === 'yyyy-MM-dd'
    ? { type }
    : { type, format: texts.length === 1 ? texts[0] : texts };
}

/** Infers a column's type, or returns undefined. A type is chosen only if every value fits it. */
function typeOf(name: string, facts: ColumnFacts, rows: number, note: AddNote): ColumnOptions | undefined {
  const { count, numbers, dates } = facts;
  if (count === 0 || facts.isUntypable || (count < THRESHOLDS.sparseValues && 2 * count < rows)) return undefined;
  const leaders = dates.leaders();
  const patterns = leaders.flatMap((family) => dates.patternsOf(family));
  const dated = leaders[0]?.count ?? 0;
  if (dated === count) return asDates(facts, patterns, note);
  if (facts.booleans === count) return { type: 'boolean' };
  const identifiers = asIdentifiers(name, facts);
  if (identifiers && numbers[0] === count) return identifiers;
  if (identifiers) {
    const others = plural(count - numbers[0], 'value has', 'values have');
    return void note(`has no type: it seems to contain ids, but ${others} characters other than digits`);
  }
  const exceptFor = (fitting: number): string => `all but ${plural(count - fitting, 'value')}`;
  const example = facts.firstUntyped === undefined ? '' : `; ${quoted(facts.firstUntyped)} does not`;
  const kind = NUMBER_FORMATS.find((_, index) => numbers[index] === count);
  if (kind?.style.decimalSeparator === ',' && numbers[3] === count)
    note('has no type: its commas could be decimal separators or thousands separators');
  else if (kind) return facts.hasLeadingZero ? undefined : { type: kind.type, ...kind.style };
  else if (2 * dated >= count) note(`has no type: ${exceptFor(dated)} fit ${patterns[0].text}${example}`);
  else if (Math.max(...numbers) >= THRESHOLDS.nearlyNumbers * count)
    note(`has no type: ${exceptFor(Math.max(...numbers))} fit a number format${example}`);
  return undefined;
}

interface TypedColumn {
  name: string;
  facts: ColumnFacts;
  options: ColumnOptions;
}

/** Returns the number separators for the dataset, and deletes them from the columns that do not need their own. */
function shareNumberStyle(columns: TypedColumn[]): DatasetOptions {
  const numeric = columns.filter(({ options }) => options.decimalSeparator !== undefined);
  const showing = numeric.filter(({ facts }) => facts.numbers[0] < facts.count).map(({ options }) => options);
  const decimalSeparator = showing[0]?.decimalSeparator ?? '.';
  const alike = showing.filter((options) => options.decimalSeparator === decimalSeparator);
  const groupSeparator = alike.find((options) => options.groupSeparator !== null)?.groupSeparator ?? null;
  for (const { options } of numeric) {
    const isAlike =
      options.decimalSeparator === decimalSeparator && [null, groupSeparator].includes(options.groupSeparator ?? null);
    if (!isAlike && showing.includes(options)) continue;
    delete options.decimalSeparator;
    delete options.groupSeparator;
  }
  return { ...(decimalSeparator !== '.' && { decimalSeparator }), ...(groupSeparator !== null && { groupSeparator }) };
}

/** Changes "integer" to "number" unless the column's name or values show that it will never have fractions. */
function widenIntegers(columns: TypedColumn[]): void {
  const hasFractions = columns.some(({ options }) => options.type === 'number');
  for (const { name, facts, options } of columns) {
    const isProven =
      suggestsInteger(name) ||
      facts.digits.fewest >= THRESHOLDS.longNumbers ||
      (!hasFractions && facts.count >= THRESHOLDS.wholeNumbers);
    if (options.type === 'integer' && !isProven) options.type = 'number';
  }
}

/** Returns the `columns` of a dataset, and the dataset options that apply to all of them. */
export function declareColumns(names: string[], facts: ColumnFacts[], rows: number, note: AddNote): DatasetOptions {
  const folded = names.map(foldName);
  const columns = facts.flatMap((own, index): TypedColumn[] => {
    const name = names[index].trim();
    if (name === '' || name.includes('\ufffd') || folded.indexOf(folded[index]) !== folded.lastIndexOf(folded[index]))
      return [];
    const options = typeOf(name, own, rows, (text) => note(`${quoted(name)} ${text}`));
    return options ? [{ name, facts: own, options }] : [];
  });
  if (columns.length === 0) return {};
  const style = shareNumberStyle(columns);
  widenIntegers(columns);
  const nullValues = declareNullValues(columns, facts);
  const year = firstShortYear(columns, new Date().getFullYear());
  if (year !== undefined)
    note(`two-digit years are read as ${year} to ${year + 99}; change "twoDigitYearFrom" if that is wrong`);
  const short = ({ name, options }: TypedColumn): [string, ColumnOptions | NonNullable<ColumnOptions['type']>] => [
    name,
    Object.keys(options).length === 1 && options.type ? options.type : options,
  ];
  return { ...style, nullValues, twoDigitYearFrom: year, columns: Object.fromEntries(columns.map(short)) };
}
