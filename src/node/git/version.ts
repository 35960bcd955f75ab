import { isAbsolute, posix } from 'node:path';
import { relativePath } from '../../project/paths';
import { foldersAbove } from '../system/paths';
import type { GitEntry, Repository } from './repository';

/** The placeholder object id of a file that was edited but not staged. */
export const UNSTAGED = 'unstaged';

const MAX_LINKS = 40;

/** The files of a commit, the index or the working tree. Paths are relative to the repository's root. */
export class Version {
  readonly folders: ReadonlySet<string>;
  private readonly linkTargets = new Map<string, string>();

  constructor(
    private readonly repository: Repository,
    readonly entries: ReadonlyMap<string, GitEntry>,
    readLinkOnDisk: (path: string) => string,
  ) {
    this.folders = new Set([...entries.keys()].flatMap(foldersAbove));
    const links = [...entries].filter(([, { kind }]) => kind === 'link');
    const stored = repository.blobs(links.map(([, { id }]) => id).filter((id) => id !== UNSTAGED));
    for (const [path, { id }] of links) this.linkTargets.set(path, stored.get(id) ?? readLinkOnDisk(path));
  }

  get links(): string[] {
    return [...this.linkTargets.keys()];
  }

  /** Resolves a path through this version's symbolic links. The result may be outside the repository. */
  resolve(path: string): string {
    let resolved = path;
    for (let hops = 0; hops < MAX_LINKS && this.linkTargets.size > 0; hops++) {
      const link = [resolved, ...foldersAbove(resolved)].findLast((start) => this.linkTargets.has(start));
      if (link === undefined) break;
      const target = this.linkTargets.get(link) ?? '';
      const start = isAbsolute(target) ? relativePath(this.repository.root, target) : posix.join(link, '..', target);
      resolved = posix.join(start, `.${resolved.slice(link.length)}`).replace(/\/$/, '');
    }
    return resolved;
  }

  /** Returns the object id of the regular file that a path resolves to. */
  fileId(path: string): string | undefined {
    const entry = this.entries.get(this.resolve(path));
    return entry?.kind === 'file' ? entry.id : undefined;
  }

  isFolder(path: string): boolean {
    const resolved = this.resolve(path);
    return resolved === '.' || this.folders.has(resolved);
  }

  /** Returns the submodule that contains a path, if any. */
  submoduleOf(path: string): string | undefined {
    return foldersAbove(this.resolve(path)).find((folder) => this.entries.get(folder)?.kind === 'submodule');
  }

  /** Returns the extra paths that files have through symbolic links to their folders. */
  aliases(): string[] {
    return this.links.flatMap((link) => {
      const folder = this.resolve(link);
      if (!this.folders.has(folder)) return [];
      const below = [...this.entries.keys()].filter((path) => path.startsWith(`${folder}/`));
      return below.map((path) => link + path.slice(folder.length));
    });
  }
}
