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

/** A checked config, ready to give the settings of any file. */
export interface Project {
  /** The config file, where there is one. */
  file: string | undefined;
  /** What its globs are relative to. */
  folder: string;
  config: Config;
  datasets: ProjectDataset[];
  descriptors: Descriptor[];
  /** Whether the config or a flag has a `schema` anywhere. */
  namesSchemas: boolean;
  /** The tables that a dataset asks for in vain, as messages name them. */
  shadowedTables: string[];
  plugins: PluginRule[];
  /** The plugins that it names, where they may not run. */
  skippedPlugins: string[];
  /** The built-in rules and those of the plugins. */
  rules: readonly ByteRule[];
  /** The settings of a file that no dataset covers. */
  uncovered(): Settings;
  /** The datasets that may match a file. No other does. */
  candidatesFor(path: string): readonly ProjectDataset[];
  covers(path: string): boolean;
  settingsOf(path: string): Settings;
  ignores(path: string): boolean;
  /** The same config, with the tables of one more descriptor before its datasets. */
  including(descriptor: Descriptor): Project;
  /** Whether `"schema": "auto"` holds for the file. */
  seeksSchemaOf(path: string): boolean;
  /** Returns the project with the schema file that `"schema": "auto"` finds for a data file, if there is one. */
  withSchemaFor(path: string): Promise<Project>;
  /** Whether any `schema` holds for the file, even one that does not describe it. */
  namesSchemaFor(path: string): boolean;
}

export interface ConfigSource {
  config: unknown;
  file?: string;
  folder: string;
  /** Absent where no code may run. The config's plugins, and what it says of their rules, are then passed over. */
  loadPlugins?: ((names: string[]) => Promise<PluginRule[]>) | undefined;
  /** How errors name the config. */
  label: string;
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function nameFlag([key, ...rest]: string[]): string {
  return key === 'rules' ? `--rule ${rest[0] ?? ''}` : `--${flagName(key)}`;
}

export function checkOverrides(overrides: Overrides): void {
  checkSchema({ defaults: overrides.settings }, (keys) => overrides.nameOf(keys.slice(1)));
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
  const setup = { config, label, folder, overrides, rules, hasUnknownRules: skippedPlugins.length > 0 };
  const plan = await SchemaPlan.open(setup, descriptors);
  const { searches, shadowedTables, descriptors: named } = plan;
  const namesAny = searches || named.length > 0;
  const ignored = globMatcher(config.ignore ?? [], folder);
  const projects = new Map<Descriptor | undefined, Project>();
  const including = (added?: Descriptor): Project => {
    const known = projects.get(added);
    if (known) return known;
    const { datasets, uncovered } = buildDatasets(setup, plan, added);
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
