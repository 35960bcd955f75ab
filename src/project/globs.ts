import { resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from './paths';

/** Replaces escaping backslashes while Windows path functions run. No real path contains this character. */
const ESCAPE_MASK = '\0';

/**
 * Returns the glob with forward slashes. On Windows, backslashes are path separators, unless every one of them escapes
 * a glob character that is valid in a file name.
 */
export function withSlashes(glob: string): string {
  return sep === '\\' && /\\(?![()[\]{}!+@])/.test(glob) ? glob.replaceAll('\\', '/') : glob;
}

export function globFrom(folder: string, glob: string): string {
  const masked = withSlashes(glob).replaceAll('\\', ESCAPE_MASK);
  return relativePath(folder, resolve(folder, masked)).replaceAll(ESCAPE_MASK, '\\').normalize() || '**';
}

/** Returns a test for absolute paths. A glob that starts with "!" excludes files. */
export function globMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const compile = (negated: boolean): ((path: string) => boolean) => {
    const chosen = globs.filter((glob) => glob.startsWith('!') === negated).map((glob) => glob.slice(Number(negated)));
    const fromFolder = chosen.map((glob) => globFrom(folder, glob));
    // Brackets are common in file names, as in "Sales (EU)", so each glob is also tried with literal brackets.
    const literal = fromFolder.map((glob) => glob.replace(/\\.|[()[\]{}|!+@]/g, (found) => found.padStart(2, '\\')));
    // A glob that names a folder also matches everything in that folder.
    const all = [...new Set([...fromFolder, ...literal])].flatMap((glob) =>
      glob.endsWith('*') ? [glob] : [glob, `${glob}/**`],
    );
    return all.length === 0 ? () => false : picomatch(all, { dot: true });
  };
  const [includes, excludes] = [compile(false), compile(true)];
  return (path) => {
    // macOS can store an accented letter as two code points, while a config usually has one.
    const below = relativePath(folder, path).normalize();
    return includes(below) && !excludes(below);
  };
}

/** Returns a glob that matches only this path. */
export function literalGlob(path: string): string {
  return path.replace(/[*?()[\]{}|!+@\\]/g, '\\$&');
}
