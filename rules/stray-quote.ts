import type { ByteRule } from '../src/core/rule/bytes';
import { setting } from './support/phrases';

export default {
  id: 'stray-quote',
  level: 'warn',
  summary: 'A quote in an unquoted field, where the row keeps its shape.',
  docs: {
    why: 'Python, pandas and Spark take the quote as text. PostgreSQL takes it to open a quoted stretch, and strict readers refuse the row.',
    howToFix: 'Put the value in quotes, and escape the quote inside it.',
    example: { bad: 'sku,item\nA1,shelf 24"\n', good: 'sku,item\nA1,"shelf 24"""\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      stray({ batch, row, entry }, { start }, field) {
        if (entry.problem || entry.certainty === 'tie') return;
        const { text } = batch;
        let at = start;
        while (text.bytes[at] !== text.syntax.quote) at++;
        context.report({ row, field, start: at }, () =>
          at > start && text.skipSpaces(start) === at
            ? {
                message: `a space before the opening quote of ${context.columnLabel(field)} makes the quotes part of the value`,
                help: `remove the space, or set ${setting('trim', true)}`,
              }
            : {
                message: `quote in the unquoted value of ${context.columnLabel(field)}`,
                help: 'put the value in quotes, and escape the quote inside it',
              },
        );
      },
    },
  }),
} satisfies ByteRule;
