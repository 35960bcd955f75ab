// These run in a process of their own, as jest has another module system than Node.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, ROOT } from '../support/folder';

const DATA = { 'a.csv': 'id,n\n1,x\n' };

/** Writes each set of files in turn, and lints after each, all in one process. Returns the counts of errors. */
function lintAfterEach(steps: Record<string, string>[]) {
  const script = `const fs = require('node:fs');
    const { lint } = require(${JSON.stringify(join(ROOT, 'dist/index.js'))});
    (async () => {
      const results = [];
      for (const files of ${JSON.stringify(steps)}) {
        for (const [name, text] of Object.entries(files)) fs.writeFileSync(name, text);
        const { summary, failures } = await lint(['a.csv']);
        results.push(failures ? 'failed' : summary.errors);
      }
      console.log(JSON.stringify({ results, runs: globalThis.runs }));
    })();`;
  const { stdout, stderr } = new Folder({ ...DATA, 'run.cjs': script }).spawn(process.execPath, ['run.cjs']);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const configWith = (type: string) => `{ defaults: { columns: { n: ${type} } } }`;

test.each([
  ['.csvlintrc.cjs', 'module.exports ='],
  ['.csvlintrc.js', 'module.exports ='],
  ['.csvlintrc.mjs', 'export default'],
  ['csvlint.config.ts', 'export default'],
])('%s runs again when it has changed, and only then', (name, start) => {
  const version = (type: string) => ({
    [name]: `globalThis.runs = (globalThis.runs ?? 0) + 1; ${start} ${configWith(type)}`,
  });
  expect(lintAfterEach([version("'string'"), {}, version("'integer'"), {}, version('('), version("'string'")])).toEqual(
    {
      results: [0, 0, 1, 1, 'failed', 0],
      runs: 3,
    },
  );
});

test.each([
  ['.csvlintrc.mjs', "import type from './type.mjs'; export default", 'type.mjs', 'export default'],
  ['.csvlintrc.mjs', "import type from './type.cjs'; export default", 'type.cjs', 'module.exports ='],
  ['.csvlintrc.cjs', "const type = require('./type'); module.exports =", 'type.json', ''],
  [
    'csvlint.config.ts',
    "import kind from './type.mjs'; const type = kind; export default",
    'type.mjs',
    'export default',
  ],
  ['.csvlintrc.cjs', "const type = JSON.parse(require('fs').readFileSync('type')); module.exports =", 'type', ''],
  ['.csvlintrc.mjs', "import type from './my type.mjs'; export default", 'my type.mjs', 'export default'],
  ['.csvlintrc.cjs', "const type = require(__dirname + '/type.json'); module.exports =", 'type.json', ''],
])('%s (%s) sees a change to %s', (name, start, part, partStart) => {
  const [first, second] = ['string', 'integer'].map((type) => ({ [part]: `${partStart} "${type}"` }));
  expect(lintAfterEach([{ ...first, [name]: `${start} ${configWith('type')}` }, second, first]).results).toEqual([
    0, 1, 0,
  ]);
});

test('a config sees a change to a file that its helper reads', () => {
  const first = {
    '.csvlintrc.mjs': `import type from './read.mjs'; export default ${configWith('type')}`,
    'read.mjs': "import fs from 'node:fs'; export default fs.readFileSync('type', 'utf8');",
    type: 'string',
  };
  expect(lintAfterEach([first, { type: 'integer' }]).results).toEqual([0, 1]);
});

test.each([
  { '.csvlintrc.cjs': "module.exports = require('./base.cjs');" },
  { '.csvlintrc.mjs': "export { default } from './via.cjs';", 'via.cjs': "module.exports = require('./base.cjs');" },
])('a config that only passes another on sees a change to that: %j', (files) => {
  const base = (type: string) => ({ 'base.cjs': `module.exports = ${configWith(type)}` });
  expect(lintAfterEach([{ ...files, ...base("'string'") }, base("'integer'"), {}]).results).toEqual([0, 1, 1]);
});

test('a changed plugin is loaded again', () => {
  const plugin = (level: string) => ({
    'rule.mjs': `export default { id: 'own', level: '${level}', summary: 'Own.',
      create: (context) => ({ rows: () => context.report({ row: 1 }, { message: 'no' }) }) };`,
  });
  const config = { '.csvlintrc.json': '{ "plugins": ["./rule.mjs"] }' };
  expect(lintAfterEach([{ ...config, ...plugin('warn') }, plugin('error')]).results).toEqual([0, 1]);
});

test('a TypeScript config in a read-only folder can import its neighbours and csvlint', () => {
  const folder = new Folder({
    ...DATA,
    'type.mjs': "export const kind = 'integer';",
    'csvlint.config.ts': `import { defineConfig } from 'csvlint-cli'; import { kind } from './type.mjs';
      export default defineConfig(${configWith("kind as 'integer'")});`,
  });
  chmodSync(folder.path, 0o555);
  const { status, stdout } = folder.runUnprivileged(['a.csv']);
  chmodSync(folder.path, 0o755);
  expect([status, stdout]).toEqual([1, expect.stringContaining('is not an integer')]);
});
