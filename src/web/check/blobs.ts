// Reads files from disk in blocks, and writes fixed copies to the browser's blob store, so memory use stays constant.
import { UserError } from '../../core/common/errors';
import type { Source, Spool } from '../../core/common/source';

// This API exists only in a web worker.
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

export const CHANGED = 'the file has changed or moved since it was dropped; drop it on the page again';

/** Each read from a blob is slow to start, so small reads are served from a cached block of this size. */
const BLOCK_BYTES = 4 * 1024 * 1024;

export interface BlobSource extends Source {
  blob: Blob;
}

/** The cached block. One is enough for all files, because they are read one at a time. */
let block: { blob: Blob; start: number; bytes: Uint8Array } | undefined;

function readBlock(blob: Blob, start: number, length: number): NonNullable<typeof block> {
  try {
    const bytes = new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(start, start + length)));
    return { blob, start, bytes };
  } catch {
    throw new UserError(CHANGED);
  }
}

export function blobSource(blob: Blob, onProgress: (share: number) => void): BlobSource {
  const { size } = blob;
  let reached = 0;
  const read = (target: Uint8Array, at: number, length: number, position: number): number => {
    const end = Math.min(size, position + length);
    if (end <= position) return 0;
    if (block?.blob !== blob || position < block.start || end > block.start + block.bytes.length) {
      block = readBlock(blob, position, Math.max(BLOCK_BYTES, end - position));
      // Detection also reads the end of a file. Such a jump does not count as progress.
      if (position <= reached + 2 * BLOCK_BYTES) onProgress((reached = position) / size);
    }
    target.set(block.bytes.subarray(position - block.start, end - block.start), at);
    return end - position;
  };
  return { blob, size, read, close: () => undefined };
}

/** Clears the cached block, so that the next read fails if the file has changed on disk. */
export function forgetBlock(): void {
  block = undefined;
}

export function blobSpool(onProgress: (share: number) => void): Spool {
  const parts: Blob[] = [];
  return {
    write: (bytes) => void parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>])),
    finish: () => blobSource(new Blob(parts), onProgress),
    discard: () => void parts.splice(0),
  };
}

const piped = (blob: Blob, through: CompressionStream | DecompressionStream): Promise<Blob> =>
  new Response(blob.stream().pipeThrough(through)).blob();

export const gzipped = (blob: Blob): Promise<Blob> => piped(blob, new CompressionStream('gzip'));

/** Decompresses a gzip file. Returns undefined if the file is not gzip. */
export async function gunzipped(blob: Blob): Promise<Blob | undefined> {
  const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b ? piped(blob, new DecompressionStream('gzip')) : undefined;
}

/** Returns a source for a file that cannot be opened. Every read throws an error with the cause. */
export function unreadable(cause: string): Source {
  const read = (): never => {
    throw new UserError(cause);
  };
  return { size: 1, read, close: () => undefined };
}
