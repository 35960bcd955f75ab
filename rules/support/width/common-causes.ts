import { areManyShort, type ByteContext, type EntryAt, readStrict, Text } from '../../../src/core/engine/rule/bytes';
import { addCount, countsOf } from '../common/counters';

/** Rows that are too wide count as an added column if, on average, at least this many follow each other. */
const MIN_BLOCK_ROWS = 3;
/** The file is not one table if at least this many rows, and this share of all rows, have the wrong width. */
const [MIN_UNEVEN_ROWS, UNEVEN_SHARE] = [20, 0.9];
/** The parser always has at least this many bytes after the current row in memory. */
const PEEK_BYTES = 8192;

/** The counters. Each width of too-wide rows has one too. */
const [ROWS, WRONG, SHORT] = ['rows', 'wrong', 'short'];

/**
 * Detects a cause that many rows of the wrong width share, such as a column that a log has gained. That is known only
 * at the end of the file, so the file is then read again.
 */
export class CommonCauses {
  constructor(private readonly context: ByteContext) {}

  hasAddedColumn({ entry }: EntryAt): boolean {
    return this.context.recall(String(entry.fields.length)) !== undefined;
  }

  get hasOptionalFields(): boolean {
    return this.context.recall(SHORT) !== undefined;
  }

  get isUneven(): boolean {
    return this.context.recall(WRONG) !== undefined;
  }

  countRows(count: number): void {
    addCount(this.context, ROWS, count);
  }

  countWrongRow(lacksLastFields: boolean): void {
    addCount(this.context, lacksLastFields ? SHORT : WRONG);
  }

  /** Counts a too-wide row, so that the total is 0 or more if blocks have `MIN_BLOCK_ROWS` rows on average. */
  countWideRow({ batch: { text }, entry: { fields, next } }: EntryAt): void {
    const below = readStrict(new Text(text.bytes.subarray(next, next + PEEK_BYTES), text.syntax), 0);
    addCount(this.context, String(fields.length), below.fields.length === fields.length ? 1 : 1 - MIN_BLOCK_ROWS);
  }

  end(): void {
    const { context } = this;
    const counts = countsOf(context);
    const [rows, wrong, short] = [ROWS, WRONG, SHORT].map((key) => counts.get(key) ?? 0);
    const widths = [...counts].filter(([key]) => /^\d/.test(key));
    const added = widths.filter(([, balance]) => balance >= 0);
    for (const [width] of added) context.readAgain(width, 'added');
    if (areManyShort(short, rows)) context.readAgain(SHORT, 'optional');
    else if (added.length === 0 && wrong + short >= Math.max(MIN_UNEVEN_ROWS, UNEVEN_SHARE * rows))
      context.readAgain(WRONG, 'uneven');
  }
}
