import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import picomatch from 'picomatch';
import { causeOf, UserError } from '../../core/common/errors';
import { once } from '../../core/common/memo';
import { compareText, quoted } from '../../core/common/wording';
import { type Failure, UNNAMED } from '../../core/model/report';
import { listedFiles } from '../../project/datasets';
import { isSurelyDescriptor, hasDataExtension, mayBeDescriptor } from '../../project/file-names';
import { globIndex } from '../../project/glob-index';
import { globFrom, globMatcher, withSlashes } from '../../project/globs';
import { leavesFolder, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import type { ConfigFinder } from '../config/load';
import type { Input } from '../source/open';
import { TrackedPaths } from '../source/tracked';
import { spellingOnDisk, walk } from '../source/walk';
import { typedPath } from '../system/paths';
import { filesDescribedBy } from './described';
import { notifyOfGaps, notifyOfUnusedSchemas } from './gaps';
import { refuseUndescribed } from './schema-notices';
import type { Catalog, Notify, Target } from './target';

/** How a file was found: named by the user, inside a named folder, or wanted only if a dataset matches it. */
export type Claim = 'named' | 'in-folder' | 'dataset-only';

/** Returns the start of a glob, before any wildcard. Escaped braces are masked: picomatch.scan stops at them. */
function fixedStart(glob: string): { path: string; isWhole: boolean } {
  const masked = picomatch.scan(glob.replace(/\\[{}]/g, '__'));
  const start = masked.prefix.length;
  const path = masked.isGlob ? glob.slice(start, start + masked.base.length) : glob;
  return { path: path.replace(/\\([^\w\s])/g, '$1'), isWhole: !masked.isGlob };
}

/** Returns the file that a glob names, or the folder that contains all its matches. */
function startOf(glob: string, folder: string): { path: string; isFolder: boolean } | undefined {
  const literal = spellingOnDisk(resolve(folder, glob));
  const fixed = fixedStart(withSlashes(glob));
  for (const path of [literal, spellingOnDisk(resolve(folder, fixed.path))]) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) return path === literal || fixed.isWhole ? { path, isFolder: false } : undefined;
    if (stats?.isDirectory()) return { path, isFolder: true };
  }
  return undefined;
}

/** Collects the files of a run, each with its settings. */
export class Selection implements Catalog {
  readonly failures: Failure[] = [];
  /** The number of requested files that the config ignores. */
  ignored = 0;
  /** The configs whose datasets the selection covers whole: all of them, or those `within` a folder. */
  readonly scopes: { configFolder: string; within?: string }[] = [];
  private readonly chosen = new Map<string, Target>();
  private readonly tracked = new TrackedPaths();
  /** The schema files found inside the folders that the user named. */
  private readonly schemasInFolders: string[] = [];

  constructor(
    readonly finder: ConfigFinder,
    readonly cwd: string,
    /** True in a git hook. A .json or .yaml path is then never data, and matters only as a config or a schema. */
    private readonly isFromHook = false,
  ) {}

  get targets(): Target[] {
    return [...this.chosen.values()].sort((a, b) => compareText(a.path, b.path));
  }

  fail(file: string, error: unknown): void {
    const path = relativePath(this.cwd, file) || '.';
    // An error in a schema file already starts with that file's path. Remove it, so the path is not shown twice.
    const cause = causeOf(error);
    const repeatsPath = mayBeDescriptor(file) && !this.finder.isConfigFile(file) && cause.startsWith(`${path}: `);
    const message = repeatsPath ? cause.slice(path.length + 2) : cause;
    if (!this.failures.some((other) => other.path === path)) this.failures.push({ path, message });
  }

  /**
   * Selects a file if it should be checked. `claimant` is a config with a glob that matches the file. That config is
   * used if the file is outside the config's folder and the nearest config has no dataset for the file.
   */
  async consider(file: string, claim: Claim, claimant?: Project): Promise<Target | undefined> {
    const { finder } = this;
    const isWanted = claim === 'named' || (claim === 'in-folder' && hasDataExtension(file)) || finder.hasAdopted(file);
    try {
      const nearest = await finder.projectOf(dirname(file));
      const owner =
        claimant && !nearest.covers(file) && leavesFolder(relativePath(claimant.folder, file)) ? claimant : nearest;
      if (owner.ignores(file)) this.ignored += Number(isWanted);
      else if (isWanted || owner.covers(file) || owner.seeksSchemaOf(file)) {
        const project = await finder.projectFor(file, owner);
        const target = isWanted || project.covers(file) ? this.targetOf(file, project) : undefined;
        if (target && claim === 'named' && !this.isFromHook) refuseUndescribed(target, finder);
        if (target) this.chosen.set(file, target);
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // The config is broken, so only the file name can tell whether this is a data file.
      if (isWanted || hasDataExtension(file) || this.finder.isConfigFile(file)) this.fail(file, error);
    }
    return this.chosen.get(file);
  }

  targetOf(file: string, project: Project, settings = project.settingsOf(file)): Target {
    return { file, path: relativePath(this.cwd, file), project, settings, catalog: this };
  }

  private readonly everyTarget = once(async (): Promise<Target[]> => {
    const all = new Selection(this.finder, this.cwd);
    await all.addPath('.');
    // A broken config has no datasets to add.
    await all.addDatasets(() => undefined).catch(() => undefined);
    return all.targets;
  });

  /** Returns the data files that a schema file describes. A broken schema file is a failure, and describes none. */
  async describedBy(file: string): Promise<string[] | undefined> {
    const { finder, isFromHook, everyTarget } = this;
    if (!mayBeDescriptor(file)) return undefined;
    try {
      return await filesDescribedBy(file, { finder, everyTarget, isFromHook });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.fail(file, error);
      return [];
    }
  }

  /** Selects files, folders and globs. With no paths, selects the files of every dataset. */
  async add(paths: readonly string[], notify: Notify): Promise<void> {
    if (paths.length === 0) await this.addDatasets(notify);
    // Schema files come first, because they also apply to the data files named in the same command.
    const isEarly = (path: string): number => Number(mayBeDescriptor(path));
    for (const path of paths.toSorted((a, b) => isEarly(b) - isEarly(a))) await this.addPath(typedPath(path));
    await notifyOfUnusedSchemas(this, this.schemasInFolders, notify);
  }

  private async addNamed(file: string): Promise<void> {
    // A config file is never linted as data, but a broken one must fail the run.
    if (this.isFromHook && this.finder.isConfigFile(file))
      return void (await this.finder.projectOf(dirname(file)).catch((error: unknown) => this.fail(file, error)));
    for (const data of (await this.describedBy(file)) ?? [file]) await this.consider(data, 'named');
  }

  private async addPath(path: string): Promise<void> {
    const absolute = spellingOnDisk(resolve(this.cwd, path));
    let isFolder: boolean;
    try {
      isFolder = statSync(absolute).isDirectory();
    } catch (error) {
      if (!picomatch.scan(path).isGlob) return this.fail(absolute, error);
      const files = this.expand([path], this.cwd);
      if (files.length === 0) this.fail(absolute, 'no file matches');
      // A glob that matches a folder also matches the files inside. Those need a data file extension to be checked.
      const namesFile = picomatch(globFrom(this.cwd, path), { dot: true });
      for (const file of files)
        if (namesFile(relativePath(this.cwd, file).normalize()) && !path.endsWith('*')) await this.addNamed(file);
        else await this.consider(file, 'in-folder');
      return;
    }
    if (!isFolder) return this.addNamed(absolute);
    const files = this.walk(absolute);
    for (const file of files) await this.consider(file, 'in-folder');
    this.addScopes(absolute, files, absolute);
    this.schemasInFolders.push(...files.filter(isSurelyDescriptor));
  }

  matchesOf(project: Project, datasetIndex: number): Target[] {
    const { globs, settings, files: listed } = project.datasets[datasetIndex];
    const scratch = new Selection(this.finder, this.cwd);
    const files = new Set(
      listed?.filter(existsSync) ?? scratch.expand(globs, project.folder).filter(globMatcher(globs, project.folder)),
    );
    const [failure] = scratch.failures;
    if (failure)
      throw new UserError(
        `the files of ${quoted(settings.dataset ?? '')} cannot be listed: ${failure.path}: ${failure.message}`,
      );
    return [...files].map((file) => this.targetOf(file, project, settings));
  }

  async owns({ file, project, settings }: Target): Promise<boolean> {
    return (await new Selection(this.finder, this.cwd).consider(file, 'dataset-only', project))?.settings === settings;
  }

  /** Selects the datasets of the working folder's config, and of every config in its subfolders. */
  private async addDatasets(notify: Notify): Promise<void> {
    const project = await this.finder.projectOf(this.cwd);
    const listed = project.datasets.flatMap(({ files = [] }) => files);
    const globs = project.datasets.flatMap((dataset) => (dataset.files ? [] : dataset.globs));
    for (const file of new Set([...listed, ...this.expand(globs, project.folder)]))
      await this.consider(file, 'dataset-only', project);
    const around = this.finder.searches ? this.walk(this.cwd) : [];
    for (const file of around) await this.consider(file, 'dataset-only');
    // A folder walk cannot find a missing file that a schema file lists. Select it, so that the run fails.
    for (const other of new Set(this.targets.map((target) => target.project)))
      for (const file of listedFiles(other)) if (!existsSync(file)) await this.consider(file, 'dataset-only', other);
    this.addScopes(this.cwd, around);
    await notifyOfGaps(this, project, around, notify);
  }

  /** Notes the config of a folder, and the configs among its files. */
  private addScopes(folder: string, files: string[], within?: string): void {
    const nested = files.filter((file) => this.finder.isConfigFile(file)).map(dirname);
    for (const configFolder of [folder, ...nested]) this.scopes.push({ configFolder, within });
  }

  private walk(folder: string): string[] {
    return walk(folder, this.tracked, (failed, error) => this.fail(failed, error));
  }

  /** Returns the files that the globs match, without applying "!" globs or the config's `ignore`. */
  expand(globs: readonly string[], folder: string): string[] {
    const files: string[] = [];
    const byFolder = new Map<string, string[]>();
    for (const glob of globs.filter((one) => !one.startsWith('!'))) {
      const start = startOf(glob, folder);
      if (start?.isFolder) byFolder.set(start.path, [...(byFolder.get(start.path) ?? []), glob]);
      else if (start) files.push(start.path);
    }
    const walked = [...byFolder].flatMap(([start, own]) => {
      const matchers = own.map((glob) => ({ glob, matches: globMatcher([glob], folder) }));
      const candidatesFor = globIndex(matchers, ({ glob }) => [glob], folder);
      return this.walk(start).filter((file) => candidatesFor(file).some(({ matches }) => matches(file)));
    });
    return [...files, ...walked];
  }
}

/** Returns a target for bytes or a stream. With a `name`, it gets the settings of a file with that name. */
export async function streamTarget(
  catalog: Selection,
  name: string | undefined,
  input: Exclude<Input, string>,
): Promise<Target> {
  const { finder, cwd } = catalog;
  const file = resolve(cwd, name ?? UNNAMED);
  const project = await finder.projectFor(file);
  const settings = name === undefined ? project.uncovered() : project.settingsOf(file);
  const target = { ...catalog.targetOf(file, project, settings), isStream: true, read: () => input };
  refuseUndescribed(target, finder);
  return target;
}

/** Returns a target for one named file, even if the config's `ignore` matches it. */
export async function fileTarget(catalog: Selection, name: string): Promise<Target> {
  const { finder, cwd } = catalog;
  const file = spellingOnDisk(resolve(cwd, name));
  return catalog.targetOf(file, await finder.projectFor(file));
}

/** Returns every `count`th file, starting at `index` (from 1). The files are sorted, so all machines agree. */
export function shardOf<Item>(sorted: Item[], { index, count }: { index: number; count: number }): Item[] {
  return sorted.filter((_, position) => position % count === index - 1);
}
