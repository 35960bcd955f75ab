import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'enum',
  level: 'error',
  summary: "A value that is not in its column's `enum`.",
  finds: 'value',
  docs: {
    why: 'Filters and GROUP BY treat a misspelt category as a new category. Letter case counts, unless the column has `ignoreCase`.',
    howToFix: 'Use one of the listed values, or add this one to the list.',
    example: {
      settings: { columns: { size: { enum: ['S', 'M', 'L'] } } },
      bad: 'id,size\n1,XXL\n',
      good: 'id,size\n1,L\n',
    },
  },
  parallel: true,
  create: (context) => ({
    rows: (rows) => rows.forEachViolation('enum', (place, describe) => context.report(place, describe)),
  }),
} satisfies Rule;
