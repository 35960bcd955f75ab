import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'length',
  level: 'error',
  summary: "A value shorter than its column's `minLength`, or longer than its `maxLength` or `maxBytes`.",
  finds: 'value',
  docs: {
    why: 'A database truncates or rejects a value that is too long. A value that is too short has often lost its leading zeros. `minLength` and `maxLength` count code points, and `maxBytes` counts the bytes of UTF-8.',
    howToFix: 'Fix the value, or change the limit.',
    example: { settings: { columns: { zip: { minLength: 5 } } }, bad: 'id,zip\n1,2134\n', good: 'id,zip\n1,02134\n' },
  },
  parallel: true,
  create: (context) => ({
    rows: (rows) => rows.forEachViolation('length', (place, describe) => context.report(place, describe)),
  }),
} satisfies Rule;
