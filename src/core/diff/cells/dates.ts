// Decides whether two texts can be the same date or time. Neither has a declared pattern, so all usual orders are tried.

/** For a date of three numbers with the year last: whether the day or the month is first. Else it is `Clear`. */
export enum Order {
  Clear,
  DayFirst,
  MonthFirst,
}

interface Day {
  /** With two or four digits. Empty if the text has no year. */
  year: string;
  month: number;
  /** 0 if the text has no day. */
  day: number;
  order: Order;
}

/** What a text can mean. `days` is empty for a time alone. */
export interface Moment {
  days: Day[];
  /** Hours, minutes, seconds and the fraction of a second, as far as they are written. */
  clock: number[];
  zone: string;
}

const MAX_LENGTH = 48;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /(?:^|[T ,]+)(\d{1,4}):(\d\d?)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]? +/i;
const DATE = /^([a-z]{3,9}|\d{1,4})[-/., ]*((?<=\D)\d{1,4}|[a-z]{3,9})(?:[-/., ]+(\d{1,4}))?$/i;

const monthNamed = (word: string): number =>
  /^\d/.test(word) ? 0 : MONTHS.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;

function dayOf(year: string, month: string, day: string | undefined, order = Order.Clear): Day[] {
  const date = { year, month: monthNamed(month) || Number(month), day: Number(day ?? 0), order };
  const hasDay = day === undefined || (date.day >= 1 && date.day <= 31);
  return /^(?:\d\d){0,2}$/.test(year) && date.month >= 1 && date.month <= 12 && hasDay ? [date] : [];
}

function daysIn(text: string): Day[] {
  if (/^\d{8}$/.test(text)) return dayOf(text.slice(0, 4), text.slice(4, 6), text.slice(6));
  const [, a, b, c] = DATE.exec(text) ?? [];
  if (a === undefined) return [];
  if (c === undefined) {
    const [month, other] = monthNamed(a) ? [a, b] : [b, a];
    const asNamed = [...dayOf('', month, other), ...dayOf(other, month, undefined)];
    return monthNamed(month) ? asNamed : [...asNamed, ...dayOf('', a, b), ...dayOf(b, a, undefined)];
  }
  if (a.length === 4 && !monthNamed(a)) return dayOf(a, b, c);
  if (monthNamed(a)) return dayOf(c, a, b);
  return monthNamed(b) ? dayOf(c, b, a) : [...dayOf(c, b, a, Order.DayFirst), ...dayOf(c, a, b, Order.MonthFirst)];
}

export function momentIn(text: string): Moment | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const trimmed = text.trim().replace(WEEKDAY, '');
  const time = TIME.exec(trimmed);
  const date = trimmed.slice(0, time?.index);
  const days = daysIn(date);
  if (!time) return days.length > 0 ? { days, clock: [], zone: '' } : undefined;
  if (date !== '' && days.length === 0) return undefined;
  const [, hours, minutes, seconds, fraction, half, zone = ''] = time;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const clock = [hour, minutes, seconds, fraction && `0.${fraction}`].filter((part) => part !== undefined).map(Number);
  return {
    days,
    clock,
    zone: /^(?:Z|UTC|[-+][0:]+)$/i.test(zone) ? 'Z' : zone.replace(':', '').padEnd(zone ? 5 : 0, '0'),
  };
}

export const weekdayIn = (text: string): string | undefined => WEEKDAY.exec(text.trim())?.[1].toLowerCase();

export const isWholeDay = ({ year, day }: Day): boolean => year !== '' && day > 0;

const isSameYear = (a: string, b: string): boolean => a.endsWith(b) || b.endsWith(a);

/** Returns the pairs of readings in which both moments are on the same day. A part that one lacks is not compared. */
export function sameDays(before: Moment, after: Moment): [Day, Day][] {
  const agree = (a: Day, b: Day): boolean =>
    a.month === b.month && isSameYear(a.year, b.year) && (a.day === b.day || (a.day === 0 && b.day === 1));
  return before.days.flatMap((a) => after.days.filter((b) => agree(a, b)).map((b): [Day, Day] => [a, b]));
}

/** `cut` means that the later text lacks the end of the time, such as its seconds or its zone. */
export function compareTimes(before: Moment, after: Moment): 'same' | 'cut' | undefined {
  const isSameAt = (index: number): boolean => (before.clock[index] ?? 0) === (after.clock[index] ?? 0);
  if (!after.clock.every((_, index) => isSameAt(index))) return undefined;
  if (before.zone !== after.zone) return after.zone === '' ? 'cut' : undefined;
  return before.clock.every((_, index) => isSameAt(index)) ? 'same' : 'cut';
}

/** True if `serial` is the number of days by which a spreadsheet stores this date. Day 0 is 30 December 1899. */
export function isSerialOf({ days, clock }: Moment, serial: string): boolean {
  const [, whole, fraction = ''] = /^(\d{5})(?:[.,](\d+))?$/.exec(serial) ?? [];
  const time = (3600 * (clock[0] ?? 0) + 60 * (clock[1] ?? 0) + (clock[2] ?? 0) + (clock[3] ?? 0)) / 86_400;
  // Zeros at the end are left out, so a short fraction is exact.
  if (
    whole === undefined ||
    Math.abs(time - Number(`0.${fraction}0`)) > 10 ** -Math.min(Math.max(fraction.length, 4), 8)
  )
    return false;
  const daysTo = ({ year, month, day }: Day): number =>
    (Date.UTC(Number(year), month - 1, day) - Date.UTC(1899, 11, 30)) / 86_400_000;
  return days.some((day) => day.year.length === 4 && day.day > 0 && daysTo(day) === Number(whole));
}
