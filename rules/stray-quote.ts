import type { ByteRule, Details, FileFacts } from '../src/core/engine/rule/bytes';
import { setting } from '../src/core/contract/values/advice';
import { isIntactRow, loadLimitsOf } from './support/load/limits';
import { type StrayCause, strayCause } from './support/common/stray-quotes';

/** True for a TSV file in which no value is quoted. Most programs that write and read those treat a quote as text. */
function isPlainTsv({ table: { syntax, sample }, settings }: FileFacts): boolean {
  const hasQuoting = (): boolean => sample.rows().some(({ fields }) => fields.some(({ form }) => form === 'quoted'));
  return syntax.options.delimiter === '\t' && settings.quote === undefined && !sample.memo.get(isPlainTsv, hasQuoting);
}

function describe(column: string, cause: StrayCause | undefined, beforeQuote: string): Details {
  if (cause === 'space-before')
    return {
      message: `a space before the opening quote of ${column} makes the quotes part of the value`,
      help: `remove the space, or set ${setting('trim', true)}`,
    };
  if (cause === 'lost-opening')
    return {
      message: `${column} seems to have lost its opening quote, so the closing one is part of the value`,
      help: 'put a quote at the start of the value',
      meant: beforeQuote,
    };
  return {
    message: `quote in the unquoted value of ${column}`,
    help: 'put the value in quotes, and escape the quote inside it',
  };
}

export default {
  id: 'stray-quote',
  level: 'warn',
  summary: 'A quote in an unquoted field, in a row that still has the right number of fields.',
  finds: 'syntax',
  docs: {
    why: 'Python, pandas and Spark read the quote as text. PostgreSQL reads it as the start of a quoted section, and strict readers reject the row. A TSV file in which no value is quoted is not reported, unless the config sets `quote`. With `"reader": "postgres"`, the rule `load` reports these rows instead.',
    howToFix: 'Put the value in quotes, and escape the quote inside it.',
    example: { bad: 'sku,item\nA1,shelf 24"\n', good: 'sku,item\nA1,"shelf 24"""\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      stray(at, field, index) {
        const { batch, row, entry } = at;
        if (entry.problem || entry.certainty === 'tie') return;
        if (loadLimitsOf(context.file)?.opensQuotesAnywhere(context.file) && isIntactRow(batch, row)) return;
        const { bytes, syntax } = batch.text;
        const { start, end } = field;
        const quoteAt = bytes.indexOf(syntax.quote, start);
        const place = { row, field: index, start: quoteAt, identity: '' };
        const cause = strayCause(batch, field, index);
        if (cause !== 'formula' && isPlainTsv(context.file) && batch.text.skipSpaces(start) < quoteAt) return;
        if (cause !== 'formula')
          return context.report(place, () =>
            describe(context.columnLabel(index), cause, batch.text.slice(start, quoteAt)),
          );
        context.reportOnce('formula', place, () => ({
          message: `${context.columnLabel(index)} is written as a spreadsheet formula, ="…", which keeps leading zeros in Excel`,
          help: 'other readers keep the = and the quotes as text; export the plain values',
          meant: batch.text.slice(start + 2, end - 1),
        }));
      },
    },
  }),
} satisfies ByteRule;
