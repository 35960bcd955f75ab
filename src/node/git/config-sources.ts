// Finds the files that a config or a plugin imports in one version in git.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { relativePath, isCode } from '../../project/paths';
import { canImport, followImports, MODULE_ENDINGS, type SourceStore } from '../config/sources';
import { foldersAbove } from '../system/paths';
import type { Version } from './version';
import type { WorkTree } from './work-tree';

/** Returns the text of a file, or undefined if the file cannot import anything. */
export function importingText(tree: WorkTree, version: Version, path: string): string | undefined {
  const resolved = version.resolve(path);
  if (!isCode(resolved) && !/(?:\.json|\.ya?ml|(?:^|\/)[^.]*|rc)$/.test(resolved)) return undefined;
  const text = tree.matchesDisk(version, resolved)
    ? readFileSync(tree.absolute(resolved), 'utf8')
    : tree.repository.text(['cat-file', 'blob', version.fileId(resolved) ?? '']);
  const lacksConfig = posix.basename(path) === 'package.json' && !/"csvlint"\s*:\s*\{/.test(text);
  return !lacksConfig && canImport(resolved, text) ? text : undefined;
}

interface Sources {
  files: Set<string>;
  /** Maps each link in node_modules that points to a package in this repository to that package's folder. */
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

/** Returns the files that `names` refer to from `folder`, and all that those import directly or indirectly. */
export function sourcesOf(tree: WorkTree, version: Version, folder: string, names: Iterable<string>): Sources {
  const packageLinks = new Map<string, string>();
  const exists = (path: string): boolean => version.fileId(path) !== undefined;
  const store: SourceStore = {
    filesNamed(from, name, mayBePackage) {
      const file = MODULE_ENDINGS.map((ending) => posix.join(from, name + ending)).find(exists) ?? [];
      const linked = mayBePackage ? workspacePackage(tree, version, from, name) : undefined;
      if (!linked || packageLinks.has(linked[0])) return [file].flat();
      packageLinks.set(...linked);
      const inPackage = [...version.entries.keys()].filter((path) => path.startsWith(`${linked[1]}/`) && exists(path));
      return [file, inPackage.filter((path) => isCode(path) || path.endsWith('/package.json'))].flat();
    },
    importingText: (path) => importingText(tree, version, path),
    realPath: (path) => version.resolve(path),
  };
  const found = new Set<string>();
  for (const name of names) for (const file of store.filesNamed(folder, name, true)) followImports(store, file, found);
  return { files: new Set([...found].flatMap((path) => [path, version.resolve(path)])), packageLinks };
}
