import { memoize } from '../../common/memo';
import { compilePattern, type DatePattern } from './pattern';
import { literalPattern } from './tokens';

const MAX_VALUE_LENGTH = 64;
const WORD = String.raw`[^\d\s,./:+-]`;
const TIME = new RegExp(
  String.raw`(?:^|(T|,? (?:at )?|_))(\d{1,2}):\d\d(:\d\d(?:([.,])(\d{1,9}))?)?(\s?[ap](?:m|\.\s?m\.))?( ?)(Z|[+-]\d\d(?::?\d\d)?|[A-Z]{3,4})?$`,
  'i',
);
const WEEKDAY = new RegExp(String.raw`^${WORD}{2,}\.?(,? )(?=.*${WORD}{3}|\d+\D\d+\D\d)`);
const NUMERIC_DATE = /^(\d{1,4})([-/.:]|\. |년 ?|年)(\d{1,2})(\2|월 ?|月)(\d{1,4})(일|日|\.)?$/;
const DAY_THEN_NAME = new RegExp(String.raw`^(\d{1,4})([-/. ]|\. |)${WORD}{3,}\.?([-/. ]|, |)(\d{1,2}|\d{4})$`);
const NAME_THEN_DAY = new RegExp(String.raw`^${WORD}{3,}\.?([-/ ])(\d{1,2})([-/ ]|, ?)(\d\d|\d{4})$`);
const COMPACT: Record<number, string[]> = { 8: ['yyyyMMdd', 'ddMMyyyy', 'MMddyyyy'], 14: ['yyyyMMddHHmmss'] };

const run = (letter: string, digits: string): string => letter.repeat(digits.length);

function numericDates([, first, mark, second, nextMark, third, suffix = '']: string[]): string[] {
  const order = (letters: string): string =>
    run(letters[0], first) + mark + run(letters[1], second) + nextMark + run(letters[2], third) + suffix;
  if (first.length === 4) return third.length <= 2 ? [order('yMd')] : [];
  if (first.length === 3) return [];
  if (third.length === 4) return [order('dMy'), order('Mdy')];
  // Rule out values that only look like dates with a two-digit year: 12:30:45 is a time, and 1.2.10 a version.
  if (third.length !== 2 || mark === ':' || (mark === '.' && first.length + second.length < 4)) return [];
  return first.length === 2 ? [order('dMy'), order('Mdy'), order('yMd')] : [order('dMy'), order('Mdy')];
}

function namedDates(text: string): string[] {
  const withMonth = (write: (month: string) => string): string[] => ['MMM', 'MMMM'].map(write);
  const dayFirst = DAY_THEN_NAME.exec(text);
  if (dayFirst) {
    const [, first, mark, nextMark, last] = dayFirst;
    const [lead, trail] = first.length === 4 ? 'yd' : 'dy';
    const fits = first.length === 4 ? last.length <= 2 : first.length <= 2 && last.length >= 2;
    return fits ? withMonth((month) => run(lead, first) + mark + month + nextMark + run(trail, last)) : [];
  }
  const found = NAME_THEN_DAY.exec(text);
  return found ? withMonth((month) => month + found[1] + run('d', found[2]) + found[3] + run('y', found[4])) : [];
}

function datePatterns(text: string): string[] {
  if (/^\d+$/.test(text)) return COMPACT[text.length] ?? [];
  if (/^\d{8}T\d{6}Z?$/.test(text)) return [`yyyyMMdd'T'HHmmss${text.endsWith('Z') ? 'X' : ''}`];
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) return numericDates(numeric);
  const weekday = WEEKDAY.exec(text);
  if (!weekday) return namedDates(text);
  const rest = datePatterns(text.slice(weekday[0].length));
  return ['EEE', 'EEEE'].flatMap((name) => rest.map((pattern) => name + weekday[1] + pattern));
}

function timePattern([, , hour, seconds, mark, fraction, half, gap, zone]: string[]): string {
  const clock = `${run(half ? 'h' : 'H', hour)}:mm${seconds ? ':ss' : ''}${fraction ? mark + run('S', fraction) : ''}`;
  const zoneLetters = !zone ? '' : /^[a-z]{3}/i.test(zone) ? 'z' : (['X', 'XX'][[3, 5].indexOf(zone.length)] ?? 'XXX');
  return clock + (half ? `${/^\s?/.exec(half)?.[0]}a` : '') + (zone ? gap + zoneLetters : '');
}

function candidatePatterns(value: string): string[] {
  const time = TIME.exec(value);
  if (!time) return datePatterns(value);
  if (time.index === 0) return time[1] ? [] : [timePattern(time)];
  return datePatterns(value.slice(0, time.index)).map((date) => date + literalPattern(time[1]) + timePattern(time));
}

const patternsByForm = memoize(
  (value: string, locale: string) => `${locale} ${value.replace(/\d/g, '0')}`,
  (value, locale) =>
    /\d/.test(value) ? candidatePatterns(value).map((text) => compilePattern(text, { locale, looseMonths: true })) : [],
);

function differOnlyInDigits(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) {
    const one = a.charCodeAt(at);
    const other = b.charCodeAt(at);
    if (one !== other && !(one >= 0x30 && one <= 0x39 && other >= 0x30 && other <= 0x39)) return false;
  }
  return true;
}

/** Wraps `patternsOf` to reuse its last result if a value differs only in digits. This beats a cache lookup. */
function reusingLastResult(patternsOf: typeof patternsByForm): typeof patternsByForm {
  let last = { value: '', locale: '', patterns: [] as DatePattern[] };
  return (value, locale) => {
    if (value.length < 4 || value.length > MAX_VALUE_LENGTH) return [];
    if (locale !== last.locale || !differOnlyInDigits(value, last.value))
      last = { value, locale, patterns: patternsOf(value, locale) };
    return last.patterns;
  };
}

/** Returns the patterns that fit the layout of a value, whether or not the value is a valid date in them. */
export const patternsOfForm = reusingLastResult(patternsByForm);

/** Returns the patterns in which the value is a valid date or time, the most likely first. */
export function guessPatterns(value: string, locale: string): DatePattern[] {
  return patternsOfForm(value, locale).filter((pattern) => {
    const moment = pattern.parse(value);
    // A value with only digits is often an id, so it counts as a date only if its year is from 1850 to 2150.
    return moment && (/\D/.test(value) || Math.abs((moment.year ?? 0) - 2000) <= 150);
  });
}
