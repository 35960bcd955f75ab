import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { attempt } from '../../core/common/errors';
import { relativePath } from '../../project/paths';
import type { TrackedPaths } from './tracked';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

const NEVER_ENTERED = new Set(['.git', 'node_modules']);

function ignoreFileOf(folder: string): IgnoreFile[] {
  const path = join(folder, '.gitignore');
  return existsSync(path) ? [{ folder, rules: ignore({ ignorecase: false }).add(readFileSync(path, 'utf8')) }] : [];
}

/** Returns the root of a folder's repository, and the .gitignore files from the root down to the folder's parent. */
function repositoryAround(folder: string): { root: string | undefined; ignoreFiles: IgnoreFile[] } {
  const ignoreFiles: IgnoreFile[] = [];
  let root = folder;
  while (!existsSync(join(root, '.git'))) {
    if (dirname(root) === root) return { root: undefined, ignoreFiles: [] };
    root = dirname(root);
    ignoreFiles.unshift(...ignoreFileOf(root));
  }
  return { root, ignoreFiles };
}

function isIgnored(path: string, isFolder: boolean, files: readonly IgnoreFile[]): boolean {
  for (const { folder, rules } of files.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function isLinkToFolder(entry: Dirent, path: string): boolean {
  try {
    return entry.isSymbolicLink() && statSync(path).isDirectory();
  } catch {
    // Treat a broken link as a file, so that opening it reports the error.
    return false;
  }
}

/** Lists the files under a folder that git tracks or does not ignore. Skips links to folders, which can loop. */
export function walk(
  start: string,
  tracked: TrackedPaths,
  onFailure: (folder: string, error: unknown) => void,
): string[] {
  const files: string[] = [];
  const visit = (folder: string, inherited: IgnoreFile[], isInIgnored: boolean, outerRoot?: string): void => {
    try {
      const ignoreFiles = [...inherited, ...ignoreFileOf(folder)];
      const entries = readdirSync(folder, { withFileTypes: true });
      const root = entries.some(({ name }) => name === '.git') ? folder : outerRoot;
      // Skip Python virtual environments: they contain third-party data, and have no .gitignore before Python 3.13.
      const isEnvironment = folder !== start && entries.some(({ name }) => name === 'pyvenv.cfg');
      for (const entry of entries) {
        if (NEVER_ENTERED.has(entry.name)) continue;
        const path = folder.endsWith(sep) ? folder + entry.name : folder + sep + entry.name;
        const matches = isInIgnored || isEnvironment || isIgnored(path, entry.isDirectory(), ignoreFiles);
        if (matches && (root === undefined || !tracked.includes(root, path))) continue;
        if (entry.isDirectory()) visit(path, ignoreFiles, matches, root);
        else if (entry.isFile() || (entry.isSymbolicLink() && !isLinkToFolder(entry, path))) files.push(path);
      }
    } catch (error) {
      onFailure(folder, error);
    }
  };
  const { root, ignoreFiles } = repositoryAround(start);
  // A folder that the user named is walked even if a .gitignore above it ignores it.
  const above = ignoreFiles.filter((file) => !isIgnored(start, true, [file]));
  visit(start, above, false, root);
  return files;
}

/** Returns the path in its letter case on disk, because globs are case-sensitive. The working folder keeps its case. */
function caseOnDisk(path: string): string {
  let real = path;
  attempt(() => void (real = realpathSync.native(path)));
  if (real.toLowerCase() !== path.toLowerCase()) return path;
  const [typed, working] = [path.split(sep), process.cwd().split(sep)];
  return real
    .split(sep)
    .map((name, index) => (index === 0 || typed[index] === working[index] ? typed[index] : name))
    .join(sep);
}

/** Returns the path as spelled on disk, which can differ in Unicode normalization, or in letter case on Windows. */
export function spellingOnDisk(path: string): string {
  if (process.platform === 'win32' && existsSync(path)) return caseOnDisk(path);
  if (!/[^\0-\x7f]/.test(path) || existsSync(path)) return path;
  const folder = spellingOnDisk(dirname(path));
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return join(folder, names.find((name) => name.normalize() === basename(path).normalize()) ?? basename(path));
}
