import { existsSync, lstatSync, mkdtempSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { leavesFolder, relativePath } from '../../project/paths';
import { foldersAbove } from '../system/paths';
import type { Change, GitEntry, Repository } from './repository';
import { UNSTAGED, Version } from './version';

const MOVED_SUBMODULE: GitEntry = { kind: 'submodule', id: UNSTAGED };

/** A commit to compare with. `oldPaths` maps the path of each renamed file to its path in that commit. */
export interface Base {
  version: Version;
  oldPaths: ReadonlyMap<string, string>;
}

/** The files of a commit, and how the index differs from them. */
interface Listing {
  commit: string;
  entries: ReadonlyMap<string, GitEntry>;
  changes: Change[];
}

/** The state of one checkout: its index, and how the files on disk differ from the index. */
export class WorkTree {
  readonly staged: Version;
  /** The version that the index would have if every change were staged. */
  readonly working: Version;
  /** The files that are not on disk because of a sparse checkout. */
  readonly sparse: ReadonlySet<string>;
  private readonly head: Listing;
  private readonly departures = new Map<Version, string[]>();
  private ignored: Set<string> | undefined;
  private conflicts: string[] | undefined;
  private scratch: string | undefined;

  constructor(readonly repository: Repository) {
    this.head = this.list(repository.head());
    const { changes } = this.head;
    const staged = new Map(this.head.entries);
    for (const { oldPath } of changes) staged.delete(oldPath);
    for (const { path, entry } of changes) if (entry) staged.set(path, entry);

    const working = new Map(staged);
    // git does not look at the disk for files that are tagged S (skip-worktree) or h (assume-unchanged).
    const unwatched = repository
      .list(['ls-files', '-v', '-z'])
      .flatMap((line) => (/^[Ssh] /.test(line) ? line.slice(2) : []));
    this.sparse = new Set(unwatched.filter((path) => !this.entryOnDisk(path)));
    const edited = new Set(repository.list(['ls-files', '--modified', '--others', '--exclude-standard', '-z']));
    for (const path of this.editedAmong(unwatched, staged)) edited.add(path);
    for (const path of edited) {
      const entry = staged.get(path)?.kind === 'submodule' ? MOVED_SUBMODULE : this.entryOnDisk(path);
      if (entry) working.set(path, entry);
      else working.delete(path);
    }
    [this.staged, this.working] = [staged, working].map((entries) => this.versionOf(entries));
  }

  base(commit: string): Base {
    const { entries, changes } = commit === this.head.commit ? this.head : this.list(commit);
    return {
      version: this.versionOf(entries),
      oldPaths: new Map(changes.map(({ path, oldPath }) => [path, oldPath])),
    };
  }

  /** The paths with unresolved merge conflicts. They are not in the staged version. */
  get unmerged(): string[] {
    return (this.conflicts ??= this.repository
      .list(['ls-files', '--unmerged', '-z'])
      .map((line) => line.slice(line.indexOf('\t') + 1)));
  }

  absolute(path: string): string {
    return join(this.repository.root, path);
  }

  /** Returns the path of a file relative to the repository's root. */
  relative(file: string): string {
    return relativePath(this.repository.root, file);
  }

  /** True if the file on disk at `path` is the same as in `version`. */
  matchesDisk(version: Version, path: string): boolean {
    return version.entries.get(path)?.id === this.working.entries.get(path)?.id && !this.sparse.has(path);
  }

  /** Returns the paths at which the disk differs from `version`. */
  differencesFrom(version: Version): string[] {
    let departures = this.departures.get(version);
    if (!departures) {
      const paths = new Set([...version.entries.keys(), ...this.working.entries.keys()]);
      this.departures.set(version, (departures = [...paths].filter((path) => !this.matchesDisk(version, path))));
    }
    return departures;
  }

  /** True if the path is ignored, in node_modules or a submodule, or outside the repository. It is read from disk. */
  isUnversioned(path: string): boolean {
    if (leavesFolder(path) || this.working.submoduleOf(path) !== undefined) return true;
    const flags = ['--others', '--ignored', '--exclude-standard', '--directory', '-z'];
    const ignored = (this.ignored ??= new Set(this.repository.list(['ls-files', ...flags])));
    return [path, ...foldersAbove(path)].some(
      (start) => ignored.has(start) || ignored.has(`${start}/`) || basename(start) === 'node_modules',
    );
  }

  /** Creates an empty temporary folder, which `close` deletes. */
  scratchFolder(): string {
    this.scratch ??= realpathSync(mkdtempSync(join(tmpdir(), 'csvlint-')));
    return mkdtempSync(join(this.scratch, 'git-'));
  }

  /** Stages a fixed file. Otherwise the commit would contain the unfixed bytes. */
  restage(path: string): void {
    const add = ['-c', 'core.safecrlf=false', 'add', '--force', '--', path];
    this.repository.text(add);
    // "git commit FILE" gives the hook a temporary index. The real index is in index.lock, and needs the fix too.
    const temporary = process.env.GIT_INDEX_FILE ?? '';
    const waiting = join(dirname(temporary), 'index.lock');
    if (/^next-index-\d+\.lock$/.test(basename(temporary)) && existsSync(waiting))
      this.repository.text(add, { env: { GIT_INDEX_FILE: waiting } });
  }

  close(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }

  private list(commit: string): Listing {
    return { commit, entries: this.repository.tree(commit), changes: this.repository.stagedChanges(commit) };
  }

  private versionOf(entries: ReadonlyMap<string, GitEntry>): Version {
    return new Version(this.repository, entries, (path) => readlinkSync(this.absolute(path)));
  }

  private editedAmong(paths: string[], staged: ReadonlyMap<string, GitEntry>): string[] {
    const files = paths.filter((path) => this.entryOnDisk(path)?.kind === 'file' && !path.includes('\n'));
    if (files.length === 0) return [];
    const ids = this.repository.text(['hash-object', '--stdin-paths'], { input: files.join('\n') }).split('\n');
    return files.filter((path, index) => ids[index] !== staged.get(path)?.id);
  }

  private entryOnDisk(path: string): GitEntry | undefined {
    const file = this.absolute(path);
    const stats = existsSync(`${dirname(file)}/`) ? lstatSync(file, { throwIfNoEntry: false }) : undefined;
    if (stats?.isSymbolicLink()) return { kind: 'link', id: UNSTAGED };
    return stats?.isFile() ? { kind: 'file', id: UNSTAGED } : undefined;
  }
}
