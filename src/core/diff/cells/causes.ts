// What each cause means for a value, and how much evidence a column must give for it.
import { withCommas } from '../../common/wording';
import { type Cause, isMissing, LEADING_ZEROS, UNGROUPED } from './explain';
import { NON_ASCII } from './letters';
import { numbersIn } from './numbers';

interface CauseFacts {
  /**
   * `format`: the value is the same. `detail`: it is the same but for a part that was lost. These two are "rewritten",
   * and do not make a row changed. `value`: it is another value.
   */
  changes: 'format' | 'detail' | 'value';
  /** True if a person could make the same change to a few cells, so that most changes of the column must fit it. */
  needsMajority?: boolean;
  /** Whether the tool would have changed this text too. Default: if it has the shape of a text that was changed. */
  affects?: (text: string, detail: number) => boolean;
  /** Says what happened, for a message. */
  phrase(detail: number): string;
}

const scalePhrase = (power: number): string =>
  `values ${power > 0 ? 'multiplied' : 'divided'} by ${Math.abs(power) > 12 ? `1e${Math.abs(power)}` : withCommas(10 ** Math.abs(power))}`;

/** In the order of the harm that they do, the worst first. */
export const CAUSES: Record<Cause, CauseFacts> = {
  moved: { changes: 'value', phrase: () => 'values moved to other rows, as when a column is sorted alone' },
  emptied: {
    changes: 'value',
    needsMajority: true,
    affects: (text) => !isMissing(text),
    phrase: () => 'values emptied',
  },
  scaled: {
    changes: 'value',
    needsMajority: true,
    affects: (text) => numbersIn(text).some(({ digits }) => digits !== ''),
    phrase: scalePhrase,
  },
  'text-cut': {
    changes: 'value',
    needsMajority: true,
    affects: (text, length) => text.length > length,
    phrase: (length) => `values cut to ${withCommas(length)} characters`,
  },
  letters: { changes: 'detail', affects: () => false, phrase: () => 'letters lost or garbled' },
  accents: {
    changes: 'detail',
    needsMajority: true,
    affects: (text) => NON_ASCII.test(text.replace(/\P{L}/gu, '')),
    phrase: () => 'accents or accented letters lost',
  },
  'made-date': { changes: 'detail', phrase: () => 'values turned into dates' },
  'made-number': {
    changes: 'detail',
    affects: (text) => /^\d+\+$/.test(text),
    phrase: () => 'codes turned into numbers',
  },
  'made-formula': {
    changes: 'detail',
    affects: () => false,
    phrase: () => 'text run as a formula and replaced by its error',
  },
  'leading-zeros': {
    changes: 'detail',
    affects: (text) => LEADING_ZEROS.test(text) && numbersIn(text).length > 0,
    phrase: () => 'leading zeros dropped',
  },
  'day-month-swap': { changes: 'detail', needsMajority: true, phrase: () => 'day and month swapped in dates' },
  'long-number': { changes: 'detail', phrase: () => 'last digits of long or scientific numbers rounded' },
  rounding: { changes: 'detail', needsMajority: true, phrase: () => 'digits rounded' },
  'time-cut': { changes: 'detail', phrase: () => 'part of the time dropped from dates' },
  'date-serial': { changes: 'detail', phrase: () => "dates turned into a spreadsheet's day numbers" },
  century: { changes: 'detail', phrase: () => 'century dropped from dates' },
  'missing-word': {
    changes: 'detail',
    needsMajority: true,
    affects: (text) => text !== '' && isMissing(text),
    phrase: () => 'words such as NA taken for missing values',
  },
  'decimal-mark': {
    changes: 'detail',
    needsMajority: true,
    phrase: () => 'numbers rewritten with another decimal mark',
  },
  'date-format': { changes: 'format', phrase: () => 'dates or times rewritten in another pattern' },
  'number-format': { changes: 'format', phrase: () => 'numbers rewritten in another format' },
  'thousands-separator': {
    changes: 'format',
    affects: (text) => UNGROUPED.test(text),
    phrase: () => 'numbers rewritten with thousands separators',
  },
  'boolean-format': { changes: 'format', phrase: () => 'true and false rewritten in another case or language' },
  'line-breaks': { changes: 'format', affects: () => false, phrase: () => 'line breaks inside values rewritten' },
};

/** Returns what a tool looks at when it rewrites a text: "012.50" and "034.10" have one shape, and "12.5" another. */
export function shapeOf(text: string): string {
  const [, whole, fraction, rest] = /^([^.]*)\.(\d+)([^.]*)$/.exec(text) ?? [];
  const isNumber = numbersIn(text).length > 0;
  const classOf = (digits: string): string =>
    /^0\d/.test(digits) ? '0' : digits.length > 11 ? `${digits.length}d` : isNumber ? '9' : `${digits.length}d`;
  const shape = (part: string): string => part.replace(/\d+/g, classOf).replace(/(?<!\d)[a-z]+/g, 'a');
  if (whole === undefined || !isNumber) return shape(text);
  const zeros = /^0*/.exec(fraction)?.[0].length ?? 0;
  return `${shape(whole)}.${Math.min(zeros, 4) < 4 ? '' : 'tiny'}${fraction.length}${fraction.endsWith('0') ? 'z' : ''}${shape(rest)}`;
}
