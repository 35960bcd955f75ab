// Works out why a row has the wrong number of fields.
import {
  BACKSLASH,
  type EntryAt,
  type Field,
  type ForeignLine,
  foreignLineAt,
} from '../../../src/core/engine/rule/bytes';
import { align, isBlank, type Slip } from './align';
import { type TableModel, tableModelOf } from './table-model';

export type Diagnosis =
  | { kind: 'unknown' | 'glued' | 'cut-short' | 'backslash' | ForeignLine }
  /** `isKnown`: the slips give the whole row as it was meant. */
  | { kind: 'slips'; slips: Slip[]; isKnown: boolean };

/** Beyond these, working out a cause costs more than it tells. */
const [MAX_FIELDS, MAX_ROW_BYTES] = [2000, 64 * 1024];

/** Padding a line of sums would make it one of the rows that it adds up. */
const TOTAL = /^(?:sub|grand )?totals?:?$/i;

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

/** A new blank gives the same row anywhere in a run of blanks. The column to name is the one that is seldom blank. */
function blameFilledColumn({ batch: { text }, entry: { fields } }: EntryAt, slip: Slip, model: TableModel): Slip {
  if (slip.kind !== 'missing' || losesValue(slip, model)) return slip;
  for (let back = 1; back <= slip.field && isBlank(text, fields[slip.field - back]); back++)
    if (model.columns[slip.column - back].isUsuallyFilled) return { ...slip, column: slip.column - back };
  return slip;
}

/** Padding a row that the end of the file has cut would remove the only sign of that. */
function mayBeCutShort({ batch, entry }: EntryAt, slips: Slip[] | undefined, model: TableModel): boolean {
  const { fields, end, next } = entry;
  if (next !== end || fields.length >= batch.width) return false;
  const atEnd = slips?.filter(({ field }) => field === fields.length);
  if (!atEnd?.length) return !atEnd;
  const last = fields[fields.length - 1];
  return (
    atEnd.some((slip) => losesValue(slip, model)) ||
    (last.form === 'plain' && model.columns[atEnd[0].column - 1].isOddNumber(batch.text.bytes, last.start, last.end))
  );
}

/** Each field too many comes after a backslash, as in a dump from MySQL or PostgreSQL. */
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
  const slips = align({ text, fields, model, mayHaveAddedColumn });
  if (fields.length > width && !slips?.every(({ kind }) => kind === 'blank') && isGlued(at)) return { kind: 'glued' };
  if (mayBeCutShort(at, slips, model)) return { kind: 'cut-short' };
  if (!slips || (fields.length < width && TOTAL.test(text.slice(fields[0].start, fields[0].end))))
    return { kind: 'unknown' };

  const lostValues = slips.filter((slip) => losesValue(slip, model)).length;
  // One field alone is more often a note than a row that lost all its others.
  if (fields.length === 1 && slips.every(({ kind }) => kind === 'missing') && (width > 2 || lostValues > 0))
    return { kind: 'unknown' };
  const isKnown = lostValues <= 1 && slips.every(({ kind }) => kind !== 'extra');
  return { kind: 'slips', slips: slips.length === 1 ? [blameFilledColumn(at, slips[0], model)] : slips, isKnown };
}
