/** The index of each part of a date or time. The hour parts are the letters H, k, K and h; `half` is AM or PM. */
export const DatePart = {
  year: 0,
  month: 1,
  day: 2,
  dayOfYear: 3,
  hour: 4,
  clockHour: 5,
  halfDayHour: 6,
  halfDayClockHour: 7,
  half: 8,
  minute: 9,
  second: 10,
  nano: 11,
  weekday: 12,
  era: 13,
  offset: 14,
  zone: 15,
} as const;

const PART_COUNT = 16;

/** A parsed date or time. Parts that the value does not contain are undefined. */
export interface Moment {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  nano?: number;
  /** The time zone offset, in seconds east of UTC. */
  offset?: number;
  hasZoneName: boolean;
}

/** The parts read from one value. The object is reused, so that matching allocates no memory. */
export class DateParts {
  readonly values = new Float64Array(PART_COUNT);
  /** The byte offsets where each numeric part starts and ends in the value. */
  readonly starts = new Int32Array(PART_COUNT);
  readonly ends = new Int32Array(PART_COUNT);
  /** A bit mask of the parts that have been set. */
  present = 0;

  has(part: number): boolean {
    return (this.present & (1 << part)) !== 0;
  }

  get(part: number): number | undefined {
    return this.has(part) ? this.values[part] : undefined;
  }

  /** Sets a part. Returns false if it already has a different value. */
  set(part: number, value: number): boolean {
    if (this.has(part)) return this.values[part] === value;
    this.present |= 1 << part;
    this.values[part] = value;
    return true;
  }

  moment(): Moment {
    return {
      year: this.get(DatePart.year),
      month: this.get(DatePart.month),
      day: this.get(DatePart.day),
      hour: this.get(DatePart.hour),
      minute: this.get(DatePart.minute),
      second: this.get(DatePart.second),
      nano: this.get(DatePart.nano),
      offset: this.get(DatePart.offset),
      hasZoneName: this.has(DatePart.zone),
    };
  }
}
