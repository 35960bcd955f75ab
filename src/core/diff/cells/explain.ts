// Finds the way in which a tool could have turned one value into another. Only the whole column can confirm it.
import { compareTimes, isSerialOf, isWholeDay, momentIn, Order, sameDays, weekdayIn } from './dates';
import { lostLetters } from './letters';
import { isEqual, KEPT_DIGITS, numbersIn, powerBetween, type Rounding, roundingOf } from './numbers';

export type Cause =
  | 'line-breaks'
  | 'number-format'
  | 'decimal-mark'
  | 'thousands-separator'
  | 'missing-word'
  | 'century'
  | 'date-serial'
  | 'date-format'
  | 'boolean-format'
  | 'day-month-swap'
  | 'leading-zeros'
  | 'long-number'
  | 'rounding'
  | 'time-cut'
  | 'made-date'
  | 'made-number'
  | 'made-formula'
  | 'letters'
  | 'accents'
  | 'text-cut'
  | 'emptied'
  | 'scaled'
  | 'moved';

export interface Explanation {
  cause: Cause;
  /** A detail that all cells of a column must share: a power of ten, a length, an `Order` or a `Direction`. 0 fits any. */
  detail: number;
  /** How much of the value a tool may have kept, in one or more measures. The cells of a column must agree in one. */
  precision?: Rounding['precision'];
  mayBeCutLater?: boolean | undefined;
}

const MIN_CUT_LENGTH = 3;
const MISSING = /^(?:|NA|N\/A|#N\/A|NULL|-?NaN|<NA>|None|\\N)$/i;
const FORMULA_ERROR = /^(?:#(?:NAME\?|VALUE!|REF!|DIV\/0!|ERROR!)|Err:\d+)$/;
/** True and false, as a spreadsheet writes them in some common languages. */
const BOOLEANS = [
  /^(?:true|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sann|sand|tosi|prawda|pravda|igaz|doğru|истина)$/i,
  /^(?:false|falsch|faux|falso|onwaar|falskt|usann|falsk|epätosi|fałsz|nepravda|hamis|yanl[ıi]ş|ложь)$/i,
];
export const UNGROUPED = /^-?\d{4}/;
export const LEADING_ZEROS = /^[-+]?0\d/;

export const isMissing = (text: string): boolean => MISSING.test(text);

const explained = (cause: Cause, detail = 0): Explanation => ({ cause, detail });

/** True if a code such as "86E406", taken as a number, is about this number. One that is too large gives the largest. */
function isReadAs(code: string, number: string): boolean {
  const [meant, written] = [Number(code), Number(number.replace(',', '.'))].map((value) => Math.min(value, 1e308));
  return Math.abs(meant - written) <= meant / 100;
}

function asNumbers(before: string, after: string): Explanation | undefined {
  const olds = numbersIn(before);
  const news = olds.length > 0 ? numbersIn(after) : [];
  if (news.length === 0) return undefined;
  const equal = olds.flatMap((old) => news.filter((now) => isEqual(old, now)).map((now) => [old.mark, now.mark]));
  // "1,500" may be "1.5" or a thousand times more, so a change of the decimal mark needs the column as evidence.
  const changesMark = ([old, now]: string[]): boolean =>
    old !== now &&
    ((old === ',' && (now === '.' || olds.length > 1)) || (now === ',' && (old === '.' || news.length > 1)));
  if (equal.length > 0 && equal.every(changesMark)) return explained('decimal-mark');
  if (equal.length > 0) {
    const zerosIn = (text: string): number => /^[-+]?(0*)\d/.exec(text.trim())?.[1].length ?? 0;
    // Someone who adds zeros to a code corrects it.
    if (zerosIn(after) > zerosIn(before)) return undefined;
    if (zerosIn(after) < zerosIn(before)) return explained('leading-zeros');
    return explained(
      UNGROUPED.test(before) && /^-?\d{1,3}(?:[^\d.]|\.\d{3}\.)\d{3}/.test(after)
        ? 'thousands-separator'
        : 'number-format',
    );
  }
  const [[old], [now]] = [olds, news];
  const [rounding] = news.flatMap((one) => roundingOf(old, one) ?? []);
  if (rounding) {
    const { direction, precision, mayBeCutLater } = rounding;
    const isLong = old.digits.length > KEPT_DIGITS && precision[1][1] >= KEPT_DIGITS;
    return isLong || /e/i.test(after)
      ? explained('long-number')
      : { cause: 'rounding', detail: direction, precision, mayBeCutLater };
  }
  const power = powerBetween(old, now);
  return power === 0 ? undefined : explained('scaled', power);
}

/** True if spreadsheets and other programs agree that its last two digits mean this year. */
const isRecentYear = (year: number): boolean => year >= 1970 && year < 2030;

function asDates(before: string, after: string): Explanation | undefined {
  const old = momentIn(before);
  if (old && isSerialOf(old, after)) return explained('date-serial');
  if (old && (weekdayIn(after) ?? weekdayIn(before)) !== (weekdayIn(before) ?? weekdayIn(after))) return undefined;
  const now = old && momentIn(after);
  const times = now && compareTimes(old, now);
  if (!old || !now || !times) return undefined;
  const readings = sameDays(old, now);
  const isTimeOnly = old.days.length + now.days.length === 0;
  if (readings.length === 0 && !isTimeOnly) return undefined;
  const layoutOf = (text: string): string => text.replace(/\d+/g, '9');
  if (!isTimeOnly && !old.days.some(isWholeDay)) {
    // "1-2", "SEPT2" or "2021-03". A spreadsheet writes these with the name of a month, or adds the missing part.
    const becameDate = now.days.some(isWholeDay) || /^(?:\d+-[a-z]{3}|[a-z]{3}-\d+)$/i.test(after);
    return becameDate && layoutOf(before) !== layoutOf(after) ? explained('made-date') : undefined;
  }
  if (!readings.every(([, day]) => isWholeDay(day))) return undefined;
  if (times === 'cut') {
    const lostAt = old.clock.findIndex((part, index) => part !== (now.clock[index] ?? 0));
    return { ...explained('time-cut'), precision: [[now.clock.length, lostAt < 0 ? old.clock.length : lostAt]] };
  }
  const kept = readings.filter(([a, b]) => a.order === b.order || a.order === Order.Clear || b.order === Order.Clear);
  if (kept.length === 0 && !isTimeOnly) return explained('day-month-swap');
  const [first] = kept;
  const showsOrder = kept.length === 1 && first[0].order !== first[1].order;
  const losesCentury = kept.some(
    ([a, b]) => b.year.length === 2 && a.year.length === 4 && !isRecentYear(Number(a.year)),
  );
  return explained(losesCentury ? 'century' : 'date-format', showsOrder ? first[0].order || first[1].order : 0);
}

/** The limit can be larger than the length, if spaces were trimmed after the cut or the limit is in bytes. */
function asCut(before: string, after: string): Explanation {
  const rest = before.slice(after.length);
  const spaces = rest.length - rest.trimStart().length;
  const maxLimit = Buffer.byteLength(after) + Math.max(spaces, Buffer.byteLength(rest[0]) - 1);
  return { ...explained('text-cut', after.length), precision: [[after.length, maxLimit]] };
}

/** Returns undefined if no tool would make `after` from `before`. The two texts must differ. */
export function explain(before: string, after: string): Explanation | undefined {
  // "NA" is also Namibia, and "None" can be an answer.
  if (isMissing(before)) return before !== '' && isMissing(after) ? explained('missing-word') : undefined;
  if (isMissing(after)) return explained('emptied');
  if (/^(?:true|false)$/i.test(before) && BOOLEANS.some((words) => words.test(before) && words.test(after)))
    return explained('boolean-format');
  if (/^[-=+@]/.test(before) && FORMULA_ERROR.test(after)) return explained('made-formula');
  if (/^\d+e\d+$/i.test(before) && /^\d(?:[.,]\d+)?E\+\d+$/.test(after) && isReadAs(before, after))
    return explained('made-number');
  if (/^\d+\+$/.test(before) && before === `${after}+`) return explained('made-number');
  const asValues = asNumbers(before, after) ?? asDates(before, after);
  if (asValues) return asValues;
  if (/[\r\n]/.test(before) && before.replace(/\r\n?/g, '\n') === after.replace(/\r\n?/g, '\n'))
    return explained('line-breaks');
  const isCut = after.length >= MIN_CUT_LENGTH && before.startsWith(after) && before.trimEnd().length > after.length;
  if (isCut && (numbersIn(before).length === 0 || /^\d+$/.test(before))) return asCut(before, after);
  const letters = lostLetters(before, after);
  return letters && explained(letters);
}

/** Returns a text that is the same for all ways to write one number or date. Different dates can share it too. */
export function looseForm(text: string): string {
  const [number] = numbersIn(text);
  if (number) return `${number.isNegative ? '-' : ''}${number.digits}e${number.exponent}`;
  const moment = momentIn(text);
  if (moment?.days.length === 0) return moment.clock.slice(0, 2).join(':');
  if (!moment?.days.some(isWholeDay)) return text.trim();
  const [{ year, month, day }] = moment.days;
  return [
    year.slice(-2),
    Math.min(month, day),
    Math.max(month, day),
    moment.clock[0] ?? 0,
    moment.clock[1] ?? 0,
  ].join();
}
