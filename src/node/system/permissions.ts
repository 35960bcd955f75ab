import { type BigIntStats, fchmodSync, fchownSync, fstatSync, type Stats } from 'node:fs';
import { attempt } from '../../core/common/errors';

/** To `fchown`, this id means "leave it as it is". */
const UNCHANGED = -1;

/**
 * Copies the owner, group and mode of a file to its replacement. Only root can keep another user as the owner. Throws
 * if the group cannot be kept and its permissions differ from those of other users: members would lose access.
 */
export function copyPermissions(from: Stats | BigIntStats, descriptor: number): void {
  const [owner, group, mode] = [from.uid, from.gid, from.mode].map(Number);
  if (!attempt(() => fchownSync(descriptor, owner, group))) attempt(() => fchownSync(descriptor, UNCHANGED, group));
  const hasGroupRights = ((mode >> 3) & 0o7) !== (mode & 0o7);
  if (hasGroupRights && fstatSync(descriptor).gid !== group)
    throw new Error(`the file would lose its group (${group}), because you are not a member of that group`);
  fchmodSync(descriptor, mode & 0o7777);
}
