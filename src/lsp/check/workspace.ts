// Finds the settings and the referenced keys for an editor buffer. Calls `onDependency` for each file that they need.
import { dirname, join } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { encode } from '../../core/read/decode/encodings';
import type { Engine } from '../../core/engine/engine';
import type { FileLinks } from '../../core/contract/keys/file-links';
import { ConfigFinder } from '../../node/config/load';
import { onDisk } from '../../node/config/located';
import { sourcesOnDisk } from '../../node/config/sources';
import { linking } from '../../node/run/linking';
import { Selection } from '../../node/run/select';
import type { Catalog, Target } from '../../node/run/target';
import { hasDataExtension } from '../../project/file-names';
import type { Dependency, OpenText, Setup } from '../common/jobs';
import { stampOf } from '../common/stamp';

export class Workspace {
  private readonly selection: Selection;
  private readonly configFiles = new Set<string>();
  private readonly links = new Map<string, FileLinks | undefined>();

  constructor(
    { root, isUntrusted }: Setup,
    private readonly onDependency: (dependency: Dependency) => void,
  ) {
    const finder = new ConfigFinder({ cwd: root, isUntrusted }, BUILT_IN_RULES, (file) => {
      this.noteConfig(file);
      return onDisk(file);
    });
    this.selection = new Selection(finder, root);
  }

  noteData(path: string): string {
    const stamp = stampOf(path);
    this.onDependency({ path, stamp, isConfig: false });
    return stamp;
  }

  forgetKeys(): void {
    this.links.clear();
  }

  /** Returns undefined if the buffer is not a data file, or if the config ignores it. */
  async targetOf({ file, isTable }: OpenText): Promise<Target | undefined> {
    const { selection } = this;
    const { finder, cwd } = selection;
    if (file === undefined) {
      const project = isTable ? await finder.projectOf(cwd) : undefined;
      return project && selection.targetOf(join(cwd, 'untitled'), project, project.uncovered());
    }
    const isData = isTable || hasDataExtension(file);
    // If the config is broken, only the file's name or language can tell whether it is a data file.
    const project = await finder.projectFor(file).catch((error: unknown) => {
      if (isData) throw error;
    });
    return project && !project.ignores(file) && (isData || project.covers(file))
      ? selection.targetOf(file, project)
      : undefined;
  }

  /** Reads referenced keys from the saved files. The result is cached, unless the dataset refers to itself. */
  async linksOf(target: Target, text: string, engine: Engine): Promise<FileLinks | undefined> {
    const { file, settings } = target;
    const { relations, encoding = 'utf-8' } = settings;
    if (!relations || this.links.has(file)) return this.links.get(file);
    const catalog: Catalog = {
      owns: (match) => this.selection.owns(match),
      matchesOf: (project, index) => {
        const matches = this.selection.matchesOf(project, index);
        const files = matches.map((match) => match.file);
        for (const path of new Set([project.folder, ...files.map(dirname), ...files])) this.noteData(path);
        return matches;
      },
    };
    const own = { ...target, catalog, read: /\.gz$/i.test(file) ? undefined : (): Buffer => encode(text, encoding) };
    const links = await linking([own], engine)(own);
    if (relations.references.every(({ datasetIndex }) => datasetIndex !== relations.datasetIndex))
      this.links.set(file, links);
    return links;
  }

  /** Calls `onDependency` for a config file, and for the files that it may import. */
  private noteConfig(file: string): void {
    if (this.configFiles.has(file)) return;
    for (const path of sourcesOnDisk(file).keys()) {
      if (this.configFiles.has(path)) continue;
      this.configFiles.add(path);
      this.onDependency({ path, stamp: stampOf(path), isConfig: true });
    }
  }
}
