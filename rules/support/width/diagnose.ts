// Works out why a row has the wrong number of fields.
import type { EntryAt, Field, ForeignLine } from '../../../src/core/engine/rule/bytes';
import { BACKSLASH, foreignLineAt } from '../../../src/core/engine/rule/bytes';
import { align, isBlank, type Mistake } from './align';
import { isRestarted } from './row-shapes';
import { type TableModel, tableModelOf } from './table-model';

export type Diagnosis =
  | { kind: 'unknown' | 'glued' | 'restarted' | 'cut-short' | 'backslash' | ForeignLine }
  /** `isComplete`: undoing the mistakes gives the whole intended row. */
  | { kind: 'mistakes'; mistakes: Mistake[]; isComplete: boolean };

/** A larger row gets no diagnosis, because the search would take too long. */
const [MAX_FIELDS, MAX_ROW_BYTES] = [2000, 64 * 1024];

/** Matches the label of a line of totals. No fix adds fields to that line, because it would then look like data. */
const TOTAL = /^(?:sub|grand )?totals?:?$/i;

function isTwoRows(at: EntryAt): boolean {
  const { batch, entry } = at;
  const { width } = batch;
  const { length } = entry.fields;
  // The number of fields that each joined row adds: `width` if a delimiter replaced the line break, or else one fewer.
  const period =
    (length - 1) % (width - 1) === 0 && width > 2 ? width - 1 : length % width === 0 && width > 1 ? width : 0;
  const isOutlier = (field: Field, index: number): boolean =>
    index % period !== 0 && batch.table.sample.profile(index % period).isOutlier(batch.text.bytes, field);
  const startsLikeRow =
    period !== width || !batch.table.sample.profile(0).isOutlier(batch.text.bytes, entry.fields[width]);
  const isProse = entry.fields.some(({ start }) => batch.text.isSpace(start));
  return period > 0 && startsLikeRow && !isProse && !entry.fields.some(isOutlier);
}

function isLostValue({ kind, column }: Mistake, { columns }: TableModel): boolean {
  return kind === 'missing' && columns[column].isUsuallyFilled;
}

/** Moves a missing field back over the blanks before it, to a column that is usually filled. The fix is the same. */
function preferFilledColumn(
  { batch: { text }, entry: { fields } }: EntryAt,
  mistake: Mistake,
  model: TableModel,
): Mistake {
  if (mistake.kind !== 'missing' || isLostValue(mistake, model)) return mistake;
  for (let back = 1; back <= mistake.field && isBlank(text, fields[mistake.field - back]); back++)
    if (model.columns[mistake.column - back].isUsuallyFilled) return { ...mistake, column: mistake.column - back };
  return mistake;
}

/** True if the file may be cut off in this row. Adding the missing fields would remove the only sign of that. */
function mayBeCutShort({ batch, entry }: EntryAt, mistakes: Mistake[] | undefined, model: TableModel): boolean {
  const { fields, end, next } = entry;
  if (next !== end || fields.length >= batch.width) return false;
  const atEnd = mistakes?.filter(({ field }) => field === fields.length);
  if (!atEnd?.length) return !atEnd;
  const last = fields[fields.length - 1];
  return (
    atEnd.some((mistake) => isLostValue(mistake, model)) ||
    (last.form === 'plain' &&
      model.columns[atEnd[0].column - 1].isUnusualNumber(batch.text.bytes, last.start, last.end))
  );
}

/** True if every extra delimiter follows a backslash, as in a dump from MySQL or PostgreSQL. */
function hasEscapedDelimiters({ batch: { text, width }, entry: { fields } }: EntryAt): boolean {
  const isEscaped = ({ form, end }: Field): boolean =>
    form === 'plain' && text.bytes[end - 1] === BACKSLASH && text.bytes[end - 2] !== BACKSLASH && text.isDelimiter(end);
  return fields.filter(isEscaped).length === fields.length - width;
}

export function diagnose(at: EntryAt, mayHaveAddedColumn: boolean): Diagnosis {
  const { text, width, table } = at.batch;
  const { fields, start, end } = at.entry;
  if (Math.max(fields.length, width) > MAX_FIELDS || end - start > MAX_ROW_BYTES) return { kind: 'unknown' };
  const foreign = foreignLineAt(text, fields[0].start, table);
  if (foreign) return { kind: foreign };
  if (hasEscapedDelimiters(at)) return { kind: 'backslash' };

  const model = tableModelOf(table);
  const mistakes = align({ text, fields, model, mayHaveAddedColumn });
  if (fields.length > width && !mistakes?.every(({ kind }) => kind === 'blank') && isTwoRows(at))
    return { kind: 'glued' };
  if ((mistakes?.some(({ kind }) => kind === 'extra') ?? true) && isRestarted(at)) return { kind: 'restarted' };
  if (mayBeCutShort(at, mistakes, model)) return { kind: 'cut-short' };
  if (!mistakes || (fields.length < width && TOTAL.test(text.slice(fields[0].start, fields[0].end))))
    return { kind: 'unknown' };

  const lostValues = mistakes.filter((mistake) => isLostValue(mistake, model)).length;
  // A line with one field is more often a note than a row that lost all its other fields.
  if (fields.length === 1 && mistakes.every(({ kind }) => kind === 'missing') && (width > 2 || lostValues > 0))
    return { kind: 'unknown' };
  const isComplete = lostValues <= 1 && mistakes.every(({ kind }) => kind !== 'extra');
  return {
    kind: 'mistakes',
    mistakes: mistakes.length === 1 ? [preferFilledColumn(at, mistakes[0], model)] : mistakes,
    isComplete,
  };
}
