import { iconv } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { readRange, type Source } from '../../common/source';
import { BAD_BYTE, encodingKindOf, singleByteCharacters } from './encodings';
import { REPLACEMENT } from './utf8';

/** A part of a file that is in a different encoding than the text before it, usually because it was appended later. */
export interface EncodingSection {
  /** The section's start offset in the source (`start`) and in the decoded text (`textStart`). */
  start: number;
  textStart: number;
  encoding: string;
  markBytes: number;
}

/** The settings for decoding a source. */
export interface Decoding {
  encoding: string;
  /** The length of the byte-order mark, which is skipped. */
  markBytes: number;
  /** If true, bytes that the code page does not define are accepted. Set for a guessed page, which may be wrong. */
  lenient: boolean;
  /** If the file changes encoding, its sections after the first one. Such a file must be read from its start. */
  sections?: EncodingSection[];
}

/** Converts a chunk to UTF-8 and writes it to `target` at `at`. Returns the offset after the written bytes. */
export type Transcoder = (chunk: Buffer, isLast: boolean, target: Buffer, at: number) => number;

/** Returns a faster replacement for `tableTranscoder(table)`, or undefined if none is available. */
export type Widener = (table: Uint32Array) => Transcoder | undefined;

interface Decoder {
  write(chunk: Buffer): string;
  end(): string | undefined;
  prevBytes?: number[];
}

/** Returns the maximum size of a chunk after conversion to UTF-8. */
export function maxTextBytes(sourceBytes: number): number {
  return 3 * sourceBytes + 32;
}

/** A table with an entry for each source byte: its UTF-8 in the low three bytes, and their count in the top byte. */
const singleByteTable = memoize(
  ({ encoding, lenient }: Decoding) => `${encoding} ${lenient}`,
  ({ encoding, lenient }) =>
    Uint32Array.from(singleByteCharacters(encoding, lenient), (character) => {
      const bytes = character === REPLACEMENT ? Buffer.from([BAD_BYTE]) : Buffer.from(character);
      return bytes.readUIntLE(0, bytes.length) | (bytes.length << 24);
    }),
);

function tableTranscoder(table: Uint32Array): Transcoder {
  return (chunk, _isLast, target, start) => {
    let at = start;
    for (let index = 0; index < chunk.length; index++) {
      const entry = table[chunk[index]];
      for (let byte = 0; byte < entry >>> 24; byte++) target[at++] = entry >>> (8 * byte);
    }
    return at;
  };
}

/**
 * Returns a function that decodes chunks. It avoids an iconv-lite bug: a multi-byte decoder loses text if the previous
 * chunk ended inside a character. In that case, a new decoder gets the leftover bytes and the new chunk together.
 */
function chunkDecoder(encoding: string): (chunk: Buffer, isLast: boolean) => string {
  const create = (): Decoder => iconv().getDecoder(encoding, { stripBOM: false });
  let decoder = create();
  return (chunk, isLast) => {
    const heldOver = decoder.prevBytes ?? [];
    if (heldOver.length > 0) decoder = create();
    const text = decoder.write(heldOver.length > 0 ? Buffer.concat([Buffer.from(heldOver), chunk]) : chunk);
    return isLast ? text + (decoder.end() ?? '') : text;
  };
}

function iconvTranscoder(encoding: string): Transcoder {
  const decodeChunk = chunkDecoder(encoding);
  // In UTF-16, U+FFFD can be real text. Invalid UTF-16 shows as a lone surrogate or an odd number of bytes.
  const isUtf16 = encoding.startsWith('utf-16');
  const damage = isUtf16 ? /[\ud800-\udfff]/u : /[\ufffd\ud800-\udfff]/u;
  let heldBack = '';
  let total = 0;
  return (chunk, isLast, target, start) => {
    total += chunk.length;
    let text = heldBack + decodeChunk(chunk, isLast);
    heldBack = !isLast && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    if (heldBack) text = text.slice(0, -1);
    if (isLast && isUtf16 && total % 2 === 1) text = `${text.replace(/\ufffd$/, '')}\udc00`;
    let at = start;
    for (const [index, part] of text.split(damage).entries()) {
      if (index > 0) target[at++] = BAD_BYTE;
      at += target.write(part, at);
    }
    return at;
  };
}

/** Returns a converter to UTF-8, or undefined if the source is UTF-8, which is passed on as it is, even if invalid. */
function createTranscoder(decoding: Decoding, widen?: Widener): Transcoder | undefined {
  const kind = encodingKindOf(decoding.encoding);
  if (kind === 'utf-8') return undefined;
  if (kind !== 'single-byte') return iconvTranscoder(decoding.encoding);
  const table = singleByteTable(decoding);
  return widen?.(table) ?? tableTranscoder(table);
}

/** Reads a source, in any encoding, as UTF-8. */
export class TextStream {
  position: number;
  private transcode: Transcoder | undefined;
  private raw: Buffer | undefined;
  private readonly sections: readonly EncodingSection[];
  private sectionsRead = 0;

  constructor(
    private readonly source: Source,
    decoding: Decoding,
    from = 0,
    widen?: Widener,
  ) {
    this.position = Math.max(from, decoding.markBytes);
    this.transcode = createTranscoder(decoding, widen);
    this.sections = decoding.sections ?? [];
  }

  get done(): boolean {
    return this.position >= this.source.size;
  }

  /** Decodes up to `sourceBytes` of the source into `target` at `at`. Returns the offset after the written text. */
  read(target: Buffer, at: number, sourceBytes: number): number {
    const length = this.nextLength(sourceBytes);
    const from = this.position;
    this.position += length;
    if (!this.transcode) return at + this.source.read(target, at, length, from);
    if (!this.raw || this.raw.length < length) this.raw = Buffer.allocUnsafe(length);
    this.source.read(this.raw, 0, length, from);
    return this.transcode(this.raw.subarray(0, length), this.position === this.sectionEnd, target, at);
  }

  /** Decodes up to `sourceBytes` of the source, and returns the text. */
  next(sourceBytes: number): Buffer {
    const length = this.nextLength(sourceBytes);
    if (!this.transcode) return readRange(this.source, (this.position += length) - length, length);
    const target = Buffer.allocUnsafe(maxTextBytes(length));
    return target.subarray(0, this.read(target, 0, length));
  }

  private get sectionEnd(): number {
    return this.sectionsRead < this.sections.length ? this.sections[this.sectionsRead].start : this.source.size;
  }

  /** Returns how many bytes to read next, never past the end of a section. Switches encoding at a new section. */
  private nextLength(sourceBytes: number): number {
    if (this.position === this.sectionEnd && !this.done) {
      const { encoding, markBytes } = this.sections[this.sectionsRead++];
      this.position += markBytes;
      this.transcode = createTranscoder({ encoding, markBytes, lenient: false });
    }
    return Math.min(sourceBytes, this.sectionEnd - this.position);
  }
}
