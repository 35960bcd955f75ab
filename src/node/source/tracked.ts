import { join } from 'node:path';
import { childProcess } from '../system/lazy';
import { foldersAbove } from '../system/paths';

/** The paths that git tracks, which .gitignore does not apply to. Each repository is listed once, on first use. */
export class TrackedPaths {
  private readonly byRoot = new Map<string, Set<string>>();

  /** True if the repository at `root` tracks this file, or a file in this folder. False if git is not installed. */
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
