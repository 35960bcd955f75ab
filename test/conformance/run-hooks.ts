// npm run test:hooks
// Commits through the real pre-commit and prek, with the hooks of the last commit, and through the real Git LFS.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLEAN_ENV, CLI, pythonTool, ROOT, run, save, scratchFolder } from './tools';

const BAD = 'id,note\n1,"a "b" c"\n';
const scratch = scratchFolder();
const clone = join(scratch, 'clone');
const env = { ...CLEAN_ENV, PRE_COMMIT_HOME: join(scratch, 'pre-commit'), PREK_HOME: join(scratch, 'prek') };

const configWith = (more: object = {}) => ({
  datasets: [
    { name: 'shops', files: 'shops/*.csv', primaryKey: 'id' },
    { files: 'orders.csv', foreignKeys: [{ columns: 'shop', dataset: 'shops' }], ...more },
  ],
});
const FILES = {
  '.csvlintrc.json': configWith(),
  'shops/north.csv': 'id,town\nA,Ely\nB,Bath\n',
  'shops/south.csv': 'id,town\nC,Rye\n',
  'orders.csv': 'no,shop\n1,A\n2,B\n3,C\n',
};

function repository(files: Parameters<typeof save>[1]) {
  const cwd = save(scratchFolder(), files);
  const git = (...args: string[]) => run(['git', ...args], { cwd, env });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '-m', 'Start');
  /** Commits the files, and takes a blocked commit back. `blockedBy` is what its output must say. */
  const commit = (changed: typeof files, blockedBy?: RegExp) => {
    save(cwd, changed);
    git('add', '--all');
    const { status, stdout, stderr } = spawnSync('git', ['commit', '-m', 'Change'], { cwd, env, encoding: 'utf8' });
    assert.equal(status, blockedBy ? 1 : 0, stdout + stderr);
    if (blockedBy) assert.match(stdout + stderr, blockedBy);
    git('reset', '--quiet', '--hard');
  };
  return { cwd, git, commit };
}

function checkFramework(name: string, rev: string) {
  const hookConfig = (id: string) => ({
    '.pre-commit-config.yaml': { repos: [{ repo: clone, rev, hooks: [{ id, language_version: 'system' }] }] },
  });
  const { cwd, git, commit } = repository({ ...FILES, ...hookConfig('csvlint') });
  const framework = (args: string[], status = 0) => run([pythonTool(name), ...args], { cwd, env, status });
  framework(['install']);
  assert.match(framework(['run', '--all-files']), /Passed/);
  commit({ '.csvlintrc.json': '{"datasets":[' }, /not valid JSON/);
  commit({ '.csvlintrc.json': configWith({ columns: { no: { type: 'integer', max: 2 } } }) }, /range/);
  commit({ 'shops/north.csv': 'id,town\nA,Ely\n' }, /foreign-key/);
  git('rm', '--quiet', 'shops/south.csv');
  commit({}, /foreign-key/);
  commit({ '-x.csv': BAD }, /unescaped-quote/);
  commit({ 'README.md': 'Shops', 'orders.csv': `${FILES['orders.csv']}4,A\n` });
  console.log(`${name}: blocks a broken config, a tighter one, a lost parent row and a lost parent file`);

  save(cwd, { 'bad.csv': BAD, ...hookConfig('csvlint-fix') });
  git('add', '--all');
  git('commit', '--quiet', '--no-verify', '-m', 'Add a fault');
  commit({ 'README.md': 'An old fault blocks no other commit' });
  assert.match(framework(['run', '--all-files'], 1), /files were modified/);
  assert.match(framework(['run', '--all-files']), /Passed/);
  commit(hookConfig('csvlint'));

  const schemaOf = (type: string) => ({ 'fields.json': { fields: [{ name: 'code', type }] } });
  const resources = [{ name: 'codes', path: 'codes.csv', schema: 'fields.json' }];
  commit({ 'datapackage.json': { resources }, 'codes.csv': 'code\nA1\n', ...schemaOf('string') });
  commit(schemaOf('integer'), /is not an integer/);
  console.log(`${name}: --all-files finds and fixes an old fault, and a changed schema is noticed`);

  const other = { id: 'other', name: 'other', entry: 'true', language: 'system' };
  commit({ '.pre-commit-config.yaml': { repos: [{ repo: 'local', hooks: [other] }] } });
  assert.match(run([process.execPath, CLI, 'install-hook'], { cwd, env }), /- id: csvlint/);
  framework(['install']);
  commit({ 'new.csv': BAD }, /unescaped-quote/);
  commit({ 'README.md': 'Fine' });
  console.log(`${name}: the lines of install-hook outlast its install`);
}

function checkLfs(setUp: string[][], more: NodeJS.ProcessEnv = {}) {
  const { cwd, git, commit } = repository({ '.gitattributes': '*.csv filter=lfs -text\n' });
  for (const args of setUp) git(...args);
  commit({ 'a.csv': BAD });
  const csvlint = (args: string[], status: number) =>
    run([process.execPath, CLI, ...args, '-f', 'compact'], { cwd, env: { ...env, ...more }, status });
  save(cwd, { 'a.csv': `${BAD}2,fine\n` });
  csvlint(['--since', 'HEAD'], 0);
  git('add', '--all');
  csvlint(['--staged', '--since', 'HEAD'], 0);
  rmSync(join(cwd, '.git/lfs/objects'), { recursive: true });
  assert.match(csvlint(['--staged'], 1), /a.csv:2:6: error \[unescaped-quote\]/);
}

run(['git', 'clone', '--quiet', ROOT, clone], { env });
for (const name of ['pre-commit', 'prek'])
  checkFramework(name, run(['git', 'rev-parse', 'HEAD'], { cwd: clone }).trim());

const INSTALL = ['lfs', 'install', '--local'];
checkLfs([[...INSTALL, '--skip-smudge']]);
checkLfs([INSTALL], { GIT_LFS_SKIP_SMUDGE: '1' });
checkLfs([INSTALL, ['config', 'lfs.fetchexclude', '*.csv']]);
console.log('Git LFS: content that is on this machine is checked, though git gives its pointer');
