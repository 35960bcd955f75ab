// Finds the century of a date with a two-digit year.
import type { Moment } from '../../src/core/patterns/dates/parts';
import { DEFAULT_FIRST_YEAR, yearFrom } from '../../src/core/patterns/dates/steps';
import type { Column, FileFacts } from '../../src/core/engine/rule/bytes';
import { SAMPLED_DATES } from './common/date-columns';

/** A date is assumed to be within this many years of the other dates in its column. */
const MARGIN_YEARS = 25;

function sampledYears({ table: { sample } }: FileFacts, { field, datePatterns }: Column): number[] {
  const patterns = datePatterns.filter((pattern) => !pattern.hasShortYear);
  return sample
    .values(field, SAMPLED_DATES)
    .flatMap((value) => patterns.flatMap((one) => one.parse(value)?.year ?? []));
}

/** Returns the date in the century that the config or the other dates imply. Undefined if they imply none. */
export function withCentury(file: FileFacts, column: Column, moment: Moment): Moment | undefined {
  const { year = 0 } = moment;
  const isShortToo = column.datePatterns.every((pattern) => pattern.hasShortYear);
  const declared = file.settings.twoDigitYearFrom ?? (isShortToo ? DEFAULT_FIRST_YEAR : undefined);
  if (declared !== undefined) return { ...moment, year: yearFrom(declared, year) };
  const years = file.table.sample.memo.get(`years ${column.field}`, () => sampledYears(file, column));
  const nearest = yearFrom(Math.min(...years) - MARGIN_YEARS, year);
  const last = Math.max(...years) + MARGIN_YEARS;
  return years.length > 0 && nearest <= last && nearest + 100 > last ? { ...moment, year: nearest } : undefined;
}

/** True if the column's patterns have two-digit years, and would read this date in the wrong century. */
export function isBeyondShortYears({ settings }: FileFacts, { datePatterns }: Column, { year }: Moment): boolean {
  const first = settings.twoDigitYearFrom ?? DEFAULT_FIRST_YEAR;
  return year !== undefined && yearFrom(first, year) !== year && datePatterns.every(({ hasShortYear }) => hasShortYear);
}
