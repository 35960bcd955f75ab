// npm run test:install
// Installs the last commit in each way that users do, outside the checkout, and tries what arrives.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pythonTool, ROOT, run, scratchFolder } from './tools';

const BAD = 'id,note\n1,"a "b" c"\n';
const scratch = scratchFolder();
const clone = join(scratch, 'clone');
// What "npm run" has set would leak into the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|.*proxy|cafile))|GIT_(?!SSL))/.test(name),
  ),
);

function project(name: string) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  writeFileSync(join(cwd, 'bad.csv'), BAD);
  return { cwd, env };
}

function checkCommand(command: string, options: ReturnType<typeof project>) {
  assert.match(
    run([command, 'bad.csv', '-f', 'compact'], { ...options, status: 1 }),
    /^bad.csv:2:6: error \[unescaped-quote\]/,
  );
  writeFileSync(join(options.cwd, 'other.yaml'), 'defaults: { encoding: cp949 }');
  run([command, 'bad.csv', '--config', 'other.yaml', '--fix'], options);
  writeFileSync(join(options.cwd, 'bad.csv'), BAD);
}

function checkLocalInstall(name: string, source: string) {
  const options = project(name);
  run(['npm', 'install', '--no-audit', source], options);
  checkCommand(join(options.cwd, 'node_modules/.bin/csvlint'), options);
  const script =
    "import('csvlint-cli').then(async ({ lint }) => console.log((await lint(['bad.csv'])).summary.errors))";
  assert.equal(run([process.execPath, '-e', script], options), '1\n');
  writeFileSync(
    join(options.cwd, 'use.mts'),
    `import { defineRule, lint, readRows, type Report } from 'csvlint-cli';
    export const report: Report = await lint([], { jobs: 1 });
    for await (const { cells } of readRows('bad.csv')) cells.join();
    export default defineRule<{ max: number }, number[]>({
      id: 'mine', level: 'warn', summary: 'Mine.',
      state: { create: () => [], merge: (lines, next) => void lines.push(...next) },
      create: ({ options, state }) => ({ rows: (rows) => void state.push(rows.line(options.max)) }),
    });`,
  );
  run(
    [
      join(ROOT, 'node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.mts',
    ],
    options,
  );
  assert.match(
    readFileSync(join(options.cwd, 'node_modules/csvlint-cli/spark/csvlint_job.py'), 'utf8'),
    /spark-submit/,
  );
  console.log(`${name}: the command, the library and its types work`);
}

function checkGlobalInstall() {
  const options = project('global');
  run(['npm', 'install', '--global', '--prefix', options.cwd, `git+file://${clone}`], options);
  checkCommand(join(options.cwd, 'bin/csvlint'), options);
  writeFileSync(join(options.cwd, 'rule.mjs'), readFileSync(join(ROOT, 'docs/examples/no-placeholder.mjs')));
  writeFileSync(join(options.cwd, '.csvlintrc.json'), '{ "plugins": ["./rule.mjs"] }');
  writeFileSync(join(options.cwd, 'todo.csv'), 'id,note\n1,TODO\n');
  assert.match(run([join(options.cwd, 'bin/csvlint'), 'todo.csv'], { ...options, status: 1 }), /team\/no-placeholder/);
  console.log('npm install -g from git: the command and a plugin work');
}

function checkPreCommit() {
  const options = { ...project('pre-commit'), env: { ...env, PRE_COMMIT_HOME: join(scratch, 'pre-commit-home') } };
  const rev = run(['git', 'rev-parse', 'HEAD'], { cwd: clone }).trim();
  const hooks = ['csvlint', 'csvlint-fix'].map((id) => ({ id, language_version: 'system' }));
  writeFileSync(join(options.cwd, '.pre-commit-config.yaml'), JSON.stringify({ repos: [{ repo: clone, rev, hooks }] }));
  run(['git', 'init', '--quiet'], options);
  run(['git', 'add', '.'], options);
  const hook = (id: string, status: number) =>
    run([pythonTool('pre-commit'), 'run', id, '--all-files'], { ...options, status });
  assert.match(hook('csvlint', 1), /unescaped-quote/);
  assert.match(hook('csvlint-fix', 1), /files were modified/);
  assert.match(hook('csvlint', 0), /Passed/);

  const saveSchema = (type: string) =>
    writeFileSync(join(options.cwd, 'fields.json'), JSON.stringify({ fields: [{ name: 'code', type }] }));
  const resources = [{ name: 'codes', path: 'codes.csv', schema: 'fields.json' }];
  writeFileSync(join(options.cwd, 'datapackage.json'), JSON.stringify({ resources }));
  writeFileSync(join(options.cwd, 'codes.csv'), 'code\nA1\n');
  const onSchema = (status: number) =>
    run([pythonTool('pre-commit'), 'run', 'csvlint', '--files', 'fields.json'], { ...options, status });
  saveSchema('string');
  assert.match(onSchema(0), /Passed/);
  saveSchema('integer');
  assert.match(onSchema(1), /is not an integer/);
  console.log('pre-commit: the hook fails a bad file, fixes it, passes it, and notices a changed schema');
}

run(['git', 'clone', '--quiet', ROOT, clone], { env });
checkLocalInstall('git-url', `git+file://${clone}`);
checkGlobalInstall();
checkPreCommit();
checkLocalInstall('packed', join(clone, run(['npm', 'pack'], { cwd: clone, env }).trim()));
