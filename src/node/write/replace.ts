import { type BigIntStats, closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { createGzip, type Gzip } from 'node:zlib';
import { attempt, causeOf, errorCode, UserError } from '../../core/common/errors';
import { chunksOf, readRange, type Source } from '../../core/common/source';
import { withSource } from '../source/open';
import { withOpenFile, writeAll } from '../system/descriptors';
import { crypto } from '../system/lazy';
import { copyPermissions } from '../system/permissions';

const RENAME_PAUSES_MS = [50, 200, 500];

export function packed(content: Source, gzip: boolean): Iterable<Buffer> | AsyncIterable<Buffer> {
  return gzip ? Readable.from(chunksOf(content)).compose<Gzip>(createGzip()) : chunksOf(content);
}

function hasSameBytes(source: Source, content: Source): boolean {
  let position = 0;
  for (const chunk of chunksOf(content)) {
    if (!chunk.equals(readRange(source, position, chunk.length))) return false;
    position += chunk.length;
  }
  return position === source.size;
}

export function temporaryBeside(path: string): string {
  return join(dirname(path), `.csvlint-${crypto().randomUUID()}.tmp`);
}

/** Renames with retries. On Windows, a rename fails while a virus scanner or another program has the file open. */
async function renameOver(temporary: string, path: string, throwIfChanged: () => void): Promise<void> {
  for (const pause of [...RENAME_PAUSES_MS, undefined]) {
    throwIfChanged();
    try {
      return renameSync(temporary, path);
    } catch (error) {
      if (process.platform !== 'win32' || !['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '')) throw error;
      if (pause === undefined) throw new Error('it is read-only, or open in another program', { cause: error });
      await setTimeout(pause);
    }
  }
}

/** Replaces a file atomically, so that a crash leaves either the old or the new file. `path` must contain no links. */
export async function replaceFile(path: string, before: BigIntStats, content: Source, gzip: boolean): Promise<void> {
  const temporary = temporaryBeside(path);
  try {
    const descriptor = openSync(temporary, 'wx', 0o600);
    try {
      for await (const chunk of packed(content, gzip)) writeAll(descriptor, chunk);
      copyPermissions(before, descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!(await withSource(temporary, '', (written) => Promise.resolve(hasSameBytes(written, content)))))
      throw new Error('reading the new file back gave different bytes than were written');
    await renameOver(temporary, path, () => {
      const now = statSync(path, { bigint: true });
      if ((['ino', 'size', 'mtimeNs', 'ctimeNs'] as const).some((key) => now[key] !== before[key]))
        throw new Error('it changed while it was being fixed');
    });
  } catch (error) {
    attempt(() => rmSync(temporary, { force: true }));
    throw new UserError(`not fixed, and left unchanged: ${causeOf(error)}`);
  }
  attempt(() => withOpenFile(dirname(path), 'r', fsyncSync));
}
