// Finds the configs and schemas among the dropped files, and opens them.
import { basename, dirname } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { causeOf, UserError } from '../../core/common/errors';
import { isRecord } from '../../core/common/record';
import { readRange, type Source } from '../../core/common/source';
import type { Config } from '../../core/model/settings';
import { ConfigSearch } from '../../project/config-search';
import { type Descriptor, Descriptors, locatesData } from '../../project/descriptors';
import { configIn, hasImports, MAX_DOCUMENT_BYTES, parseConfig } from '../../project/documents';
import { CONFIG_NAMES, isSurelyDescriptor, mayBeDescriptor } from '../../project/file-names';
import { isCode } from '../../project/paths';
import { literalGlob } from '../../project/globs';
import { nameFlag, openProject, type Project } from '../../project/project';

/** The virtual root folder that contains all the dropped files. */
export const ROOT = '/';
export const labelOf = (file: string): string => file.slice(ROOT.length);
/** True if the file was dropped on its own, so that its real folder is unknown. */
export const isLoose = (file: string): boolean => dirname(file) === ROOT;

/** True if the file's name fits a config or a schema file, so that it is not checked as data. */
export const isSettingsFile = (file: string): boolean =>
  mayBeDescriptor(file) || isCode(file) || CONFIG_NAMES.includes(basename(file));

/** True if the file may be a config or a schema file. Inside a dropped folder, only the standard names count. */
export const mayHoldSettings = (file: string): boolean =>
  isLoose(file) ? isSettingsFile(file) : isSurelyDescriptor(file) || CONFIG_NAMES.includes(basename(file));

interface Configs {
  projectFor: (file: string) => Promise<Project>;
  /** The configs that were dropped inside a folder, and so together with all their files. */
  ofFolders: Project[];
  /** The config and schema files that are in use. */
  used: string[];
  notices: string[];
}

class DroppedFiles {
  readonly descriptors: Descriptors;

  constructor(private readonly files: ReadonlyMap<string, Source>) {
    // A config refers to a schema by path, but a file dropped on its own has only a name, so match it by name.
    const find = (file: string): string =>
      !files.has(file) && isSettingsFile(file) && files.has(ROOT + basename(file)) ? ROOT + basename(file) : file;
    this.descriptors = new Descriptors(ROOT, {
      exists: (file) => files.has(file),
      read: (file) => this.textOf(find(file)),
      realPath: find,
      spellingOf: (path) => path,
    });
  }

  textOf(file: string): string {
    const source = this.files.get(file);
    if (!source) throw new UserError('this file is needed too; drop it on the page');
    if (source.size > MAX_DOCUMENT_BYTES) throw new UserError('is over the 64 MiB limit for configs and schemas');
    return readRange(source, 0, source.size).toString();
  }

  /** True if the file looks like a config, whatever its name. A broken config counts, so that its error is shown. */
  isConfig(file: string): boolean {
    if (CONFIG_NAMES.includes(basename(file)) || /csvlint/i.test(basename(file))) return true;
    let text = '';
    try {
      const content = parseConfig(file, (text = this.textOf(file)));
      return isRecord(content) && ('datasets' in content || 'defaults' in content);
    } catch {
      return /\b(?:datasets|defaults|fields)["']?\s*:/.test(text);
    }
  }

  /** Returns undefined for a package.json that has no config. */
  openFile(file: string): Promise<Project> | undefined {
    try {
      if (isCode(file)) throw new UserError('is code, which this page does not run; write the config as JSON or YAML');
      const config = configIn(file, this.textOf(file));
      if (hasImports(config)) throw new UserError('has "$import", which this page does not follow');
      return config === undefined ? undefined : this.open(config, file);
    } catch (error) {
      throw new UserError(`${labelOf(file)}: ${causeOf(error)}`);
    }
  }

  open(config: unknown, file?: string): Promise<Project> {
    const [folder, label] = file === undefined ? [ROOT, 'the schemas'] : [dirname(file), labelOf(file)];
    const overrides = { settings: {}, nameOf: nameFlag };
    return openProject({ config, file, folder, label }, overrides, BUILT_IN_RULES, this.descriptors);
  }
}

/** Returns a dataset for a schema file. A schema that lists no data files applies to files with its base name. */
function datasetFor(descriptor: Descriptor): NonNullable<Config['datasets']>[number] {
  const stem = basename(descriptor.file).replace(/(?:[._-]schema)?\.\w+$/, '');
  const schema = descriptor.file;
  return locatesData(descriptor) ? { schema } : { name: descriptor.label, files: `**/${literalGlob(stem)}.*`, schema };
}

const sourcesOf = (descriptors: Descriptor[]): string[] => descriptors.flatMap(({ sources }) => [...sources]);

export async function openConfigs(files: ReadonlyMap<string, Source>): Promise<Configs> {
  const dropped = new DroppedFiles(files);
  const { descriptors } = dropped;
  const candidates = [...files.keys()].filter(mayHoldSettings);
  const opened: Descriptor[] = [];
  for (const file of candidates.filter((one) => descriptors.isDescriptor(one)))
    opened.push(await descriptors.open(file));
  const schemaParts = new Set(sourcesOf(opened));
  const rank = (file: string): number => CONFIG_NAMES.indexOf(basename(file));
  const configFiles = candidates
    .filter((file) => !schemaParts.has(file))
    .sort((a, b) => b.split('/').length - a.split('/').length || rank(a) - rank(b));

  const usable = new Set(configFiles.filter((file) => dropped.isConfig(file)));
  const names = [...[...usable].filter((file) => rank(file) < 0).map(labelOf), ...CONFIG_NAMES];
  const search = new ConfigSearch((file) => (usable.has(file) ? dropped.openFile(file) : undefined), names);
  const projects: Project[] = [];
  const notices: string[] = [];
  for (const file of configFiles) {
    const project = usable.has(file) ? await search.nearest(dirname(file)) : undefined;
    if (!usable.has(file)) notices.push(`${labelOf(file)} is not used: it is not a CSV file, a config or a schema`);
    else if (project?.file === file) projects.push(project);
    else if (project?.file && projects.includes(project))
      notices.push(`${labelOf(file)} is not used, because ${labelOf(project.file)} is the config`);
  }
  const taken = new Set([
    ...sourcesOf(projects.flatMap((project) => project.descriptors)),
    ...opened.flatMap(({ file, sources }) => [...sources].filter((source) => source !== file)),
  ]);
  const free = opened.filter(({ file }) => !taken.has(file) && (isLoose(file) || projects.length === 0));
  const atRoot = projects.at(-1)?.folder === ROOT ? projects.pop() : undefined;
  const config = atRoot?.config ?? {};
  const datasets = [...free.map(datasetFor), ...(config.datasets ?? [])];
  const root = await dropped.open({ ...config, datasets }, atRoot?.file);
  // If no config or schema was dropped on its own, single files use the outermost config in the dropped folders.
  const forLooseFiles = atRoot || root.datasets.length > 0 ? root : (projects.at(-1) ?? root);
  projects.push(root);
  const projectFor = async (file: string): Promise<Project> => {
    const nearest = isLoose(file) ? forLooseFiles : await search.nearest(dirname(file));
    return (nearest && nearest !== atRoot ? nearest : root).withSchemaFor(file);
  };

  for (const { file = '', skippedPlugins } of projects)
    if (skippedPlugins.length > 0) notices.push(`${labelOf(file)}: its plugins are code, which this page does not run`);
  const inUse = projects.flatMap((project) => project.descriptors);
  notices.push(...inUse.flatMap((descriptor) => descriptor.notices));
  const used = new Set([...projects.flatMap(({ file }) => file ?? []), ...sourcesOf(inUse)]);
  return {
    projectFor,
    ofFolders: projects.filter((project) => project !== root),
    used: [...used].map(labelOf),
    notices,
  };
}
