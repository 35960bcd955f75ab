// Which files a config or a plugin is made of. Code can name a file in any way, so this goes by the words in its text.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { isCode } from '../../project/file-names';
import { relativePath } from '../../project/paths';
import { foldersAbove } from '../system/paths';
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

export interface Sources {
  files: Set<string>;
  /** The links in node_modules to packages that are a part of the repository, with their folders. */
  packageLinks: Map<string, string>;
}

function workspacePackage(tree: WorkTree, version: Version, from: string, name: string): [string, string] | undefined {
  const packageName = /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(name)?.[0];
  if (packageName === undefined) return undefined;
  const link = [...foldersAbove(`${from}/`), '.']
    .map((folder) => posix.join(folder, 'node_modules', packageName))
    .find((path) => existsSync(tree.absolute(path)));
  const folder = link && relativePath(tree.repository.root, realpathSync(tree.absolute(link)));
  return link && folder && folder !== link && version.folders.has(folder) ? [link, folder] : undefined;
}

/** The files that `names` lead to from `folder`, those that they name in turn, and so on. */
export function sourcesOf(tree: WorkTree, version: Version, folder: string, names: Iterable<string>): Sources {
  const { files, packageLinks }: Sources = { files: new Set(), packageLinks: new Map() };
  const followPackage = (from: string, name: string): void => {
    const found = workspacePackage(tree, version, from, name);
    if (!found || packageLinks.has(found[0])) return;
    packageLinks.set(...found);
    for (const path of version.entries.keys())
      if (path.startsWith(`${found[1]}/`) && (isCode(path) || path.endsWith('/package.json'))) follow('.', path);
  };
  const follow = (from: string, name: string): void => {
    const candidates = ENDINGS.map((ending) => posix.join(from, name + ending));
    const path = candidates.find((candidate) => version.fileId(candidate) !== undefined);
    if (path === undefined || files.has(path)) return;
    const resolved = version.resolve(path);
    files.add(path).add(resolved);
    const text = importingText(tree, version, path) ?? '';
    // Node resolves an import from where a link leads, and cosmiconfig from where the link is.
    const base = posix.dirname(isCode(resolved) ? resolved : path);
    const [words, strings] = [WORD, STRING].map((pattern) => text.match(pattern) ?? []);
    for (const word of new Set([...words, ...strings])) follow(base, word);
    for (const word of new Set(isCode(resolved) ? strings : words)) followPackage(base, word);
  };
  for (const name of names) {
    follow(folder, name);
    followPackage(folder, name);
  }
  return { files, packageLinks };
}
