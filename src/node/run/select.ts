import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import picomatch from 'picomatch';
import { causeOf, UserError } from '../../core/common/errors';
import { compareText, listOf, plural, quoted } from '../../core/common/wording';
import type { Failure } from '../../core/model/report';
import type { ConfigFinder } from '../config/load';
import { globMatcher, type Project } from '../config/project';
import type { Input } from '../source/open';
import { TrackedPaths } from '../source/tracked';
import { hasDataExtension, spellingOnDisk, walk } from '../source/walk';
import { leavesFolder, relativePath } from '../system/paths';
import type { Catalog, Notify, Target } from './target';

/** Why a file is considered: it was named, it is in a folder, or only a dataset can claim it. */
export type Claim = 'named' | 'in-folder' | 'dataset-only';

/** The part of a glob that is a plain path. picomatch.scan takes all that follows an escaped brace for plain. */
function fixedStart(glob: string): { path: string; isWhole: boolean } {
  const masked = picomatch.scan(glob.replace(/\\[{}]/g, '__'));
  const start = masked.prefix.length;
  const path = masked.isGlob ? glob.slice(start, start + masked.base.length) : glob;
  return { path: path.replace(/\\([^\w\s])/g, '$1'), isWhole: !masked.isGlob };
}

/** Gathers the files of a run, each with its settings. */
export class Selection implements Catalog {
  readonly failures: Failure[] = [];
  /** Files that were asked for, and that the config ignores. */
  ignored = 0;
  private readonly chosen = new Map<string, Target>();
  private readonly tracked = new TrackedPaths();

  constructor(
    readonly finder: ConfigFinder,
    readonly cwd: string,
  ) {}

  get targets(): Target[] {
    return [...this.chosen.values()].sort((a, b) => compareText(a.path, b.path));
  }

  fail(file: string, error: unknown): void {
    const failure = { path: relativePath(this.cwd, file) || '.', message: causeOf(error) };
    if (!this.failures.some(({ path }) => path === failure.path)) this.failures.push(failure);
  }

  /** `claimant` is a config whose glob reaches the file. It holds where the file is outside its folder and has no dataset of its own. */
  async consider(file: string, claim: Claim, claimant?: Project): Promise<Target | undefined> {
    const isWanted = claim === 'named' || (claim === 'in-folder' && hasDataExtension(file));
    try {
      const nearest = await this.finder.projectOf(dirname(file));
      const project =
        claimant && !nearest.covers(file) && leavesFolder(relativePath(claimant.folder, file)) ? claimant : nearest;
      if (project.ignores(file)) this.ignored += Number(isWanted);
      else if (isWanted || project.covers(file)) {
        this.chosen.set(file, {
          file,
          path: relativePath(this.cwd, file),
          project,
          settings: project.settingsOf(file),
          catalog: this,
        });
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // With its config broken, only the name can tell whether a file is data.
      if (isWanted || hasDataExtension(file) || this.finder.isConfigFile(file)) this.fail(file, error);
    }
    return this.chosen.get(file);
  }

  /** Files, folders and globs, or with none of them every dataset. */
  async add(paths: readonly string[], notify: Notify): Promise<void> {
    if (paths.length === 0) await this.addDatasets(notify);
    for (const path of paths) await this.addPath(path);
  }

  private async addPath(path: string): Promise<void> {
    const absolute = spellingOnDisk(resolve(this.cwd, path));
    let isFolder: boolean;
    try {
      isFolder = statSync(absolute).isDirectory();
    } catch (error) {
      if (!picomatch.scan(path).isGlob) return this.fail(absolute, error);
      const files = this.expand(path, this.cwd);
      if (files.length === 0) this.fail(absolute, 'no file matches');
      // A glob also reaches into the folders that it matches, and there the name has to say that a file is data.
      const namesFile = picomatch(relativePath(this.cwd, absolute).normalize(), { dot: true });
      for (const file of files)
        await this.consider(
          file,
          namesFile(relativePath(this.cwd, file).normalize()) && !path.endsWith('*') ? 'named' : 'in-folder',
        );
      return;
    }
    if (isFolder) for (const file of this.walk(absolute)) await this.consider(file, 'in-folder');
    else await this.consider(absolute, 'named');
  }

  matchesOf(project: Project, datasetIndex: number): Target[] {
    const { globs, settings } = project.datasets[datasetIndex];
    const scratch = new Selection(this.finder, this.cwd);
    const files = new Set(scratch.expandAll(globs, project.folder).filter(globMatcher(globs, project.folder)));
    const [failure] = scratch.failures;
    if (failure)
      throw new UserError(
        `the files of ${quoted(settings.dataset ?? '')} cannot be listed: ${failure.path}: ${failure.message}`,
      );
    return [...files].map((file) => ({ file, path: relativePath(this.cwd, file), project, settings, catalog: this }));
  }

  async owns({ file, project, settings }: Target): Promise<boolean> {
    return (await new Selection(this.finder, this.cwd).consider(file, 'dataset-only', project))?.settings === settings;
  }

  private expandAll(globs: string[], folder: string): string[] {
    return globs.filter((glob) => !glob.startsWith('!')).flatMap((glob) => this.expand(glob, folder));
  }

  /** The datasets of the working folder's config, and those of any config below it. */
  private async addDatasets(notify: Notify): Promise<void> {
    const project = await this.finder.projectOf(this.cwd);
    for (const { globs } of project.datasets)
      for (const file of this.expandAll(globs, project.folder)) await this.consider(file, 'dataset-only', project);
    const around = this.finder.searches ? this.walk(this.cwd) : [];
    for (const file of around) await this.consider(file, 'dataset-only');
    await this.pointOutGaps(project, around, notify);
  }

  /** A file that no dataset covers, or a glob with a typo, would otherwise look like a pass. */
  private async pointOutGaps(main: Project, around: string[], notify: Notify): Promise<void> {
    const projects = new Set([main]);
    const uncovered: string[] = [];
    for (const file of around) {
      if (!this.finder.isConfigFile(file) && (this.chosen.has(file) || !hasDataExtension(file))) continue;
      // A broken config is among the failures already.
      const project = await this.finder.projectOf(dirname(file)).catch(() => undefined);
      if (project) projects.add(project);
      if (project && hasDataExtension(file) && !project.ignores(file)) uncovered.push(relativePath(this.cwd, file));
    }
    const isShadowed = (globs: string[], folder: string): boolean => around.some(globMatcher(globs, folder));
    const used = new Set([...this.chosen.values()].map(({ settings }) => settings));
    for (const { datasets, file, folder } of projects) {
      const where = file === main.file || file === undefined ? '' : ` of ${relativePath(this.cwd, file)}`;
      for (const { globs, settings } of datasets.filter(({ settings }) => !used.has(settings)))
        notify(
          `the dataset ${quoted(settings.dataset ?? '')}${where} matches no file${isShadowed(globs, folder) ? ' of its own: each is ignored, or has an earlier dataset or a nearer config' : ''}`,
        );
    }
    if (uncovered.length > 0 && this.chosen.size > 0)
      notify(
        `no dataset covers ${plural(uncovered.length, 'CSV file')}, so ${uncovered.length === 1 ? 'it is' : 'they are'} not checked: ` +
          `${listOf(uncovered.sort(compareText), 'and', 5)}; add a dataset, or a glob under "ignore"`,
      );
  }

  private walk(folder: string): string[] {
    return walk(folder, this.tracked, (failed, error) => this.fail(failed, error));
  }

  /** The files that a glob matches, whatever the config says of them. */
  expand(glob: string, folder: string): string[] {
    const literal = spellingOnDisk(resolve(folder, glob));
    const fixed = fixedStart(glob);
    for (const base of [literal, spellingOnDisk(resolve(folder, fixed.path))]) {
      const stats = statSync(base, { throwIfNoEntry: false });
      if (stats?.isFile()) return base === literal || fixed.isWhole ? [base] : [];
      if (stats?.isDirectory()) return this.walk(base).filter(globMatcher([glob], folder));
    }
    return [];
  }
}

/** Data that is no file. With a name, it gets the settings that a file of that name would. */
export async function streamTarget(
  catalog: Selection,
  name: string | undefined,
  input: Exclude<Input, string>,
): Promise<Target> {
  const { finder, cwd } = catalog;
  const file = resolve(cwd, name ?? '<stdin>');
  const project = await finder.projectOf(dirname(file));
  const settings = name === undefined ? project.uncovered() : project.settingsOf(file);
  return { file, path: relativePath(cwd, file), project, settings, catalog, isStream: true, read: () => input };
}

/** One file that is asked for by name, whatever `ignore` says. */
export async function fileTarget(catalog: Selection, name: string): Promise<Target> {
  const { finder, cwd } = catalog;
  const file = spellingOnDisk(resolve(cwd, name));
  const project = await finder.projectOf(dirname(file));
  return { file, path: relativePath(cwd, file), project, settings: project.settingsOf(file), catalog };
}

/** Deals the sorted files out in turn, so that every machine makes the same shards. `index` counts from 1. */
export function shardOf<Item>(sorted: Item[], { index, count }: { index: number; count: number }): Item[] {
  return sorted.filter((_, position) => position % count === index - 1);
}
