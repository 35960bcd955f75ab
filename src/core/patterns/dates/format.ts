import { weekdayOf } from './calendar';
import { type Moment, DatePart } from './parts';
import type { DatePattern } from './pattern';
import type { OffsetStep, Step } from './steps';

const pad = (value: number, width: number): string => String(value).padStart(width, '0');

function partValue(part: number, { year, month, day, hour, minute, second }: Moment): number | undefined {
  if (part === DatePart.weekday) return year === undefined || !month || !day ? undefined : weekdayOf(year, month, day);
  if (hour !== undefined) {
    if (part === DatePart.hour) return hour;
    if (part === DatePart.clockHour) return hour || 24;
    if (part === DatePart.halfDayHour) return hour % 12;
    if (part === DatePart.halfDayClockHour) return hour % 12 || 12;
    if (part === DatePart.half) return Number(hour >= 12);
  }
  if (part === DatePart.year) return year;
  if (part === DatePart.month) return month;
  if (part === DatePart.day) return day;
  return part === DatePart.minute ? minute : part === DatePart.second ? second : undefined;
}

function writeOffset(step: OffsetStep, offset: number): string {
  if (offset === 0 && step.takesZ) return 'Z';
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}${step.colon === true ? ':' : ''}${pad(minutes % 60, 2)}`;
}

function writeStep(step: Step, moment: Moment): string | undefined {
  if (step.kind === 'literal') return step.text;
  if (step.kind === 'optional') return writeSteps(step.steps, moment) ?? '';
  if (step.kind === 'offset') return moment.offset === undefined ? undefined : writeOffset(step, moment.offset);
  if (step.kind === 'fraction') {
    const digits = moment.nano === undefined ? undefined : pad(moment.nano, 9).slice(0, step.max);
    return digits?.replace(/(?<=\d{3})(000)+$/, '');
  }
  if (step.kind !== 'number' && step.kind !== 'name') return undefined;
  const value = partValue(step.part, moment);
  if (value === undefined) return undefined;
  if (step.kind === 'name') return step.names[value - step.first][0];
  return pad(step.firstYear === undefined ? value : value % 100, step.min);
}

function writeSteps(steps: readonly Step[], moment: Moment): string | undefined {
  const texts: string[] = [];
  let wroteOffset = false;
  for (const step of steps) {
    // [XXX][X] accepts two spellings of the same offset, so only the first is written.
    const isOffset = step.kind === 'optional' && step.steps[0]?.kind === 'offset';
    const text = isOffset && wroteOffset ? '' : writeStep(step, moment);
    if (text === undefined) return undefined;
    wroteOffset ||= isOffset;
    texts.push(text);
  }
  return texts.join('');
}

export function sameMoment(a: Moment, b: Moment): boolean {
  const isSameDay = a.year === b.year && a.month === b.month && a.day === b.day;
  const isSameTime = a.hour === b.hour && a.minute === b.minute && a.second === b.second && a.nano === b.nano;
  return isSameDay && isSameTime && a.offset === b.offset && a.hasZoneName === b.hasZoneName;
}

/** Formats a date or time with the pattern. Returns undefined if parsing the result would lose or add any part. */
export function formatExactly(pattern: DatePattern, moment: Moment): string | undefined {
  // The pattern treats a quoted 'Z' as plain text, but people read it as UTC. Writing it could change the meaning.
  const claimsZone =
    pattern.hasTime && pattern.steps.some((step) => step.kind === 'literal' && /Z|UTC|GMT/.test(step.text));
  const text = moment.hasZoneName || claimsZone ? undefined : writeSteps(pattern.steps, moment);
  const readBack = text === undefined ? undefined : pattern.parse(text);
  return readBack && sameMoment(moment, readBack) ? text : undefined;
}
