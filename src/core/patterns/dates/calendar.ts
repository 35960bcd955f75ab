import { type Moment, DatePart, type DateParts } from './parts';

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const RARE_PARTS = [
  DatePart.era,
  DatePart.dayOfYear,
  DatePart.clockHour,
  DatePart.halfDayHour,
  DatePart.halfDayClockHour,
  DatePart.half,
];
const RARE_MASK = RARE_PARTS.reduce((mask: number, part) => mask | (1 << part), 0);

function daysInMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : MONTH_DAYS[month - 1];
}

/** Returns the number of days since 1970-01-01 in the proleptic Gregorian calendar. */
export function epochDay(year: number, month: number, day: number): number {
  // Counting years from March puts the leap day last.
  const marchYear = month <= 2 ? year - 1 : year;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  return marchYear * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}

/** Returns the day of the week, from 1 for Monday to 7 for Sunday. */
export function weekdayOf(year: number, month: number, day: number): number {
  return ((((epochDay(year, month, day) + 3) % 7) + 7) % 7) + 1;
}

/** Returns nanoseconds since 1970, for sorting. Missing parts default to those of 1970-01-01 00:00:00 UTC. */
export function instantOf(moment: Moment): bigint {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, nano = 0, offset = 0 } = moment;
  const seconds = BigInt(epochDay(year, month, day)) * 86_400n + BigInt(hour * 3600 + minute * 60 + second - offset);
  return seconds * 1_000_000_000n + BigInt(nano);
}

function resolveDayOfYear(parts: DateParts, dayOfYear: number): boolean {
  const year = parts.get(DatePart.year) ?? 1970;
  let [month, day] = [1, dayOfYear];
  while (month <= 12 && day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return parts.set(DatePart.month, month) && parts.set(DatePart.day, day);
}

function resolveHours(parts: DateParts): boolean {
  const [clock, halfClock] = [parts.get(DatePart.clockHour), parts.get(DatePart.halfDayClockHour)];
  if (clock !== undefined && (clock < 1 || clock > 24 || !parts.set(DatePart.hour, clock % 24))) return false;
  if (halfClock !== undefined && (halfClock < 1 || halfClock > 12 || !parts.set(DatePart.halfDayHour, halfClock % 12)))
    return false;
  const [ofHalf, half, hour] = [parts.get(DatePart.halfDayHour), parts.get(DatePart.half), parts.get(DatePart.hour)];
  if (ofHalf === undefined) return half === undefined || hour === undefined || Number(hour >= 12) === half;
  return ofHalf <= 11 && parts.set(DatePart.hour, ofHalf + 12 * (half ?? Number((hour ?? 0) >= 12)));
}

function resolveRareParts(parts: DateParts): boolean {
  const [year, dayOfYear] = [parts.get(DatePart.year), parts.get(DatePart.dayOfYear)];
  if (parts.has(DatePart.era) && year !== undefined) {
    if (year < 1) return false;
    if (parts.values[DatePart.era] === 0) parts.values[DatePart.year] = 1 - year;
  }
  return (dayOfYear === undefined || resolveDayOfYear(parts, dayOfYear)) && resolveHours(parts);
}

/** Converts the parts to a year, month, day and hour. Returns false if they are not a valid date or time. */
export function resolveParts(parts: DateParts): boolean {
  if ((parts.present & RARE_MASK) !== 0 && !resolveRareParts(parts)) return false;
  const { values } = parts;
  const year = parts.has(DatePart.year) ? values[DatePart.year] : 1970;
  const month = parts.has(DatePart.month) ? values[DatePart.month] : 1;
  const day = parts.has(DatePart.day) ? values[DatePart.day] : 1;
  if (Math.abs(year) > 999_999_999 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month))
    return false;
  if (parts.has(DatePart.hour) && values[DatePart.hour] > 23) return false;
  if (parts.has(DatePart.minute) && values[DatePart.minute] > 59) return false;
  if (parts.has(DatePart.second) && values[DatePart.second] > 59) return false;
  const hasWholeDate = parts.has(DatePart.year) && parts.has(DatePart.month) && parts.has(DatePart.day);
  return !parts.has(DatePart.weekday) || !hasWholeDate || values[DatePart.weekday] === weekdayOf(year, month, day);
}
