import { existsSync, fstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** The bundles lie in dist/, and this file's source three folders down. */
export const PACKAGE_ROOT = join(__dirname, __filename.endsWith('.ts') ? '../../..' : '..');

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}

/** A path or a glob from the command line, with forward slashes. On Windows a backslash there is never an escape. */
export function typedPath(path: string): string {
  // The forms \\?\ and \\.\ work with backslashes alone.
  return sep === '/' || /^\\\\[?.]\\/.test(path) ? path : path.replaceAll(sep, '/');
}

/** The folders above a path as git spells it, the nearest first, without the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) folders.push(path.slice(0, end));
  return folders;
}

/** The same for all the names of one regular file, links included. It also takes an open descriptor. */
export function identityOf(file: string | number): string | undefined {
  if (typeof file === 'string' && !existsSync(file)) return undefined;
  const stats = typeof file === 'string' ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true });
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** The path with no links in it, as far as it exists. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(resolve(path))), basename(path));
}

/** The same for two paths that would be one new file. Windows and macOS ignore letter case, as a rule. */
export function placeOf(path: string): string {
  const real = realPath(resolve(path));
  return ['win32', 'darwin'].includes(process.platform) ? real.normalize().toLowerCase() : real;
}
