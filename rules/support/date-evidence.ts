// What the values of a date column show about how it is written. Signs are only ever added to a set, so the order in
// which rows are read, and on which thread, has no say.
import type { DatePattern } from '../../src/core/patterns/dates/pattern';

/** Some value has the declared pattern. */
export const DECLARED = 'declared';
/** Before a family, or DECLARED: some value has it with day and month exchanged. */
export const EXCHANGED = 'exchanged ';
/** Before a family: some value fits it and no other, as 25/03/2024 does. */
export const WITNESS = 'witness ';
/** The file was made of several. */
export const JOINED = 'joined';

const [DAY_FIRST, MONTH_FIRST] = ['day first', 'month first'];
const [HALF_DAY, FULL_DAY, EITHER_HALF] = ['AM or PM', 'hours past 12', 'an hour of either half'];

/** A day and a month in either order, and a year, with whatever else is wrong around or between them. */
const LOOSE_DATE = /(?<![\d:])(\d\d?)\s?[^\w:,;\t]{1,3}\s?(\d\d?)\s?[^\w:,;\t]{1,3}\s?\d{2,5}(?![\d:])/g;
const LOOSE_HOUR = /(?<![\d:+-])(\d\d?):\d\d/;
const HALF_DAY_MARK = /\d\s?[ap]\.?\s?m?(?![a-z])|\b[ap]\.?m\b|午前|午後|上午|下午|오전|오후/i;

/** The signs in any text, be it a date with a second flaw or a whole broken row. */
export function looseSigns(text: string): string[] {
  const signs: string[] = [];
  for (const [, first, second] of text.matchAll(LOOSE_DATE)) {
    if (Number(first) > 12) signs.push(DAY_FIRST);
    if (Number(second) > 12) signs.push(MONTH_FIRST);
  }
  const hour = Number(LOOSE_HOUR.exec(text)?.[1]);
  if (hour >= 0 && HALF_DAY_MARK.test(text)) signs.push(HALF_DAY);
  else if (hour >= 0) signs.push(hour === 0 || hour > 12 ? FULL_DAY : EITHER_HALF);
  return signs;
}

/** The signs in how a miss is spelt. */
export function spellingSigns(value: string): string[] {
  const signs = looseSigns(value);
  const parts = /^(\d\d?)\D(\d\d?)\D\d{4}/.exec(value)?.slice(1) ?? [];
  parts.forEach((part, index) => {
    if (Number(part) < 10) signs.push(`${part.length === 1 ? 'bare' : 'padded'} ${index}`);
    // Read the other way, this would be the first of a month.
    const other = Number(parts[1 - index]);
    if (Number(part) === 1) signs.push(`one at ${index} beside ${Math.min(other, 13)}`);
  });
  return signs;
}

/** Fewer firsts of a month than this are not a series. */
const MIN_SERIES = 3;

/** What a set of signs comes to. Plain data, so that two of them can be compared. */
export interface Conclusions {
  /** The families that have a witness, DECLARED, and those that are EXCHANGED. */
  families: string[];
  /** Of day-first and month-first, those that something speaks against. */
  doubted: { day: boolean; month: boolean };
  hasHalfDay: boolean;
  hasFullDay: boolean;
  /** Some miss has an hour from 1 to 12, and neither AM nor PM. */
  hasEitherHalf: boolean;
}

export function conclude(signs: ReadonlySet<string>): Conclusions {
  // A spreadsheet exchanges the dates that it can read, and pads them its own way.
  const hasTwoWriters =
    signs.has(JOINED) || [0, 1].some((index) => signs.has(`bare ${index}`) && signs.has(`padded ${index}`));
  // 02/01, 03/01, 04/01 can be a few days of January, but more often are months, unless January goes on past the 12th.
  const mayBeMonthly = (index: number): boolean => {
    const series = Array.from({ length: 12 }, (_, month) => signs.has(`one at ${index} beside ${month + 1}`));
    return series.filter(Boolean).length >= MIN_SERIES && !signs.has(`one at ${index} beside 13`);
  };
  return {
    families: [...signs]
      .filter((sign) => sign === DECLARED || sign.startsWith(WITNESS) || sign.startsWith(EXCHANGED))
      .map((sign) => sign.replace(WITNESS, ''))
      .sort(),
    doubted: {
      day: signs.has(MONTH_FIRST) || hasTwoWriters || mayBeMonthly(1),
      month: signs.has(DAY_FIRST) || hasTwoWriters || mayBeMonthly(0),
    },
    hasHalfDay: signs.has(HALF_DAY),
    hasFullDay: signs.has(FULL_DAY),
    hasEitherHalf: signs.has(EITHER_HALF),
  };
}

export function isOrderDoubted({ doubted }: Conclusions, { order }: DatePattern): boolean {
  return order.indexOf('d') < order.indexOf('M') ? doubted.day : doubted.month;
}
