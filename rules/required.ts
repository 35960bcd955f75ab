import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'required',
  level: 'error',
  summary: 'A missing value in a column that is `required`.',
  finds: 'value',
  docs: {
    why: 'A value is missing when it is one of the `nullValues`. Programs such as Spark load it as null, so joins and sums leave it out.',
    howToFix: 'Fill in the value, or remove `required` from the column.',
    example: { settings: { columns: { name: { required: true } } }, bad: 'id,name\n1,\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    rows(rows) {
      rows.forEachViolation('required', (place, describe) => context.report(place, describe));
      for (const { row, isBlankLine } of rows.emptyRows()) {
        const column = context.columns.find((one) => one.options.required && one.isMissing(''));
        if (!column) return;
        context.reportOnce('empty rows', { row, field: isBlankLine ? undefined : column.field }, () => ({
          message: `${context.columnLabel(column.field)} is required, but the whole row is empty`,
          help: 'remove the row, or fill it in',
        }));
      }
    },
  }),
} satisfies Rule;
