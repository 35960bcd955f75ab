import type { Rule } from '../src/core/engine/rule/rule';

/** A leading + or - needs a cell reference, arithmetic, a call or a command after it. -5 and +44 20 7946 are data. */
const FORMULA = /^[\t\r]*(?:[=@].|[+-](?!\s).*(?:[A-Za-z]\(|\|.*!)|[+-]\$?[A-Z]{1,3}\$?\d+(?:$|[-+*/])|[+-]\d+[*+]\d)/s;

export default {
  id: 'formula',
  level: 'off',
  summary: 'A cell that a spreadsheet would run as a formula.',
  docs: {
    why: 'Untrusted text that starts with `=`, `+`, `-` or `@` can run commands or leak data when someone opens the file in a spreadsheet. Switch the rule on for files that people open.',
    howToFix: 'Make the program that writes the file put an apostrophe before the value.',
    example: { bad: 'id,name\n1,=SUM(A1:A9)\n', good: "id,name\n1,'=SUM(A1:A9)\n" },
  },
  parallel: true,
  create: (context) => ({
    rows(rows) {
      for (let field = 0; field < rows.width; field++) {
        for (const row of rows.startingWith(field, '=+-@\t\r')) {
          const value = rows.value(row, field);
          if (value === undefined || !FORMULA.test(value.slice(0, 1000))) continue;
          context.report({ row, field }, () => ({
            message: `a spreadsheet would run ${context.quote(value)} in ${context.columnLabel(field)} as a formula`,
            help: 'put an apostrophe before it',
          }));
        }
      }
    },
  }),
} satisfies Rule;
