import { existsSync } from 'node:fs';
import { dirname, isAbsolute, posix, resolve } from 'node:path';
import { causeOf, UserError } from '../../core/common/errors';
import type { ByteRule } from '../../core/engine/rule/bytes';
import { listedFiles } from '../../project/datasets';
import { hasDataExtension } from '../../project/file-names';
import { globMatcher } from '../../project/globs';
import { leavesFolder, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import { ConfigFinder, type ConfigOptions } from '../config/load';
import { Selection } from '../run/select';
import type { Catalog, Target } from '../run/target';
import type { Input } from '../source/open';
import { Checkout } from './checkout';
import { ConfigMirror } from './config-mirror';
import { sourcesOf } from './config-sources';
import { schemaSignature } from './schema-signature';
import type { Version } from './version';
import type { WorkTree } from './work-tree';

/** Returns a test for whether a dataset matches a file. An earlier dataset may match the same file. */
export function matcherOf({ datasets, folder }: Project, datasetIndex: number): (file: string) => boolean {
  const { globs, files } = datasets[datasetIndex];
  return files ? (file) => files.includes(file) : globMatcher(globs, folder);
}

/** One version of a repository (a commit, the index or the working tree), with its own attributes and configs. */
export class Snapshot implements Catalog {
  readonly checkout: Checkout;
  readonly selection: Selection;
  isAskedFor: Catalog['isAskedFor'];
  private readonly signatures = new Map<Project, string>();
  private readonly configsByFolder = new Map<string, string>();
  private knownProjects: Promise<Set<Project>> | undefined;
  private knownPaths: string[] | undefined;

  constructor(
    private readonly tree: WorkTree,
    readonly version: Version,
    options: ConfigOptions,
    rules: readonly ByteRule[],
  ) {
    const { config, cwd } = options;
    this.checkout = new Checkout(tree, version);
    const mirror = new ConfigMirror(tree, this.checkout, typeof config === 'string' ? resolve(cwd, config) : undefined);
    this.selection = new Selection(new ConfigFinder(options, rules, mirror.locate), cwd);
  }

  /** The paths that can be data files. */
  get paths(): string[] {
    const { version } = this;
    return (this.knownPaths ??= [...version.entries.keys(), ...version.aliases()].filter(
      (path) => version.entries.get(path)?.kind !== 'submodule' && !version.isFolder(path),
    ));
  }

  /** Selects a file as a run without git would. A file in a linked folder is selected only if a dataset has it. */
  async consider(path: string, selection = this.selection): Promise<Target | undefined> {
    const isInLinkedFolder = !this.version.entries.has(path) && this.version.resolve(path) !== path;
    const claim = isInLinkedFolder ? 'dataset-only' : 'in-folder';
    const target = await selection.consider(this.tree.absolute(path), claim, await this.claimantOf(path));
    return target && Object.assign(target, { catalog: this, read: () => this.contentOf(path) });
  }

  /** Like `consider`, but the file does not become part of the run. It need not exist in this version. */
  peek(path: string): Promise<Target | undefined> {
    return this.consider(path, new Selection(this.selection.finder, this.selection.cwd));
  }

  /** Returns a file's content in this version. If the path links to a file outside git, that is read from disk. */
  contentOf(path: string, isEdited = false): Input {
    const resolved = this.version.resolve(path);
    return this.version.fileId(path) === undefined
      ? this.tree.absolute(resolved)
      : this.checkout.read(resolved, isEdited);
  }

  /** Returns a dataset's files. Unversioned files, such as ignored ones or those in a submodule, come from disk. */
  matchesOf(project: Project, datasetIndex: number): Target[] {
    const { tree, version } = this;
    const { settings } = project.datasets[datasetIndex];
    const matches = matcherOf(project, datasetIndex);
    const unmerged = version === tree.staged ? tree.unmerged : [];
    const onDisk = this.selection
      .matchesOf(project, datasetIndex)
      .map(({ file }) => tree.relative(file))
      .filter((path) => tree.isUnversioned(path));
    const read = (path: string): Input => {
      const submodule = tree.working.submoduleOf(path);
      if (unmerged.includes(path)) throw new UserError('it has an unresolved merge conflict');
      if (submodule !== undefined && !tree.matchesDisk(version, submodule))
        throw new UserError(`the submodule ${submodule} is checked out at another commit than this version records`);
      return this.contentOf(path);
    };
    return [...new Set([...this.paths, ...unmerged, ...onDisk])]
      .filter((path) => matches(tree.absolute(path)))
      .map((path) => {
        const target = this.selection.targetOf(tree.absolute(path), project, settings);
        return { ...target, catalog: this, read: () => read(path) };
      });
  }

  owns(match: Target): Promise<boolean> {
    return this.selection.owns(match);
  }

  /** True if the file at `path` has the same bytes and the same config in both versions. */
  async isSameAs(other: Snapshot, path: string): Promise<boolean> {
    const { version, checkout } = this;
    const resolved = version.resolve(path);
    const hasSameBytes =
      resolved === other.version.resolve(path) &&
      version.fileId(path) === other.version.fileId(path) &&
      checkout.convertsLike(other.checkout, resolved);
    return hasSameBytes && (await this.configOf(path)) === (await other.configOf(path));
  }

  /** Returns the working folder's config, if the file is outside that config's folder but in one of its datasets. */
  private async claimantOf(path: string): Promise<Project | undefined> {
    const { finder, cwd } = this.selection;
    const [project, file] = [await finder.projectOf(cwd).catch(() => undefined), this.tree.absolute(path)];
    return project && leavesFolder(relativePath(project.folder, file)) && project.covers(file) ? project : undefined;
  }

  /** Returns a string that stands for a file's config, plugins and schema, to compare them between versions. */
  private async configOf(path: string): Promise<string> {
    const folder = posix.dirname(path);
    let nearest = this.configsByFolder.get(folder);
    if (nearest === undefined) {
      const project = this.selection.finder.projectOf(this.tree.absolute(folder));
      this.configsByFolder.set(folder, (nearest = await project.then((one) => this.signatureOf(one), causeOf)));
    }
    const claimant = this.selection.cwd === this.tree.repository.root ? undefined : await this.claimantOf(path);
    const file = this.tree.absolute(path);
    const schema = await this.projectFor(file, claimant)
      .then((project) => (project ? schemaSignature(project, file) : ''))
      .catch(causeOf);
    return nearest + (claimant ? this.signatureOf(claimant) : '') + schema;
  }

  /** Returns the projects of all files in this version. Broken ones are skipped here and reported with their files. */
  projects(): Promise<Set<Project>> {
    const gather = async (): Promise<Set<Project>> => {
      const { tree, paths, selection } = this;
      const found: (Project | undefined)[] = [];
      for (const folder of new Set(paths.map((path) => posix.dirname(path))))
        found.push(await selection.finder.projectOf(tree.absolute(folder)).catch(() => undefined));
      const mayAddMore = found.some((project) => project?.namesSchemas);
      for (const path of mayAddMore ? paths : [])
        found.push(await this.projectFor(tree.absolute(path)).catch(() => undefined));
      return new Set([...found.filter((project) => project !== undefined), ...selection.finder.adoptedProjects]);
    };
    return (this.knownProjects ??= gather());
  }

  /** True if a file is in this version, or is unversioned and exists on disk. */
  has(file: string): boolean {
    const path = this.tree.relative(file);
    return (
      this.version.fileId(path) !== undefined ||
      (existsSync(file) && this.tree.isUnversioned(this.version.resolve(path)))
    );
  }

  /** Returns the missing files that schema files list. `former` are deleted paths, for which `auto` is tried too. */
  async missingFiles(former: string[] = []): Promise<string[]> {
    const projects = new Set(await this.projects());
    for (const path of former) {
      const project = await this.projectFor(this.tree.absolute(path)).catch(() => undefined);
      if (project) projects.add(project);
    }
    const listed = [...projects].flatMap((project) => listedFiles(project).filter((file) => !project.ignores(file)));
    return [...new Set(listed)].filter((file) => !this.has(file));
  }

  /** Returns the project that a file would be checked in. May return undefined if the file is not data. */
  private async projectFor(file: string, claimant?: Project): Promise<Project | undefined> {
    const { finder } = this.selection;
    const owner = claimant ?? (await finder.projectOf(dirname(file)));
    if (!owner.namesSchemas && !finder.hasAdopted(file)) return owner;
    if (hasDataExtension(file) || finder.hasAdopted(file) || owner.covers(file)) return finder.projectFor(file, owner);
    const project = await finder.projectFor(file, owner).catch(() => undefined);
    return project?.covers(file) ? project : undefined;
  }

  private signatureOf(project: Project): string {
    let signature = this.signatures.get(project);
    if (signature === undefined) {
      const { tree, version } = this;
      const { folder, config } = project;
      const modules = (config.plugins ?? []).map((name) => (isAbsolute(name) ? relativePath(folder, name) : name));
      const from = tree.relative(folder) || '.';
      const code = [...sourcesOf(tree, version, from, modules).files].map((path) => version.fileId(path));
      this.signatures.set(project, (signature = JSON.stringify([folder, config, code])));
    }
    return signature;
  }
}
