import type { ColumnSpec } from '../../contract/values/column';
import { instantOf } from '../../patterns/dates/calendar';
import { DatePart, type DateParts } from '../../patterns/dates/parts';
import { dateFormsOf, isElapsed } from './date-forms';
import { KnownLayouts, TWO_DIGIT_PARTS } from './known-layouts';
import { ValueTrait } from './traits';

const startOfYear = (year: number): bigint => instantOf({ year, hasZoneName: false });
const [CALENDAR_START, NEAR_START, NEAR_END, CALENDAR_END] = [1, 1678, 2262, 10_000].map(startOfYear);
const MAX_USUAL_OFFSET = 15 * 3600;

/** Python finds a region only in its own letter case. */
const REGION = /^(?:[A-Z][a-z]+|US)(?:\/[A-Z][\w+-]*)+$/;
/** ISO 8601 as every parser reads it: with capital letters, and one offset at most. */
const USUAL_ISO = /^(?:[\d-]{10}[T ])?[\d:.]+(?:Z|[+-][\d:]+)?$/;

function rangeTraits(instant: bigint): number {
  if (instant < CALENDAR_START || instant >= CALENDAR_END) return ValueTrait.beyondCalendar;
  return instant < NEAR_START || instant >= NEAR_END ? ValueTrait.farYear : 0;
}

function yearTraits(parts: DateParts): number {
  const year = parts.get(DatePart.year) ?? 1970;
  if (year >= 1678 && year < 2262) return 0;
  return year < 1 || year > 9999
    ? ValueTrait.beyondCalendar
    : ValueTrait.farYear | rangeTraits(instantOf(parts.moment()));
}

function timeTraits(parts: DateParts): number {
  const offset = parts.get(DatePart.offset);
  const hasZone = offset !== undefined || parts.has(DatePart.zone);
  return (
    ValueTrait[hasZone ? 'withOffset' : 'withoutOffset'] |
    (Math.abs(offset ?? 0) > MAX_USUAL_OFFSET ? ValueTrait.unusual : 0) |
    ((parts.get(DatePart.nano) ?? 0) % 1000 === 0 ? 0 : ValueTrait.nanoseconds)
  );
}

/** Finds the `ValueTrait` bits of the dates or times of one column. A value that is not valid has none. */
export class DateTraits {
  private readonly regexes: RegExp[];
  private readonly acceptsSept: boolean;
  private readonly known: KnownLayouts | undefined;

  constructor(private readonly column: ColumnSpec) {
    this.regexes = dateFormsOf(column).map(({ regex }) => new RegExp(`^${regex}$`, 'i'));
    const { datePatterns, timeFormats, isIso } = column;
    // With several formats, the digits decide which one a value has.
    const hasOneFormat = isIso || (datePatterns.length === 1 && timeFormats.length === 0);
    const isNumeric = datePatterns.every(
      (pattern) => !pattern.hasLetter('DkKLGEVz') && !/MMM|%[bBh]/.test(pattern.text),
    );
    this.known = hasOneFormat && isNumeric ? new KnownLayouts() : undefined;
    this.acceptsSept = column.datePatterns.some((pattern) =>
      ['MMM', 'LLL'].some((run) => pattern.runOf(run[0]) === run),
    );
  }

  of(bytes: Buffer, start: number, end: number): number {
    const known = this.known?.traitsOf(bytes, start, end);
    if (known !== undefined) return known;
    const { datePatterns, timeFormats } = this.column;
    for (const [index, pattern] of datePatterns.entries()) {
      if (!pattern.matches(bytes, start, end)) continue;
      const traits = this.ofMatch(index, bytes, start, end);
      this.known?.add(bytes, start, end, pattern.parts, traits);
      return traits;
    }
    const text = bytes.toString('utf8', start, end);
    for (const [index, format] of timeFormats.entries()) {
      const instant = format.read(text);
      if (instant === undefined) continue;
      const ofType =
        format.type === 'timestamp'
          ? ValueTrait.withOffset | rangeTraits(instant)
          : instant < NEAR_END
            ? 0
            : ValueTrait.farYear;
      const ofForm = this.formTraits(datePatterns.length + index, text);
      return ofType | ofForm | (instant % 1000n === 0n ? 0 : ValueTrait.nanoseconds);
    }
    return 0;
  }

  private ofMatch(index: number, bytes: Buffer, start: number, end: number): number {
    const { type, datePatterns, isIso } = this.column;
    const { parts } = datePatterns[index];
    let traits = (type === 'time' ? 0 : yearTraits(parts)) | (type === 'date' ? 0 : timeTraits(parts));
    for (const part of TWO_DIGIT_PARTS)
      if (parts.has(part) && parts.ends[part] - parts.starts[part] > 2) traits |= ValueTrait.unusual;
    const hasLongYear = parts.has(DatePart.year) && parts.ends[DatePart.year] - parts.starts[DatePart.year] > 4;
    const hasZone = parts.has(DatePart.offset) || parts.has(DatePart.zone);
    const hasSmallT = bytes[start + 10] === 0x74;
    // The tests below need the text, and most values can do without them.
    if ((index === 0 || isIso) && !hasLongYear && !hasZone && !hasSmallT && !this.acceptsSept) return traits;

    const text = bytes.toString('utf8', start, end);
    if (this.acceptsSept ? /sept/i.test(text) : (hasZone || hasSmallT) && !USUAL_ISO.test(text))
      traits |= ValueTrait.unusual;
    if (parts.has(DatePart.zone)) return traits | this.zoneTraits(index, text);
    if (hasZone && isElapsed(this.column)) return ValueTrait.unconvertible;
    return traits | ((index > 0 && !isIso) || hasLongYear ? this.formTraits(index, text) : 0);
  }

  /** Loading code uses the first form whose regular expression matches, so that must be the one that csvlint used. */
  private formTraits(index: number, text: string): number {
    return this.regexes.findIndex((regex) => regex.test(text)) === index ? 0 : ValueTrait.unconvertible;
  }

  private zoneTraits(index: number, text: string): number {
    const match = this.regexes[index].exec(text);
    const isRegion = dateFormsOf(this.column)[index].captures.some(
      ({ part, group }) => part === DatePart.zone && REGION.test(match?.[group] ?? ''),
    );
    return isRegion && this.column.type !== 'time'
      ? ValueTrait.withRegion | this.formTraits(index, text)
      : ValueTrait.vagueZone;
  }
}
