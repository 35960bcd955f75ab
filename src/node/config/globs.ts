import { resolve } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from '../system/paths';

export const globFrom = (folder: string, glob: string): string =>
  relativePath(folder, resolve(folder, glob)).normalize() || '**';

/** Matches absolute paths against globs. A glob that starts with "!" takes files out again. */
export function globMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const compile = (negated: boolean): ((path: string) => boolean) => {
    const chosen = globs.filter((glob) => glob.startsWith('!') === negated).map((glob) => glob.slice(Number(negated)));
    const fromFolder = chosen.map((glob) => globFrom(folder, glob));
    // Brackets are common in names, as in "Sales (EU)", so they also stand for themselves.
    const literal = fromFolder.map((glob) => glob.replace(/\\.|[()[\]{}|!+@]/g, (found) => found.padStart(2, '\\')));
    // A glob that names a folder covers what is in it.
    const all = [...new Set([...fromFolder, ...literal])].flatMap((glob) =>
      glob.endsWith('*') ? [glob] : [glob, `${glob}/**`],
    );
    return all.length === 0 ? () => false : picomatch(all, { dot: true });
  };
  const [includes, excludes] = [compile(false), compile(true)];
  return (path) => {
    // macOS writes an accented letter as two characters, where a config has one.
    const below = relativePath(folder, path).normalize();
    return includes(below) && !excludes(below);
  };
}

/** A glob that matches just this path. */
export function literalGlob(path: string): string {
  return path.replace(/[*?()[\]{}|!+@\\]/g, '\\$&');
}
