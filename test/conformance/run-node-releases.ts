// npm run test:nodes
// Installs the tarball in release/, and runs it on Node releases other than the one that built it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, DEMO, released, ROOT, run, save, scratchFolder } from './tools';

const RELEASES = ['20.6.0', '20.18.3', '22.14.0', '24.4.1', '26.0.0'];

const project = scratchFolder();
const npm = (...args: string[]) => run(['npm', ...args, '--no-audit', '--prefix', project], { cwd: project });
writeFileSync(join(project, 'package.json'), '{ "private": true }');
const nodes = RELEASES.map((release) => `node-${release}@npm:node-${process.platform}-${process.arch}@${release}`);
npm('install', '--ignore-scripts', '--no-bin-links', released('.tgz'), ...nodes);

const dist = join(project, 'node_modules', 'csvlint-cli', 'dist');
for (const entry of readdirSync(dist, { recursive: true, withFileTypes: true })) {
  const holdsPath = entry.isFile() && readFileSync(join(entry.parentPath, entry.name)).includes(join(ROOT, 'dist'));
  assert.ok(!holdsPath, `${entry.name} holds the path that it was built in`);
}

// The module hooks differ between releases. This folder has no csvlint of its own, as under a global install.
const RELOADING = {
  'a.csv': 'id,n\n1,x\n',
  'csvlint.config.ts': `import { defineConfig } from 'csvlint-cli'; import kind from './kind.mjs';
    export default defineConfig({ defaults: { columns: { n: kind } } });`,
  'lint-twice.cjs': `(async () => {
    for (const kind of ['string', 'integer']) {
      require('node:fs').writeFileSync('kind.mjs', 'export default "' + kind + '"');
      const { summary, failures } = await require(${JSON.stringify(dist)}).lint(['a.csv']);
      console.log(failures?.[0].message ?? String(summary.errors));
    }
  })();`,
};

const expected = run([process.execPath, CLI, ...DEMO], { cwd: ROOT, status: 1 });
for (const release of RELEASES) {
  const node = join(project, 'node_modules', `node-${release}`, 'bin', 'node');
  assert.equal(run([node, '--version']).trim(), `v${release}`);
  assert.match(run([node, join(dist, 'csvlint.js'), '--version']), /^\d+\.\d+\.\d+/);
  assert.equal(run([node, join(dist, 'csvlint.js'), ...DEMO], { cwd: ROOT, status: 1 }), expected);
  const { stdout, stderr } = spawnSync(node, ['lint-twice.cjs'], {
    cwd: save(scratchFolder(), RELOADING),
    encoding: 'utf8',
  });
  assert.deepEqual([stdout, stderr], ['0\n1\n', '']);
  console.log(`Node ${release}: the demo gives the same report, and a changed config is loaded again`);
}
