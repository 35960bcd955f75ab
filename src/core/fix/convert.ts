import { chunksOf, type Source, type Spool } from '../common/source';
import { byteOrderMark, canonicalName, encode, encodingKindOf } from '../read/decode/encodings';
import { type Decoding, TextStream } from '../read/decode/text-stream';
import type { Conversion } from '../engine/rule/bytes';
import type { FileFacts } from '../contract/table/columns';

const CHUNK_BYTES = 128 * 1024;

/** Copies a source in another encoding, or adds or removes its byte-order mark. Returns how to decode the copy. */
export function convert(
  source: Source,
  { encoding: from, settings }: FileFacts,
  change: Conversion,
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
    (settings.bom === 'allow' && encodingKindOf(encoding) === 'wide' && (hasNoOrder || from.markBytes > 0));
  const mark = needsMark ? byteOrderMark(encoding) : Buffer.alloc(0);
  spool.write(mark);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const stream = new TextStream(source, from); !stream.done;)
    spool.write(encode(decoder.decode(stream.next(CHUNK_BYTES), { stream: true }), encoding));
  return { encoding, markBytes: mark.length, lenient: false };
}
