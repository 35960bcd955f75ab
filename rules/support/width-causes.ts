// Works out why a row has the wrong number of fields, from how its cells suit the columns.
import {
  type ByteContext,
  type Details,
  type EntryAt,
  type Field,
  Kind,
  kindOfField,
  valueOf,
} from '../../src/core/rule/bytes';
import { delimiterLabel } from './phrases';

/** `message` is the cause alone. */
export type Cause = Partial<Details>;

const CLEAR_LEAD = 1.5;

/** Scores are on the scale of a cell's surprise in its column. */
const WEIGHTS = {
  /** A column is named only when it leads the next by this much, as a wrong name would mislead. */
  clearLead: CLEAR_LEAD,
  /** A file that ends within a row was probably cut short, unless a gap elsewhere fits better by this much. */
  leadOverCutShort: CLEAR_LEAD * 3,
  /** A value that holds a delimiter is unusual in any column, so its surprise counts only in part. */
  joinedCell: 0.5,
  /** A space after each delimiter suggests punctuation within one value. */
  proseBonus: 3,
  /** A last column with this share of empty cells explains an empty cell as well as a trailing delimiter does. */
  emptyShare: 0.5,
  /** A column with more than this share of numbers is numeric. */
  numberShare: 0.5,
} as const;

/** Beyond this, working out a cause costs more than it tells. */
const MAX_FIELDS = 2000;

/** Of the scores, the index of the least, and whether it leads the others clearly. */
function bestOf(scores: number[]): { index: number; isClear: boolean } {
  const [least, next = Infinity] = scores.toSorted((a, b) => a - b);
  return { index: scores.indexOf(least), isClear: next - least >= WEIGHTS.clearLead };
}

function runningSums(values: number[]): number[] {
  const sums = [0];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return sums;
}

function surprise({ batch }: EntryAt, field: Field, column: number): number {
  return batch.table.sample.profile(column).surpriseAt(batch.text.bytes, field);
}

function isGlued(at: EntryAt): boolean {
  const { batch, entry } = at;
  const { width } = batch;
  const { length } = entry.fields;
  // Without the line break, the last cell of one row runs into the first of the next, unless a delimiter took its place.
  const period =
    (length - 1) % (width - 1) === 0 && width > 2 ? width - 1 : length % width === 0 && width > 1 ? width : 0;
  const isOutlier = (field: Field, index: number): boolean =>
    index % period !== 0 && batch.table.sample.profile(index % period).isOutlier(batch.text.bytes, field);
  const startsLikeRow =
    period !== width || !batch.table.sample.profile(0).isOutlier(batch.text.bytes, entry.fields[width]);
  const isProse = entry.fields.some(({ start }) => batch.text.isSpace(start));
  return period > 0 && startsLikeRow && !isProse && !entry.fields.some(isOutlier);
}

function tooMany(context: ByteContext, at: EntryAt): Cause {
  const { text, width } = at.batch;
  const { fields } = at.entry;
  const extra = fields.length - width;
  const values = fields.map((field) => valueOf(text, field));
  const { delimiter } = text.syntax.options;
  const label = delimiterLabel(delimiter);
  if (
    values.slice(width).every((value) => value === '') &&
    (values[width - 1] !== '' || at.batch.table.sample.profile(width - 1).share(Kind.empty) < WEIGHTS.emptyShare)
  ) {
    const isShifted = fields
      .slice(0, width)
      .some((field, index) => at.batch.table.sample.profile(index).isOutlier(text.bytes, field));
    if (!isShifted)
      return {
        message: 'it ends in a trailing delimiter',
        help: `remove the ${label} at the end`,
        meant: values.slice(0, width),
      };
  }
  if (isGlued(at))
    return { message: 'two rows seem to be glued together on one line', help: 'put back the line break between them' };

  const before = runningSums(fields.slice(0, width).map((field, index) => surprise(at, field, index)));
  const after = runningSums(fields.slice(extra).map((field, index) => surprise(at, field, index)));
  const scores = Array.from({ length: width }, (_, index) => {
    const pieces = fields.slice(index, index + extra + 1);
    if (pieces.some(({ form }) => form === 'quoted')) return Infinity;
    const isProse = pieces.slice(1).every(({ start }) => text.isSpace(start));
    const asOne = surprise(at, { start: pieces[0].start, end: pieces[extra].end, form: 'plain' }, index);
    return (
      before[index] + after[width] - after[index + 1] + asOne * WEIGHTS.joinedCell - (isProse ? WEIGHTS.proseBonus : 0)
    );
  });
  const { index, isClear } = bestOf(scores);
  const joined = values.slice(index, index + extra + 1).join(delimiter);
  const numberPairs = values.filter(
    (value, at) => at > 0 && /^\d+%?$/.test(value) && /\d$/.test(values[at - 1]),
  ).length;
  const isNumeric = (column: number): boolean =>
    at.batch.table.sample.profile(column).share(Kind.number) > WEIGHTS.numberShare;
  if (scores[index] === Infinity) return {};
  const meant = isClear ? values.toSpliced(index, extra + 1, joined) : undefined;
  const where = isClear ? ` in ${context.columnLabel(index)}` : '';
  if (delimiter === ',' && /^\D?-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(joined)) {
    return {
      message: `a number${where} seems to have a thousands separator or a decimal comma`,
      help: 'put the number in quotes, or write it without the comma',
      meant,
    };
  }
  if (delimiter === ',' && isNumeric(index) && numberPairs >= extra && /^[^a-z]+$/i.test(joined)) {
    return {
      message: `it seems to have decimal commas${extra === 1 ? where : ''}`,
      help: 'write a decimal point, or put the number in quotes',
      meant: extra === 1 ? meant : undefined,
    };
  }
  if (
    isNumeric(index) &&
    fields.slice(index, index + extra + 1).every((field) => kindOfField(text.bytes, field) !== Kind.number)
  )
    return {};
  return isClear
    ? {
        message: `${context.columnLabel(index)} seems to hold an unquoted ${label}`,
        help: 'put the value in quotes',
        meant,
      }
    : {
        help: `put any value that holds a ${label} in quotes, or remove the extra ${extra === 1 ? 'field' : 'fields'}`,
      };
}

function tooFew(context: ByteContext, at: EntryAt): Cause {
  const { fields, next, end } = at.entry;
  const missing = at.batch.width - fields.length;
  const before = runningSums(fields.map((field, index) => surprise(at, field, index)));
  const after = runningSums(fields.map((field, index) => surprise(at, field, index + missing)));
  const { index, isClear } = bestOf(before.map((sum, gap) => sum + after[fields.length] - after[gap]));
  if (next === end && before[fields.length] - before[index] < WEIGHTS.leadOverCutShort)
    return { message: 'the file ends here, so it may have been cut short', help: 'write or copy the file again' };
  if (fields.length === 1) return { help: 'if the line is no row, remove it or declare a "comment" prefix' };
  return isClear && missing === 1 ? { message: `${context.columnLabel(index)} seems to be missing` } : {};
}

export function causeOfWidth(context: ByteContext, at: EntryAt): Cause {
  const { length } = at.entry.fields;
  if (Math.max(length, at.batch.width) > MAX_FIELDS) return {};
  return length > at.batch.width ? tooMany(context, at) : tooFew(context, at);
}
