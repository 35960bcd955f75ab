// What a reader gets at a finding, and what was meant there.
import { shorten } from '../common/wording';
import { decode, encode } from '../decode/encodings';
import type { Cell, Finding } from '../model/report';
import type { Batch } from '../parse/scan/batch';
import { valueOf } from '../parse/strict/field';
import { javaCharset } from '../readers/java-charset';
import { type ReaderOptions, readerOptions, type ReadRow } from '../readers/options';
import { fitWidth, readLikeSpark } from '../readers/spark';
import { sparkAdvice } from '../readers/spark-advice';
import { readLikePython } from '../readers/standard';
import type { Details } from '../rule/bytes';
import type { FileFacts } from '../table/columns';

const MAX_SHOWN_ROWS = 5;
export const MAX_SHOWN_CELLS = 100;
export const MAX_SHOWN_CHARACTERS = 300;
const MAX_BYTES = 12 * 1024;
/** An open quote makes a reader go on into the lines below. */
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

function readWithSpark(
  batch: Batch,
  row: number,
  input: Buffer,
  length: number,
  options: ReaderOptions,
): Cell[][] | undefined {
  // Spark takes the first line for the header, whatever it is, and pads or cuts each row to that.
  const fitted = ({ cells }: ReadRow<Cell>, index: number): Cell[] =>
    batch.line(row) + index === 1 ? cells : fitWidth(cells, Math.min(batch.width, 10 * MAX_SHOWN_CELLS));
  return readLikeSpark(input, options, length)?.map(fitted);
}

export function previewReader(
  file: FileFacts,
  batch: Batch,
  row: number,
  field: number,
  details: Details,
): Pick<Finding, 'help' | 'asRead' | 'meant'> {
  const { text, starts, ends } = batch;
  const options: ReaderOptions = Object.assign(readerOptions(file.settings, text.syntax.options), details.readWith);
  const bytesUpTo = (end: number): Buffer => {
    const bytes = text.bytes.subarray(starts[row], Math.min(end, starts[row] + MAX_BYTES));
    // A reader that is told the wrong encoding starts from the file's own bytes.
    return details.readWith?.encoding === undefined ? bytes : encode(bytes.toString(), file.encoding.encoding);
  };
  const [input, record] = [bytesUpTo(starts[row + 1] + BYTES_BEYOND), bytesUpTo(ends[row])];
  const cells = meantCells(batch, row, field, details);
  const meant = cells && cut([cells], field);
  if (file.settings.reader === 'standard') {
    const rows = readLikePython(decode(input, options.encoding), options, decode(record, options.encoding).length);
    return {
      help: details.help,
      asRead: cut(
        rows.map((read) => read.cells),
        field,
      ),
      meant,
    };
  }
  const rows = readWithSpark(batch, row, input, record.length, options);
  if (details.isNulled && rows?.[0]) rows[0][field] = null;
  const advice = details.readWith
    ? optionToChange(details.readWith, file)
    : cells && !details.isNulled
      ? sparkAdvice(input, options, record.length, cells)
      : undefined;
  const help = [details.help, rows ? undefined : 'Spark fails the whole read here', advice ?? details.sparkAdvice]
    .filter(Boolean)
    .join('; ');
  return { help: help || undefined, asRead: rows && cut(rows, field), meant };
}

function optionToChange(declared: Partial<ReaderOptions>, { encoding, table }: FileFacts): string | undefined {
  if (declared.encoding !== undefined)
    return `Spark reads it as meant with encoding=${javaCharset(encoding.encoding, encoding.markBytes > 0)}`;
  if (declared.delimiter !== undefined)
    return `Spark reads it as meant with sep=${JSON.stringify(table.syntax.options.delimiter)}`;
  return declared.lineEnding === undefined
    ? undefined
    : 'Spark takes any line ending when neither lineSep nor multiLine is set';
}
