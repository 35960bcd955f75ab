import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { causeOf, errorCode, UserError } from '../errors';
import { chunksOf, descriptorSource, memorySource, readRange, type Source } from './bytes';
import { spoolStream } from './spool';

const FIRST_READ = Buffer.allocUnsafe(64 * 1024);

/** What to lint: the path of a file, bytes, or a stream of them. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface Opened {
  /** The content, unpacked. */
  source: Source;
  gzip: boolean;
}

/** A small file whole, in one read. Undefined for a larger one, and for what cannot be read at a position, such as a pipe. */
function readIfSmall(descriptor: number): Buffer | undefined {
  try {
    const length = readSync(descriptor, FIRST_READ, 0, FIRST_READ.length, 0);
    const isWhole = length < FIRST_READ.length && readSync(descriptor, FIRST_READ, length, 1, length) === 0;
    return isWhole ? Buffer.from(FIRST_READ.subarray(0, length)) : undefined;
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
  // A failure reaches the reader of `unpacking`, below.
  pipeline(chunksOf(packed), unpacking).catch(() => undefined);
  try {
    return await spoolStream(unpacking);
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? new UserError(`broken gzip: ${causeOf(error)}`) : error;
  } finally {
    packed.close();
  }
}

/** gzip is told by its first bytes, so it works on stdin and under any name. */
export async function openInput(input: Input, name = ''): Promise<Opened> {
  const source = await (typeof input === 'string'
    ? openFile(input)
    : ArrayBuffer.isView(input)
      ? memorySource(input)
      : spoolStream(input));
  const magic = readRange(source, 0, 2);
  const gzip = magic[0] === 0x1f && magic[1] === 0x8b;
  if (gzip) return { source: await gunzip(source), gzip };
  const isLfsPointer = (): boolean => readRange(source, 0, 23).toString() === 'version https://git-lfs';
  if (source.size > 0 && /\.gz$/i.test(name) && !isLfsPointer()) {
    source.close();
    throw new UserError('broken gzip: the name ends in .gz, but the content is not gzip');
  }
  return { source, gzip };
}
