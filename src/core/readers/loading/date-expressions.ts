// Writes the expressions that compute the parts of a date from a match of its `DateForm`, in Python or in SQL.
import { DatePart } from '../../patterns/dates/parts';
import type { Capture, DateForm } from './date-forms';

/** How a language writes the few operations that are needed. Group N of the match is `m[N]` in both. */
export interface ExpressionSyntax {
  text(value: string): string;
  integer(text: string): string;
  /** Returns 1 for the text "+", and -1 for "-". */
  sign(text: string): string;
  /** Returns the number that a name stands for, whatever its letter case. */
  lookUp(text: string, spellings: { text: string; value: number }[]): string;
  /** Returns the value of the first choice whose group took part in the match, or else `fallback`. */
  firstOf(choices: { group: string; value: string }[], fallback: string): string;
}

/** The expressions for one form. A part that the form does not have is undefined, or has its default. */
export interface DateExpressions {
  date: [year: string, month: string, day: string];
  /** For a day of the year: the days to add to `date`. */
  extraDays: string | undefined;
  time: [hour: string, minute: string, second: string];
  /** The digits after the decimal point of the seconds, as text. */
  fraction: string | undefined;
  /** In seconds east of UTC. */
  offset: string | undefined;
  /** The name of a region, such as Europe/Paris, or else "UTC". */
  zone: string | undefined;
}

type Choice = [part: number, valueOf?: (number: string, capture: Capture) => string];

export function dateExpressions({ captures }: DateForm, syntax: ExpressionSyntax): DateExpressions {
  const groupOf = (group: number): string => `m[${group}]`;
  const numberOf = ({ group, spellings, firstYear }: Capture): string => {
    const names = spellings?.flatMap(({ lower, upper, value }) =>
      [lower, upper].map((bytes) => ({ text: bytes.toString(), value })),
    );
    if (names) return syntax.lookUp(groupOf(group), names);
    const number = syntax.integer(groupOf(group));
    if (firstYear === undefined) return number;
    return `${firstYear} + ${firstYear % 100 === 0 ? number : `(${number} + ${100 - (firstYear % 100)}) % 100`}`;
  };
  const has = (wanted: number): boolean => captures.some(({ part }) => part === wanted);
  const choose = (fallback: string, ...choices: Choice[]): string => {
    const found = choices.flatMap(([wanted, valueOf = (number: string) => number]) =>
      captures
        .filter(({ part }) => part === wanted)
        .map((capture) => ({ ...capture, group: groupOf(capture.group), value: valueOf(numberOf(capture), capture) })),
    );
    const required = found.findIndex(({ isOptional }) => !isOptional);
    const [optional, last] = required < 0 ? [found, fallback] : [found.slice(0, required), found[required].value];
    return optional.length === 0 ? last : syntax.firstOf(optional, last);
  };
  const textOf = (part: number, fallback: string): string | undefined =>
    has(part) ? choose(syntax.text(fallback), [part, (_, { group }) => groupOf(group)]) : undefined;
  const offsetOf = (_: string, { group, units = 0 }: Capture): string => {
    const terms = ['3600 * ', '60 * ', ''].slice(0, units).map((factor, index) => {
      const unit = groupOf(group + 1 + index);
      const value = syntax.integer(unit);
      return factor + (index === 0 ? value : syntax.firstOf([{ group: unit, value }], '0'));
    });
    return `${syntax.sign(groupOf(group))} * (${terms.join(' + ')})`;
  };
  const firstIfDayOfYear: Choice = [DatePart.dayOfYear, (day, { isOptional }) => (isOptional ? `1 + 0 * ${day}` : '1')];
  const inHalfDay = (hour: string): string => `${hour} % 12 + 12 * ${choose('0', [DatePart.half])}`;
  return {
    date: [
      choose('1970', [DatePart.year]),
      choose('1', firstIfDayOfYear, [DatePart.month]),
      choose('1', firstIfDayOfYear, [DatePart.day]),
    ],
    extraDays: has(DatePart.dayOfYear) ? choose('0', [DatePart.dayOfYear, (day) => `${day} - 1`]) : undefined,
    time: [
      choose(
        '0',
        [DatePart.hour],
        [DatePart.clockHour, (hour) => `${hour} % 24`],
        [DatePart.halfDayClockHour, inHalfDay],
        [DatePart.halfDayHour, inHalfDay],
      ),
      choose('0', [DatePart.minute]),
      choose('0', [DatePart.second]),
    ],
    fraction: textOf(DatePart.nano, '0'),
    offset: has(DatePart.offset) ? choose('0', [DatePart.offset, offsetOf]) : undefined,
    zone: textOf(DatePart.zone, 'UTC'),
  };
}
