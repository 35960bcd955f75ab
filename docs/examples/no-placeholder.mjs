import { defineRule } from 'csvlint-cli';

export default defineRule({
  id: 'team/no-placeholder',
  level: 'error',
  summary: 'A placeholder that was left in the data.',
  create: (context) => ({
    rows(rows) {
      for (let row = 0; row < rows.count; row++) {
        context.names.forEach((name, field) => {
          const value = rows.value(row, field);
          if (value === 'TODO' || value === 'TBD') {
            context.report({ row, field }, { message: `"${name}" is still ${value}`, help: 'fill the value in' });
          }
        });
      }
    },
  }),
});
