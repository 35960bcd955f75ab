// The named formats for times that a date pattern cannot describe.

export interface TimeFormat {
  name: string;
  type: 'time' | 'timestamp';
  /** Describes a valid value, for a finding's help. */
  example: string;
  /** Returns nanoseconds since 1970, or since midnight. Undefined if the text is not in this format. */
  read(text: string): bigint | undefined;
}

export const SECOND = 1_000_000_000n;
export const DAY = 86_400n * SECOND;
/** The start of the year 10000. A later time is rejected, because the number is probably in a smaller unit. */
const END_OF_TIME = 253_402_300_800n * SECOND;

function readEpoch(text: string, nanoDigits: number): bigint | undefined {
  const [, whole, fraction = ''] = /^(-?\d{1,16})(?:\.(\d{1,9}))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const instant = BigInt(whole + fraction.padEnd(nanoDigits, '0').slice(0, nanoDigits));
  return instant < END_OF_TIME && instant > -END_OF_TIME ? instant : undefined;
}

function readElapsed(text: string): bigint | undefined {
  const [, hours, minutes, seconds = '0', fraction = ''] =
    /^(\d{1,9}):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/.exec(text) ?? [];
  if (hours === undefined) return undefined;
  return (
    BigInt(3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) * SECOND + BigInt(fraction.padEnd(9, '0'))
  );
}

export const TIME_FORMATS: TimeFormat[] = [
  {
    name: 'epoch',
    type: 'timestamp',
    example: 'seconds since 1970, such as 1709287200',
    read: (text) => readEpoch(text, 9),
  },
  {
    name: 'epoch-millis',
    type: 'timestamp',
    example: 'milliseconds since 1970, such as 1709287200000',
    read: (text) => readEpoch(text, 6),
  },
  { name: 'elapsed', type: 'time', example: 'hours, minutes and seconds, such as 24:50:00', read: readElapsed },
];

export const timeFormatNamed = (name: string): TimeFormat | undefined =>
  TIME_FORMATS.find((format) => format.name === name);
