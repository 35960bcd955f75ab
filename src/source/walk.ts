import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { relativePath } from '../paths';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

const NEVER_ENTERED = new Set(['.git', 'node_modules']);

export function hasDataExtension(path: string): boolean {
  return /\.[ctp]sv(\.gz)?$/i.test(path);
}

function ignoreFileOf(folder: string): IgnoreFile[] {
  const path = join(folder, '.gitignore');
  return existsSync(path) ? [{ folder, rules: ignore({ ignorecase: false }).add(readFileSync(path, 'utf8')) }] : [];
}

/** The .gitignore files from the repository's root down to the parent of `folder`. None outside a repository. */
function ignoreFilesAbove(folder: string): IgnoreFile[] {
  const found: IgnoreFile[] = [];
  for (let current = folder; !existsSync(join(current, '.git'));) {
    if (dirname(current) === current) return [];
    current = dirname(current);
    found.unshift(...ignoreFileOf(current));
  }
  return found;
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

/** The files below a folder that git does not ignore. Links to folders are not followed, as they can loop. */
export function walk(root: string, onFailure: (folder: string, error: unknown) => void): string[] {
  const files: string[] = [];
  const visit = (folder: string, inherited: IgnoreFile[]): void => {
    try {
      const ignoreFiles = [...inherited, ...ignoreFileOf(folder)];
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = folder.endsWith(sep) ? folder + entry.name : folder + sep + entry.name;
        if (NEVER_ENTERED.has(entry.name) || isIgnored(path, entry.isDirectory(), ignoreFiles)) continue;
        if (entry.isDirectory()) visit(path, ignoreFiles);
        else if (entry.isFile() || (entry.isSymbolicLink() && !isLinkToFolder(entry, path))) files.push(path);
      }
    } catch (error) {
      onFailure(folder, error);
    }
  };
  // A folder that is asked for by name is wanted, even where a .gitignore above it says otherwise.
  visit(
    root,
    ignoreFilesAbove(root).filter((file) => !isIgnored(root, true, [file])),
  );
  return files;
}
