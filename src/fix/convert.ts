import { StringDecoder } from 'node:string_decoder';
import { byteOrderMark, canonicalName, encode, kindOf } from '../decode/encodings';
import { type Decoding, TextStream } from '../decode/text-stream';
import { rivalForSome } from '../detect/mixed-pages';
import { nonAsciiChunks } from '../detect/survey';
import type { FileChange, FileFacts } from '../engine/built-in';
import { chunksOf, type Source } from '../source/bytes';
import type { Spool } from '../source/spool';

const CHUNK_BYTES = 128 * 1024;

/** Cells repeat, and this many are weighed together. */
const MAX_CELLS = 200_000;

/** A code page is guessed from the first cells. Rows further down may be in another, or in UTF-8. */
export function isOneCodePage(source: Source, { encoding: { encoding, lenient } }: FileFacts): boolean {
  if (!lenient) return true;
  const distinct = new Set<string>();
  const areAlike = (): boolean =>
    rivalForSome(
      [...distinct].map((cell) => Buffer.from(cell, 'latin1')),
      encoding,
    ) === undefined;
  for (const cells of nonAsciiChunks(source)) {
    // A digit can be a part of a character in GB18030, but only straight after a byte beyond ASCII.
    for (const cell of cells) distinct.add(cell.toString('latin1').replace(/(?<![\x80-\xff])\d+/g, '0'));
    if (distinct.size < MAX_CELLS) continue;
    if (!areAlike()) return false;
    distinct.clear();
  }
  return areAlike();
}

/** Writes a source in another encoding, or with or without its byte-order mark. Gives how to read the result. */
export function convert(
  source: Source,
  { encoding: from, settings }: FileFacts,
  change: FileChange,
  spool: Spool,
): Decoding {
  if ('bom' in change) {
    const mark = change.bom ? byteOrderMark(from.encoding) : Buffer.alloc(0);
    spool.write(mark);
    for (const chunk of chunksOf(source, from.markBytes)) spool.write(chunk);
    return { ...from, markBytes: mark.length };
  }
  const named = canonicalName(change.encoding);
  const hasNoOrder = named === 'utf-16' || named === 'utf-32';
  const encoding = hasNoOrder ? `${named}le` : named;
  const needsMark =
    settings.bom === 'require' ||
    (settings.bom === 'allow' && kindOf(encoding) === 'wide' && (hasNoOrder || from.markBytes > 0));
  const mark = needsMark ? byteOrderMark(encoding) : Buffer.alloc(0);
  spool.write(mark);
  const decoder = new StringDecoder();
  for (const stream = new TextStream(source, from); !stream.done;)
    spool.write(encode(decoder.write(stream.next(CHUNK_BYTES)), encoding));
  return { encoding, markBytes: mark.length, lenient: false };
}
