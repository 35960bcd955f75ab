// Checks a large gzip file while another thread decompresses it, with no temporary file. This works only if the size in
// the gzip trailer is right and one pass is enough. Otherwise the caller decompresses the whole file first.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readRange, type Source } from '../../core/common/source';
import { descriptorSource, withOpenFile } from '../system/descriptors';
import { workerThreads } from '../system/lazy';
import { PACKAGE_ROOT } from '../system/paths';
import { Ring } from './ring';

/** A smaller file can be decompressed in less time than it takes to start a thread. */
const MIN_BYTES = 16 * 1024 * 1024;
/** Streaming uses two threads. With more available, it stops if the check is this slow after this long. */
const SLOW = { bytesPerMillisecond: 40_000, milliseconds: 1000 };

/** Returns the size in the gzip trailer (wrong for joined files or over 4 GiB), or 0 if there is no usable one. */
function statedSize(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size < 18) return 0;
  return withOpenFile(file, 'r', (descriptor) => {
    const packed = descriptorSource(descriptor, stats.size);
    const size = readRange(packed, stats.size - 4, 4).readUInt32LE();
    return readRange(packed, 0, 2).readUInt16BE() === 0x1f8b && size > stats.size ? size : 0;
  });
}

/** Calls `use` on the streamed content. Returns undefined if streaming is skipped or fails, so the caller can retry. */
export async function whileUnpacking<Result>(
  file: string,
  threads: number,
  use: (source: Source) => Promise<Result>,
): Promise<Result | undefined> {
  const size = statedSize(file);
  if (size < MIN_BYTES) return undefined;
  const ring = new Ring();
  const worker = new (workerThreads().Worker)(join(PACKAGE_ROOT, 'dist', 'unpacker.js'), {
    workerData: { file, size, buffer: ring.buffer },
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  const isWhole = new Promise<boolean>((resolve) => {
    for (const event of ['message', 'error', 'exit']) worker.on(event, (value) => resolve(value === true));
  });
  const startedAt = Date.now();
  let hasFailed = false;
  const read: Source['read'] = (target, at, length, position) => {
    const count = Math.max(0, Math.min(length, size - position));
    const elapsed = Date.now() - startedAt;
    hasFailed ||= threads > 2 && elapsed > SLOW.milliseconds && position / elapsed < SLOW.bytesPerMillisecond;
    hasFailed ||= !ring.read(target.subarray(at, at + count), position);
    if (hasFailed) throw new RangeError('the file has to be unpacked first');
    return count;
  };
  try {
    const result = await use({ size, read, close: () => undefined });
    // The checksum is at the end, so read to the end even if the check stopped earlier.
    read(new Uint8Array(1), 0, 1, size - 1);
    return (await isWhole) ? result : undefined;
  } catch {
    return undefined;
  } finally {
    await worker.terminate();
  }
}
