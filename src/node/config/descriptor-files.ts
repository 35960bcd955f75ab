import { existsSync, readFileSync, statSync } from 'node:fs';
import { UserError } from '../../core/common/errors';
import type { DescriptorFiles } from '../../project/descriptors';
import { MAX_DOCUMENT_BYTES } from '../../project/documents';
import { spellingOnDisk } from '../source/walk';
import { realPath } from '../system/paths';
import { type Locator, NOT_IN_GIT } from './located';

function isSpecial(file: string): boolean {
  const stats = existsSync(file) ? statSync(file) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function descriptorFiles(locate: Locator): DescriptorFiles {
  const read = (file: string): string => {
    const path = locate(file)?.path;
    if (path === undefined) throw new UserError(`no such file or folder${existsSync(file) ? NOT_IN_GIT : ''}`);
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_DOCUMENT_BYTES) throw new UserError('is not a file, or is over 64 MiB');
    return readFileSync(path, 'utf8');
  };
  return { exists: (file) => locate(file) !== undefined, isSpecial, read, realPath, spellingOf: spellingOnDisk };
}
