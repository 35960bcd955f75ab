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

/** The root of the repository around a folder, and the .gitignore files from there down to the folder's parent. */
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
    // A broken link is listed, so that opening it names the cause.
    return false;
  }
}

/** The files below a folder that git tracks or does not ignore. Links to folders are not followed, as they can loop. */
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
      // A Python environment has other people's data, and before Python 3.13 no .gitignore of its own.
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
  // A folder that is asked for by name is wanted, even where a .gitignore above it says otherwise.
  const above = ignoreFiles.filter((file) => !isIgnored(start, true, [file]));
  visit(start, above, false, root);
  return files;
}

/** Windows finds a file in any letter case, and a glob does not. What the working folder has of the path keeps its case. */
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

/** The path as the disk spells it, where that is another form of the same accented letters, or another case on Windows. */
export function spellingOnDisk(path: string): string {
  if (process.platform === 'win32' && existsSync(path)) return caseOnDisk(path);
  if (!/[^\0-\x7f]/.test(path) || existsSync(path)) return path;
  const folder = spellingOnDisk(dirname(path));
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return join(folder, names.find((name) => name.normalize() === basename(path).normalize()) ?? basename(path));
}
