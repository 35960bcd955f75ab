// Resolves and checks the settings of one dataset, and names the layer that a wrong key comes from.
import { UserError } from '../core/common/errors';
import { checkMeaning } from '../core/config/settings/check-meaning';
import { keyPath } from '../core/config/settings/check-schema';
import { leftOpenBy } from '../core/config/settings/overlay';
import { DescriptorError, type Refuse } from '../core/config/settings/refuse';
import { resolveSettings } from '../core/config/settings/resolve';
import type { Config, DatasetOptions, Settings } from '../core/model/settings';
import type { ByteRule } from '../core/engine/rule/bytes';
import type { DescribedTable } from '../core/config/importers/common/described';

/** Settings that win over the config, and how errors name one of them. */
export interface Overrides {
  settings: DatasetOptions;
  nameOf(keys: string[]): string;
}

/** A config, with all else that bears on its settings. */
export interface Setup {
  config: Config;
  /** How errors name the config. */
  label: string;
  /** What its paths are relative to. */
  folder: string;
  overrides: Overrides;
  rules: readonly ByteRule[];
  /** Some plugins were not loaded, so any rule id may be right. */
  hasUnknownRules: boolean;
}

/** The table of a schema, as the lowest layer. */
export interface SchemaLayer {
  table: DescribedTable;
  /** That of its descriptor. */
  label: string;
  /** The config does not ask for it, and so does not override it. */
  isFromCommandLine: boolean;
}

export interface Settled {
  settings: Settings;
  refuse: Refuse;
}

/** Where the descriptor has nothing that stands for just this setting, the setting is named too. */
function placeIn({ places }: DescribedTable, keys: string[]): string {
  let known = keys;
  while (known.length > 0 && !places.has(JSON.stringify(known))) known = known.slice(0, -1);
  return [places.get(JSON.stringify(known)), keyPath(keys.slice(known.length))].filter(Boolean).join(': ');
}

/** `index` is that of a dataset in the config, and undefined for the files that have none. */
export function settle(setup: Setup, index: number | undefined, dataset: string | null, schema?: SchemaLayer): Settled {
  const { config, label, overrides, rules } = setup;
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
      key === 'rules' || key === 'columns' || key === 'checks'
        ? member in (layer[key] ?? {})
        : layer[key] !== undefined;
    const layer = layers.findLastIndex(isAboutOptions ? givesOptions : declares);
    if (layer < 0 && schema) throw new DescriptorError(`${placeIn(schema.table, keys)}: ${problem}`);
    const above = [[], ['defaults'], ['datasets', index ?? 0]][layer] ?? [];
    throw new UserError(
      `${layer === 3 ? overrides.nameOf(keys) : `${label}: ${keyPath([...above, ...keys])}`}: ${problem}`,
    );
  };
  checkMeaning(settings, rules, refuse, setup.hasUnknownRules);
  return { settings, refuse };
}
