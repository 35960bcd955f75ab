import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'range',
  level: 'error',
  summary: "A number or date outside its column's bounds, or a number that breaks `maxDecimals` or `multipleOf`.",
  finds: 'value',
  docs: {
    why: 'A value out of range is often in the wrong unit, or is a placeholder such as -1. A value may equal `min` or `max`, but not `exclusiveMin` or `exclusiveMax`. Numbers of any size are compared exactly, without floating-point rounding, so 0.3 is a multiple of 0.1. Write a bound beyond 2^53 as a string.',
    howToFix: 'Fix the value, add the placeholder to `nullValues`, or change the limit.',
    example: {
      settings: { columns: { qty: { type: 'integer', min: 0 } } },
      bad: 'id,qty\n1,-1\n',
      good: 'id,qty\n1,0\n',
    },
  },
  parallel: true,
  create: (context) => ({
    rows: (rows) => rows.forEachViolation('range', (place, describe) => context.report(place, describe)),
  }),
} satisfies Rule;
