import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'pattern',
  level: 'error',
  summary:
    "A value that does not match its column's `pattern`, or its named `format`: `email`, `uri`, `uuid` or `json`.",
  finds: 'value',
  docs: {
    why: 'Codes and ids have a fixed form that other systems rely on. The pattern is a JavaScript regular expression, and matches anywhere in the value unless it has `^` and `$`. A pattern cannot make csvlint hang. If a pattern with a backreference or a lookaround takes too many steps on a value, csvlint stops checking that file and exits with code 2.',
    howToFix: 'Fix the value, or change the pattern to allow it.',
    example: {
      settings: { columns: { code: { pattern: '^[A-Z]{2}[0-9]$' } } },
      bad: 'id,code\n1,zz\n',
      good: 'id,code\n1,AB1\n',
    },
  },
  parallel: true,
  create: (context) => ({
    rows: (rows) => rows.forEachViolation('pattern', (place, describe) => context.report(place, describe)),
  }),
} satisfies Rule;
