import { isAbsolute, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { attempt, UserError } from '../../core/common/errors';
import { checkMeaning } from '../../core/config/check-meaning';
import { checkSchema, keyPath } from '../../core/config/check-schema';
import type { Refuse } from '../../core/config/refuse';
import { relate } from '../../core/config/relate';
import { resolveSettings } from '../../core/config/resolve';
import type { Config, Dataset, DatasetOptions, Settings } from '../../core/model/settings';
import type { ByteRule } from '../../core/rule/bytes';
import { leavesFolder, relativePath } from '../system/paths';
import { loadPlugins, type PluginRule, withPlugins } from './plugins';

/** A checked config, ready to give the settings of any file. */
export interface Project {
  /** The config file, where there is one. */
  file: string | undefined;
  /** What its globs are relative to. */
  folder: string;
  config: Config;
  datasets: { globs: string[]; settings: Settings }[];
  plugins: PluginRule[];
  /** The built-in rules and those of the plugins. */
  rules: readonly ByteRule[];
  /** The settings of a file that no dataset covers. */
  uncovered(): Settings;
  covers(path: string): boolean;
  settingsOf(path: string): Settings;
  ignores(path: string): boolean;
}

export interface ConfigSource {
  config: unknown;
  file?: string;
  folder: string;
  /** Where its plugins are loaded from, where that is not `folder`. */
  pluginFolder?: string;
  /** How errors name the config. */
  label: string;
}

/** Settings that win over the config, and how errors name one of them. */
export interface Overrides {
  settings: DatasetOptions;
  nameOf(keys: string[]): string;
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function nameFlag([key, ...rest]: string[]): string {
  return key === 'rules' ? `--rule ${rest[0] ?? ''}` : `--${flagName(key)}`;
}

/** Matches absolute paths against globs. A glob that starts with "!" takes files out again. */
export function globMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const compile = (negated: boolean): ((path: string) => boolean) => {
    const chosen = globs.filter((glob) => glob.startsWith('!') === negated).map((glob) => glob.slice(Number(negated)));
    const fromFolder = chosen.map((glob) => relativePath(folder, resolve(folder, glob)).normalize() || '**');
    // Brackets are common in names, as in "Sales (EU)", so they also stand for themselves.
    const literal = fromFolder.map((glob) => glob.replace(/\\.|[()[\]{}|!+@]/g, (found) => found.padStart(2, '\\')));
    // A glob that names a folder covers what is in it.
    const all = [...new Set([...fromFolder, ...literal])].flatMap((glob) =>
      glob.endsWith('*') ? [glob] : [glob, `${glob}/**`],
    );
    return all.length === 0 ? () => false : picomatch(all, { dot: true });
  };
  const [includes, excludes] = [compile(false), compile(true)];
  return (path) => {
    // macOS writes an accented letter as two characters, where a config has one.
    const below = relativePath(folder, path).normalize();
    return includes(below) && !excludes(below);
  };
}

/** The settings of a dataset, or of the files that have none. `refuse` names the layer that a key comes from. */
function settle(
  config: Config,
  index: number | undefined,
  overrides: Overrides,
  rules: readonly ByteRule[],
  label: string,
): { settings: Settings; refuse: Refuse } {
  const { name, files, ...own }: Dataset = index === undefined ? { files: [] } : (config.datasets ?? [])[index];
  const layers = [{ rules: config.rules }, config.defaults ?? {}, own, overrides.settings];
  const settings = resolveSettings(layers, index === undefined ? null : (name ?? [files].flat()[0]));
  const refuse: Refuse = (keys, problem) => {
    const [key, member] = keys as [keyof DatasetOptions, string];
    const givesOptions = (layer: DatasetOptions): boolean => Array.isArray(layer.rules?.[member]);
    const isAboutOptions = key === 'rules' && keys.length > 2 && layers.some(givesOptions);
    const declares = (layer: DatasetOptions): boolean =>
      key === 'rules' || key === 'columns' || key === 'checks'
        ? member in (layer[key] ?? {})
        : layer[key] !== undefined;
    const layer = layers.findLastIndex(isAboutOptions ? givesOptions : declares);
    const above = [[], ['defaults'], ['datasets', index ?? 0]][layer] ?? [];
    throw new UserError(
      `${layer === 3 ? overrides.nameOf(keys) : `${label}: ${keyPath([...above, ...keys])}`}: ${problem}`,
    );
  };
  checkMeaning(settings, rules, refuse);
  return { settings, refuse };
}

export function checkOverrides(overrides: Overrides): void {
  checkSchema({ defaults: overrides.settings }, (keys) => overrides.nameOf(keys.slice(1)));
}

export async function openProject(
  source: ConfigSource,
  overrides: Overrides,
  builtIn: readonly ByteRule[],
): Promise<Project> {
  const { config, file, folder, pluginFolder = folder, label } = source;
  checkSchema(config, (keys) => (keys.length > 0 ? `${label}: ${keyPath(keys)}` : label));
  const modules = (config.plugins ?? []).map((name) =>
    isAbsolute(name) ? join(pluginFolder, relative(folder, name)) : name,
  );
  const plugins = await loadPlugins(modules, pluginFolder, label);
  const rules = withPlugins(builtIn, plugins);
  const datasets = (config.datasets ?? []).map((dataset, index) => {
    const globs = [dataset.files].flat();
    return { globs, matches: globMatcher(globs, folder), ...settle(config, index, overrides, rules, label) };
  });
  const all = datasets.map(({ settings }) => settings);
  const related = ({ settings, refuse }: ReturnType<typeof settle>): Settings => {
    relate(settings, all, refuse);
    return settings;
  };
  datasets.forEach(related);
  // `defaults` may lean on a key that each dataset sets, so alone they are checked only once a file needs them.
  let fallback: Settings | undefined;
  const uncovered = (): Settings => (fallback ??= related(settle(config, undefined, overrides, rules, label)));
  // What the others lean on has to be known before any file is read.
  if (config.defaults?.foreignKeys ?? overrides.settings.foreignKeys) attempt(uncovered);
  if (datasets.length === 0) uncovered();
  const ignored = globMatcher(config.ignore ?? [], folder);
  return {
    file,
    folder,
    datasets,
    config,
    plugins,
    rules,
    uncovered,
    covers: (path) => datasets.some((dataset) => dataset.matches(path)),
    settingsOf: (path) => datasets.find((dataset) => dataset.matches(path))?.settings ?? uncovered(),
    ignores: (path) => config.ignore !== undefined && !leavesFolder(relativePath(folder, path)) && ignored(path),
  };
}
