import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, ROOT } from '../support/folder';

const CONFIG = `import { Config, defineConfig } from 'csvlint-cli';
  enum Type { Id = 'integer' }
  export default defineConfig({ defaults: { columns: { id: Type.Id } } } satisfies Config);`;
const DATA = { 'a.csv': 'id,note\n1,a\nx,b\n' };

test.each([
  ['no compiler', {}],
  [
    'a compiler that cannot be called, as TypeScript 7',
    { 'node_modules/typescript/index.js': "exports.version = '7.0.0';" },
  ],
])('a TypeScript config works with %s', (_, files) => {
  const folder = new Folder({ ...DATA, ...files, 'csvlint.config.ts': CONFIG });
  expect(folder.found(['a.csv'])).toEqual(['a.csv:3 type']);
  expect(readdirSync(folder.path).filter((name) => name.endsWith('.mjs'))).toEqual([]);
});

test("a namespace is left to the project's own compiler", () => {
  const config = `namespace Ids { export const type = 'integer'; } export default { defaults: { columns: { id: Ids.type } } };`;
  const folder = new Folder({ ...DATA, 'csvlint.config.ts': config });
  mkdirSync(folder.at('node_modules'));
  symlinkSync(join(ROOT, 'node_modules/typescript'), folder.at('node_modules/typescript'));
  expect(folder.found(['a.csv'])).toEqual(['a.csv:3 type']);
});

test('a JSON config can import one', () => {
  const folder = new Folder({ ...DATA, 'base.ts': CONFIG, '.csvlintrc.json': { $import: './base.ts' } });
  expect(folder.found(['a.csv'])).toEqual(['a.csv:3 type']);
});

test('a syntax error is named with its place', () => {
  expect(new Folder({ ...DATA, 'csvlint.config.ts': 'export default {\n  a: :\n};' }).found(['a.csv'])).toEqual([
    'csvlint.config.ts: not valid TypeScript: Unexpected token (2:6)',
  ]);
});
