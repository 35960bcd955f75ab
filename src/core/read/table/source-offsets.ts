import { encode, kindOf } from '../decode/encodings';
import type { Decoding, Section } from '../decode/text-stream';
import { sequenceLength } from '../decode/utf8';
import type { Batch } from '../parse/scan/batch';

/** How many bytes of the source stand for the character of `length` UTF-8 bytes at `at`. A bad byte has length 0. */
type SourceLength = (bytes: Buffer, at: number, length: number) => number;

function sourceLengthIn(encoding: string): SourceLength {
  if (encoding === 'utf-8') return (_bytes, _at, length) => length || 1;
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

/** Finds where places in the decoded text lie in the source, by going through the text once. */
export class SourceOffsets {
  private sourceLength: SourceLength;
  private sectionsPassed = 0;
  /** How far the text has been gone through, and where that is in the source. */
  private textOffset = 0;
  private position: number;

  constructor(private readonly decoding: Decoding) {
    this.sourceLength = sourceLengthIn(decoding.encoding);
    this.position = decoding.markBytes;
  }

  /** Offsets must come in rising order, and the end of every batch must be among them. */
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
   * Whether the last offset came out at the end of the source. It does not when the source spells a character in more
   * or fewer bytes than its encoder would, or when a line was too long to read. Every later offset is then wrong.
   */
  hasReached(size: number): boolean {
    const { encoding, sections } = this.decoding;
    if (encoding === 'utf-8' && !sections) return true;
    // A file can end in a part of a wide character.
    return kindOf(encoding) === 'wide' || sections ? this.position >= size : this.position === size;
  }

  private enter({ start, markBytes, encoding }: Section): void {
    this.position = start + markBytes;
    this.sourceLength = sourceLengthIn(encoding);
  }
}
