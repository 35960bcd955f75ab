import { closeSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, UserError } from '../../core/common/errors';
import { memorySource, type Source, type Spool } from '../../core/common/source';
import { descriptorSource, writeAll } from '../system/descriptors';
import { crypto } from '../system/lazy';

const MEMORY_BYTES = 8 * 1024 * 1024;

/** Collects bytes in memory, and moves them to an unnamed temporary file once they exceed `MEMORY_BYTES`. */
export class TemporarySpool implements Spool {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private descriptor: number | undefined;

  constructor(private readonly folder = tmpdir()) {}

  write(bytes: Uint8Array): void {
    this.size += bytes.length;
    if (this.size <= MEMORY_BYTES) {
      this.chunks.push(Buffer.from(bytes));
      return;
    }
    try {
      if (this.descriptor === undefined) {
        const path = join(this.folder, `.csvlint-${crypto().randomUUID()}`);
        this.descriptor = openSync(path, 'wx+', 0o600);
        // Unlink the file immediately, so that it disappears even if the process is killed.
        unlinkSync(path);
      }
      for (const chunk of [...this.chunks.splice(0), bytes]) writeAll(this.descriptor, chunk);
    } catch (error) {
      throw new UserError(`cannot write a temporary file in ${this.folder}: ${causeOf(error)}`);
    }
  }

  finish(): Source {
    return this.descriptor === undefined
      ? memorySource(Buffer.concat(this.chunks))
      : descriptorSource(this.descriptor, this.size);
  }

  discard(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}

export async function spoolStream(stream: AsyncIterable<Uint8Array | string>): Promise<Source> {
  const spool = new TemporarySpool();
  try {
    for await (const chunk of stream) spool.write(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
  } catch (error) {
    spool.discard();
    throw error;
  }
  return spool.finish();
}
