import { statSync } from 'node:fs';

/** Returns a string that changes when a file, or the list of names in a folder, changes. Empty for a missing path. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}
