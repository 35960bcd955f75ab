import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt, causeOf, UserError } from '../../core/common/errors';
import type { Source } from '../../core/common/source';
import { writeAll } from '../system/descriptors';
import { copyPermissions } from '../system/permissions';
import { packed, temporaryBeside } from './replace';

export interface OutputFile {
  path: string;
  content: Source;
}

/** Writes a temporary file, and returns a function that renames it. Devices and pipes are written directly. */
async function stage(output: OutputFile, temporaries: string[]): Promise<() => void> {
  // Resolve ".." first. Otherwise, creating "new" in "new/../a.csv" could reach a file that the caller did not check.
  const named = existsSync(output.path) ? output.path : resolve(output.path);
  mkdirSync(dirname(named), { recursive: true });
  const stats = statSync(named, { throwIfNoEntry: false });
  // Check for write access, because a rename would replace even a read-only file.
  if (stats) accessSync(named, constants.W_OK);
  const isReplaced = !stats || stats.isFile();
  const path = stats?.isFile() ? realpathSync.native(named) : named;
  const written = isReplaced ? temporaryBeside(path) : path;
  const descriptor = openSync(written, isReplaced ? 'wx' : 'w');
  if (isReplaced) temporaries.push(written);
  try {
    if (stats?.isFile()) copyPermissions(stats, descriptor);
    for await (const chunk of packed(output.content, /\.gz$/i.test(output.path))) writeAll(descriptor, chunk);
    if (isReplaced) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  return () => void (isReplaced && renameSync(written, path));
}

/** Writes several files, and replaces none until all are complete. A name that ends in .gz is compressed. */
export async function writeOutputs(outputs: readonly OutputFile[]): Promise<void> {
  const temporaries: string[] = [];
  let current = '';
  try {
    const renames = new Map<string, () => void>();
    for (const output of outputs) renames.set((current = output.path), await stage(output, temporaries));
    for (const [path, rename] of renames) {
      current = path;
      rename();
    }
  } catch (error) {
    for (const temporary of temporaries) attempt(() => rmSync(temporary, { force: true }));
    throw new UserError(`cannot write ${current}: ${causeOf(error)}`);
  }
}
