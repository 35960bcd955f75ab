// Compares the cells of a too-wide or too-narrow row with their columns, for the faults that align.ts does not try.
import { CellKind, type EntryAt, type Field, USUAL_SURPRISE } from '../../../src/core/engine/rule/bytes';

/** The longest first value that is looked for at the end of a cut value. */
const MAX_FIRST_BYTES = 64;

function isUsual({ batch: { table, text } }: EntryAt, field: Field, column: number): boolean {
  return table.sample.profile(column).isUsual(text.bytes, field);
}

/** True if a short row's fields fit the first columns, and its last one is not much more like the last column. */
export function fitsFirstColumns(at: EntryAt): boolean {
  const { table, text, width } = at.batch;
  const { fields } = at.entry;
  const surpriseIn = (column: number): number =>
    table.sample.profile(column).surpriseAt(text.bytes, fields[fields.length - 1]);
  return (
    table.sample.fits(text.bytes, fields) && surpriseIn(fields.length - 1) - surpriseIn(width - 1) <= USUAL_SURPRISE
  );
}

/** True if the line has the start of a row and then a whole row, as when a logger loses power while it writes. */
export function isRestarted(at: EntryAt): boolean {
  const { width, table } = at.batch;
  const { fields } = at.entry;
  const cut = fields.length - width;
  // Any text could be the start of a row whose first column is text.
  if (cut < 1 || cut >= width || table.sample.profile(0).share(CellKind.text) > 0) return false;
  const { start, end, form } = fields[cut];
  const starts = Array.from({ length: Math.min(end - start, MAX_FIRST_BYTES) }, (_, index) => end - 1 - index);
  return (
    !isUsual(at, fields[cut], cut) &&
    fields.slice(0, cut).every((field, column) => isUsual(at, field, column)) &&
    starts.some((from) => isUsual(at, { start: from, end, form }, 0)) &&
    fields.slice(cut + 1).every((field, index) => isUsual(at, field, index + 1))
  );
}

/** Returns the column whose value was split: no piece is like its values, so none belongs to an added column. */
export function splitColumn(at: EntryAt): number | undefined {
  const { width, table, text } = at.batch;
  const { fields } = at.entry;
  const extra = fields.length - width;
  const column = fields.findIndex((field, index) => index >= width || !isUsual(at, field, index));
  if (column >= width - 1) return undefined;
  const [pieces, rest] = [fields.slice(column, column + extra + 1), fields.slice(column + extra + 1)];
  const fitsLaterColumns = (some: Field[]): boolean => table.sample.fits(text.bytes, some, column + 1);
  const isShifted = fitsLaterColumns(rest) && !fitsLaterColumns(fields.slice(column + 1, width));
  return isShifted && !pieces.some((piece) => isUsual(at, piece, column)) ? column : undefined;
}
