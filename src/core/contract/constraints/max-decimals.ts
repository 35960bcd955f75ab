import { plural } from '../../common/wording';
import { countSchema } from '../../model/option-schema';
import { decimalsOf } from '../values/fraction';
import { isForbiddenNaN, NAN_PROBLEM } from './bounds';
import type { Constraint } from './constraint';

export const maxDecimals: Constraint<number> = {
  key: 'maxDecimals',
  group: 'range',
  schema: countSchema('The maximum number of digits after the decimal mark. Zeros at the end do not count.'),
  types: ['integer', 'number'],
  examples: [0, 1, 2],
  compile(limit, column) {
    // This constraint accepts a value that is not a number, because the rule `type` reports it.
    const decimalsIn = (value: string): number => decimalsOf(column.readNumber?.(value) ?? '0');
    return {
      accepts: (value) => decimalsIn(value) <= limit && !isForbiddenNaN(column, value),
      describe: ({ value, subject }) => ({
        message: `${subject} ${isForbiddenNaN(column, value) ? NAN_PROBLEM : `has ${plural(decimalsIn(value), 'decimal')}, more than ${limit}`}`,
      }),
      fastStep: { kind: 'range', maxDenominator: Number(`1e${limit}`) },
    };
  },
};
