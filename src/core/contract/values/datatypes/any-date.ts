// Table Schema's format "any" allows every way to write a date. So only text that is certainly not a date is rejected.
import { once } from '../../../common/memo';
import { instantOf } from '../../../patterns/dates/calendar';
import { guessPatterns, patternsOfForm } from '../../../patterns/dates/guess';
import { compilePattern, type DatePattern, ISO_PATTERNS } from '../../../patterns/dates/pattern';
import type { Datatype } from './datatype';

const LOCALE = 'en-US';
const MAX_LENGTH = 100;
const NAME_OF_MONTH = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;

/** Returns the date or time in nanoseconds. Undefined if the text has no meaning or several, like 03/04/2024. */
function instantOfAny(usual: DatePattern[], text: string): bigint | undefined {
  for (const pattern of usual) {
    const moment = pattern.parse(text);
    if (moment) return instantOf(moment);
  }
  const moments = guessPatterns(text, LOCALE).flatMap((pattern) => pattern.parse(text) ?? []);
  const instants = new Set(moments.map(instantOf));
  return instants.size === 1 ? [...instants][0] : undefined;
}

function anySpelling(label: string, example: string, patterns: string[]): Datatype {
  const usual = once(() => patterns.map((pattern) => compilePattern(pattern, { locale: LOCALE })));
  const ordinalOf = (text: string): bigint | undefined => instantOfAny(usual(), text);
  /** True if the text has the layout of a date, but that day or hour does not exist. */
  const isUnreal = (text: string): boolean => {
    const bytes = Buffer.from(text);
    const known = [...usual(), ...patternsOfForm(text, LOCALE)];
    const fitting = known.filter((pattern) => pattern.hasForm(bytes, 0, bytes.length));
    return /\D/.test(text) && fitting.length > 0 && !fitting.some((pattern) => pattern.parse(text));
  };
  return {
    label,
    example,
    fits: (text) =>
      text.length <= MAX_LENGTH &&
      (/\d/.test(text) || NAME_OF_MONTH.test(text)) &&
      (ordinalOf(text) !== undefined || !isUnreal(text)),
    ordinalOf,
    canonical: (text) => `${ordinalOf(text) ?? `?${text}`}`,
  };
}

export const ANY_DATE = anySpelling('a date', '2024-03-25', [...ISO_PATTERNS.date, ...ISO_PATTERNS.timestamp, 'yyyy']);
export const ANY_TIME = anySpelling('a time', '15:30:00', [...ISO_PATTERNS.time, 'H:mm[:ss]', 'h[:mm[:ss]][ ]a']);
