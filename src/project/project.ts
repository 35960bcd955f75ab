import { UserError } from '../core/common/errors';
import { checkSchema, keyPath } from '../core/config/settings/check-schema';
import type { Config, Settings } from '../core/model/settings';
import type { ByteRule } from '../core/engine/rule/bytes';
import { buildDatasets, type ProjectDataset } from './datasets';
import type { Descriptor, Descriptors } from './descriptors';
import { globIndex } from './glob-index';
import { globMatcher } from './globs';
import { leavesFolder, relativePath } from './paths';
import { type PluginRule, withPlugins } from './plugin-rules';
import { SchemaPlan } from './schema-plan';
import type { Overrides } from './settle';

/** A validated config, which can return the settings for any file. */
export interface Project {
  file: string | undefined;
  /** The folder that the config's globs are relative to. */
  folder: string;
  config: Config;
  datasets: ProjectDataset[];
  descriptors: Descriptor[];
  /** True if the config or a flag sets `schema` anywhere. */
  namesSchemas: boolean;
  /** Descriptions of the schema tables that are not applied, because an earlier dataset covers their files. */
  shadowedTables: string[];
  plugins: PluginRule[];
  /** The plugins in the config that were not loaded: in an untrusted workspace, or on the web page. */
  skippedPlugins: string[];
  /** The built-in rules and the rules of the plugins. */
  rules: readonly ByteRule[];
  /** Returns the settings for a file that no dataset covers. */
  uncovered(): Settings;
  /** Returns the datasets that may match a file. All the others certainly do not. */
  candidatesFor(path: string): readonly ProjectDataset[];
  covers(path: string): boolean;
  settingsOf(path: string): Settings;
  ignores(path: string): boolean;
  /** Returns the same project with the tables of one more schema file, placed before its datasets. */
  including(descriptor: Descriptor): Project;
  /** True if `"schema": "auto"` applies to the file. */
  seeksSchemaOf(path: string): boolean;
  /** Returns the project with the schema file that `"schema": "auto"` finds for a data file, if there is one. */
  withSchemaFor(path: string): Promise<Project>;
  /** True if any `schema` setting applies to the file, even if that schema does not list the file. */
  namesSchemaFor(path: string): boolean;
}

export interface ConfigSource {
  config: unknown;
  file?: string;
  folder: string;
  /** Absent if no code may run. Plugins are then skipped, and settings for unknown rules are ignored. */
  loadPlugins?: ((names: string[]) => Promise<PluginRule[]>) | undefined;
  /** The name of the config in error messages. */
  label: string;
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function nameFlag([key, ...rest]: string[]): string {
  return key === 'rules' ? `--rule ${rest[0] ?? ''}` : `--${flagName(key)}`;
}

function usableSettings({ settings, failure }: ProjectDataset): Settings {
  if (failure !== undefined) throw new UserError(failure);
  return settings;
}

export async function openProject(
  source: ConfigSource,
  overrides: Overrides,
  builtIn: readonly ByteRule[],
  descriptors: Descriptors,
): Promise<Project> {
  const { config, file, folder, loadPlugins, label } = source;
  checkSchema(config, (keys) => (keys.length > 0 ? `${label}: ${keyPath(keys)}` : label));
  const plugins = (await loadPlugins?.(config.plugins ?? [])) ?? [];
  const rules = withPlugins(builtIn, plugins);
  const skippedPlugins = loadPlugins ? [] : (config.plugins ?? []);
  const context = { config, label, folder, overrides, rules, hasUnknownRules: skippedPlugins.length > 0 };
  const plan = await SchemaPlan.open(context, descriptors);
  const { searches, shadowedTables, descriptors: named } = plan;
  const namesAny = searches || named.length > 0;
  const ignored = globMatcher(config.ignore ?? [], folder);
  const projects = new Map<Descriptor | undefined, Project>();
  const including = (added?: Descriptor): Project => {
    const known = projects.get(added);
    if (known) return known;
    const { datasets, uncovered } = buildDatasets(plan, added);
    const candidatesFor = globIndex(datasets, ({ globs }) => (globs.length > 0 ? globs : undefined), folder);
    const datasetOf = (path: string): ProjectDataset | undefined =>
      candidatesFor(path).find(({ matches }) => matches(path));
    const project: Project = {
      ...{ file, folder, config, plugins, skippedPlugins, rules, datasets, candidatesFor, including },
      namesSchemas: namesAny,
      shadowedTables,
      descriptors: [...new Set([...(added ? [added] : []), ...named])],
      uncovered: () => usableSettings(uncovered()),
      covers: (path) => datasetOf(path) !== undefined,
      settingsOf: (path) => usableSettings(datasetOf(path) ?? uncovered()),
      ignores: (path) => config.ignore !== undefined && !leavesFolder(relativePath(folder, path)) && ignored(path),
      seeksSchemaOf: (path) => searches && plan.namedFor(plan.entryOf(path)).includes('auto'),
      async withSchemaFor(path) {
        const descriptor = project.seeksSchemaOf(path) ? await descriptors.beside(path) : undefined;
        return descriptor ? including(descriptor) : project;
      },
      namesSchemaFor: (path) => namesAny && plan.namedFor(plan.entryOf(path)).some(Boolean),
    };
    projects.set(added, project);
    return project;
  };
  return including();
}
