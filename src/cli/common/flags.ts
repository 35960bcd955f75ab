import type { Options } from 'yargs';
import { BUILT_IN_RULES } from '../../../rules';
import { UserError } from '../../core/common/errors';
import { DATASET_KEYS } from '../../core/config/settings/schema';
import type { DatasetOptions, Level } from '../../core/model/settings';
import { ConfigFinder, type ConfigOptions } from '../../node/config/load';
import { Selection } from '../../node/run/select';
import { flagName } from '../../project/project';

export type FlagTable = Record<string, Options>;

/** The parsed command line. Flags are read by their names in kebab case. */
export class Flags {
  constructor(
    readonly positionals: string[],
    private readonly values: Record<string, unknown>,
  ) {}

  all(name: string): string[] {
    return [this.values[name] ?? []].flat().map(String);
  }

  /** The last one wins, so that a script's flags can be overridden. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  toggle(name: string): boolean | undefined {
    return this.values[name] === undefined ? undefined : this.text(name) === 'true';
  }

  isNegated(name: string): boolean {
    return [this.values[name]].flat().at(-1) === false;
  }

  count(name: string, min: number): number | undefined {
    const text = this.text(name);
    if (text !== undefined && (!/^\d+$/.test(text) || Number(text) < min))
      throw new UserError(`--${name} must be a whole number from ${min}, not "${text}"`);
    return text === undefined ? undefined : Number(text);
  }
}

export interface Command {
  /** Its name and arguments, as the help shows them. */
  usage: string;
  summary: string;
  /** Command lines for the help, without the program's name. */
  examples?: string[];
  isHidden?: boolean;
  /** Whether its name, among these arguments, is a path to lint. */
  yieldsToPath?(args: string[]): boolean;
  flags: FlagTable;
  /** Gives the exit code. */
  run(flags: Flags): Promise<number>;
}

export const valued = (describe: string, more: Options = {}): Options => ({
  type: 'string',
  nargs: 1,
  describe,
  ...more,
});
export const toggled = (describe: string, more: Options = {}): Options => ({ type: 'boolean', describe, ...more });

export function grouped(group: string, table: FlagTable): FlagTable {
  return Object.fromEntries(Object.entries(table).map(([name, options]) => [name, { ...options, group }]));
}

const SCALAR_KEYS = (Object.keys(DATASET_KEYS) as (keyof DatasetOptions)[]).filter(
  (key) =>
    !['columns', 'rules', 'nullValues', 'primaryKey', 'uniqueKeys', 'foreignKeys', 'checks', 'sortedBy'].includes(key),
);
const isToggle = (key: keyof DatasetOptions): boolean => [DATASET_KEYS[key].type].flat().includes('boolean');

export const CONFIG_FLAGS = grouped('Config:', {
  config: valued('Use this config file for all files; --no-config uses none', { alias: 'c' }),
  rule: valued("Set a rule's level, as id=error|warn|off (repeatable)"),
});

export const DATASET_FLAGS = grouped(
  'Dataset settings, which override the config:',
  Object.fromEntries(
    SCALAR_KEYS.map((key) => [flagName(key), (isToggle(key) ? toggled : valued)(DATASET_KEYS[key].description ?? '')]),
  ),
);

export const JOBS_FLAG = { jobs: valued('The most threads to use (default: one for each core)', { alias: 'j' }) };

export const STDIN_FILENAME_FLAG = {
  'stdin-filename': valued('The name of the data on stdin, which picks its dataset'),
};

export const MAX_FINDINGS_FLAG = grouped('Output:', {
  'max-findings': valued('List this many for each rule and file (default: 1000; 0: all)'),
});

export const COLOR_FLAG = grouped('Output:', { color: toggled('Force colour; --no-color turns it off') });

function settingOf(key: keyof DatasetOptions, flags: Flags): unknown {
  const name = flagName(key);
  const text = flags.text(name);
  const types = [DATASET_KEYS[key].type].flat();
  if (text === undefined || isToggle(key)) return flags.toggle(name);
  if (key === 'dateFormat' || key === 'timestampFormat') return flags.all(name);
  if (types.includes('null') && (['null', 'none', ''].includes(text) || flags.isNegated(name))) return null;
  if (types.includes('integer') && /^\d+$/.test(text)) return Number(text);
  if (key !== 'delimiter' && key !== 'lineSeparator') return text;
  // These characters are hard to type in a shell.
  return text === 'tab'
    ? '\t'
    : text.replace(/\\([tnr])/g, (_, letter: 't' | 'n' | 'r') => ({ t: '\t', n: '\n', r: '\r' })[letter]);
}

function ruleLevel(flag: string): [string, Level] {
  const [, id, level] = /^(.+)=(.*)$/.exec(flag) ?? [];
  if (id === undefined) throw new UserError(`--rule takes id=level, such as blank-line=off, not "${flag}"`);
  return [id, level as Level];
}

export function configOptions(flags: Flags): ConfigOptions {
  const settings = Object.fromEntries(
    SCALAR_KEYS.map((key) => [key, settingOf(key, flags)]).filter(([, value]) => value !== undefined),
  ) as DatasetOptions;
  settings.rules = Object.fromEntries(flags.all('rule').map(ruleLevel));
  return { cwd: process.cwd(), config: flags.isNegated('config') ? false : flags.text('config'), settings };
}

/** Returns an empty selection of files that uses the config which the flags ask for. `forced` overrides the flags. */
export async function openSelection(flags: Flags, forced: DatasetOptions = {}): Promise<Selection> {
  const options = configOptions(flags);
  const finder = await ConfigFinder.open({ ...options, settings: { ...options.settings, ...forced } }, BUILT_IN_RULES);
  return new Selection(finder, options.cwd, flags.toggle('from-hook'));
}

export const COMMON_FLAGS = {
  help: toggled('Show this help', { alias: 'h' }),
  version: toggled('Show the version'),
};
