import { iconv } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { readRange, type Source } from '../../common/source';
import { BAD_BYTE, kindOf, singleByteCharacters } from './encodings';
import { REPLACEMENT } from './utf8';

/** A stretch of a file that was appended in another encoding than the one before it. */
export interface Section {
  /** Where it starts in the source, and in the decoded text. */
  start: number;
  textStart: number;
  encoding: string;
  markBytes: number;
}

/** How a source's bytes become text. */
export interface Decoding {
  encoding: string;
  /** The length of the byte-order mark, which is no part of the text. */
  markBytes: number;
  /** A guessed code page refuses no byte, since the guess may be what is wrong. */
  lenient: boolean;
  /** Set when only the start of the source is in `encoding`. Such a source is read from its start. */
  sections?: Section[];
}

/** Writes the UTF-8 of a chunk at `at`, and gives the offset after it. */
export type Transcoder = (chunk: Buffer, isLast: boolean, target: Buffer, at: number) => number;

/** A faster single-byte transcoder for a table, where one is to be had. */
export type Widener = (table: Uint32Array) => Transcoder | undefined;

interface Decoder {
  write(chunk: Buffer): string;
  end(): string | undefined;
  prevBytes?: number[];
}

/** The most UTF-8 bytes that a chunk can become. */
export function maxTextBytes(sourceBytes: number): number {
  return 3 * sourceBytes + 32;
}

/** For each byte, its UTF-8 in the low three bytes and the length of that in the top one. */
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
 * iconv-lite sizes a multi-byte decoder's output by the new chunk alone, and drops what the bytes held over add to it.
 * So those bytes are taken out of the decoder, and given to a new one in front of the next chunk.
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
  // UTF-16 can hold a real U+FFFD; its damage shows as half a surrogate pair or an odd last byte.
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

/** Undefined for UTF-8, which is read as it is, bad bytes included. */
function createTranscoder(decoding: Decoding, widen?: Widener): Transcoder | undefined {
  const kind = kindOf(decoding.encoding);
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
  private readonly sections: readonly Section[];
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

  /** Takes up to `sourceBytes` from the source, and gives the offset after their text. */
  read(target: Buffer, at: number, sourceBytes: number): number {
    const length = this.nextLength(sourceBytes);
    const from = this.position;
    this.position += length;
    if (!this.transcode) return at + this.source.read(target, at, length, from);
    if (!this.raw || this.raw.length < length) this.raw = Buffer.allocUnsafe(length);
    this.source.read(this.raw, 0, length, from);
    return this.transcode(this.raw.subarray(0, length), this.position === this.sectionEnd, target, at);
  }

  /** The next piece of text. */
  next(sourceBytes: number): Buffer {
    const length = this.nextLength(sourceBytes);
    if (!this.transcode) return readRange(this.source, (this.position += length) - length, length);
    const target = Buffer.allocUnsafe(maxTextBytes(length));
    return target.subarray(0, this.read(target, 0, length));
  }

  private get sectionEnd(): number {
    return this.sectionsRead < this.sections.length ? this.sections[this.sectionsRead].start : this.source.size;
  }

  /** How much to take next. One piece is never in two encodings. */
  private nextLength(sourceBytes: number): number {
    if (this.position === this.sectionEnd && !this.done) {
      const { encoding, markBytes } = this.sections[this.sectionsRead++];
      this.position += markBytes;
      this.transcode = createTranscoder({ encoding, markBytes, lenient: false });
    }
    return Math.min(sourceBytes, this.sectionEnd - this.position);
  }
}
