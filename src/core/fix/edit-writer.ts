import { readRange, type Source, type Spool } from '../common/source';
import { encode, kindOf } from '../decode/encodings';
import type { Decoding } from '../decode/text-stream';
import { sequenceLength } from '../decode/utf8';
import type { Batch } from '../parse/scan/batch';
import type { Edit } from '../rule/bytes';

const BUFFER_BYTES = 256 * 1024;

/** How many bytes of the source stand for the character of `length` UTF-8 bytes at `at`. A bad byte has length 0. */
type SourceLength = (bytes: Buffer, at: number, length: number) => number;

function sourceLengthIn(encoding: string): SourceLength {
  if (encoding.startsWith('utf-16')) return (_bytes, _at, length) => (length === 4 ? 4 : 2);
  if (encoding.startsWith('utf-32')) return () => 4;
  if (kindOf(encoding) === 'single-byte') return () => 1;
  const known = new Map<number, number>();
  return (bytes, at, length) => {
    if (length <= 1) return 1;
    const key = bytes.readUIntLE(at, length);
    if (!known.has(key)) known.set(key, encode(bytes.toString('utf8', at, at + length), encoding).length);
    return known.get(key) ?? 0;
  };
}

/** Copies a source with edits made to it. Edits are placed in the decoded text, but the bytes around them are never decoded. */
export class EditWriter {
  private readonly sourceLength: SourceLength | undefined;
  private readonly output = Buffer.allocUnsafe(BUFFER_BYTES);
  private filled = 0;
  private input: Buffer = Buffer.alloc(0);
  private inputStart = 0;
  /** How much of the source has been copied or replaced. */
  private copied = 0;

  /** Where in the source the next batch starts. */
  private position: number;

  constructor(
    private readonly source: Source,
    private readonly decoding: Decoding,
    private readonly spool: Spool,
  ) {
    this.sourceLength = decoding.encoding === 'utf-8' ? undefined : sourceLengthIn(decoding.encoding);
    this.position = decoding.markBytes;
  }

  /** `edits` are in order, and do not overlap. Every batch must come through here, edited or not. */
  writeBatch(batch: Batch, edits: readonly Edit[]): void {
    const { sourceLength, decoding } = this;
    const { bytes } = batch.text;
    let at = batch.starts[0];
    const inSource = (offset: number): number => {
      if (!sourceLength) return decoding.markBytes + batch.offset + offset;
      while (at < offset) {
        const length = sequenceLength(bytes, at, offset);
        this.position += sourceLength(bytes, at, length);
        at += length || 1;
      }
      return this.position;
    };
    for (const { start, end, text } of edits) {
      this.copyUpTo(inSource(start));
      this.copied = inSource(end);
      const encoded = encode(text, decoding.encoding);
      this.put(encoded, 0, encoded.length);
    }
    inSource(batch.starts[batch.count]);
  }

  /** False when the source spells a character in more or fewer bytes than its encoder would, which shifts every later edit. */
  get isAligned(): boolean {
    return kindOf(this.decoding.encoding) !== 'multi-byte' || this.position === this.source.size;
  }

  finish(): void {
    this.copyUpTo(this.source.size);
    this.spool.write(this.output.subarray(0, this.filled));
  }

  private copyUpTo(limit: number): void {
    for (const end = Math.min(limit, this.source.size); this.copied < end;) {
      if (this.copied >= this.inputStart + this.input.length)
        this.input = readRange(this.source, (this.inputStart = this.copied), BUFFER_BYTES);
      const until = Math.min(end, this.inputStart + this.input.length);
      this.put(this.input, this.copied - this.inputStart, until - this.inputStart);
      this.copied = until;
    }
  }

  private put(bytes: Buffer, start: number, end: number): void {
    for (let at = start; at < end;) {
      const count = bytes.copy(this.output, this.filled, at, end);
      at += count;
      this.filled += count;
      if (this.filled < BUFFER_BYTES) continue;
      this.spool.write(this.output);
      this.filled = 0;
    }
  }
}
