// Reads the config of the pre-commit framework, or of prek, which runs the same hooks.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import picomatch from 'picomatch';
import { causeOf } from '../../core/common/errors';
import { toml, yaml } from '../../core/common/lazy';
import type { Notify } from '../run/target';

const CONFIG_NAMES = ['prek.toml', '.pre-commit-config.yaml', '.pre-commit-config.yml'];

/** Each filter is a Python regular expression. prek also accepts `{ glob }`, in which * matches / too. */
interface Filters {
  files?: unknown;
  exclude?: unknown;
}

interface Hook extends Filters {
  id?: string;
  entry?: string;
  args?: unknown[];
  pass_filenames?: boolean;
}

interface FrameworkConfig extends Filters {
  repos?: { hooks?: Hook[] }[];
}

export interface HookScope {
  /** With `pass_filenames: false` the hook gets no paths, and is meant to check every dataset. */
  passesNoNames: boolean;
  /** True if a path passes the `files` and `exclude` filters. The path is relative to the framework's config. */
  includes: (path: string) => boolean;
}

export function frameworkConfigIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(existsSync);
}

export function listsCsvlint(config: string): boolean {
  return /^[^#\n]*\bid["']? *[:=] *["']?csvlint\b/m.test(readFileSync(config, 'utf8'));
}

function matcherOf(filter: unknown): (path: string) => boolean {
  if (typeof filter !== 'string')
    return picomatch((filter as { glob: string | string[] }).glob, { dot: true, bash: true });
  const [prefix = '', flags = ''] = /^\s*\(\?([a-z]+)\)/.exec(filter) ?? [];
  // In verbose mode, (?x), spaces and comments are ignored, unless they are escaped or inside [...].
  const source = filter
    .slice(prefix.length)
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]|(\s|#.*)|\(\?P</g, (token, filler?: string) => {
      if (filler !== undefined) return flags.includes('x') ? '' : token;
      return { '\\A': '^', '\\Z': '$', '\\z': '$', '(?P<': '(?<' }[token] ?? token;
    });
  const pattern = new RegExp(source, flags.includes('i') ? 'i' : '');
  return (path) => pattern.test(path);
}

function filterOf({ files = '', exclude = '^$' }: Filters): (path: string) => boolean {
  const [isIncluded, isExcluded] = [matcherOf(files), matcherOf(exclude)];
  return (path) => isIncluded(path) && !isExcluded(path);
}

/** Returns the csvlint hooks in the config that best match the arguments of this run. */
function runningHooks({ repos = [] }: FrameworkConfig, given: readonly string[]): Hook[] {
  const argumentsOf = ({ id, entry = '', args = [] }: Hook): string[] => [
    ...(id === 'csvlint-fix' ? ['--fix'] : entry.split(' ').filter((word) => word === '--fix')),
    ...args.map(String),
  ];
  const hooks = repos
    .flatMap((repo) => repo.hooks ?? [])
    .filter(({ id = '', entry }) => (entry === undefined ? /^csvlint\b/.test(id) : entry.includes('--from-hook')))
    .filter((hook) => argumentsOf(hook).every((argument) => given.includes(argument)));
  const most = Math.max(...hooks.map((hook) => argumentsOf(hook).length));
  return hooks.filter((hook) => argumentsOf(hook).length === most);
}

/** Returns the running hook's file filters. `given` are this run's arguments. If the config is invalid, all pass. */
export function scopeOfHook(folder: string, given: readonly string[], notify: Notify): HookScope {
  const file = frameworkConfigIn(folder);
  const unlimited = { passesNoNames: false, includes: () => true };
  if (file === undefined) return unlimited;
  try {
    const text = readFileSync(file, 'utf8');
    const config = (file.endsWith('.toml') ? toml().parse(text) : yaml().load(text)) as FrameworkConfig;
    const hooks = runningHooks(config, given);
    const [forAll, forHooks] = [filterOf(config), hooks.map(filterOf)];
    return {
      passesNoNames: hooks.some((hook) => hook.pass_filenames === false),
      includes: (path) => forAll(path) && (hooks.length === 0 || forHooks.some((includes) => includes(path))),
    };
  } catch (error) {
    notify(
      `csvlint cannot read "files" and "exclude" in ${basename(file)}, so it may check other files: ${causeOf(error)}`,
    );
    return unlimited;
  }
}

/** The framework sets one of these variables in the post-checkout, merge, rewrite, rebase and commit message stages. */
const OTHER_STAGES = [
  'CHECKOUT_TYPE',
  'IS_SQUASH_MERGE',
  'REWRITE_COMMAND',
  'PRE_REBASE_UPSTREAM',
  'COMMIT_MSG_SOURCE',
];

/** Returns the commits to compare. Without `until`, the index is checked. Undefined in the `OTHER_STAGES`. */
export function changeOfHook(env: NodeJS.ProcessEnv): { since: string; until?: string } | undefined {
  if (OTHER_STAGES.some((name) => env[`PRE_COMMIT_${name}`])) return undefined;
  if (env.PRE_COMMIT_FROM_REF) return { since: env.PRE_COMMIT_FROM_REF, until: env.PRE_COMMIT_TO_REF || 'HEAD' };
  // The first push of a repository has nothing to compare with, and the framework passes all files.
  return env.PRE_COMMIT_REMOTE_NAME ? { since: 'HEAD', until: 'HEAD' } : { since: 'HEAD' };
}
