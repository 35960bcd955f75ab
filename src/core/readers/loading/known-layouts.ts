import { DatePart, type DateParts } from '../../patterns/dates/parts';

const ANY_DIGIT = -1;
const MAX_LAYOUTS = 24;
export const TWO_DIGIT_PARTS = [
  DatePart.month,
  DatePart.day,
  DatePart.hour,
  DatePart.halfDayClockHour,
  DatePart.minute,
  DatePart.second,
];

/**
 * Remembers the traits of dates by their layout, which is much faster than parsing each one. In a layout, any digit may
 * stand where the digits cannot change the traits. The century and the offset must be the same.
 */
export class KnownLayouts {
  private readonly layouts: { bytes: Int16Array; traits: number }[] = [];

  traitsOf(bytes: Buffer, start: number, end: number): number | undefined {
    for (const layout of this.layouts) {
      const expected = layout.bytes;
      if (expected.length !== end - start) continue;
      let at = 0;
      for (; at < expected.length; at++) {
        const byte = bytes[start + at];
        if (expected[at] === ANY_DIGIT ? byte < 0x30 || byte > 0x39 : byte !== expected[at]) break;
      }
      if (at === expected.length) return layout.traits;
    }
    return undefined;
  }

  /** `parts` is the result of matching the value. Every part that it has must be written as digits. */
  add(bytes: Buffer, start: number, end: number, parts: DateParts, traits: number): void {
    const { starts, ends } = parts;
    const year = parts.get(DatePart.year) ?? 1970;
    const hasNanoDigits = parts.has(DatePart.nano) && ends[DatePart.nano] - starts[DatePart.nano] > 6;
    // With other last two digits, a year near these limits could be a far one.
    if (this.layouts.length === MAX_LAYOUTS || year < 1800 || year > 2150 || hasNanoDigits) return;
    const layout = Int16Array.from(bytes.subarray(start, end));
    for (const part of [...TWO_DIGIT_PARTS, DatePart.nano])
      if (parts.has(part)) layout.fill(ANY_DIGIT, starts[part] - start, ends[part] - start);
    if (parts.has(DatePart.year))
      layout.fill(
        ANY_DIGIT,
        Math.max(starts[DatePart.year], ends[DatePart.year] - 2) - start,
        ends[DatePart.year] - start,
      );
    this.layouts.push({ bytes: layout, traits });
  }
}
