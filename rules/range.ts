import { listOf, quoted } from '../src/core/common/wording';
import { type ByteRule, rangePrefilter } from '../src/core/engine/rule/bytes';
import { BOUND_KEYS } from '../src/core/contract/values/column';
import { hasRange, rangeProblem } from '../src/core/contract/values/constraints';
import { checkValues } from './support/values';

const RANGE_KEYS = [...BOUND_KEYS, 'maxDecimals'] as const;

export default {
  id: 'range',
  level: 'error',
  summary: "A number or date outside its column's bounds, or a number with more than `maxDecimals`.",
  docs: {
    why: 'A value out of range is often a wrong unit or a stand-in such as -1. `min` and `max` are allowed values, and `exclusiveMin` and `exclusiveMax` are not. Numbers of any size compare exactly; write a bound beyond 2^53 as a string.',
    howToFix: 'Fix the value, list a stand-in under `nullValues`, or move the bound.',
    example: {
      settings: { columns: { qty: { type: 'integer', min: 0 } } },
      bad: 'id,qty\n1,-1\n',
      good: 'id,qty\n1,0\n',
    },
  },
  parallel: true,
  ...checkValues({
    needs: hasRange,
    problemOf: rangeProblem,
    helpOf: ({ options }) =>
      `fix the value, or the ${listOf(RANGE_KEYS.filter((key) => options[key] !== undefined).map(quoted))} of the column`,
    prefilterOf: rangePrefilter,
  }),
} satisfies ByteRule;
