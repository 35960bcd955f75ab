// Selects the files for `--staged` and `--since`, each with the content and the config of the right version.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { causeOf } from '../../core/common/errors';
import type { ByteRule } from '../../core/engine/rule/bytes';
import { CONFIG_NAMES, hasDataExtension, mayBeDescriptor } from '../../project/file-names';
import { globMatcher } from '../../project/globs';
import { leavesFolder, relativePath } from '../../project/paths';
import { type ConfigOptions } from '../config/load';
import type { Selection } from '../run/select';
import type { EarlierVersion, Notify, Target } from '../run/target';
import { realPath, typedPath } from '../system/paths';
import { findDependents } from './dependents';
import { type Parent, Pasts, withCompressed } from './pasts';
import { Repository } from './repository';
import { findNewShortages } from './shortages';
import { Snapshot } from './snapshot';
import { WorkTree } from './work-tree';

export interface ChangeRequest extends ConfigOptions {
  staged: boolean;
  since: string | undefined;
  /** If not empty, only changes within these paths count. */
  paths: string[];
  /** The commit to check instead of the index. */
  until?: string;
  /** True when selecting extra files that a hook was not given. The hook checks them but must not fix them. */
  isFromHook?: boolean;
}

const inRealFolder = (file: string): string => join(realPath(dirname(file)), basename(file));

export class ChangedFiles {
  private readonly request: ChangeRequest;
  private readonly tree: WorkTree;
  private readonly cwd: string;
  private readonly current: Snapshot;
  /** The versions to compare with. During a merge, a fault that either parent had counts as old. */
  private readonly parents: Parent[];
  private readonly pasts: Pasts;
  /** See `RunOptions.absent`. `select` and `selectAffected` set it. */
  absent: Target[] = [];

  constructor(
    request: ChangeRequest,
    rules: readonly ByteRule[],
    private readonly notify: Notify,
  ) {
    this.request = { ...request, paths: request.paths.map(typedPath) };
    const { since = 'HEAD', staged, config } = request;
    // git reports the real path of the root, which on Windows has no short names such as RUNNER~1.
    const cwd = (this.cwd = realpathSync.native(request.cwd));
    const repository = Repository.around(cwd);
    const isHead = since === 'HEAD' || since === '@';
    const until = request.until && repository.commitOf(request.until);
    // If a shallow clone has no merge base, compare the two commits directly, as the hook frameworks do.
    const baseOf = (): string =>
      (until && (repository.ask(['merge-base', '--end-of-options', since, until]) ?? repository.commitOf(since))) ||
      repository.mergeBase(since);
    const commits = isHead ? [repository.head(), ...repository.mergeHeads()] : [baseOf()];
    const tree = (this.tree = new WorkTree(repository));
    const options = { ...request, cwd, config: typeof config === 'string' ? this.realConfigPath(config) : config };
    const currentVersion = until ? tree.base(until).version : staged ? tree.staged : tree.working;
    this.current = new Snapshot(tree, currentVersion, options, rules);
    this.parents = commits.map((commit) => {
      const { version, oldPaths: renamed } = tree.base(commit);
      const oldPaths = withCompressed(renamed, version, currentVersion);
      const named = typeof options.config === 'string' && tree.relative(resolve(cwd, options.config));
      const oldPath = named ? oldPaths.get(named) : undefined;
      const oldOptions = oldPath === undefined ? options : { ...options, config: tree.absolute(oldPath) };
      return { snapshot: new Snapshot(tree, version, oldOptions, rules), oldPaths };
    });
    this.pasts = new Pasts(tree, this.current, this.parents);
  }

  async select(): Promise<Selection> {
    const { selection } = this.current;
    await selection.finder.checkNamed();
    const described = await this.describedByRequest();
    const isNamed = this.matcherOfRequest();
    const isChosen = (path: string): boolean => isNamed(path) || described.has(this.tree.absolute(path));
    this.askFor(isChosen);
    await this.addChanged(isChosen, this.request.since !== undefined);
    await this.addDependents(isChosen);
    await this.failOnMissingFiles(isChosen);
    this.absent = await this.findAbsent(isChosen);
    if (this.request.staged) this.notifyOfUnstagedConfigs();
    this.notifyOfAutocrlf(selection.targets);
    return selection;
  }

  /**
   * For a hook that already checks the `passed` files: selects the other files that the change affects through a
   * config, a schema or a key. Only their new findings count. A changed CSV file that was not passed is excluded.
   */
  async selectAffected(passed: readonly string[], isInScope: (relativeToCwd: string) => boolean): Promise<Selection> {
    const { tree, current, parents } = this;
    const taken = new Set(passed.map((file) => tree.relative(inRealFolder(file))));
    const isEdited = (path: string): boolean =>
      current.version.entries.has(path) &&
      parents.every(({ snapshot }) => snapshot.version.entries.get(path)?.id !== current.version.entries.get(path)?.id);
    const fromCwd = (path: string): string => relativePath(this.cwd, tree.absolute(path));
    const isLeftToHook = (path: string): boolean =>
      taken.has(path) || (hasDataExtension(path) && isEdited(path)) || !isInScope(fromCwd(path));
    const isAffected = (path: string): boolean => !leavesFolder(fromCwd(path)) && !isLeftToHook(path);
    this.askFor((path) => taken.has(path));
    await this.addChanged(isAffected, true);
    await this.addDependents((path) => isAffected(path) || taken.has(path), isLeftToHook);
    await this.failOnMissingFiles(isAffected);
    this.absent = await this.findAbsent(isAffected);
    return current.selection;
  }

  /** Gives a past to a file that a hook was passed. The hook reads it from disk, where git may use other line endings. */
  async addPast(target: Target): Promise<void> {
    const path = this.tree.relative(inRealFolder(target.file));
    const past = this.current.version.entries.has(path) ? await this.pasts.of(target, path) : undefined;
    target.past = past?.versions.length
      ? { ...past, ignoresLineSeparator: this.tree.repository.convertsLineEndings(path) }
      : undefined;
  }

  /** Returns where to read a file such as the baseline: a copy of the checked version, if the disk differs. */
  locate(file: string): string {
    const { tree, current } = this;
    // git tracks a file under its real folder, not under a link to that folder.
    const path = current.version.resolve(tree.relative(realPath(file)));
    if (current.version.fileId(path) === undefined || tree.matchesDisk(current.version, path)) return file;
    const folder = tree.scratchFolder();
    current.checkout.write([path], folder);
    return join(folder, path);
  }

  close(): void {
    this.tree.close();
  }

  /** Resolves a --config path that enters the repository through a link. Other paths are returned unchanged. */
  private realConfigPath(config: string): string {
    const file = resolve(this.cwd, config);
    const real = inRealFolder(file);
    return leavesFolder(this.tree.relative(file)) && !leavesFolder(this.tree.relative(real)) ? real : config;
  }

  /** Returns the data files that the named schema files describe, and applies each schema in every version. */
  private async describedByRequest(): Promise<Set<string>> {
    const files = new Set<string>();
    const { tree, cwd, current } = this;
    const named = this.request.paths
      .filter(mayBeDescriptor)
      .flatMap((given) =>
        picomatch.scan(given).isGlob && !existsSync(resolve(cwd, given))
          ? current.paths.map((path) => tree.absolute(path)).filter(globMatcher([given], cwd))
          : [resolve(cwd, given)],
      );
    for (const file of named) {
      for (const data of (await current.selection.describedBy(file)) ?? []) files.add(data);
      for (const { snapshot } of this.parents) await snapshot.selection.describedBy(file);
    }
    return files;
  }

  /** Records a failure for each newly missing file that a schema file lists. `addChanged` sees only existing files. */
  private async failOnMissingFiles(isChosen: (path: string) => boolean): Promise<void> {
    const { current, tree } = this;
    const deleted = this.parents.flatMap(({ snapshot }) =>
      snapshot.paths.filter((path) => !current.version.entries.has(path)),
    );
    let missing = (await current.missingFiles(deleted)).filter((file) => isChosen(tree.relative(file)));
    for (const { snapshot } of missing.length > 0 ? this.parents : []) {
      const before = await snapshot.missingFiles();
      missing = missing.filter((file) => !before.includes(file));
    }
    for (const file of missing) current.selection.fail(file, 'a schema file lists this file, but it is not in git');
  }

  /** Leaves out a file whose absence has failed the run already. */
  private async findAbsent(isChosen: (path: string) => boolean): Promise<Target[]> {
    const failed = new Set(this.current.selection.failures.map(({ path }) => path));
    const { tree, current } = this;
    const shortages = await findNewShortages({
      tree,
      current,
      parents: this.parents.map(({ snapshot }) => snapshot),
      isChosen,
    });
    return [...(await this.pasts.deleted(isChosen)), ...shortages].filter(({ path }) => !failed.has(path));
  }

  private matcherOfRequest(): (path: string) => boolean {
    const { tree, cwd, request } = this;
    const { paths } = this.current;
    if (request.paths.length === 0) return () => true;
    const spellings = (given: string): string[] =>
      given.startsWith('!') ? [given] : [given, typedPath(realPath(resolve(cwd, given)))];
    const former = this.parents.flatMap(({ snapshot }) => [...snapshot.version.entries.keys()]);
    // Fail on an unknown path. A typo would otherwise match no change and always pass.
    for (const given of request.paths) {
      const matches = globMatcher(spellings(given), cwd);
      const isKnown =
        existsSync(resolve(cwd, given)) ||
        picomatch.scan(given).isGlob ||
        [...paths, ...former].some((path) => matches(tree.absolute(path)));
      if (!isKnown) this.current.selection.fail(resolve(cwd, given), 'no such file or folder, on disk or in git');
    }
    const isChosen = globMatcher(request.paths.flatMap(spellings), cwd);
    return (path) => isChosen(tree.absolute(path));
  }

  private askFor(isChosen: (path: string) => boolean): void {
    for (const snapshot of [this.current, ...this.parents.map((parent) => parent.snapshot)])
      snapshot.isAskedFor = (file) => isChosen(this.tree.relative(file));
  }

  private async addChanged(isChosen: (path: string) => boolean, isCompared: boolean): Promise<void> {
    for (const path of this.current.paths.filter(isChosen)) {
      const target = (await this.isUnchanged(path)) ? undefined : await this.current.consider(path);
      if (target) await this.prepareTarget(target, path, isCompared);
    }
  }

  /** Selects unchanged files that depend on changed keys. Only their new findings are reported. */
  private async addDependents(isChosen: (path: string) => boolean, isLeftOut?: typeof isChosen): Promise<void> {
    const { current, tree } = this;
    const selected = new Set(current.selection.targets.map(({ file }) => file));
    const parents = this.parents.map(({ snapshot }) => snapshot);
    for (const { file } of await findDependents({ tree, current, parents, isChosen })) {
      const path = tree.relative(file);
      const isInGit = current.version.entries.has(path) || current.version.fileId(path) !== undefined;
      const target = isInGit && !selected.has(file) && !isLeftOut?.(path) ? await current.consider(path) : undefined;
      if (target) await this.prepareTarget(target, path, true);
    }
  }

  private async isUnchanged(path: string): Promise<boolean> {
    for (const { snapshot } of this.parents) if (await this.current.isSameAs(snapshot, path)) return true;
    return false;
  }

  private async prepareTarget(target: Target, path: string, isCompared: boolean): Promise<void> {
    const { tree, request, current } = this;
    const resolved = current.version.resolve(path);
    let isFixed = false;
    target.read = () => current.contentOf(path, isFixed);
    target.onFixed = () => {
      isFixed = true;
      if (request.staged && current.version.fileId(path) !== undefined) tree.restage(resolved);
    };
    if (request.isFromHook) target.isCheckedOnly = true;
    else if (tree.sparse.has(resolved) || tree.sparse.has(path))
      target.refusesFix = 'it is outside the sparse checkout';
    else if (!tree.matchesDisk(current.version, resolved) || !tree.matchesDisk(current.version, path))
      target.refusesFix = 'it also has unstaged changes; stage or stash them first';
    target.past = await this.pasts.of(target, path);
    if (!isCompared) return;
    target.earlier = [];
    for (const parent of this.parents) {
      const earlier = await this.earlierOf(target, path, parent);
      if (earlier) target.earlier.push(earlier);
    }
  }

  /** Returns a file's earlier version. Undefined if it did not exist, was not linted, or had a broken config. */
  private async earlierOf(
    target: Target,
    path: string,
    { snapshot, oldPaths }: Parent,
  ): Promise<EarlierVersion | undefined> {
    const oldPath = oldPaths.get(path) ?? path;
    const { version, selection } = snapshot;
    if (!version.entries.has(oldPath) && version.fileId(oldPath) === undefined) return undefined;
    const onFailure = (error: unknown): void =>
      this.notify(
        `${target.path}: all its findings count as new, because its earlier version cannot be read: ${causeOf(error)}`,
      );
    const before = await snapshot.consider(oldPath);
    if (before) return { ...before, onFailure };
    await selection.finder.projectOf(dirname(this.tree.absolute(oldPath))).catch(onFailure);
    return undefined;
  }

  private notifyOfUnstagedConfigs(): void {
    const { tree, current } = this;
    if (!current.selection.finder.searches) return;
    for (const path of tree.working.entries.keys()) {
      const name = basename(path);
      if (name !== 'package.json' && CONFIG_NAMES.includes(name) && !tree.staged.entries.has(path))
        this.notify(`${relativePath(this.cwd, tree.absolute(path))} is not staged, so --staged does not use it`);
    }
  }

  /** Explains a confusing finding: the file on disk has the declared CRLF, but git commits it with LF. */
  private notifyOfAutocrlf(targets: Target[]): void {
    const { repository } = this.tree;
    const files = targets.filter(({ settings }) => settings.lineSeparator === 'crlf').map(({ file }) => file);
    if (files.length === 0 || (repository.ask(['config', 'core.autocrlf']) ?? 'false') === 'false') return;
    const endings = repository.ask(['ls-files', '--eol', '--', ...files.slice(0, 100)]) ?? '';
    if (/^i\/lf +w\/crlf +attr\/ /m.test(endings))
      this.notify('core.autocrlf commits CRLF files with LF; set "eol=crlf" for them in .gitattributes');
  }
}
