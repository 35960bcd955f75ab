// Checks a large gzip file while another thread unpacks it, with no temporary file. That is a bet: on the size that the
// file's last bytes give, and on one pass from start to end. When it is lost, the caller unpacks the file as any other.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readRange, type Source } from '../../core/common/source';
import { descriptorSource, withOpenFile } from '../system/descriptors';
import { workerThreads } from '../system/lazy';
import { PACKAGE_ROOT } from '../system/paths';
import { Ring } from './ring';

/** A smaller file is unpacked before a thread has started. */
const MIN_BYTES = 16 * 1024 * 1024;
/** A check that is slower than this, and has run for so long, is better shared among more than two threads. */
const SLOW = { bytesPerMillisecond: 40_000, milliseconds: 1000 };

/** It is wrong for a file of several members, and for one beyond 4 GiB. 0 for what is no gzip file. */
function statedSize(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size < 18) return 0;
  return withOpenFile(file, 'r', (descriptor) => {
    const packed = descriptorSource(descriptor, stats.size);
    const size = readRange(packed, stats.size - 4, 4).readUInt32LE();
    return readRange(packed, 0, 2).readUInt16BE() === 0x1f8b && size > stats.size ? size : 0;
  });
}

/** Undefined where the bet is not made, or is lost. Any failure counts as that, so the caller meets it and words it. */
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
    // The checksum comes last, so the end is needed even where the check has stopped before it.
    read(new Uint8Array(1), 0, 1, size - 1);
    return (await isWhole) ? result : undefined;
  } catch {
    return undefined;
  } finally {
    await worker.terminate();
  }
}
