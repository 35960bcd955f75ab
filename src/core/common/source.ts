/** A sequence of bytes that can be read any number of times, from any position. */
export interface Source {
  readonly size: number;
  /** The file descriptor, if the bytes are in a file. Other threads can read from it too. */
  readonly descriptor?: number;
  /** The bytes themselves, if they are all in memory. */
  readonly bytes?: Buffer;
  /** Copies up to `length` bytes from `position` into `target` at offset `at`. Returns the number of bytes copied. */
  read(target: Uint8Array, at: number, length: number, position: number): number;
  close(): void;
}

export function memorySource(bytes: Uint8Array): Source {
  return {
    size: bytes.length,
    bytes: Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    read(target, at, length, position) {
      const part = position === 0 && length >= bytes.length ? bytes : bytes.subarray(position, position + length);
      target.set(part, at);
      return part.length;
    },
    close: () => undefined,
  };
}

/** Returns a view of the first `size` bytes of `source`. */
export function prefixOf(source: Source, size: number): Source {
  return { ...source, size, bytes: source.bytes?.subarray(0, size) };
}

/** Reads a range of bytes. Do not modify the result, because it may share memory with the source. */
export function readRange(source: Source, position: number, length: number): Buffer {
  if (source.bytes)
    return position === 0 && length >= source.size ? source.bytes : source.bytes.subarray(position, position + length);
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, source.size - position)));
  source.read(bytes, 0, bytes.length, position);
  return bytes;
}

export function* chunksOf(source: Source, from = 0, chunkBytes = 256 * 1024): Generator<Buffer> {
  for (let position = from; position < source.size; position += chunkBytes)
    yield readRange(source, position, chunkBytes);
}

/** Temporary storage that is written once, and can then be read as a `Source`. */
export interface Spool {
  write(bytes: Uint8Array): void;
  /** Returns the written bytes as a source, which the caller must close. */
  finish(): Source;
  discard(): void;
}

/** Wraps a source to report progress. Before each read, `onRead` gets the position as a fraction of the size. */
export function withProgress(source: Source, onRead: (share: number) => void): Source {
  return {
    ...source,
    read(target, at, length, position) {
      onRead(position / source.size);
      return source.read(target, at, length, position);
    },
  };
}
