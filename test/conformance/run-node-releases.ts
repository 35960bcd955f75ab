// npm run test:nodes
// Installs the tarball in release/, and runs it on Node releases other than the one that built it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, DEMO, released, ROOT, run, scratchFolder } from './tools';

const RELEASES = ['20.12.2', '20.18.3', '22.14.0', '24.4.1'];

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

const expected = run([process.execPath, CLI, ...DEMO], { cwd: ROOT, status: 1 });
for (const release of RELEASES) {
  const node = join(project, 'node_modules', `node-${release}`, 'bin', 'node');
  assert.equal(run([node, '--version']).trim(), `v${release}`);
  assert.match(run([node, join(dist, 'csvlint.js'), '--version']), /^\d+\.\d+\.\d+/);
  assert.equal(run([node, join(dist, 'csvlint.js'), ...DEMO], { cwd: ROOT, status: 1 }), expected);
  console.log(`Node ${release}: the demo gives the same report`);
}
