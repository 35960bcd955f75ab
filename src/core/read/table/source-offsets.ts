import { encode, encodingKindOf } from '../decode/encodings';
import type { Decoding, EncodingSection } from '../decode/text-stream';
import { sequenceLength } from '../decode/utf8';
import type { Batch } from '../parse/scan/batch';

/** Returns the size in the source of the character at `at`. `length` is its UTF-8 size, or 0 for an invalid byte. */
type SourceLength = (bytes: Buffer, at: number, length: number) => number;

function sourceLengthIn(encoding: string): SourceLength {
  if (encoding === 'utf-8') return (_bytes, _at, length) => length || 1;
  if (encoding.startsWith('utf-16')) return (_bytes, _at, length) => (length === 4 ? 4 : 2);
  if (encoding.startsWith('utf-32')) return () => 4;
  if (encodingKindOf(encoding) === 'single-byte') return () => 1;
  const known = new Map<number, number>();
  return (bytes, at, length) => {
    if (length <= 1) return 1;
    const key = bytes.readUIntLE(at, length);
    if (!known.has(key)) known.set(key, encode(bytes.toString('utf8', at, at + length), encoding).length);
    return known.get(key) ?? 0;
  };
}

/** Converts offsets in the decoded text to offsets in the source, in one pass over the text. */
export class SourceOffsets {
  private sourceLength: SourceLength;
  private sectionsPassed = 0;
  /** The offset reached in the decoded text. `position` is the same point in the source. */
  private textOffset = 0;
  private position: number;

  constructor(private readonly decoding: Decoding) {
    this.sourceLength = sourceLengthIn(decoding.encoding);
    this.position = decoding.markBytes;
  }

  /** Converts an offset in a batch. Call it with increasing offsets, which must include the end of every batch. */
  of(batch: Batch, offset: number): number {
    const { encoding, markBytes, sections = [] } = this.decoding;
    if (encoding === 'utf-8' && sections.length === 0) return markBytes + batch.offset + offset;
    const { bytes } = batch.text;
    for (let at = Math.max(batch.starts[0], this.textOffset - batch.offset); at < offset;) {
      while (this.sectionsPassed < sections.length && sections[this.sectionsPassed].textStart <= batch.offset + at)
        this.enter(sections[this.sectionsPassed++]);
      const length = sequenceLength(bytes, at, offset);
      this.position += this.sourceLength(bytes, at, length);
      at += length || 1;
    }
    this.textOffset = batch.offset + offset;
    return this.position;
  }

  /**
   * True if the last converted offset is the end of the source. If not, the offsets are unreliable: the source stores a
   * character in a different number of bytes than `encode` does, or a line was too long to read.
   */
  hasReached(size: number): boolean {
    const { encoding, sections } = this.decoding;
    if (encoding === 'utf-8' && !sections) return true;
    // A UTF-16 or UTF-32 file can end in an incomplete character.
    return encodingKindOf(encoding) === 'wide' || sections ? this.position >= size : this.position === size;
  }

  private enter({ start, markBytes, encoding }: EncodingSection): void {
    this.position = start + markBytes;
    this.sourceLength = sourceLengthIn(encoding);
  }
}
