// With --skip-smudge, GIT_LFS_SKIP_SMUDGE or lfs.fetchexclude, git returns an LFS pointer even if the content is local.
import { createReadStream, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { crypto } from '../system/lazy';
import type { Repository } from './repository';

/** The size limit in the Git LFS specification. */
const MAX_POINTER_BYTES = 1024;
const POINTER = /^version https:\/\/git-lfs\S+\noid sha256:([\da-f]{64})\nsize (\d+)\n$/;

async function hasDigest(file: string, size: number, digest: string): Promise<boolean> {
  if (statSync(file, { throwIfNoEntry: false })?.size !== size) return false;
  const hash = crypto().createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex') === digest;
}

/** Returns a local file with the content that a pointer refers to, from the LFS store or the working tree. */
async function localCopy(repository: Repository, path: string, text: string): Promise<string | undefined> {
  const [, digest, size] = POINTER.exec(text) ?? [];
  if (!digest) return undefined;
  const gitFolder = resolve(repository.root, repository.ask(['rev-parse', '--git-common-dir']) ?? '.git');
  const store = resolve(gitFolder, repository.ask(['config', '--type=path', 'lfs.storage']) ?? 'lfs');
  const stored = join(store, 'objects', digest.slice(0, 2), digest.slice(2, 4), digest);
  for (const file of [stored, join(repository.root, path)])
    if (await hasDigest(file, Number(size), digest)) return file;
  return undefined;
}

/** Yields a file's chunks, replacing an LFS pointer with its content if that is local. Nothing is downloaded. */
export async function* withLfsContent(
  chunks: AsyncIterable<Buffer>,
  repository: Repository,
  path: string,
  isInLfs: () => boolean,
): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (start && start.length + chunk.length < MAX_POINTER_BYTES) start = Buffer.concat([start, chunk]);
    else {
      yield start ? Buffer.concat([start, chunk]) : chunk;
      start = undefined;
    }
  }
  if (!start) return;
  const copy = await localCopy(repository, path, start.toString('latin1'));
  // Without the `filter=lfs` attribute, every clone gets the pointer text, so the pointer is what is checked.
  if (copy !== undefined && isInLfs()) yield* createReadStream(copy) as AsyncIterable<Buffer>;
  else yield start;
}
