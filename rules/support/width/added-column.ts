import { type ByteContext, type EntryAt, readStrict, Text } from '../../../src/core/engine/rule/bytes';
import { addCount, countsOf } from '../common/counters';

/** Blocks of this many rows, on average, are a change of layout and not a slip that was made again. */
const MIN_BLOCK_ROWS = 3;
/** The parser always has this much of the next line in view. */
const PEEK_BYTES = 8192;

/**
 * Notices that a log has gained a column: its rows that are too wide come in blocks. One row cannot show that, so the
 * file is then read again.
 */
export class AddedColumns {
  constructor(private readonly context: ByteContext) {}

  isKnown({ entry }: EntryAt): boolean {
    return this.context.recall(String(entry.fields.length)) !== undefined;
  }

  /** For a row that is too wide, and not just by blanks. */
  note({ batch: { text }, entry: { fields, next } }: EntryAt): void {
    const below = readStrict(new Text(text.bytes.subarray(next, next + PEEK_BYTES), text.syntax), 0);
    addCount(this.context, String(fields.length), below.fields.length === fields.length ? 1 : 1 - MIN_BLOCK_ROWS);
  }

  end(): void {
    for (const [width, balance] of countsOf(this.context)) if (balance >= 0) this.context.readAgain(width, 'added');
  }
}
