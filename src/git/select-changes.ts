// Picks the files of `--staged` and `--since`, each with the bytes and the config of the right version.
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { ConfigFinder, type ConfigOptions, isCode, type Locator, onDisk } from '../config/load';
import { globMatcher, type Project } from '../config/project';
import type { AnyRule } from '../engine/built-in';
import { causeOf } from '../errors';
import { relativePath } from '../paths';
import { Selection } from '../run/select';
import type { Notify, Target } from '../run/target';
import { type Change, Repository } from './repository';

export interface ChangeRequest extends ConfigOptions {
  staged: boolean;
  since: string | undefined;
  /** Only changes within these count, where there are any. */
  paths: string[];
}

export class ChangedFiles {
  private readonly repository: Repository;
  private readonly cwd: string;
  private readonly changes: Map<string, Change>;
  private readonly indexed: Map<string, string>;
  /** The paths whose working copy differs from the index. */
  private readonly unstaged: Set<string>;
  private scratch: string | undefined;

  constructor(
    private readonly request: ChangeRequest,
    private readonly rules: readonly AnyRule[],
    private readonly notify: Notify,
  ) {
    this.cwd = realpathSync(request.cwd);
    const repository = (this.repository = Repository.around(this.cwd));
    const base = request.since === undefined ? repository.head() : repository.mergeBase(request.since);
    this.indexed = repository.indexed();
    this.unstaged = new Set(repository.list(['ls-files', '--modified', '-z']));
    const changes = repository.changes(['diff-index', '-M', '--cached', '--ita-invisible-in-index', base]);
    this.changes = new Map(changes.map((change) => [change.path, change]));
    if (!request.staged) this.addWorkingChanges();
  }

  async select(): Promise<Selection> {
    const { request, cwd, rules } = this;
    const options = { ...request, cwd };
    const selection = new Selection(await ConfigFinder.open(options, rules, this.locateCurrent), cwd);
    const before = new ConfigFinder(options, rules, this.locateEarlier);
    const isChosen = request.paths.length === 0 ? (): boolean => true : globMatcher(request.paths, cwd);
    for (const path of request.paths)
      if (!this.isKnown(path)) selection.fail(resolve(cwd, path), 'no such file or folder, on disk or in git');
    const changed = [...this.changes.values()].filter(({ newId }) => newId !== undefined).map(({ path }) => path);
    for (const path of [...changed, ...(await this.underChangedConfigs(selection, before))]) {
      const target = isChosen(this.absolute(path))
        ? await selection.consider(this.absolute(path), 'in-folder')
        : undefined;
      if (target) await this.complete(target, path, before);
    }
    return selection;
  }

  close(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }

  /** A mistyped path would match no change, and pass for ever. */
  private isKnown(path: string): boolean {
    if (existsSync(resolve(this.cwd, path)) || picomatch.scan(path).isGlob) return true;
    const matches = globMatcher([path], this.cwd);
    const former = [...this.changes.values()].map(({ oldPath }) => oldPath);
    return [...this.indexed.keys(), ...former].some((known) => matches(this.absolute(known)));
  }

  private absolute(path: string): string {
    return join(this.repository.root, path);
  }

  private scratchFolder(name: string): string {
    const folder = join((this.scratch ??= mkdtempSync(join(tmpdir(), 'csvlint-'))), name);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  private addWorkingChanges(): void {
    const untracked = this.repository.list(['ls-files', '--others', '--exclude-standard', '-z']);
    for (const path of [...this.unstaged, ...untracked]) {
      const staged = this.changes.get(path) ?? { path, oldPath: path, oldId: this.indexed.get(path) };
      const exists = statSync(this.absolute(path), { throwIfNoEntry: false })?.isFile();
      this.changes.set(path, { ...staged, newId: exists ? 'working' : undefined });
      this.unstaged.add(path);
    }
  }

  private copyOf(id: string, file: string): string {
    const copy = join(this.scratchFolder(id), basename(file));
    writeFileSync(copy, this.repository.bytes(['cat-file', 'blob', id]));
    return copy;
  }

  /** `--staged` takes the staged config too. One that is code stays on disk, where its imports are. */
  private readonly locateCurrent: Locator = (file) => {
    const path = relativePath(this.repository.root, file);
    const id = this.request.staged && this.unstaged.has(path) && !isCode(file) ? this.indexed.get(path) : undefined;
    return id ? this.copyOf(id, file) : onDisk(file);
  };

  private readonly locateEarlier: Locator = (file) => {
    const path = relativePath(this.repository.root, file);
    const change = [...this.changes.values()].find(({ oldPath }) => oldPath === path);
    if (change) return change.oldId && this.copyOf(change.oldId, file);
    return this.changes.has(path) ? undefined : this.locateCurrent(file);
  };

  /** The files that have not changed, but whose config has. */
  private async underChangedConfigs({ finder }: Selection, before: ConfigFinder): Promise<string[]> {
    const configs = [...this.changes.values()]
      .flatMap(({ path, oldPath }) => [path, oldPath])
      .map((path) => this.absolute(path));
    const changed = configs.filter((file) => finder.isConfigFile(file));
    if (changed.length === 0) return [];
    // Most edits to a package.json are not about csvlint.
    const contentOf = (project: Project | undefined): string | undefined =>
      project && JSON.stringify([project.folder, project.config]);
    const paths: string[] = [];
    for (const path of this.indexed.keys()) {
      const folder = dirname(this.absolute(path));
      if (
        this.changes.has(path) ||
        (finder.searches && !changed.some((file) => `${folder}/`.startsWith(`${dirname(file)}/`)))
      )
        continue;
      const [now, then] = await Promise.all(
        [finder, before].map((version) => version.projectOf(folder).catch(() => undefined)),
      );
      if (!now || contentOf(now) !== contentOf(then)) paths.push(path);
    }
    // A broken config must stop the commit even when no file is left to show it.
    for (const file of changed) if (this.locateCurrent(file)) await finder.projectOf(dirname(file));
    return paths;
  }

  private async complete(target: Target, path: string, before: ConfigFinder): Promise<void> {
    const { repository, request } = this;
    const id = this.indexed.get(path);
    target.read = () =>
      id && (request.staged || !this.unstaged.has(path)) ? repository.checkedOut(id, path) : this.workingCopy(path);
    if (request.staged && this.unstaged.has(path))
      target.refusesFix = 'it also has unstaged changes; stage or stash them first';
    // Otherwise the commit would go through with the bytes from before the fix.
    if (request.staged) target.onFixed = () => repository.text(['add', '--force', '--', path]);

    const { oldPath, oldId } = this.changes.get(path) ?? { oldPath: path, oldId: id };
    if (request.since === undefined || oldId === undefined) return;
    const oldFile = this.absolute(oldPath);
    const settings = await before
      .projectOf(dirname(oldFile))
      .then((project) => project.settingsOf(oldFile))
      .catch(() => target.settings);
    const onFailure = (error: unknown): void =>
      this.notify(
        `${target.path}: all its findings count as new, as its earlier version cannot be read: ${causeOf(error)}`,
      );
    target.earlier = { settings, read: () => repository.checkedOut(oldId, oldPath), onFailure };
  }

  /** An edited file as it will be checked out once committed. It goes through git's filters in an object store of its own. */
  private async *workingCopy(path: string): AsyncGenerator<Buffer> {
    const { repository } = this;
    const objects = resolve(repository.root, repository.text(['rev-parse', '--git-path', 'objects']).trim());
    const env = { GIT_OBJECT_DIRECTORY: this.scratchFolder('objects'), GIT_ALTERNATE_OBJECT_DIRECTORIES: objects };
    const id = repository
      .text(['-c', 'core.safecrlf=false', '-c', 'core.compression=0', 'hash-object', '-w', '--', path], env)
      .trim();
    yield* repository.checkedOut(id, path, env);
  }
}
