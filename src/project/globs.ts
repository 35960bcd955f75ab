import { resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from './paths';

/** No path holds this, so it can stand for an escape while Windows' path functions are at work. */
const ESCAPE_MASK = '\0';

/**
 * The glob with forward slashes. On Windows a backslash is a separator, unless all of them stand before a mark that
 * a file name can hold and a glob has to escape.
 */
export function withSlashes(glob: string): string {
  return sep === '\\' && /\\(?![()[\]{}!+@])/.test(glob) ? glob.replaceAll('\\', '/') : glob;
}

export function globFrom(folder: string, glob: string): string {
  const masked = withSlashes(glob).replaceAll('\\', ESCAPE_MASK);
  return relativePath(folder, resolve(folder, masked)).replaceAll(ESCAPE_MASK, '\\').normalize() || '**';
}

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
