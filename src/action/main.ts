// The entry point of the GitHub Action. It builds one csvlint command from the inputs and the event, and runs it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, UserError } from '../core/common/errors';
import { workflowCommand } from '../core/report/github';
import { escapeForLog } from '../core/common/escape';
import { Repository } from '../node/git/repository';
import { PACKAGE_ROOT, realPath, typedPath } from '../node/system/paths';
import { globMatcher } from '../project/globs';
import { leavesFolder, relativePath } from '../project/paths';
import { baseOf } from './base';

function wordsOf(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** Throws if a glob matches no file. `--since` accepts such a glob, so a typo would silently disable the check. */
function refuseUnmatchedGlobs(paths: string[]): void {
  const cwd = process.cwd();
  const repository = Repository.around(cwd);
  const files = repository.list(['ls-files', '-z']).map((path) => join(repository.root, path));
  const unmatched = paths.find(
    (path) => !path.startsWith('!') && !existsSync(path) && !files.some(globMatcher([path], cwd)),
  );
  if (unmatched !== undefined)
    throw new UserError(`no file matches ${unmatched}; "paths" takes one path or glob on each line`);
}

/** Tells git to trust the checkout. In a container, another user owns it, and git would refuse to read it. */
function trustCheckout(env: NodeJS.ProcessEnv): void {
  if (!env.GITHUB_WORKSPACE) return;
  const workspace = realPath(env.GITHUB_WORKSPACE);
  let count = Number(env.GIT_CONFIG_COUNT ?? 0);
  for (let folder = process.cwd(); !leavesFolder(relativePath(workspace, folder)); folder = dirname(folder)) {
    env[`GIT_CONFIG_KEY_${count}`] = 'safe.directory';
    env[`GIT_CONFIG_VALUE_${count++}`] = typedPath(folder);
    if (dirname(folder) === folder) break;
  }
  env.GIT_CONFIG_COUNT = String(count);
}

function argumentsFor(env: NodeJS.ProcessEnv): string[] {
  const { INPUT_PATHS = '', INPUT_CONFIG = '', INPUT_CHANGED_ONLY = 'true', INPUT_ARGS = '' } = env;
  if (!/^(?:true|false)$/i.test(INPUT_CHANGED_ONLY))
    throw new UserError(`changed-only must be true or false, not "${INPUT_CHANGED_ONLY}"`);
  const base = INPUT_CHANGED_ONLY.toLowerCase() === 'true' ? baseOf(env) : undefined;
  console.log(
    base === undefined ? 'Reporting all findings.' : `Reporting only new findings since ${escapeForLog(base)}.`,
  );
  const paths = INPUT_PATHS.split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (base !== undefined) refuseUnmatchedGlobs(paths);
  return [
    '--format=github',
    ...(base === undefined ? [] : [`--since=${base}`]),
    ...(INPUT_CONFIG === '' ? [] : [`--config=${INPUT_CONFIG}`]),
    ...wordsOf(INPUT_ARGS),
    '--',
    ...(paths.length > 0 ? paths : ['.']),
  ];
}

try {
  trustCheckout(process.env);
  const args = [join(PACKAGE_ROOT, 'dist', 'csvlint.js'), ...argumentsFor(process.env)];
  process.exitCode = spawnSync(process.execPath, args, { stdio: ['ignore', 'inherit', 'inherit'] }).status ?? 2;
} catch (error) {
  process.stdout.write(workflowCommand('error', { title: 'csvlint' }, [causeOf(error)]));
  process.exitCode = 2;
}
