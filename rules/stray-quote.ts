import type { ByteContext, ByteRule, Details, EntryAt, Field, FileFacts } from '../src/core/engine/rule/bytes';
import { setting } from '../src/core/contract/values/advice';

const EQUALS = 0x3d;
const SAMPLED_ROWS = 20;

/** True if the value's only quote is its last character, and most other values in its column are quoted. */
function lacksOpeningQuote({ batch: { table } }: EntryAt, { end }: Field, field: number, quoteAt: number): boolean {
  const rows = table.sample.rows(SAMPLED_ROWS);
  const count = (form: string): number => rows.filter(({ fields }) => fields[field]?.form === form).length;
  return quoteAt === end - 1 && count('quoted') > count('plain') && count('quoted') >= count('stray');
}

/** True for a TSV file in which no value is quoted. Most programs that write and read those treat a quote as text. */
function isPlainTsv({ table: { syntax, sample }, settings }: FileFacts): boolean {
  const hasQuoting = (): boolean => sample.rows().some(({ fields }) => fields.some(({ form }) => form === 'quoted'));
  return syntax.options.delimiter === '\t' && settings.quote === undefined && !sample.memo.get(isPlainTsv, hasQuoting);
}

function describe(context: ByteContext, at: EntryAt, field: Field, index: number, quoteAt: number): Details {
  const column = context.columnLabel(index);
  if (quoteAt > field.start && at.batch.text.skipSpaces(field.start) === quoteAt)
    return {
      message: `a space before the opening quote of ${column} makes the quotes part of the value`,
      help: `remove the space, or set ${setting('trim', true)}`,
    };
  if (lacksOpeningQuote(at, field, index, quoteAt))
    return {
      message: `${column} seems to have lost its opening quote, so the closing one is part of the value`,
      help: 'put a quote at the start of the value',
      meant: at.batch.text.slice(field.start, quoteAt),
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
    why: 'Python, pandas and Spark read the quote as text. PostgreSQL reads it as the start of a quoted section, and strict readers reject the row. A TSV file in which no value is quoted is not reported, unless the config sets `quote`.',
    howToFix: 'Put the value in quotes, and escape the quote inside it.',
    example: { bad: 'sku,item\nA1,shelf 24"\n', good: 'sku,item\nA1,"shelf 24"""\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      stray(at, field, index) {
        const { batch, row, entry } = at;
        if (entry.problem || entry.certainty === 'tie') return;
        const { bytes, syntax } = batch.text;
        const { start, end } = field;
        const quoteAt = bytes.indexOf(syntax.quote, start);
        const place = { row, field: index, start: quoteAt, identity: '' };
        const isFormula =
          bytes[start] === EQUALS && quoteAt === start + 1 && bytes.indexOf(syntax.quote, quoteAt + 1) === end - 1;
        if (!isFormula && isPlainTsv(context.file) && batch.text.skipSpaces(start) < quoteAt) return;
        if (!isFormula) return context.report(place, () => describe(context, at, field, index, quoteAt));
        context.reportOnce('formula', place, () => ({
          message: `${context.columnLabel(index)} is written as a spreadsheet formula, ="…", which keeps leading zeros in Excel`,
          help: 'other readers keep the = and the quotes as text; export the plain values',
          meant: batch.text.slice(start + 2, end - 1),
        }));
      },
    },
  }),
} satisfies ByteRule;
