import type { Source } from '../../common/source';
import { type Decoding, TextStream } from '../decode/text-stream';
import { CR, LF } from '../parse/strict/syntax';

export const HEAD_BYTES = 64 * 1024;
const WANTED_LINES = 20;
const QUOTE = 0x22;
/** Once this much is read, `readHead` wants only one complete line after the skipped lines, not `WANTED_LINES`. */
const LARGE_HEAD_BYTES = 1024 * 1024;

/** The start of a file as UTF-8. Unless `isWhole`, it is cut after its last line ending, if it has one. */
export interface Head {
  bytes: Buffer;
  isWhole: boolean;
  /** The number of source bytes that were read. */
  sourceBytes: number;
}

export function startOf(bytes: Buffer, max: number): Buffer {
  return bytes.length > max ? bytes.subarray(0, max) : bytes;
}

function countLines(bytes: Buffer, enough: number): number {
  const count = (byte: number): number => {
    let lines = 0;
    for (let at = bytes.indexOf(byte); at >= 0 && lines < enough; at = bytes.indexOf(byte, at + 1)) lines++;
    return lines;
  };
  return Math.max(count(LF), count(CR));
}

/** True if the bytes end inside double quotes, and at most `records` line endings are outside them. */
function endsInEarlyValue(bytes: Buffer, records: number): boolean {
  let outside = 0;
  for (let from = 0; outside <= records;) {
    const open = bytes.indexOf(QUOTE, from);
    if (open < 0) return false;
    outside += countLines(bytes.subarray(from, open), records + 1);
    from = bytes.indexOf(QUOTE, open + 1) + 1;
    if (from === 0) return outside <= records;
  }
  return false;
}

export function readHead(source: Source, decoding: Decoding, skippedLines: number, maxBytes: number): Head {
  const stream = new TextStream(source, decoding);
  let bytes = stream.next(HEAD_BYTES);
  const readMore = (): Buffer =>
    Buffer.concat([bytes, stream.next(Math.min(3 * stream.position, 4 * LARGE_HEAD_BYTES))]);
  while (!stream.done && bytes.length <= maxBytes) {
    const wanted = skippedLines + (bytes.length < LARGE_HEAD_BYTES ? WANTED_LINES : 1);
    if (stream.position >= HEAD_BYTES && countLines(bytes, wanted) >= wanted) break;
    bytes = readMore();
  }
  const usual = headOf(bytes, stream, source);
  if (usual.isWhole) return usual;
  // The lines of one long value must not be taken for the first rows. If its quote never closes, they are rows.
  for (; !stream.done && endsInEarlyValue(bytes, skippedLines + 1); bytes = readMore())
    if (bytes.length > maxBytes) return usual;
  return endsInEarlyValue(bytes, skippedLines + 1) ? usual : headOf(bytes, stream, source);
}

function headOf(bytes: Buffer, stream: TextStream, source: Source): Head {
  if (stream.done) return { bytes, isWhole: true, sourceBytes: source.size };
  // A CR at the very end may be half of a CRLF.
  const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR, -2)) + 1;
  return { bytes: end > 0 ? bytes.subarray(0, end) : bytes, isWhole: false, sourceBytes: stream.position };
}
