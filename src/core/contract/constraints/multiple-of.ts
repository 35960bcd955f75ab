// Computes in decimals, because in floating point 0.3 is not a multiple of 0.1.
import { scaled } from '../values/fraction';
import type { Constraint } from './constraint';

export const multipleOf: Constraint<number | string> = {
  key: 'multipleOf',
  group: 'range',
  schema: {
    description: 'Every value must be a whole multiple of this. Write a number with many digits as a string.',
    title: 'a number above 0, or a string that holds one',
    type: ['number', 'string'],
    exclusiveMinimum: 0,
    pattern: '^(?=[0.]*[1-9])\\d+(\\.\\d+)?([eE][+-]?\\d{1,4})?$',
  },
  types: ['integer', 'number'],
  examples: [5, 0.5, '0.001', 100],
  compile(option, { readNumber }) {
    const step = scaled(String(option));
    if (!step || !readNumber) return undefined;
    const divisor = BigInt(step.digits);
    return {
      accepts(value) {
        // This constraint accepts a value that is not a number, because the rule `type` reports it.
        const number = scaled(readNumber(value) ?? '0');
        if (!number || number.digits === '') return number !== undefined;
        // The divisor has under 4 factors of 2 or 5 per digit, so more zeros (as in 1e999999) cannot change the result.
        const zeros = Math.min(number.exponent - step.exponent, 4 * step.digits.length);
        return zeros >= 0 && (BigInt(number.digits) * 10n ** BigInt(zeros)) % divisor === 0n;
      },
      describe: ({ subject }) => ({ message: `${subject} is not a multiple of ${option}` }),
    };
  },
};
