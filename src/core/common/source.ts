/** Bytes that can be read again, from any place. */
export interface Source {
  readonly size: number;
  /** Set when the bytes are in a file, which other threads can read too. */
  readonly descriptor?: number;
  /** Set when they are all in memory. */
  readonly bytes?: Buffer;
  /** Fills `target` from `at` with up to `length` bytes, and says how many there were. */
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

/** The first bytes of a source, as one of their own. */
export function prefixOf(source: Source, size: number): Source {
  return { ...source, size, bytes: source.bytes?.subarray(0, size) };
}

/** The result may be the source's own memory, and must not be written to. */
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

/** Collects bytes so that they can be read again. */
export interface Spool {
  write(bytes: Uint8Array): void;
  /** Gives what was written, for the caller to close. */
  finish(): Source;
  discard(): void;
}

/** The same source, which tells how far into it each read starts. */
export function watched(source: Source, onRead: (share: number) => void): Source {
  return {
    ...source,
    read(target, at, length, position) {
      onRead(position / source.size);
      return source.read(target, at, length, position);
    },
  };
}
