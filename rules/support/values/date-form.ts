// Columns of dates, and columns of years. A date in another pattern is left to the rule `mixed-dates`.
import type { ColumnFacts } from '../../../src/core/contract/profile/column-facts';
import { buddhistYear } from '../../../src/core/patterns/dates/damage';
import { patternsOfForm } from '../../../src/core/patterns/dates/guess';
import { wordsOf } from '../common/columns';
import { areCodes, unusualDates } from '../common/date-columns';
import { type Form, INTENDED, isLabel, MIN_SHARE, type Oddity } from './form';
import { commonest, layoutOf } from './layout';
import { shareOf } from './sampled';

/** The first group of four digits that is not a fraction of a second or a time zone. */
const YEAR = /(?<!\d|:\d\d[.,]|:\d\d ?[+-]|\.\d+ ?[+-])\d{4}(?!\d)/;
const USUAL_YEAR = /^(?:1[5-9]|20)\d\d$/;
/** Years that stand for "never" or "not known", and the round years at which forecasts end. */
const SYMBOLIC_YEAR = /^(?:\d\d00|\d999|\d\d99|0001|1111|8888|0|99)$/;
const YEAR_NAME = /(?:^|[^a-z])(?:year|yr|jahr|ano|año|anno|année|annee|jaar)$/i;
/** A year, a month, or a range of them: a date of which only a part is known. */
const PARTIAL_DATE =
  /^(?:\D*\s)?(?:\d{4}(?:[-/.]\d\d?)?|\d\d?[-/.]\d{4}|\p{L}{3,9}[- ]\d\d(?:\d\d)?)s?$|\d{4}.*\d{4}|\?|xx/iu;

function farYear(year: string, usualYears: number[]): Oddity {
  const first = Math.min(...usualYears);
  // A list of towns or books may well have one from the Middle Ages.
  const mayBeHistory = Number(year) < first && first < 1950;
  if (SYMBOLIC_YEAR.test(year) || mayBeHistory) return INTENDED;
  const era = buddhistYear(year);
  return { kind: 'year', problem: era?.problem ?? 'has a year that is far from the others' };
}

const usualYearsIn = (values: readonly string[]): number[] =>
  values.flatMap((value) => {
    const year = YEAR.exec(value)?.[0] ?? '';
    return USUAL_YEAR.test(year) ? Number(year) : [];
  });

export function yearForm(values: readonly string[], name: string): Form | undefined {
  const fits = (value: string): boolean => USUAL_YEAR.test(value);
  if (!YEAR_NAME.test(wordsOf(name)) || shareOf(values, fits) < MIN_SHARE) return undefined;
  const years = usualYearsIn(values);
  return {
    evidence: 'are years from 1500 to 2099',
    fits,
    oddityOf(value) {
      if (/^\d{3,5}$/.test(value)) return farYear(value, years);
      return /^[-\d.]+$|\d{4}/.test(value) || isLabel(value) ? INTENDED : { kind: 'word', problem: 'is not a year' };
    },
  };
}

export function dateForm(values: string[], { dates, count }: ColumnFacts, locale: string): Form | undefined {
  const [family] = dates.leaders();
  if (dates.dates < MIN_SHARE * count || !family.name.includes('d') || areCodes(values)) return undefined;
  const years = usualYearsIn(values);
  const hasUsualYears = years.length >= MIN_SHARE * values.length;
  const farYearIn = (value: string): string | undefined => {
    const year = hasUsualYears ? YEAR.exec(value)?.[0] : undefined;
    return year === undefined || USUAL_YEAR.test(year) ? undefined : year;
  };
  const [layout, alike] = commonest(values, layoutOf);
  const hasDateForm = (value: string): boolean =>
    layoutOf(value) === layout || patternsOfForm(value, locale).length > 0;
  const pattern = dates.patternOf(family);
  return {
    evidence: hasUsualYears ? 'are dates in the years 1500 to 2099' : 'are dates',
    fits: (value) => hasDateForm(value) && farYearIn(value) === undefined,
    oddityOf(value) {
      const far = hasDateForm(value) ? farYearIn(value) : undefined;
      if (far !== undefined) return farYear(far, years);
      const likely = [value.slice(0, -1), value.slice(1)].find((text) => layoutOf(text) === layout);
      if (likely !== undefined && /^[^\p{L}\d?*~<>]$/u.test(value.replace(likely, '')))
        return { kind: 'mark', problem: 'has a stray mark', likely };
      if (PARTIAL_DATE.test(value) || isLabel(value)) return INTENDED;
      if (!/\d/.test(value)) return { kind: 'word', problem: 'is not a date' };
      return { kind: 'broken date', problem: 'is not written like the other dates' };
    },
    pick:
      alike.length >= MIN_SHARE * values.length && !/[A-Za-z]{3}/.test(layout)
        ? (batch, field) => unusualDates(batch, field, pattern)
        : undefined,
  };
}
