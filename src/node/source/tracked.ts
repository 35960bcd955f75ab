import { join } from 'node:path';
import { childProcess } from '../system/lazy';
import { foldersAbove } from '../system/paths';

/** What git tracks. A .gitignore has no say over that. Each repository is asked once, and only when something in it is ignored. */
export class TrackedPaths {
  private readonly byRoot = new Map<string, Set<string>>();

  /** Whether the repository at `root` tracks this file, or a file in this folder. Without git, nothing is tracked. */
  includes(root: string, path: string): boolean {
    let paths = this.byRoot.get(root);
    if (!paths) this.byRoot.set(root, (paths = listTracked(root)));
    return paths.has(path.normalize());
  }
}

function listTracked(root: string): Set<string> {
  const args = ['-c', 'core.fsmonitor=false', 'ls-files', '-z'];
  const { stdout } = childProcess().spawnSync('git', args, { cwd: root, maxBuffer: 1 << 30, encoding: 'utf8' });
  const files = (stdout ?? '').split('\0').filter(Boolean);
  const paths = new Set(files.flatMap((file) => [file, ...foldersAbove(file)]));
  return new Set([...paths].map((path) => join(root, path).normalize()));
}
