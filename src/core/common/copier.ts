import { readRange, type Source, type Spool } from './source';

const BUFFER_BYTES = 256 * 1024;

/** Copies byte ranges from a `Source` to a `Spool`, with buffering. The ranges must be given in ascending order. */
export class Copier {
  private readonly output = Buffer.allocUnsafe(BUFFER_BYTES);
  private filled = 0;
  private input: Buffer = Buffer.alloc(0);
  private inputStart = 0;

  constructor(
    private readonly source: Source,
    private readonly spool: Spool,
  ) {}

  copy(start: number, end: number): void {
    for (let at = start, limit = Math.min(end, this.source.size); at < limit;) {
      if (at >= this.inputStart + this.input.length)
        this.input = readRange(this.source, (this.inputStart = at), BUFFER_BYTES);
      const until = Math.min(limit, this.inputStart + this.input.length);
      this.write(this.input, at - this.inputStart, until - this.inputStart);
      at = until;
    }
  }

  write(bytes: Buffer, start = 0, end = bytes.length): void {
    for (let at = start; at < end;) {
      const count = bytes.copy(this.output, this.filled, at, end);
      at += count;
      this.filled += count;
      if (this.filled === BUFFER_BYTES) this.flush();
    }
  }

  flush(): void {
    this.spool.write(this.output.subarray(0, this.filled));
    this.filled = 0;
  }
}
