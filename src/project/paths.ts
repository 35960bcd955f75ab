import { isAbsolute, relative, sep } from 'node:path';

/** Returns `path` relative to `folder`, with forward slashes on every system. */
export function relativePath(folder: string, path: string): string {
  const below = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? below : below.replaceAll(sep, '/');
}

export function leavesFolder(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}

export const isCode = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);
