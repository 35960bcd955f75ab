// The operators and functions, with their types. Each returns null if any operand is null.
import { instantOf } from '../../patterns/dates/calendar';
import { type Comparable, countCodePoints, type ValueType } from '../values/comparable';
import { add, divide, type Fraction, MAX_EXPONENT, multiply, negate, round } from '../values/fraction';
import { DAY } from '../values/time-formats';
import { isLike } from './like';
import { substring, trimmed } from './text-functions';

interface Values {
  number: Fraction;
  text: string;
  boolean: boolean;
  date: bigint;
  time: bigint;
}

export interface Signature {
  takes: readonly ValueType[];
  returns: ValueType;
  apply(...operands: Comparable[]): Comparable | null;
}

function signature<const Takes extends readonly ValueType[], Returns extends ValueType>(
  takes: Takes,
  returns: Returns,
  apply: (...operands: { [Index in keyof Takes]: Values[Takes[Index]] }) => Values[Returns] | null,
): Signature {
  return { takes, returns, apply: apply as unknown as Signature['apply'] };
}

const inNanos = ([days, denominator]: Fraction): bigint => (days * DAY) / denominator;

function roundTo(value: Fraction, [numerator, denominator]: Fraction): Fraction | null {
  const places = Number(numerator / denominator);
  return Math.abs(places) > MAX_EXPONENT ? null : round(value, places);
}

/** Returns today's date in the machine's time zone, because that is the day that the user means. */
function today(): bigint {
  const now = new Date();
  return instantOf({ year: now.getFullYear(), month: now.getMonth() + 1, day: now.getDate(), hasZoneName: false });
}

export const OPERATIONS = new Map<string, Signature[]>(
  Object.entries({
    '+': [
      signature(['number', 'number'], 'number', add),
      signature(['date', 'number'], 'date', (date, days) => date + inNanos(days)),
      signature(['number', 'date'], 'date', (days, date) => date + inNanos(days)),
    ],
    '-': [
      signature(['number', 'number'], 'number', (a, b) => add(a, negate(b))),
      signature(['date', 'number'], 'date', (date, days) => date - inNanos(days)),
      signature(['date', 'date'], 'number', (a, b) => [a - b, DAY]),
    ],
    '*': [signature(['number', 'number'], 'number', multiply)],
    '/': [signature(['number', 'number'], 'number', divide)],
    not: [signature(['boolean'], 'boolean', (value) => !value)],
    like: [signature(['text', 'text'], 'boolean', isLike), signature(['text', 'text', 'text'], 'boolean', isLike)],
    length: [signature(['text'], 'number', (text) => [BigInt(countCodePoints(text)), 1n])],
    lower: [signature(['text'], 'text', (text) => text.toLowerCase())],
    upper: [signature(['text'], 'text', (text) => text.toUpperCase())],
    '||': [signature(['text', 'text'], 'text', (a, b) => a + b)],
    trim: [signature(['text'], 'text', trimmed), signature(['text', 'text'], 'text', trimmed)],
    substr: [
      signature(['text', 'number'], 'text', substring),
      signature(['text', 'number', 'number'], 'text', substring),
    ],
    replace: [
      signature(['text', 'text', 'text'], 'text', (text, old, by) => (old === '' ? text : text.split(old).join(by))),
    ],
    abs: [signature(['number'], 'number', (value) => (value[0] < 0n ? negate(value) : value))],
    round: [
      signature(['number'], 'number', (value) => round(value, 0)),
      signature(['number', 'number'], 'number', roundTo),
    ],
    current_date: [signature([], 'date', today)],
  }),
);
