// Which files a config or a plugin is made of. Code can name a file in any way, so this goes by the words in its text.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isCode } from '../config/load';
import type { Version } from './version';
import type { WorkTree } from './work-tree';

const ENDINGS = ['', '.js', '.cjs', '.mjs', '.ts', '.json', '/index.js'];
const WORD = /[^\s'"`,:;()[\]{}$]+/g;
const STRING = /(?<=['"`])[^'"`\n]+(?=['"`])/g;

function textOf(tree: WorkTree, version: Version, path: string): string {
  return tree.holds(version, path)
    ? readFileSync(tree.absolute(path), 'utf8')
    : tree.repository.text(['cat-file', 'blob', version.fileId(path) ?? '']);
}

/** The text of a file that can pull in others. */
export function importingText(tree: WorkTree, version: Version, path: string): string | undefined {
  const resolved = version.resolve(path);
  if (!isCode(resolved) && !/(?:\.json|\.ya?ml|(?:^|\/)[^.]*|rc)$/.test(resolved)) return undefined;
  const text = textOf(tree, version, resolved);
  const isOthers = posix.basename(path) === 'package.json' && !/"csvlint"\s*:\s*\{/.test(text);
  return isCode(resolved) || (!isOthers && /\$import|plugins/.test(text)) ? text : undefined;
}

/** The files that `names` lead to from `folder`, those that they name in turn, and so on. */
export function sourcesOf(tree: WorkTree, version: Version, folder: string, names: Iterable<string>): Set<string> {
  const sources = new Set<string>();
  const follow = (from: string, name: string): void => {
    const candidates = ENDINGS.map((ending) => posix.join(from, name + ending));
    const path = candidates.find((candidate) => version.fileId(candidate) !== undefined);
    if (path === undefined || sources.has(path)) return;
    const resolved = version.resolve(path);
    sources.add(path).add(resolved);
    const text = importingText(tree, version, path) ?? '';
    // Node resolves an import from where a link leads, and cosmiconfig from where the link is.
    const base = posix.dirname(isCode(resolved) ? resolved : path);
    for (const word of new Set([...(text.match(WORD) ?? []), ...(text.match(STRING) ?? [])])) follow(base, word);
  };
  for (const name of names) follow(folder, name);
  return sources;
}
