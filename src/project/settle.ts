// Merges and checks the settings of one dataset. An error names the place where the wrong key was set.
import { UserError } from '../core/common/errors';
import { checkMeaning } from '../core/config/settings/check-meaning';
import { keyPath } from '../core/config/settings/check-schema';
import { leftOpenBy } from '../core/config/settings/overlay';
import { DescriptorError, type Refuse } from '../core/config/settings/refuse';
import { resolveSettings } from '../core/config/settings/resolve';
import type { Config, DatasetOptions, Settings } from '../core/model/settings';
import type { ByteRule } from '../core/engine/rule/bytes';
import type { DescribedTable } from '../core/config/importers/common/described';

/** Settings that override the config, such as flags. `nameOf` returns the name of one for an error message. */
export interface Overrides {
  settings: DatasetOptions;
  nameOf(keys: string[]): string;
}

/** A config, with everything else that affects its settings. */
export interface ConfigContext {
  config: Config;
  /** The name of the config in error messages. */
  label: string;
  /** The folder that the config's paths are relative to. */
  folder: string;
  overrides: Overrides;
  rules: readonly ByteRule[];
  /** True if some plugins were not loaded, so that an unknown rule id is not an error. */
  hasUnknownRules: boolean;
}

/** A table from a schema file. It is the lowest layer of the settings. */
export interface SchemaLayer {
  table: DescribedTable;
  /** The name of its schema file in messages. */
  label: string;
  /** True if the config did not ask for this schema. The schema then overrides the config. */
  isFromCommandLine: boolean;
}

export interface CheckedSettings {
  settings: Settings;
  refuse: Refuse;
}

/** Returns where a setting is in the schema file, or else where its nearest parent is, plus the remaining keys. */
function placeIn({ places }: DescribedTable, keys: string[]): string {
  let known = keys;
  while (known.length > 0 && !places.has(JSON.stringify(known))) known = known.slice(0, -1);
  return [places.get(JSON.stringify(known)), keyPath(keys.slice(known.length))].filter(Boolean).join(': ');
}

/** Returns the checked settings of the config's dataset at `index`. Without `index`, of files that have no dataset. */
export function settle(
  context: ConfigContext,
  index: number | undefined,
  dataset: string | null,
  schema?: SchemaLayer,
): CheckedSettings {
  const { config, label, overrides, rules } = context;
  const entry: DatasetOptions = index === undefined ? {} : (config.datasets ?? [])[index];
  const own = { ...entry, name: undefined, files: undefined };
  const ofConfig = [config.defaults ?? {}, own].map((layer) =>
    schema?.isFromCommandLine ? leftOpenBy(schema.table.options, layer) : layer,
  );
  const layers: DatasetOptions[] = [{ rules: config.rules }, ...ofConfig, overrides.settings];
  const settings = resolveSettings(layers, dataset, schema?.table.options);
  if (schema) settings.schema = schema.label;
  else delete settings.schema;
  const refuse: Refuse = (keys, problem) => {
    const [key, member] = keys as [keyof DatasetOptions, string];
    const givesOptions = (layer: DatasetOptions): boolean => Array.isArray(layer.rules?.[member]);
    const isAboutOptions = key === 'rules' && keys.length > 2 && layers.some(givesOptions);
    const declares = (layer: DatasetOptions): boolean =>
      key === 'rules' || key === 'columns' || key === 'columnPatterns' || key === 'checks'
        ? member in (layer[key] ?? {})
        : layer[key] !== undefined;
    const layer = layers.findLastIndex(isAboutOptions ? givesOptions : declares);
    if (layer < 0 && schema) throw new DescriptorError(`${placeIn(schema.table, keys)}: ${problem}`);
    const above = [[], ['defaults'], ['datasets', index ?? 0]][layer] ?? [];
    const place = layer === 3 ? overrides.nameOf(keys) : `${label}: ${keyPath([...above, ...keys])}`;
    throw new UserError(`${place}: ${problem}`);
  };
  checkMeaning(settings, rules, refuse, context.hasUnknownRules);
  return { settings, refuse };
}
