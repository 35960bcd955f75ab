// Computes in decimals, because in floating point 0.3 is not a multiple of 0.1.
import { isMultipleOf } from '../values/fraction';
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
  compile: (step, { readNumber }) => ({
    // This constraint accepts a value that is not a number, because the rule `type` reports it.
    accepts: (value) => isMultipleOf(readNumber?.(value) ?? '0', String(step)),
    describe: ({ subject }) => ({ message: `${subject} is not a multiple of ${step}` }),
  }),
};
