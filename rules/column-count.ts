import { plural } from '../src/core/common/wording';
import { type ByteContext, type ByteRule, type Details, type EntryAt, isIntact } from '../src/core/rule/bytes';
import { causeOfWidth } from './support/width-causes';

function describeHeader({ batch, entry: { fields } }: EntryAt): Details {
  const { width, table } = batch;
  const message = `the header has ${plural(fields.length, 'name')}, but the rows have ${plural(width, 'field')}`;
  const last = fields[fields.length - 1];
  if (fields.length > width && last.start === last.end)
    return { message: `${message}: it ends in a trailing delimiter`, help: 'remove the delimiter at its end' };
  if (fields.length < width && table.sample.values(width - 1, 20).every((value) => value === '')) {
    return {
      message: `${message}: each row ends in a trailing delimiter`,
      help: 'remove the delimiter at the end of each row, or add one to the header',
    };
  }
  const hasNumberPairs =
    table.syntax.options.delimiter === ',' &&
    table.sample.rows(5).every(({ start, end }) => /\d,\d{1,2}(,|$)/.test(table.sample.text.slice(start, end)));
  if (fields.length > width)
    return { message, help: 'remove the extra names, or put a name that holds the delimiter in quotes' };
  return {
    message,
    help: `add the missing names${hasNumberPairs ? ', unless the rows have decimal commas, which need quotes' : ''}`,
  };
}

function describeRow(context: ByteContext, at: EntryAt): Details {
  const { length } = at.entry.fields;
  const { message, help, meant } = causeOfWidth(context, at);
  const fallback =
    length < at.batch.width
      ? 'add the missing fields; an empty one needs only its delimiter'
      : 'remove the extra fields';
  return {
    message: `the row has ${plural(length, 'field')}, not ${at.batch.width}${message ? `: ${message}` : ''}`,
    help: help ?? fallback,
    meant,
  };
}

export default {
  id: 'column-count',
  level: 'error',
  summary: 'A row with too many or too few fields, when no other rule explains it.',
  docs: {
    why: 'Every value after the fault lands in the wrong column, and lenient readers pad or cut the row in silence. When the rows agree with each other and not with the header, the header is blamed, once.',
    howToFix:
      'The message names the likely cause: a delimiter in an unquoted value, decimal commas, two rows on one line, a trailing delimiter or a missing field.',
    example: {
      bad: 'id,name,age\n1,Ann Lee,31\n2,Ray, Jr.,45\n',
      good: 'id,name,age\n1,Ann Lee,31\n2,"Ray, Jr.",45\n',
    },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      width(at) {
        if (!at.entry.fields.every(isIntact)) return;
        context.report({ row: at.row, cause: String(at.batch.width) }, () =>
          at.entry.role === 'header' ? describeHeader(at) : describeRow(context, at),
        );
      },
    },
  }),
} satisfies ByteRule;
