import type { ColumnFacts } from '../../../core/contract/profile/column-facts';

/** How many years in the future a date may be. A two-digit year beyond that more likely belongs to the 1900s. */
const YEARS_AHEAD = 20;
const SPARE_YEARS = 5;
const PAST_NAME = /birth|born|dob|geb|naiss|nacim/i;

/** Returns the `twoDigitYearFrom` for these columns, or undefined if all their years can be in the 2000s. */
export function firstShortYear(columns: { name: string; facts: ColumnFacts }[], thisYear: number): number | undefined {
  const ahead = (some: typeof columns): number[] =>
    [...new Set(some.flatMap(({ facts }) => [...facts.shortYears]))].filter((year) => year > thisYear).sort();
  const years = [thisYear, ...ahead(columns)];
  const [oldest] = ahead(columns.filter(({ name }) => PAST_NAME.test(name)));
  if (oldest !== undefined) {
    // Birth years cannot be in the future. Still allow a few spare years, for the rows that will be added.
    const last = years[years.indexOf(oldest) - 1];
    return Math.min(last + SPARE_YEARS + 1, oldest) - 100;
  }
  const firstFar = years.findIndex((year) => year > thisYear + YEARS_AHEAD);
  if (firstFar < 0) return undefined;
  // Put the boundary between the centuries in the middle of the widest gap between the years up to `firstFar`.
  const gaps = years.slice(1, firstFar + 1).map((year, index) => year - years[index]);
  const widest = gaps.indexOf(Math.max(...gaps));
  return years[widest] + Math.ceil(gaps[widest] / 2) - 100;
}
