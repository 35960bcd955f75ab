import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import type { Source } from '../../core/common/source';

export function descriptorSource(descriptor: number, size: number): Source {
  return {
    size,
    descriptor,
    read(target, at, length, position) {
      const wanted = Math.min(length, size - position);
      let filled = 0;
      while (filled < wanted) {
        const count = readSync(descriptor, target, at + filled, wanted - filled, position + filled);
        if (count === 0) throw new Error('the file shrank while it was being read');
        filled += count;
      }
      return filled;
    },
    close: () => closeSync(descriptor),
  };
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += writeSync(descriptor, bytes, written);
}

/** Opens a file, passes its descriptor to the synchronous function `use`, and closes the file again. */
export function withOpenFile<Result>(path: string, flags: string, use: (descriptor: number) => Result): Result {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
