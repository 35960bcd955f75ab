import { countCharacters, decodeEachByte, isContinuation, sequenceLength } from '../read/decode/utf8';
import type { Finding } from '../model/report';
import type { Batch } from '../read/parse/scan/batch';

const BYTES_BEFORE = 120;
const BYTES_AFTER = 240;

interface Position {
  offset: number;
  line: number;
  column: number;
}

/** Converts byte offsets into lines and columns. It resumes at the last offset, to scan a long line only once. */
export class Locator {
  private last: Position | undefined;

  constructor(private readonly batch: Batch) {}

  positionOf(row: number, offset: number): Position {
    const { last, batch } = this;
    const isOnTheWay = last && last.offset <= offset && last.offset >= batch.starts[row];
    return (this.last = this.advance(isOnTheWay ? last : this.rowStart(row), offset));
  }

  locate(
    row: number,
    start: number,
    end: number,
  ): Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn' | 'excerpt'> {
    const { batch } = this;
    const from = this.positionOf(row, start);
    // If a range ends with a line ending, its end is reported on that line, and not on the next.
    const to = this.advance(from, end > start && batch.text.endsLine(end - 1) ? end - 1 : end);
    const endColumn = to.offset < end ? to.column + 1 : to.column;
    return { line: from.line, column: from.column, endLine: to.line, endColumn, excerpt: this.excerpt(row, from) };
  }

  private rowStart(row: number): Position {
    const { batch } = this;
    const offset = batch.starts[row];
    const lineStart = batch.text.lineStart(offset, batch.starts[0]);
    const indent = batch.lines[row] === 0 ? batch.indent : 0;
    return { offset, line: batch.line(row), column: 1 + indent + countCharacters(batch.text.bytes, lineStart, offset) };
  }

  private advance(from: Position, offset: number): Position {
    const { text } = this.batch;
    let { line, column } = from;
    for (let at = from.offset; at < offset; at += sequenceLength(text.bytes, at, offset) || 1) {
      column++;
      if (!text.endsLine(at)) continue;
      line++;
      column = 1;
    }
    return { offset, line, column };
  }

  private excerpt(row: number, { offset, column }: Position): Finding['excerpt'] {
    const { text, starts, ends } = this.batch;
    let start = text.lineStart(offset, Math.max(starts[row], offset - BYTES_BEFORE));
    while (start > starts[row] && start < offset && isContinuation(text.bytes[start])) start++;
    const limit = Math.min(Math.max(ends[row], offset), offset + BYTES_AFTER);
    let end = offset;
    while (end < limit && text.breakLength(end) === 0) end += sequenceLength(text.bytes, end, ends[row]) || 1;
    return {
      text: decodeEachByte(text.bytes, start, end),
      column: column - countCharacters(text.bytes, start, offset),
    };
  }
}
