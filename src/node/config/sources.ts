// Finds the files that a config or a plugin imports, on disk or in git. Code can compute a path in any way, so this is
// an estimate: every word and string in the text counts as a possible path.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt } from '../../core/common/errors';
import { isCode } from '../../project/paths';
import { realPath } from '../system/paths';

const WORD = /[^\s'"`,:;()[\]{}$]+/g;
const STRING = /(?<=['"`])[^'"`\n]+(?=['"`])/g;
const RELATIVE_PATH = /\.\.?\/[^\s'"`,\]]+/g;
export const MODULE_ENDINGS = ['', '.js', '.cjs', '.mjs', '.ts', '.json', '/index.js', '/index.json'];

/** The place where the files are: the disk, or one version in git. */
export interface SourceStore {
  /** Returns the files that `name` may refer to in a file in `folder`. */
  filesNamed(folder: string, name: string, mayBePackage: boolean): string[];
  /** Returns the text of a file, or undefined if the file cannot import anything. */
  importingText(file: string): string | undefined;
  realPath(file: string): string;
}

export const canImport = (file: string, text: string): boolean => isCode(file) || /\$import|plugins/.test(text);

/** Adds `file` to `found`, and all the files that it imports directly or indirectly. */
export function followImports(store: SourceStore, file: string, found = new Set<string>()): void {
  if (found.has(file)) return;
  found.add(file);
  const text = store.importingText(file);
  if (text === undefined) return;
  const real = store.realPath(file);
  // Node resolves an import from the target of a symbolic link, and cosmiconfig from the link itself.
  const folder = dirname(isCode(real) ? real : file);
  const [words, strings, paths] = [WORD, STRING, RELATIVE_PATH].map((pattern) => new Set(text.match(pattern)));
  for (const name of new Set([...words, ...strings, ...paths]))
    for (const other of store.filesNamed(folder, name, (isCode(real) ? strings : words).has(name)))
      followImports(store, other, found);
}

/** Returns the text of a file and of all that it may import. Missing files are listed, because they may appear. */
export function sourcesOnDisk(file: string): Map<string, string | undefined> {
  const texts = new Map<string, string | undefined>();
  const isModule = (path: string): boolean => isCode(path) || /\.(?:json|ya?ml)$/.test(path);
  const disk: SourceStore = {
    filesNamed: (folder, name) =>
      /^\.\.?\//.test(name) ? MODULE_ENDINGS.map((ending) => resolve(folder, name + ending)).filter(isModule) : [],
    importingText(path) {
      let text: string | undefined;
      attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile() && (text = readFileSync(path, 'utf8')));
      texts.set(path, text);
      return canImport(path, text ?? '') ? text : undefined;
    },
    realPath,
  };
  followImports(disk, file);
  return texts;
}
