// Recognises dates and times that a spreadsheet, a slip or another calendar has changed.

export interface Damage {
  /** Completes a sentence that starts with the value, such as "has a year of 3 digits". */
  problem: string;
  help: string;
}

const BUDDHIST_OFFSET = 543;
const SECONDS_PER_DAY = 86_400;

/** What a spreadsheet shows, and then saves, of a timestamp with a fraction of a second. */
export const MINUTES_AND_SECONDS = /^[0-5]\d:[0-5]\d[.,]\d$/;
export const CUT_TIMESTAMP: Damage = {
  problem: 'looks like a timestamp that a spreadsheet has cut to its minutes and seconds',
  help: 'the date and the hour are lost; restore the value from the source, and import the column as text',
};

/** Converts a spreadsheet's date serial number to an ISO date. Undefined unless it is 20000-59999 (1954 to 2064). */
function serialDate(value: string): Damage | undefined {
  if (!/^[2-5]\d{4}(\.\d+)?$/.test(value)) return undefined;
  const date = new Date(Date.UTC(1899, 11, 30 + Math.floor(Number(value)))).toISOString().slice(0, 10);
  return {
    problem: `looks like a spreadsheet's serial number for ${date}`,
    help: 'format the column as dates before exporting it',
  };
}

function fractionOfDay(value: string): Damage | undefined {
  // A spreadsheet writes no zero at the end, so 0.30 is a time with a dot.
  if (!/^(?:0[.,]\d*[1-9]|\d(?:[.,]\d+)?E-0?[1-5])$/i.test(value)) return undefined;
  const seconds = Math.round(Number(value.replace(',', '.')) * SECONDS_PER_DAY);
  return {
    problem: `looks like a spreadsheet's fraction of a day, for ${new Date(1000 * seconds).toISOString().slice(11, 19)}`,
    help: 'format the column as times before exporting it',
  };
}

function yearOfWrongLength(value: string): Damage | undefined {
  const date =
    /^(?:(\d{3}|\d{5})([-/.])\d\d?\2\d\d?|(?:\d\d?([-/.])\d\d?\3|\d\d?[- ]\p{L}{3,9}\.?[- ]|\p{L}{3,9}\.? \d\d?,? )(\d{3}|\d{5}))(?:$|[ T]\d\d?:)/u.exec(
      value,
    );
  const year = date?.[1] ?? date?.[4];
  return year === undefined ? undefined : { problem: `has a year of ${year.length} digits`, help: 'correct the year' };
}

/** Recognises the years 1957 to 2077 in the calendar that is used in Thailand. */
export function buddhistYear(value: string): Damage | undefined {
  const year = /(?<![\d:+]|:\d\d[.,])(?:25\d\d|26[01]\d|2620)(?!\d)/.exec(value)?.[0];
  if (year === undefined) return undefined;
  return {
    problem: `seems to have a year of the Buddhist era, which is ${BUDDHIST_OFFSET} years ahead`,
    help: `if so, write ${Number(year) - BUDDHIST_OFFSET} for ${year}`,
  };
}

/** Explains a value that is not in the pattern of its column. `type` is the type of that column. */
export function damageOf(value: string, type: string): Damage | undefined {
  if (type !== 'date' && MINUTES_AND_SECONDS.test(value)) return CUT_TIMESTAMP;
  return type === 'time' ? fractionOfDay(value) : (serialDate(value) ?? yearOfWrongLength(value));
}
