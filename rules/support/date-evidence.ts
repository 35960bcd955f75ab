// Collects facts about how a date column is written. Each fact is a string, called a sign. Signs are only ever added to
// a set, so the order of rows does not matter. A family is a group of similar patterns: see `PatternFamily`.
import type { DatePattern } from '../../src/core/patterns/dates/pattern';

/** Sign: some value matches the declared pattern. */
export const DECLARED = 'declared';
/** Prefix for a pattern family or DECLARED: some value matches it with day and month swapped. */
export const SWAPPED = 'swapped ';
/** Prefix for a pattern family: some value matches only this family, as 25/03/2024 does. */
export const PROVEN = 'proven ';
/** Sign: the file is several files joined together. */
export const JOINED = 'joined';

const [DAY_FIRST, MONTH_FIRST] = ['day first', 'month first'];
const [AM_PM, HOUR_OF_24, AMBIGUOUS_HOUR] = ['AM or PM', 'hours past 12', 'ambiguous hour'];

/** Matches a day and a month in either order, and a year, even with wrong characters around or between them. */
const LOOSE_DATE = /(?<![\d:])(\d\d?)\s?[^\w:,;\t]{1,3}\s?(\d\d?)\s?[^\w:,;\t]{1,3}\s?\d{2,5}(?![\d:])/g;
const LOOSE_HOUR = /(?<![\d:+-])(\d\d?):\d\d/;
const AM_PM_MARK = /\d\s?[ap]\.?\s?m?(?![a-z])|\b[ap]\.?m\b|午前|午後|上午|下午|오전|오후/i;

/** Returns the signs of day-month order and of AM or PM in any text, such as a damaged date or a whole broken row. */
export function looseSigns(text: string): string[] {
  const signs: string[] = [];
  for (const [, first, second] of text.matchAll(LOOSE_DATE)) {
    if (Number(first) > 12) signs.push(DAY_FIRST);
    if (Number(second) > 12) signs.push(MONTH_FIRST);
  }
  const hour = Number(LOOSE_HOUR.exec(text)?.[1]);
  if (hour >= 0 && AM_PM_MARK.test(text)) signs.push(AM_PM);
  else if (hour >= 0) signs.push(hour === 0 || hour > 12 ? HOUR_OF_24 : AMBIGUOUS_HOUR);
  return signs;
}

/** Returns the signs in the spelling of a value that does not match its pattern, such as its zero padding. */
export function spellingSigns(value: string): string[] {
  const signs = looseSigns(value);
  const parts = /^(\d\d?)\D(\d\d?)\D\d{4}/.exec(value)?.slice(1) ?? [];
  parts.forEach((part, index) => {
    if (Number(part) < 10) signs.push(`${part.length === 1 ? 'bare' : 'padded'} ${index}`);
    // If this part is the day, the date is the first of a month.
    const other = Number(parts[1 - index]);
    if (Number(part) === 1) signs.push(`one at ${index} beside ${Math.min(other, 13)}`);
  });
  return signs;
}

/** A column may be monthly data if it has the first day of at least this many different months. */
const MIN_SERIES = 3;

/** The conclusions from a set of signs. They are plain data, so that they can be compared as JSON. */
export interface Conclusions {
  /** The pattern families that some value proves, and the DECLARED and SWAPPED signs. */
  families: string[];
  /** Whether there is evidence against the day-first order, and against the month-first order. */
  hasEvidenceAgainst: { day: boolean; month: boolean };
  hasAmPm: boolean;
  has24HourTime: boolean;
  /** True if some mismatched value has an hour from 1 to 12 without AM or PM. */
  hasAmbiguousHour: boolean;
}

export function conclude(signs: ReadonlySet<string>): Conclusions {
  // Dates with and without leading zeros suggest two orders: a spreadsheet swaps and pads only the dates it can read.
  const hasTwoSources =
    signs.has(JOINED) || [0, 1].some((index) => signs.has(`bare ${index}`) && signs.has(`padded ${index}`));
  // 02/01, 03/01, 04/01 are more likely months than days of January, unless a later day such as 13/01 appears too.
  const mayBeMonthly = (index: number): boolean => {
    const series = Array.from({ length: 12 }, (_, month) => signs.has(`one at ${index} beside ${month + 1}`));
    return series.filter(Boolean).length >= MIN_SERIES && !signs.has(`one at ${index} beside 13`);
  };
  return {
    families: [...signs]
      .filter((sign) => sign === DECLARED || sign.startsWith(PROVEN) || sign.startsWith(SWAPPED))
      .map((sign) => sign.replace(PROVEN, ''))
      .sort(),
    hasEvidenceAgainst: {
      day: signs.has(MONTH_FIRST) || hasTwoSources || mayBeMonthly(1),
      month: signs.has(DAY_FIRST) || hasTwoSources || mayBeMonthly(0),
    },
    hasAmPm: signs.has(AM_PM),
    has24HourTime: signs.has(HOUR_OF_24),
    hasAmbiguousHour: signs.has(AMBIGUOUS_HOUR),
  };
}

export function isOrderUncertain({ hasEvidenceAgainst }: Conclusions, { order }: DatePattern): boolean {
  return order.indexOf('d') < order.indexOf('M') ? hasEvidenceAgainst.day : hasEvidenceAgainst.month;
}
