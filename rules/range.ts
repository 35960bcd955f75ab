import type { ByteRule } from '../src/core/rule/bytes';
import { rangeProblem } from '../src/core/values/constraints';
import { checkValues } from './support/values';

export default {
  id: 'range',
  level: 'error',
  summary: "A number or date outside its column's `min` and `max`.",
  docs: {
    why: 'A value out of range is often a wrong unit or a stand-in such as -1. Both bounds are allowed values. Integers of any size compare exactly; write a bound beyond 2^53 as a string.',
    howToFix: 'Fix the value, list a stand-in under `nullValues`, or move the bound.',
    example: {
      settings: { columns: { qty: { type: 'integer', min: 0 } } },
      bad: 'id,qty\n1,-1\n',
      good: 'id,qty\n1,0\n',
    },
  },
  parallel: true,
  ...checkValues(
    ({ min, max }) => min !== undefined || max !== undefined,
    rangeProblem,
    () => 'fix the value, or the "min" and "max" of the column',
  ),
} satisfies ByteRule;
