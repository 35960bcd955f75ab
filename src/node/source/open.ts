import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { causeOf, errorCode, UserError } from '../../core/common/errors';
import { chunksOf, memorySource, readRange, type Source } from '../../core/common/source';
import { descriptorSource } from '../system/descriptors';
import { spoolStream } from './spool';

const SMALL_BYTES = 64 * 1024;
/** The unused rest of a buffer that small files are read into, one after another. This saves a copy per file. */
let freeSpace = Buffer.alloc(0);

/** What to lint: the path of a file, bytes, or a stream of them. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface Opened {
  /** The content, decompressed if it was gzip. */
  source: Source;
  gzip: boolean;
}

/** Reads a whole small file. Returns undefined for a larger file, or for input that cannot seek, such as a pipe. */
function readIfSmall(descriptor: number): Buffer | undefined {
  try {
    if (freeSpace.length < SMALL_BYTES) freeSpace = Buffer.allocUnsafe(4 * SMALL_BYTES);
    const length = readSync(descriptor, freeSpace, 0, SMALL_BYTES, 0);
    if (length === SMALL_BYTES || readSync(descriptor, freeSpace, length, 1, length) > 0) return undefined;
    const bytes = freeSpace.subarray(0, length);
    freeSpace = freeSpace.subarray(length);
    return bytes;
  } catch {
    return undefined;
  }
}

function openFile(path: string): Source | Promise<Source> {
  const descriptor = openSync(path, 'r');
  const small = readIfSmall(descriptor);
  if (small) {
    closeSync(descriptor);
    return memorySource(small);
  }
  const stats = fstatSync(descriptor);
  return stats.isFile()
    ? descriptorSource(descriptor, stats.size)
    : spoolStream(createReadStream('', { fd: descriptor }));
}

async function gunzip(packed: Source): Promise<Source> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream/promises')]);
  const unpacking = createGunzip({ chunkSize: 256 * 1024 });
  // Errors are handled below, where `unpacking` is read.
  pipeline(chunksOf(packed), unpacking).catch(() => undefined);
  try {
    return await spoolStream(unpacking);
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? new UserError(`broken gzip: ${causeOf(error)}`) : error;
  } finally {
    packed.close();
  }
}

/** Opens the input. gzip is detected from the first bytes, so it works on stdin and with any file name. */
export async function openInput(input: Input, name = ''): Promise<Opened> {
  const source = await (typeof input === 'string'
    ? openFile(input)
    : ArrayBuffer.isView(input)
      ? memorySource(input)
      : spoolStream(input));
  const magic = source.bytes ?? readRange(source, 0, 2);
  const gzip = magic[0] === 0x1f && magic[1] === 0x8b;
  if (gzip) return { source: await gunzip(source), gzip };
  const isLfsPointer = (): boolean => readRange(source, 0, 23).toString() === 'version https://git-lfs';
  if (source.size > 0 && /\.gz$/i.test(name) && !isLfsPointer()) {
    source.close();
    throw new UserError('broken gzip: the name ends in .gz, but the content is not gzip');
  }
  return { source, gzip };
}

export async function withSource<Result>(
  input: Input,
  name: string,
  use: (source: Source, isGzip: boolean) => Promise<Result>,
): Promise<Result> {
  const { source, gzip } = await openInput(input, name);
  try {
    return await use(source, gzip);
  } finally {
    source.close();
  }
}
