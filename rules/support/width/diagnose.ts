// Works out why a row has the wrong number of fields.
import { BACKSLASH, type EntryAt, type Field, type ForeignLine, foreignLineAt } from '../../../src/core/rule/bytes';
import { align, type Slip } from './align';
import { type TableModel, tableModelOf } from './table-model';

export type Diagnosis =
  | { kind: 'unknown' | 'glued' | 'cut-short' | 'backslash' | ForeignLine }
  /** `isKnown`: the slips give the whole row as it was meant. */
  | { kind: 'slips'; slips: Slip[]; isKnown: boolean };

/** Beyond these, working out a cause costs more than it tells. */
const [MAX_FIELDS, MAX_ROW_BYTES] = [2000, 64 * 1024];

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

function losesValue({ kind, column }: Slip, { columns }: TableModel): boolean {
  return kind === 'missing' && columns[column].isUsuallyFilled;
}

/** Each field too many comes after a backslash, as in a dump from MySQL or PostgreSQL. */
function hasEscapedDelimiters({ batch: { text, width }, entry: { fields } }: EntryAt): boolean {
  const isEscaped = ({ form, end }: Field): boolean =>
    form === 'plain' && text.bytes[end - 1] === BACKSLASH && text.bytes[end - 2] !== BACKSLASH && text.isDelimiter(end);
  return fields.filter(isEscaped).length === fields.length - width;
}

export function diagnose(at: EntryAt, mayHaveAddedColumn: boolean): Diagnosis {
  const { text, width, table } = at.batch;
  const { fields, start, end, next } = at.entry;
  if (Math.max(fields.length, width) > MAX_FIELDS || end - start > MAX_ROW_BYTES) return { kind: 'unknown' };
  const foreign = foreignLineAt(text, fields[0].start, table);
  if (foreign) return { kind: foreign };
  if (hasEscapedDelimiters(at)) return { kind: 'backslash' };

  const model = tableModelOf(table);
  const slips = align({ text, fields, model, mayHaveAddedColumn });
  if (fields.length > width && !slips?.every(({ kind }) => kind === 'blank') && isGlued(at)) return { kind: 'glued' };
  // Padding a row that the end of the file has cut would remove the only sign of that.
  const mayBeCutShort = next === end && fields.length < width;
  if (mayBeCutShort && (slips?.some((slip) => slip.field === fields.length && losesValue(slip, model)) ?? true))
    return { kind: 'cut-short' };
  if (!slips) return { kind: 'unknown' };

  const lostValues = slips.filter((slip) => losesValue(slip, model)).length;
  // One field alone is more often a note than a row that lost all its others.
  if (fields.length === 1 && slips.every(({ kind }) => kind === 'missing') && (width > 2 || lostValues > 0))
    return { kind: 'unknown' };
  return { kind: 'slips', slips, isKnown: lostValues <= 1 && slips.every(({ kind }) => kind !== 'extra') };
}
