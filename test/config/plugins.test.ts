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
  ['export default {};', /must export by default a rule/],
  [rule('{}').replace('mine', 'bom'), /defines bom, which exists already/],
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
