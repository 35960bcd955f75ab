// npm run test:install
// Installs the packages in release/, and the last commit, in each way that users do, outside the checkout, and tries what arrives.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLEAN_ENV, CLI, copyDemo, DEMO, released, ROOT, run, save, scratchFolder, unpackedPackage } from './tools';

const BAD = 'id,note\n1,"a "b" c"\n';
const scratch = scratchFolder();
const clone = join(scratch, 'clone');
const env = CLEAN_ENV;
const demoReport = run([process.execPath, CLI, ...DEMO], { cwd: ROOT, status: 1 });

function project(name: string) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "version": "1.0.0", "private": true }');
  writeFileSync(join(cwd, 'bad.csv'), BAD);
  return { cwd: copyDemo(cwd), env };
}

function checkCommand(command: string, options: { cwd: string; env: NodeJS.ProcessEnv }) {
  assert.equal(run([command, ...DEMO], { ...options, status: 1 }), demoReport);
  assert.match(
    run([command, 'bad.csv', '-f', 'compact'], { ...options, status: 1 }),
    /^bad.csv:2:6: error \[unescaped-quote\]/,
  );
  writeFileSync(join(options.cwd, 'other.yaml'), 'defaults: { encoding: cp949 }');
  run([command, 'bad.csv', '--config', 'other.yaml', '--fix'], options);
  writeFileSync(join(options.cwd, 'bad.csv'), BAD);
}

/** `install` is a command, and runs on the Node in `nodeFolder`, where there is one. */
function checkLocalInstall(name: string, install: string[], nodeFolder?: string) {
  const options = { ...project(name), env: { ...env, PATH: [nodeFolder, process.env.PATH].filter(Boolean).join(':') } };
  run(install, options);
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
  console.log(`${name}: the demo, the library and its types work`);
  return options;
}

function checkAuditTools(options: ReturnType<typeof project>) {
  const { components } = JSON.parse(readFileSync(join(ROOT, 'dist/sbom.cdx.json'), 'utf8'));
  const seen = run(['npm', 'sbom', '--sbom-format=cyclonedx'], options);
  for (const name of ['ajv', 'js-yaml', 'iconv-lite']) assert.ok(seen.includes(`pkg:npm/${name}@`), name);
  for (const { purl } of components) assert.ok(seen.includes(`"${purl}"`), purl);
  run(['npm', 'ls', '--all'], options);
  run(['npm', 'ci', '--offline', '--no-audit'], options);
  console.log(`npm sees all ${components.length} bundled libraries`);
}

function checkTypeScriptConfig(options: ReturnType<typeof project>) {
  run(['npm', 'install', '--no-audit', 'typescript@7'], options);
  const config = `import { type Config, defineConfig } from 'csvlint-cli';
    export default defineConfig({ defaults: { columns: { note: 'integer' } } } satisfies Config);`;
  save(options.cwd, { 'csvlint.config.ts': config, 'notes.csv': 'id,note\n1,one\n' });
  assert.match(
    run([join(options.cwd, 'node_modules/.bin/csvlint'), 'notes.csv'], { ...options, status: 1 }),
    /is not an integer/,
  );
  console.log('a TypeScript config works beside TypeScript 7');
}

async function checkWheel() {
  const { cwd } = project('wheel');
  const bin = join(cwd, '.venv/bin');
  run(['python3', '-m', 'venv', dirname(bin)]);
  run([join(bin, 'pip'), 'install', '--quiet', released('.whl')]);
  assert.ok(!readdirSync(bin).includes('node'));
  const [command, options] = [join(bin, 'csvlint'), { cwd, env: { PATH: bin } }];
  checkCommand(command, options);
  const fixed = run([join(bin, 'python'), '-m', 'csvlint_cli', '-', '--fix'], { ...options, input: BAD });
  assert.equal(fixed, 'id,note\n1,"a ""b"" c"\n');
  // This Node has a loader of its own for TypeScript, which would refuse all three of these.
  const rule = `import { defineRule, Rule } from 'csvlint-cli'; enum Ids { Own = 'own' }
    export default defineRule({ id: Ids.Own, level: 'warn', summary: 'Own.', create: () => ({}) }) as Rule;`;
  save(cwd, {
    'ts/package.json': { type: 'commonjs', csvlint: { plugins: ['./rule.ts'] } },
    'ts/rule.ts': rule,
    'ts/a.csv': BAD,
  });
  run([command, 'ts'], { ...options, status: 1 });
  run([command, 'missing.csv'], { ...options, status: 2 });
  assert.ok(existsSync(join(cwd, '.venv/share/csvlint/csvlint_job.py')));
  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    const child = spawn(command, ['-'], options);
    // The pipe takes this only once csvlint is reading.
    await new Promise((resolve) => child.stdin.write('a,b\n'.repeat(500_000), resolve));
    child.kill(signal);
    assert.deepEqual(await once(child, 'close'), [null, signal]);
  }
  console.log('wheel: the demo works with no Node on the PATH, and stdio, signals and exit codes pass through');
}

function checkGlobalInstall(name: string, source: string[]) {
  const options = project(name);
  run(['npm', 'install', '--global', '--prefix', options.cwd, ...source], options);
  checkCommand(join(options.cwd, 'bin/csvlint'), options);
  writeFileSync(join(options.cwd, 'rule.mjs'), readFileSync(join(ROOT, 'docs/examples/no-placeholder.mjs')));
  writeFileSync(join(options.cwd, '.csvlintrc.json'), '{ "plugins": ["./rule.mjs"] }');
  writeFileSync(join(options.cwd, 'todo.csv'), 'id,note\n1,TODO\n');
  assert.match(run([join(options.cwd, 'bin/csvlint'), 'todo.csv'], { ...options, status: 1 }), /team\/no-placeholder/);
  run([join(options.cwd, 'bin/csvlint'), 'init', 'todo.csv', '--force'], options);
  const { $schema } = JSON.parse(readFileSync(join(options.cwd, '.csvlintrc.json'), 'utf8'));
  assert.ok(existsSync(join(options.cwd, $schema)));
  console.log(`${name}: the demo and a plugin work, and the $schema of init resolves`);
}

const tarball = released('.tgz');
// npm 12 needs a later Node than csvlint does.
const node24 = join(unpackedPackage(`node-${process.platform}-${process.arch}@24.19.0`), 'bin');
const npm = (release: string) => [
  'node',
  join(unpackedPackage(`npm@${release}`), 'bin/npm-cli.js'),
  'install',
  '--no-audit',
];
const pnpm = ['node', join(unpackedPackage('pnpm@10.34.10'), 'bin/pnpm.cjs'), 'add', `--store-dir=${scratch}/store`];

run(['git', 'clone', '--quiet', ROOT, clone], { env });
const withNpm11 = checkLocalInstall('npm-11', [...npm('11.19.1'), tarball]);
checkAuditTools(withNpm11);
checkTypeScriptConfig(withNpm11);
checkLocalInstall('npm-12', [...npm('12.2.3'), tarball], node24);
checkLocalInstall('pnpm', [...pnpm, tarball]);
checkLocalInstall('git-url', [...npm('12.2.3'), '--allow-git=root', `git+file://${clone}`], node24);
checkGlobalInstall('global', [tarball]);
checkGlobalInstall('global-git-url', ['--allow-git=root', `git+file://${clone}`]);
void checkWheel();
