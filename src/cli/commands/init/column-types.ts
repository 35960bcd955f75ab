// Chooses what to declare of each column. Where the evidence is thin, it chooses what tomorrow's rows will fit too.
import { listOf, plural, quoted } from '../../../core/common/wording';
import type { DatePattern } from '../../../core/patterns/dates/pattern';
import type { ColumnOptions, DatasetOptions } from '../../../core/model/settings';
import { foldName } from '../../../core/common/column-names';
import { type ColumnFacts, NUMBER_KINDS } from './column-facts';
import { asIdentifiers, wordsOf } from './identifiers';
import { declareNullValues } from './null-values';
import { firstShortYear } from './short-years';

const THRESHOLDS = {
  /** A column that is mostly numbers by this share is worth a note, but is not declared. */
  nearlyNumbers: 0.9,
  /** This many whole numbers show that a column has no fractions, unless its neighbours have some. */
  wholeNumbers: 1000,
  /** Numbers that all have this many digits, such as Unix times, have no fractions either. */
  longNumbers: 12,
  /** A column that is filled in fewer rows than this, and is empty in most, has shown too little for a type. */
  sparseValues: 10,
} as const;

const COUNTING_WORD = /^(?:id|year|count|qty|n|no|nr|num|rank)$/i;
const RATE_WORD = /^(?:per|avg|average|mean|median|pct|%)$/i;

export type Note = (text: string) => void;

function isCounting(name: string): boolean {
  const words = wordsOf(name);
  return (
    [words[0], words.at(-1)].some((word) => COUNTING_WORD.test(word ?? '')) &&
    !words.some((word) => RATE_WORD.test(word))
  );
}

/** 12/25/2024 does not show whether January is 01 or 1. One letter takes both. */
function withOpenPadding(text: string): string {
  return /^y|^[a-z]+$/i.test(text)
    ? text
    : text.replace(/(?<![a-zA-Z])(dd|MM|HH|hh)(?![a-zA-Z])/g, (letters) => letters[0]);
}

function asDates(facts: ColumnFacts, patterns: DatePattern[], note: Note): ColumnOptions {
  const [first] = patterns;
  const type = !first.hasLetter('d') ? 'time' : first.hasTime ? 'timestamp' : 'date';
  // Nobody puts a two-digit year first where the day could be.
  const likely = patterns.filter(({ text }) => !/^yy[^y]/.test(text));
  const chosen = likely.length > 0 ? likely : patterns;
  const texts = [...new Set(chosen.map(({ text }) => (facts.hasPaddedDate ? text : withOpenPadding(text))))];
  if (chosen.some(({ family }) => family !== chosen[0].family))
    note(`fits both ${listOf(texts.map(quoted))}: day and month cannot be told apart, so remove the wrong one`);
  return type === 'date' && texts.join() === 'yyyy-MM-dd'
    ? { type }
    : { type, format: texts.length === 1 ? texts[0] : texts };
}

/** A type is declared only where every value has it. Otherwise linting would either fail good data or bless a fault. */
function typeOf(name: string, facts: ColumnFacts, rows: number, note: Note): ColumnOptions | undefined {
  const { count, numbers, dates } = facts;
  if (count === 0 || facts.isHopeless || (count < THRESHOLDS.sparseValues && 2 * count < rows)) return undefined;
  const leaders = dates.leaders();
  const patterns = leaders.flatMap((family) => dates.patternsOf(family));
  const dated = leaders[0]?.count ?? 0;
  if (dated === count) return asDates(facts, patterns, note);
  if (facts.booleans === count) return { type: 'boolean' };
  const identifiers = asIdentifiers(name, facts);
  if (identifiers && numbers[0] === count) return identifiers;
  if (identifiers)
    return void note(
      `is left without a type: it holds ids, but ${plural(count - numbers[0], 'value is', 'values are')} not digits alone`,
    );
  const example = facts.firstUntyped === undefined ? '' : `; ${quoted(facts.firstUntyped)} does not`;
  const kind = NUMBER_KINDS.find((_, index) => numbers[index] === count);
  if (kind?.style.decimalSeparator === ',' && numbers[3] === count)
    note('is left as text: its commas could be decimal marks or thousands separators');
  else if (kind) return facts.hasLeadingZero ? undefined : { type: kind.type, ...kind.style };
  else if (2 * dated >= count)
    note(`is left without a type: all but ${plural(count - dated, 'value')} fit ${patterns[0].text}${example}`);
  else if (Math.max(...numbers) >= THRESHOLDS.nearlyNumbers * count)
    note(`is left without a type: all but ${plural(count - Math.max(...numbers), 'value')} fit a number${example}`);
  return undefined;
}

interface Typed {
  name: string;
  facts: ColumnFacts;
  options: ColumnOptions;
}

/** A file is written in one way. So a column of small whole numbers takes the marks that the others have shown. */
function shareNumberStyle(columns: Typed[]): DatasetOptions {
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

function widenIntegers(columns: Typed[]): void {
  const hasFractions = columns.some(({ options }) => options.type === 'number');
  for (const { name, facts, options } of columns) {
    const isShown =
      isCounting(name) ||
      facts.digits.fewest >= THRESHOLDS.longNumbers ||
      (!hasFractions && facts.count >= THRESHOLDS.wholeNumbers);
    if (options.type === 'integer' && !isShown) options.type = 'number';
  }
}

/** The `columns` of a dataset, and the keys that they share. */
export function declareColumns(names: string[], facts: ColumnFacts[], rows: number, note: Note): DatasetOptions {
  const folded = names.map(foldName);
  const columns = facts.flatMap((own, index): Typed[] => {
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
  const twoDigitYearFrom = firstShortYear(columns, new Date().getFullYear());
  if (twoDigitYearFrom !== undefined)
    note(
      `two-digit years are taken for ${twoDigitYearFrom} to ${twoDigitYearFrom + 99}; change "twoDigitYearFrom" if that is wrong`,
    );
  const short = ({ name, options }: Typed): [string, ColumnOptions | NonNullable<ColumnOptions['type']>] => [
    name,
    Object.keys(options).length === 1 && options.type ? options.type : options,
  ];
  return {
    ...style,
    nullValues,
    twoDigitYearFrom,
    columns: Object.fromEntries(columns.map(short)),
  };
}
