// An open quote makes a reader take the next records into one value. It may then read those after it wrongly too.
import type { Batch } from '../read/parse/scan/batch';
import type { Text } from '../read/parse/strict/text';
import type { ReaderOptions, ReadResult } from '../readers/common/options';
import type { Reader } from '../readers/common/reader';

/** How far a closing quote is looked for, at first and at most. */
const [FIRST_BYTES, MAX_BYTES] = [2 * 1024, 1024 * 1024];

/** Reads the rows that start from `start` to `until`, with as many more whole lines as it takes to close their quotes. */
function readToClosingQuote(
  reader: Reader,
  text: Text,
  start: number,
  until: number,
  options: ReaderOptions,
): ReadResult {
  for (let length = FIRST_BYTES; ; length *= 4) {
    const end = text.nextLine(Math.min(until + length, text.bytes.length));
    const read = reader.read(text.bytes.subarray(start, end), options, until - start);
    if (Array.isArray(read) || !read.isInQuotes || end >= text.bytes.length || length >= MAX_BYTES) return read;
  }
}

/**
 * Reads a record, and goes on until a row of the reader ends where a record ends, or until the reader fails. It is for
 * readers that report `endLine` and `isInQuotes`.
 */
export function readInStep(reader: Reader, batch: Batch, row: number, options: ReaderOptions): ReadResult {
  const { text, starts, ends } = batch;
  const rows: Extract<ReadResult, unknown[]> = [];
  for (let [at, last] = [starts[row], row]; ;) {
    const read = readToClosingQuote(reader, text, at, ends[last], options);
    if (!Array.isArray(read)) return read;
    rows.push(...read);
    for (let lines = read.at(-1)?.endLine ?? 0; lines >= 0; lines--) at = text.nextLine(at);
    while (last < batch.count && starts[last + 1] <= at) last++;
    const isInStep = last === batch.count || starts[last] === at;
    if (isInStep || read.length === 0 || read.some(({ cells }) => cells.length > batch.width)) return rows;
  }
}
