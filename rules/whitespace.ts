import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'whitespace',
  level: 'off',
  summary: 'A value that starts or ends with a space, a tab or other white space.',
  finds: 'value',
  docs: {
    why: 'Joins, filters and GROUP BY treat "Oslo " and "Oslo" as different values, although they look the same. Spaces outside quotes are ignored when `trim` is on.',
    howToFix: 'Remove the white space. If a column is meant to have it, switch the rule off for that column.',
    fixes: 'Unsafe: trims the value. The spaces could be intended, for example in a fixed-width code.',
    example: { bad: 'id,town\n1, Oslo\n', good: 'id,town\n1,Oslo\n' },
  },
  parallel: true,
  create: (context) => ({
    rows(rows) {
      for (let row = 0; row < rows.count; row++) {
        for (let field = 0; field < rows.width; field++) {
          const value = rows.value(row, field) ?? '';
          const trimmed = value.trim();
          // Skip a missing value, because `nullValues` can list a value such as " ".
          if (trimmed === value || rows.typedValue(row, field) === null) continue;
          const problem = trimmed === '' ? 'contains only white space' : 'has white space around it';
          context.report(
            { row, field },
            { message: `the value of ${context.columnLabel(field)} ${problem}`, help: 'remove the white space' },
            { safe: false, setCell: trimmed },
          );
        }
      }
    },
  }),
} satisfies Rule;
