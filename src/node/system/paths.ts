import { existsSync, fstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** The package's root folder: one level above the bundles in dist/, or three above this source file. */
export const PACKAGE_ROOT = join(__dirname, __filename.endsWith('.ts') ? '../../..' : '..');

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}

/** Converts a command-line path or glob to forward slashes. On Windows, a backslash in it is never an escape. */
export function typedPath(path: string): string {
  // Paths that start with \\?\ or \\.\ work only with backslashes.
  return sep === '/' || /^\\\\[?.]\\/.test(path) ? path : path.replaceAll(sep, '/');
}

/** Returns the parent folders of a git path, nearest first, without the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) folders.push(path.slice(0, end));
  return folders;
}

/** Returns an id that is equal for all paths and links to one regular file. Also accepts a file descriptor. */
export function identityOf(file: string | number): string | undefined {
  if (typeof file === 'string' && !existsSync(file)) return undefined;
  const stats = typeof file === 'string' ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true });
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Resolves the symbolic links in a path. The end of the path does not have to exist. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(resolve(path))), basename(path));
}

/** Returns a string that is equal for two paths that would create the same file. Ignores case on Windows and macOS. */
export function placeOf(path: string): string {
  const real = realPath(resolve(path));
  return ['win32', 'darwin'].includes(process.platform) ? real.normalize().toLowerCase() : real;
}
