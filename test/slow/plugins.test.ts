import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { Folder, GOOD, ROOT } from '../support/folder';

const withPlugin = (code: string, more = {}) =>
  new Folder({
    'rule.mjs': code,
    '.csvlintrc.json': { plugins: ['./rule.mjs'], ...more },
    'a.csv': 'id,note\n1,TODO\n',
    'b.csv': GOOD,
  });
const rule = (listeners: string) =>
  `export default { id: 'mine', level: 'warn', summary: 'Mine.', create: (context) => (${listeners}) };`;

test('the example plugin reports at its place, and takes its level from the config', () => {
  const folder = withPlugin(readFileSync(`${ROOT}/docs/examples/no-placeholder.mjs`, 'utf8'), {
    rules: { 'team/no-placeholder': 'warn' },
  });
  mkdirSync(folder.at('node_modules'));
  symlinkSync(ROOT, folder.at('node_modules/csvlint-cli'));
  expect(folder.report(['.']).files.flatMap(({ findings }) => findings)).toMatchObject([
    { rule: 'team/no-placeholder', severity: 'warning', line: 2, column: 3, columnName: 'note' },
  ]);
  expect(folder.run(['explain', 'team/no-placeholder']).stdout).toContain('A placeholder');
});

test('a rule can report on the header and on the whole file', () => {
  const folder = withPlugin(
    rule(
      "{ header: (row) => context.report({ row, field: 1 }, { message: 'name' }), end: () => context.report({}, { message: 'end' }) }",
    ),
  );
  expect(folder.report(['a.csv']).files[0].findings).toMatchObject([
    { message: 'end', column: 1 },
    { message: 'name', column: 4 },
  ]);
});

test.each([
  ["{ rows(rows) { if (rows.value(1, 1) === 'TODO') throw new Error('boom'); } }", 'boom'],
  ["{ async rows(rows) { if (context.path === 'a.csv') throw 1; } }", 'cannot be async'],
  ["{ rows() { if (context.path === 'a.csv') context.report({ row: 99 }, { message: 'x' }); } }", 'row 99'],
])('a rule that goes wrong is named, with exit 2: %s', (listeners, cause) => {
  const { status, stderr } = withPlugin(rule(listeners)).run(['a.csv']);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(new RegExp(`^csvlint: a.csv: the rule mine failed: .*${cause}.*\n$`)),
  ]);
});

test.each([
  ['syntax error', /plugins\[0\].*cannot be loaded/],
  ['export default {};', /must export as default a rule/],
  [rule('{}').replace('mine', 'bom'), /defines the rule bom, which already exists/],
])('a module that is no plugin is a config error', (code, message) => {
  expect(withPlugin(code).run(['a.csv'])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a plugin can take report out of its context', () => {
  const folder = withPlugin(
    `export default { id: 'mine', level: 'warn', summary: 'Mine.', create: ({ report, path }) => ({ end: () => report({}, { message: path }) }) };`,
  );
  const [file] = folder.report(['.']).files;
  expect(file.findings).toMatchObject([{ rule: 'mine', message: file.path }]);
});

describe('a plugin loads', () => {
  const found = "{ end: () => context.report({}, { message: 'seen' }) }";
  const defined = (code: string) => code.replace(/export default (.*);/, 'defineRule($1)');
  const withPlugins = (plugins: string[], files: Record<string, string | object>) =>
    new Folder({ '.csvlintrc.json': { plugins }, 'a.csv': GOOD, ...files });

  test('from a package that only import can load', () => {
    const folder = withPlugins(['team-rules'], {
      'node_modules/team-rules/package.json': { type: 'module', exports: { import: './main.js' } },
      'node_modules/team-rules/main.js': rule(found),
    });
    expect(folder.found(['a.csv'])).toEqual(['a.csv:1 mine']);
  });

  test.each([
    ['rule.mjs', `import { defineRule } from 'csvlint-cli'; export default ${defined(rule(found))};`],
    ['rule.cjs', `const { defineRule } = require('csvlint-cli'); module.exports = ${defined(rule(found))};`],
    ['rule.ts', `import { defineRule, type Rule } from 'csvlint-cli'; export default ${defined(rule(found))} as Rule;`],
    ['compiled.cjs', rule(found).replace('export default', 'exports.__esModule = true; exports.default =')],
  ])('from %s, where csvlint is not installed in the project', (name, code) => {
    expect(withPlugins([`./${name}`], { [name]: code }).found(['a.csv'])).toEqual(['a.csv:1 mine']);
  });

  test('and so does a config that imports csvlint', () => {
    const config = `import { defineConfig } from 'csvlint-cli'; export default defineConfig({ defaults: { delimiter: ';' } });`;
    expect(new Folder({ 'csvlint.config.mjs': config, 'a.csv': GOOD }).found(['a.csv'])).toEqual(['a.csv:1 delimiter']);
  });

  test('with keys of its own whose names the interface has too', () => {
    const own =
      "docs: 'see the wiki', state: { count: 0 }, options: { word: 'seen' }, optionsSchema: { required: true }, finish() { throw 1; }";
    const create =
      'create(context) { return { end: () => context.report({ line: 99 }, { message: this.options.word }, { hint: 1 }) }; }';
    const folder = withPlugin(`export default { id: 'mine', level: 'warn', summary: 'Mine.', ${own}, ${create} };`);
    expect(folder.report(['a.csv']).files[0].findings).toMatchObject([{ line: 1, message: 'seen' }]);
    expect(folder.run(['explain', 'mine']).status).toBe(0);
  });
});

test('a plugin keeps an id that csvlint gave to a rule later', () => {
  const folder = withPlugin(
    rule("{ end: () => context.report({}, { message: 'mine' }) }").replace("'mine'", "'whitespace'"),
  );
  expect(folder.report(['b.csv']).files[0].findings).toMatchObject([{ rule: 'whitespace', message: 'mine' }]);
});

test('and still runs after the built-in rules', () => {
  const code = rule("{ rows: (rows) => rows.value(1, 1) && context.report({ row: 1, field: 1 }, { message: '' }) }");
  const folder = withPlugin(code.replace("'mine'", "'whitespace'"), { defaults: { columns: { note: 'integer' } } });
  expect(folder.found(['a.csv'])).toEqual(['a.csv:2 type']);
});
