/** The slots of a parsed value. Hours have one for each way of counting them. */
export const Part = {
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

/** What a value says, as far as it says it. */
export interface Moment {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  nano?: number;
  /** Seconds east of UTC. */
  offset?: number;
  hasZoneName: boolean;
}

/** The parts met in one value. Reused, so that matching allocates nothing. */
export class Parts {
  readonly values = new Float64Array(PART_COUNT);
  /** The byte offsets between which each numeric part was read. */
  readonly starts = new Int32Array(PART_COUNT);
  readonly ends = new Int32Array(PART_COUNT);
  /** One bit a part. */
  present = 0;

  has(part: number): boolean {
    return (this.present & (1 << part)) !== 0;
  }

  get(part: number): number | undefined {
    return this.has(part) ? this.values[part] : undefined;
  }

  /** False when the part was met before with another value. */
  set(part: number, value: number): boolean {
    if (this.has(part)) return this.values[part] === value;
    this.present |= 1 << part;
    this.values[part] = value;
    return true;
  }

  moment(): Moment {
    return {
      year: this.get(Part.year),
      month: this.get(Part.month),
      day: this.get(Part.day),
      hour: this.get(Part.hour),
      minute: this.get(Part.minute),
      second: this.get(Part.second),
      nano: this.get(Part.nano),
      offset: this.get(Part.offset),
      hasZoneName: this.has(Part.zone),
    };
  }
}
