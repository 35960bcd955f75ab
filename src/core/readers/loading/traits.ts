/** Facts about a value that decide how code can load it, as bits. An ordinary value has none. */
export const ValueTrait = {
  /** A number with over 15 characters, an exponent or letters. Fast parsers may round it wrongly, or reject it. */
  longNumber: 1 << 0,
  /** An integer beyond 64 bits, or a number whose digits a 64-bit float would change. */
  beyond64Bits: 1 << 1,
  /** A number with over 131,072 digits before its decimal point, or over 16,383 after it. */
  hugeExponent: 1 << 2,
  /** A rare spelling that the usual conversion does not accept, such as "Sept", a day "007" or "-NaN". */
  unusual: 1 << 3,
  withOffset: 1 << 4,
  withoutOffset: 1 << 5,
  /** A time in a region, such as Europe/Paris. */
  withRegion: 1 << 6,
  nanoseconds: 1 << 7,
  /** A year before 1678 or after 2261, or a duration that long, which a 64-bit count of nanoseconds cannot hold. */
  farYear: 1 << 8,
  /** A year before 1 or after 9999. */
  beyondCalendar: 1 << 9,
  /** A time zone that has no certain offset, such as CST. */
  vagueZone: 1 << 10,
  /** A value that the loading code would take for another of the column's formats, or cannot convert. */
  unconvertible: 1 << 11,
  /** A schema file changes the cell's spaces, or an item of a list has spaces around it. */
  rewritten: 1 << 12,
  /** With `trim`: a quoted value that starts or ends with a space, which must be kept. */
  paddedInsideQuotes: 1 << 13,
} as const;

export const hasAll = (traits: number, wanted: number): boolean => (traits & wanted) === wanted;
export const hasAny = (traits: number, wanted: number): boolean => (traits & wanted) !== 0;
