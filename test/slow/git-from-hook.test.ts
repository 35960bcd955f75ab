// What pre-commit and prek run. test/conformance/run-hooks.ts tries the real ones.
import { BAD, FIXED, Folder } from '../support/folder';

const configWith = (more: object = {}) => ({
  datasets: [
    { name: 'shops', files: 'shops/*.csv', primaryKey: 'id', keyScope: 'dataset' },
    { files: 'orders.*', foreignKeys: [{ columns: 'shop', dataset: 'shops' }], ...more },
  ],
});
const FILES = {
  '.csvlintrc.json': configWith(),
  'shops/north.csv': 'id,town\nA,Ely\nB,Bath\n',
  'shops/south.csv': 'id,town\nC,Rye\n',
  'orders.csv': 'no,shop\n1,A\n2,B\n3,C\n',
  'old.csv': BAD,
};
const hook = (folder: Folder, ...args: string[]) => folder.found(['--from-hook', ...args]);
const TIGHTER = configWith({ columns: { no: { type: 'integer', max: 2 } } });

test.each<[string, Record<string, string | object>, string[], unknown[]]>([
  ['a tighter config', { '.csvlintrc.json': TIGHTER }, ['.csvlintrc.json'], ['orders.csv:4 range']],
  ['a tighter config that is not passed', { '.csvlintrc': TIGHTER }, [], ['orders.csv:4 range']],
  ['a looser config', { '.csvlintrc.json': configWith({ trim: true }) }, ['.csvlintrc.json'], []],
  ['a parent row less', { 'shops/north.csv': 'id,town\nA,Ely\n' }, ['shops/north.csv'], ['orders.csv:3 foreign-key']],
  ['a duplicate', { 'shops/east.csv': 'id,town\nC,Deal\n' }, ['shops/east.csv'], ['shops/east.csv:2 unique']],
  ["a dataset's file with another ending", { 'orders.txt': 'no,shop\n1,Z\n' }, [], ['orders.txt:2 foreign-key']],
  ['a file that the hook excludes', { 'new.csv': BAD }, [], []],
  ['no data', { 'README.md': 'text' }, [], []],
  ['a name like a flag', { '--fix.csv': BAD }, ['--fix.csv'], ['--fix.csv:3 unescaped-quote']],
])('a commit with %s', (_, files, passed, found) => {
  expect(hook(Folder.repository(FILES).stage(files), ...passed)).toEqual(found);
});

test.each([
  ['.csvlintrc.json', ['.csvlintrc.json']],
  ['.csvlintrc', []],
  ['shops/csvlint.config.mjs', []],
])('a broken %s fails', (name, passed) => {
  const { status, stderr } = Folder.repository(FILES)
    .stage({ [name]: '{"datasets":[{' })
    .run(['--from-hook', ...passed]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(name)]);
});

test('a broken config that is passed fails outside git too', () => {
  expect(new Folder({ '.csvlintrc.json': '{' }).run(['--from-hook', '.csvlintrc.json']).status).toBe(2);
});

test('a deleted parent fails the commit, and the push', () => {
  const folder = Folder.repository(FILES);
  folder.git('rm', 'shops/south.csv');
  expect(hook(folder)).toEqual(['orders.csv:4 foreign-key']);
  expect(hook(folder.commit({}))).toEqual([]);
  expect(folder.run(['--from-hook'], { env: { PRE_COMMIT_FROM_REF: 'HEAD~' } }).status).toBe(1);
});

test('only the passed files are fixed, and the fix is left unstaged for the framework to see', () => {
  const folder = Folder.repository(FILES).stage({ 'orders.txt': 'no,shop\n"a "b" c",A\n', 'a.csv': BAD });
  expect(hook(folder, '--fix', 'a.csv')).toEqual(['orders.txt:2 unescaped-quote']);
  expect([folder.read('a.csv'), folder.git('diff', '--name-only')]).toEqual([FIXED, 'a.csv\n']);
});

const withHooks = (hooks: object[], more = {}) => ({
  '.pre-commit-config.yaml': { ...more, repos: [{ repo: 'x', hooks }] },
});

test.each([
  [0, withHooks([{ id: 'csvlint', exclude: '^orders' }])],
  [0, withHooks([{ id: 'csvlint', files: '^shops/' }])],
  [0, withHooks([{ id: 'csvlint' }], { exclude: '(?xi)^(\n  other.csv | # old\n  ORDERS\\.csv\n)\\Z' })],
  [0, { 'prek.toml': '[[repos]]\nrepo = "x"\nhooks = [{ id = "csvlint", exclude = { glob = "*.csv" } }]\n' }],
  [1, withHooks([{ id: 'csvlint', exclude: '^shops/' }])],
  [1, withHooks([{ id: 'csvlint' }, { id: 'csvlint-fix', exclude: '^orders' }, { id: 'other', exclude: '.' }])],
])('a tighter config gives %i findings under %j', (count, framework) => {
  const folder = Folder.repository({ ...FILES, ...framework }).stage({ '.csvlintrc.json': TIGHTER });
  expect(hook(folder)).toHaveLength(count);
});

test("a * in a glob of prek's matches folders too", () => {
  const folder = Folder.repository({ ...FILES, ...withHooks([{ id: 'csvlint', files: { glob: '*.csv' } }]) });
  const datasets = [{ files: 'shops/south.csv', minRows: 2 }];
  expect(hook(folder.stage({ '.csvlintrc.json': { datasets } }))).toHaveLength(1);
});

test('a broken config among excluded files passes', () => {
  const folder = Folder.repository({ ...FILES, ...withHooks([{ id: 'csvlint', exclude: '^samples/' }]) });
  expect(folder.stage({ 'samples/.csvlintrc.json': '{' }).run(['--from-hook']).status).toBe(0);
});

test.each([
  ['a push', { PRE_COMMIT_FROM_REF: 'HEAD~', PRE_COMMIT_TO_REF: 'HEAD' }],
  ['a first push', { PRE_COMMIT_REMOTE_NAME: 'origin' }],
  ['a checkout', { PRE_COMMIT_CHECKOUT_TYPE: '1', PRE_COMMIT_FROM_REF: 'HEAD~' }],
])('%s is not judged by what is staged', (_, env) => {
  const folder = Folder.repository(FILES).commit({ 'README.md': 'text' }).stage({ '.csvlintrc.json': TIGHTER });
  expect(folder.run(['--from-hook'], { env }).status).toBe(0);
});

test('commits without a merge base are compared with each other', () => {
  const folder = Folder.repository(FILES);
  const env = { PRE_COMMIT_FROM_REF: folder.git('commit-tree', '-m', 'apart', 'HEAD^{tree}').trim() };
  expect(folder.run(['--from-hook'], { env }).status).toBe(0);
  expect(folder.commit({ '.csvlintrc.json': TIGHTER }).run(['--from-hook'], { env }).status).toBe(1);
});

test.each([
  ['.pre-commit-config.yaml', 'repos:\n- repo: x\n  hooks:\n  - { id: csvlint, pass_filenames: false }\n'],
  ['prek.toml', '[[repos]]\nrepo = "x"\nhooks = [{ id = "csvlint", pass_filenames = false }]\n'],
])('a hook that passes no names in %s checks every dataset', (name, config) => {
  const folder = Folder.repository({ ...FILES, 'orders.csv': 'no,shop\n1,Z\n', [name]: config });
  expect(hook(folder)).toEqual(['orders.csv:2 foreign-key']);
});
