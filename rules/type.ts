import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'type',
  level: 'error',
  summary: "A value that is not of its column's type: `integer`, `number`, `boolean`, or a type from a schema file.",
  finds: 'type',
  docs: {
    why: 'Spark turns such a value into null, and pandas turns the whole column into text. An integer is digits with an optional sign, of any size. A number can also have a decimal mark and an exponent. A boolean is true, false, t, f, yes, no, y, n, 1 or 0, in upper or lower case.',
    howToFix:
      'Fix the value, or declare how the column is written with `nullValues`, `decimalSeparator`, `groupSeparator`, `affixes`, `negatives`, `nonFinite`, `trueValues` or `falseValues`.',
    example: { settings: { columns: { qty: 'integer' } }, bad: 'id,qty\n1,three\n', good: 'id,qty\n1,3\n' },
  },
  parallel: true,
  create: (context) => ({
    rows: (rows) => rows.forEachViolation('type', (place, describe) => context.report(place, describe)),
  }),
} satisfies Rule;
