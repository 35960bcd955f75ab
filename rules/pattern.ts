import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'pattern',
  level: 'error',
  summary:
    "A value that does not match its column's `pattern`, or its named `format`: `email`, `uri`, `uuid` or `json`.",
  finds: 'value',
  docs: {
    why: 'Codes and ids have a fixed form that other systems rely on. The pattern is a JavaScript regular expression, and matches anywhere in the value unless it has `^` and `$`. No pattern can hang a run: one with a backreference or a lookaround that takes too many steps on a value stops the check of the file, with exit 2.',
    howToFix: 'Fix the value, or widen the pattern.',
    example: {
      settings: { columns: { code: { pattern: '^[A-Z]{2}[0-9]$' } } },
      bad: 'id,code\n1,zz\n',
      good: 'id,code\n1,AB1\n',
    },
  },
  parallel: true,
  create: (context) => ({
    rows(rows) {
      for (const { row, field, describe } of rows.violations('pattern')) context.report({ row, field }, describe);
    },
  }),
} satisfies Rule;
