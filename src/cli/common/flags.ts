import type { Options } from 'yargs';
import { UserError } from '../../core/common/errors';
import { DATASET_KEYS } from '../../core/config/settings/schema';
import { type DatasetOptions, KEYS_NAMING_COLUMNS, type Level } from '../../core/model/settings';
import type { ConfigOptions } from '../../node/config/load';
import { flagName } from '../../project/project';

type FlagTable = Record<string, Options>;

/** The parsed command line. Flags are read by their names in kebab case. */
export class Flags {
  constructor(
    readonly positionals: string[],
    private readonly values: Record<string, unknown>,
  ) {}

  all(name: string): string[] {
    return [this.values[name] ?? []].flat().map(String);
  }

  /** Returns the flag's value. If it is repeated, the last value wins, so a user can override a script's flags. */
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
      throw new UserError(`--${name} must be a whole number of at least ${min}, not "${text}"`);
    return text === undefined ? undefined : Number(text);
  }
}

export interface Command {
  /** The command's name and arguments, as shown in the help. */
  usage: string;
  summary: string;
  /** Example command lines for the help, without the leading "csvlint". */
  examples?: string[];
  /** What the exit codes mean, if not the same as for linting. */
  exitCodes?: string;
  isHidden?: boolean;
  /** True if, with these arguments, the command's name means a file or folder to lint instead of the command. */
  isNameAPath?(args: string[]): boolean;
  flags: FlagTable;
  /** Runs the command and returns the exit code. */
  run(flags: Flags): Promise<number>;
}

export const valued = (describe: string, more: Options = {}): Options => ({ type: 'string', describe, ...more });
export const toggled = (describe: string, more: Options = {}): Options => ({ type: 'boolean', describe, ...more });

export function grouped(group: string, table: FlagTable): FlagTable {
  return Object.fromEntries(Object.entries(table).map(([name, options]) => [name, { ...options, group }]));
}

const SCALAR_KEYS = (Object.keys(DATASET_KEYS) as (keyof DatasetOptions)[]).filter(
  (key) => ![...KEYS_NAMING_COLUMNS, 'rules', 'nullValues'].includes(key),
);
const isToggle = (key: keyof DatasetOptions): boolean => [DATASET_KEYS[key].type].flat().includes('boolean');

export const CONFIG_FLAGS = grouped('Config:', {
  config: valued('Use this config file for all files; --no-config ignores all config files', { alias: 'c' }),
  rule: valued("Set a rule's level, as id=error|warn|off (repeatable)"),
});

export const DATASET_FLAGS = grouped(
  'Dataset settings, which override the config:',
  Object.fromEntries(
    SCALAR_KEYS.map((key) => [flagName(key), (isToggle(key) ? toggled : valued)(DATASET_KEYS[key].description ?? '')]),
  ),
);

export const JOBS_FLAG = { jobs: valued('Maximum number of threads (default: one per CPU core)', { alias: 'j' }) };

export const COLOR_FLAG = grouped('Output:', { color: toggled('Always use colour; --no-color never uses it') });

function settingOf(key: keyof DatasetOptions, flags: Flags): unknown {
  const name = flagName(key);
  const text = flags.text(name);
  const types = [DATASET_KEYS[key].type].flat();
  if (text === undefined || isToggle(key)) return flags.toggle(name);
  if (key === 'dateFormat' || key === 'timestampFormat') return flags.all(name);
  if (types.includes('null') && (['null', 'none', ''].includes(text) || flags.isNegated(name))) return null;
  if (types.includes('integer') && /^\d+$/.test(text)) return Number(text);
  if (key !== 'delimiter' && key !== 'lineSeparator') return text;
  // Tabs and line breaks are hard to type in a shell, so accept "tab", \t, \n and \r.
  return text === 'tab'
    ? '\t'
    : text.replace(/\\([tnr])/g, (_, letter: 't' | 'n' | 'r') => ({ t: '\t', n: '\n', r: '\r' })[letter]);
}

function ruleLevel(flag: string): [string, Level] {
  const [, id, level] = /^(.+)=(.*)$/.exec(flag) ?? [];
  if (id === undefined) throw new UserError(`--rule must be id=level, such as blank-line=off, not "${flag}"`);
  return [id, level as Level];
}

export function configOptions(flags: Flags): ConfigOptions {
  const settings = Object.fromEntries(
    SCALAR_KEYS.map((key) => [key, settingOf(key, flags)]).filter(([, value]) => value !== undefined),
  ) as DatasetOptions;
  settings.rules = Object.fromEntries(flags.all('rule').map(ruleLevel));
  return { cwd: process.cwd(), config: flags.isNegated('config') ? false : flags.text('config'), settings };
}

export const COMMON_FLAGS = {
  help: toggled('Show this help', { alias: 'h' }),
  version: toggled('Show the version'),
};
