import { type ByteContext, type EntryAt, readStrict, Text } from '../../../src/core/engine/rule/bytes';
import { addCount, countsOf } from '../common/counters';

/** Rows that are too wide count as an added column if, on average, at least this many follow each other. */
const MIN_BLOCK_ROWS = 3;
/** The parser always has at least this many bytes after the current row in memory. */
const PEEK_BYTES = 8192;

/**
 * Detects that a file, such as a log, has gained a column: its too-wide rows come in blocks. That is known only at the
 * end of the file, so the file is then read again.
 */
export class AddedColumns {
  constructor(private readonly context: ByteContext) {}

  isConfirmed({ entry }: EntryAt): boolean {
    return this.context.recall(String(entry.fields.length)) !== undefined;
  }

  /** Counts a too-wide row, so that the total is 0 or more if blocks have `MIN_BLOCK_ROWS` rows on average. */
  countWideRow({ batch: { text }, entry: { fields, next } }: EntryAt): void {
    const below = readStrict(new Text(text.bytes.subarray(next, next + PEEK_BYTES), text.syntax), 0);
    addCount(this.context, String(fields.length), below.fields.length === fields.length ? 1 : 1 - MIN_BLOCK_ROWS);
  }

  end(): void {
    for (const [width, balance] of countsOf(this.context)) if (balance >= 0) this.context.readAgain(width, 'added');
  }
}
