// Builds the "read as" and "meant" rows of a finding, and adds advice for the program that loads the file.
import { shorten } from '../common/wording';
import { encode } from '../read/decode/encodings';
import { type Cell, type Finding, MAX_SHOWN_CELLS } from '../model/report';
import type { Batch } from '../read/parse/scan/batch';
import { valueOf } from '../read/parse/strict/field';
import { readerOf } from '../readers';
import { type ReaderOptions, readerOptions } from '../readers/common/options';
import { storeRows } from '../readers/common/store-rows';
import { readInStep } from './read-in-step';
import type { Details } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';

const MAX_SHOWN_ROWS = 5;
export const MAX_SHOWN_CHARACTERS = 300;
const MAX_BYTES = 12 * 1024;
/** The reader also gets this many bytes after the record, because an unclosed quote makes it read the next lines. */
const BYTES_BEYOND = 1024;

function cut<Value extends Cell>(rows: Value[][], field: number): Value[][] {
  const cutCell = (cell: Value): Value => (cell === null ? cell : (shorten(cell, MAX_SHOWN_CHARACTERS) as Value));
  return rows
    .slice(0, MAX_SHOWN_ROWS)
    .map((cells) => cells.slice(0, Math.max(MAX_SHOWN_CELLS, field + 1)).map(cutCell));
}

function meantCells(batch: Batch, row: number, field: number, { meant }: Details): string[] | undefined {
  if (Array.isArray(meant)) return meant;
  const entry = batch.entries[row];
  if (meant === undefined || meant === false || entry?.certainty === 'tie' || entry?.role === 'other') return undefined;
  const fields = batch.fields(row).slice(0, Math.max(MAX_SHOWN_CELLS, field + 1));
  const short = fields.map((one) => ({ ...one, end: Math.min(one.end, one.start + MAX_BYTES) }));
  return short.map((one, index) => (index === field && typeof meant === 'string' ? meant : valueOf(batch.text, one)));
}

export function previewReader(
  file: FileFacts,
  batch: Batch,
  row: number,
  field: number,
  details: Details,
  failsType: boolean,
): Pick<Finding, 'help' | 'asRead' | 'meant'> {
  const { text, starts, ends } = batch;
  const options: ReaderOptions = Object.assign(readerOptions(file.settings, text.syntax.options), details.readWith);
  const bytesUpTo = (end: number): Buffer => {
    const bytes = text.bytes.subarray(starts[row], Math.min(end, starts[row] + MAX_BYTES));
    // The batch is in UTF-8. To preview a wrongly declared encoding, convert it back to the file's original bytes.
    return details.readWith?.encoding === undefined ? bytes : encode(bytes.toString(), file.encoding.encoding);
  };
  const [input, record] = [bytesUpTo(starts[row + 1] + BYTES_BEYOND), bytesUpTo(ends[row])];
  const cells = meantCells(batch, row, field, details);
  const reader = readerOf(file.settings);
  const [firstRow] = reader.limits ? batch.table.sample.firstRecords() : [];
  const isFirstRow = batch.recordsBefore(row) === 0;
  // A truncated record has lost fields, which must not count as missing.
  const isCut = ends[row] - starts[row] > MAX_BYTES && reader.limits !== undefined;
  const followsQuotes = reader.limits !== undefined && !isCut && options.encoding === 'utf-8';
  const split = followsQuotes ? readInStep(reader, batch, row, options) : reader.read(input, options, record.length);
  const maxWidth = reader.limits ? Infinity : 10 * MAX_SHOWN_CELLS;
  const read = storeRows(reader, split, ({ length }, index) => ({
    // The reader takes the number of columns from line 1, so that line is never padded or cut.
    width: batch.line(row) + index > 1 && !isCut ? Math.min(batch.width, maxWidth) : length,
    invalidFields: failsType && index === 0 ? [field] : [],
    firstRowWidth: isFirstRow && index === 0 ? length : (firstRow?.fields.length ?? 0),
  }));
  const [rows, error] = Array.isArray(read) ? [read.map((one) => one.cells)] : [undefined, read];
  const { encoding, markBytes } = file.encoding;
  const advice = reader.advise?.({
    readWith: details.readWith,
    fitsPattern: details.fitsPattern,
    failsType,
    input,
    recordLength: record.length,
    options,
    error,
    rows: Array.isArray(split) && !isCut && batch.roleOf(row) === 'row' ? split.map((one) => one.cells) : [],
    width: batch.width,
    meant: cells,
    actual: { encoding, hasMark: markBytes > 0, delimiter: text.syntax.options.delimiter },
  });
  return {
    help: advice ? [details.help, ...advice].filter(Boolean).join('; ') || undefined : details.help,
    asRead: rows && cut(rows, field),
    meant: cells && cut([cells], field),
  };
}
