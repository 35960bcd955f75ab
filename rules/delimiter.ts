import type {
  Batch,
  ByteContext,
  ByteFix,
  ByteRule,
  Details,
  Edit,
  RowChange,
  Syntax,
} from '../src/core/engine/rule/bytes';
import { asField, canRewrite, isUnquoted, unwrap, valueOf } from '../src/core/engine/rule/bytes';
import { canQuote, wrapInQuotes } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';
import { delimiterLabel } from './support/common/phrases';

/** Returns the fix that puts `wanted` between the fields of a row, and quotes the values that contain it. */
function delimiterFix(batch: Batch, row: number, wanted: string): ByteFix {
  const change = (): RowChange | undefined => {
    const { text } = batch;
    const fields = batch.fields(row);
    const edits: Edit[] = [];
    for (const [index, field] of fields.entries()) {
      if (index > 0) edits.push({ start: fields[index - 1].end, end: field.start, text: wanted });
      const value = valueOf(text, field);
      if ((value + wanted).indexOf(wanted) === value.length || !isUnquoted(field)) continue;
      if (!canQuote(text, field.start, field.end)) return undefined;
      edits.push(...wrapInQuotes(text, field.start, field.end));
    }
    return { edits };
  };
  return { safe: false, change };
}

/** For a line that is wrapped in quotes as one field: returns the cells inside, and the fix that unwraps them. */
function unwrapRow(context: ByteContext, batch: Batch, row: number, inner: Syntax): { cells?: string[]; fix: ByteFix } {
  const fields = batch.fields(row);
  const cells = unwrap(batch.text, { fields }, inner);
  const change = (): RowChange | undefined => {
    const options = { ...inner.options, delimiter: context.file.settings.delimiter ?? inner.options.delimiter };
    const written = cells?.map((cell) => asField(cell, options));
    if (!cells || !written || written.includes(undefined) || !canRewrite(context, batch, batch.span(row, 0), ''))
      return undefined;
    return { edits: [{ ...fields[0], text: written.join(options.delimiter) }], values: new Map(cells.entries()) };
  };
  return { cells, fix: { safe: false, change } };
}

const WRAPPED_HELP =
  'a spreadsheet opened the file with the wrong delimiter and saved it; export it again, or remove the outer quotes';

function checkWholeFile(context: ByteContext, batch: Batch): void {
  const { wrapped, settings } = context.file;
  const actual = batch.text.syntax.options.delimiter;
  const declared = settings.delimiter ?? actual;
  const details: Details = {
    message: `the delimiter is ${delimiterLabel(actual)}, not ${delimiterLabel(declared)}`,
    help: `convert the file, or set ${setting('delimiter', actual)}`,
    readWith: { delimiter: declared },
    meant: true,
  };
  for (let row = 0; row < batch.count; row++) {
    const entry = batch.entries[row];
    if (entry?.delimiter !== undefined || (entry?.role === 'other' && entry.problem !== 'repeated-header')) continue;
    if (wrapped) {
      const { cells, fix } = unwrapRow(context, batch, row, wrapped);
      const message = 'every line is wrapped in quotes as one field';
      context.reportOnce('wrapped', { row }, { message, help: WRAPPED_HELP, meant: cells }, fix);
    } else {
      const fix = delimiterFix(batch, row, declared);
      context.reportOnce('file', { row, identity: `${actual} for ${declared}` }, details, fix);
    }
  }
}

export default {
  id: 'delimiter',
  level: 'error',
  summary: 'The wrong delimiter in the whole file or on one line, or lines that are wrapped in quotes as one field.',
  finds: 'syntax',
  docs: {
    why: 'A reader puts the whole line in the first column, and leaves the others empty.',
    howToFix: 'Export the file with the declared delimiter, or declare the delimiter that the file uses.',
    fixes:
      'Unsafe: changes the delimiter, and quotes the values that contain the new one. Also removes the outer quotes from a line that is quoted as one field.',
    example: { settings: { delimiter: ',' }, bad: 'id;name\n1;cup\n2;jug\n', good: 'id,name\n1,cup\n2,jug\n' },
  },
  parallel: true,
  create(context) {
    const { wrapped, settings, table } = context.file;
    const actual = table.syntax.options.delimiter;
    const isRight = !wrapped && (settings.delimiter ?? actual) === actual;
    return isRight ? {} : { bytes: (batch) => checkWholeFile(context, batch) };
  },
  createForFaults(context) {
    const { settings, table } = context.file;
    const wanted = settings.delimiter ?? table.syntax.options.delimiter;
    return {
      problems: {
        'other-delimiter'({ batch, row, entry: { delimiter = wanted } }) {
          if (delimiter === wanted) return;
          const details = {
            message: `this line is separated by ${delimiter === ' ' ? 'spaces' : delimiterLabel(delimiter)}, not ${delimiterLabel(wanted)}`,
            help: `separate its fields with ${delimiterLabel(wanted)}`,
            meant: true,
          };
          context.report({ row, identity: `${delimiter} for ${wanted}` }, details, delimiterFix(batch, row, wanted));
        },
        wrapped({ batch, row }) {
          const { cells, fix } = unwrapRow(context, batch, row, table.syntax);
          const message = 'this line is wrapped in quotes as one field';
          context.report({ row }, { message, help: WRAPPED_HELP, meant: cells }, fix);
        },
      },
    };
  },
} satisfies ByteRule;
