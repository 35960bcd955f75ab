import { quoted } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';

const FIRST_BYTES = Buffer.from('=+-@\t\r');
/** After a sign, only what calls a function or another program counts: -5, +44 20 7946 and "- see above" are data. */
const FORMULA = /^[\t\r]*(?:[=@].|[+-](?!\s).*(?:[A-Za-z]\(|\|.*!)|[+-]\$?[A-Z]{1,3}\$?\d+(?:$|[-+*/])|[+-]\d+[*+]\d)/s;

export default {
  id: 'formula',
  level: 'off',
  summary: 'A cell that a spreadsheet would run as a formula.',
  docs: {
    why: 'Text from outside that starts with `=`, `+`, `-` or `@` can run commands or leak data when someone opens the file in a spreadsheet. Switch the rule on for files that people open.',
    howToFix: 'Put an apostrophe before the value where it is written.',
    example: { bad: 'id,name\n1,=SUM(A1:A9)\n', good: "id,name\n1,'=SUM(A1:A9)\n" },
  },
  parallel: true,
  create: (context) => ({
    bytes(batch) {
      for (let field = 0; field < batch.width; field++) {
        for (let row = 0; row < batch.count; row++) {
          const value = FIRST_BYTES.includes(batch.text.bytes[batch.cellStart(row, field)] ?? 0)
            ? batch.value(row, field)
            : undefined;
          if (value === undefined || !FORMULA.test(value.slice(0, 1000))) continue;
          context.report({ row, field }, () => ({
            message: `a spreadsheet would run ${quoted(value)} in ${context.columnLabel(field)} as a formula`,
            help: 'put an apostrophe before it',
          }));
        }
      }
    },
  }),
} satisfies ByteRule;
