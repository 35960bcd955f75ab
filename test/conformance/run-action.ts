// npm run test:action
// Runs the steps of the last commit's action.yml as a runner does, in shallow checkouts of a repository that has only data.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { CLEAN_ENV, ROOT, run, save, scratchFolder } from './tools';

const GOOD = 'id,note\n1,fine\n';
const BAD = 'id,note\n1,"a "b" c"\n';
const scratch = scratchFolder();
const [actionPath, origin] = ['action', 'origin'].map((name) => join(scratch, name));
const git = (cwd: string, ...args: string[]) => run(['git', ...args], { cwd, env: CLEAN_ENV }).trim();

interface Action {
  inputs: Record<string, { default: string }>;
  runs: { steps: { run: string; env?: Record<string, string>; 'working-directory'?: string }[] };
}

interface Trigger {
  name: string;
  ref: string;
  baseRef?: string;
  event?: object;
  /** The checkout belongs to another user, as in a job with `container:`. */
  isInContainer?: boolean;
}

function commit(files: Record<string, string>) {
  git(save(origin, files), 'add', '--all');
  git(origin, 'commit', '--quiet', '-m', 'Change the data');
  return git(origin, 'rev-parse', 'HEAD');
}

/** `checkedOut` is fetched as actions/checkout does by default: one commit, and no branch. */
function runAction(
  { name, ref, baseRef = '', event, isInContainer }: Trigger,
  given: Record<string, string> = {},
  checkedOut = ref,
) {
  const job = mkdtempSync(join(scratch, 'job-'));
  const workspace = join(job, 'workspace');
  git(job, 'init', '--quiet', workspace);
  git(workspace, 'remote', 'add', 'origin', `file://${origin}`);
  git(workspace, 'fetch', '--quiet', '--depth=1', 'origin', checkedOut);
  git(workspace, 'checkout', '--quiet', 'FETCH_HEAD');
  if (isInContainer) run(['chown', '-R', '1234', workspace]);
  save(job, { 'event.json': { repository: { default_branch: 'main' }, ...event }, 'summary.md': '' });
  const runnerEnv = {
    ...{ CI: 'true', GITHUB_ACTIONS: 'true', GITHUB_ACTION_PATH: actionPath, GITHUB_WORKSPACE: workspace },
    ...{
      GITHUB_EVENT_NAME: name,
      GITHUB_EVENT_PATH: join(job, 'event.json'),
      GITHUB_STEP_SUMMARY: join(job, 'summary.md'),
    },
    ...{ GITHUB_REF: ref, GITHUB_BASE_REF: baseRef, GITHUB_SHA: git(origin, 'rev-parse', ref) },
  };
  const { inputs, runs } = load(readFileSync(join(actionPath, 'action.yml'), 'utf8')) as Action;
  const expand = (text: string) =>
    text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, key) => given[key] ?? inputs[key].default);
  let [status, log]: [number | null, string] = [0, ''];
  for (const step of runs.steps) {
    const own = Object.entries(step.env ?? {}).map(([key, value]) => [key, expand(value)]);
    const result = spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', expand(step.run)], {
      cwd: join(workspace, expand(step['working-directory'] ?? '.')),
      env: { ...CLEAN_ENV, ...runnerEnv, ...Object.fromEntries(own) },
      encoding: 'utf8',
    });
    [status, log] = [result.status, log + result.stdout + result.stderr];
    if (status !== 0) break;
  }
  const annotated = [...log.matchAll(/^::error file=([^,]*)/gm)].map(([, file]) => file);
  return { outcome: [status, ...annotated], log, workspace, summary: readFileSync(join(job, 'summary.md'), 'utf8') };
}

function check(trigger: Trigger, given: Record<string, string>, expected: (number | string)[], checkedOut?: string) {
  const result = runAction(trigger, given, checkedOut);
  assert.deepEqual(result.outcome, expected, result.log);
  return result;
}

git(scratch, 'clone', '--quiet', ROOT, actionPath);
git(scratch, 'init', '--quiet', '-b', 'main', origin);
git(origin, 'config', 'uploadpack.allowAnySHA1InWant', 'true');
const start = commit({ 'data/old.csv': BAD, 'data/my new.csv': GOOD });
git(origin, 'checkout', '--quiet', '-b', 'topic');
commit({ 'data/my new.csv': BAD });
commit({ 'other/fine.csv': GOOD });
git(origin, 'checkout', '--quiet', 'main');
const later = commit({ 'data/later.csv': BAD });
git(origin, 'checkout', '--quiet', '--detach');
git(origin, 'merge', '--quiet', '--no-edit', 'topic');
git(origin, 'update-ref', 'refs/pull/1/merge', 'HEAD');

const [OLD, NEW, LATER] = ['data/old.csv', 'data/my new.csv', 'data/later.csv'];
const pull = { name: 'pull_request', ref: 'refs/pull/1/merge', baseRef: 'main' };
const { summary, workspace } = check(pull, {}, [1, NEW]);
assert.match(summary, /^## csvlint[^]*my new.csv:2:6/);
assert.match(summary, /## Changes[^]*### <code>data\/my new.csv<[^]*### <code>other\/fine.csv</);
assert.equal(git(workspace, 'status', '--porcelain'), '');
const installed = readdirSync(join(actionPath, 'node_modules'));
assert.deepEqual(
  ['esbuild', 'jest', 'eslint', 'playwright-core'].filter((name) => installed.includes(name)),
  ['esbuild'],
);
check(pull, {}, [1, NEW], 'topic');
check(pull, { 'changed-only': 'false' }, [1, LATER, NEW, OLD]);
check(pull, { paths: 'other' }, [0]);
check(pull, { paths: 'data/*.csv' }, [1, NEW]);
check(pull, { paths: 'dta/*.csv' }, [2]);
check({ ...pull, name: 'pull_request_target', ref: 'refs/heads/main' }, {}, [2]);
check(pull, { 'working-directory': 'data', paths: 'old.csv\nmy new.csv\n' }, [1, NEW]);
if (process.getuid?.() === 0) check({ ...pull, isInContainer: true }, { 'working-directory': 'data' }, [1, NEW]);
console.log('action: a pull request fails on its own fault alone, with an annotation and a summary');

const push = (branch: string, before: string) => ({ name: 'push', ref: `refs/heads/${branch}`, event: { before } });
check(push('main', start), {}, [1, LATER]);
check(push('topic', git(origin, 'rev-parse', 'topic^')), {}, [1, NEW]);
for (const before of ['0'.repeat(40), '1'.repeat(40)]) check(push('main', before), {}, [1, LATER, OLD]);
check({ name: 'merge_group', ref: pull.ref, event: { merge_group: { base_sha: later } } }, {}, [1, NEW]);
git(origin, 'checkout', '--quiet', '--orphan', 'site', 'main');
commit({ [OLD]: GOOD });
check(push('site', '0'.repeat(40)), {}, [1, LATER]);
check({ name: 'schedule', ref: 'refs/heads/main' }, {}, [1, LATER, OLD]);
console.log('action: pushes, merge queues and schedules are compared with the right commit');

const marker = join(scratch, 'ran');
for (const input of ['paths', 'config', 'changed-only', 'args'])
  assert.equal(runAction(pull, { [input]: `x"; touch ${marker}; echo "\`touch ${marker}\`` }).outcome[0], 2);
assert.ok(!existsSync(marker));
const reported = check(pull, { args: '--exit-zero --report "sarif=my report.sarif"' }, [0, NEW]);
assert.ok(existsSync(join(reported.workspace, 'my report.sarif')));
console.log('action: inputs stay data');
