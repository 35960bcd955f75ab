import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'range',
  level: 'error',
  summary: "A number or date outside its column's bounds, or a number that breaks `maxDecimals` or `multipleOf`.",
  finds: 'value',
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
  create: (context) => ({
    rows(rows) {
      for (const { row, field, describe } of rows.violations('range')) context.report({ row, field }, describe);
    },
  }),
} satisfies Rule;
