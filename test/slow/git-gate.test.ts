// Ways in which a new fault could pass, or an old one block.
import { chmodSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { BAD, CLI, FIXED, Folder, GOOD } from '../support/folder';
import { savedAs } from '../support/lint';

const SINCE = ['--since', 'HEAD'];
const BASELINE = ['.', '--baseline', 'baseline.json'];
const SIZES = 'id,size\n1,S\n2,L\n';
const config = (dataset: object, more = {}) => ({
  '.csvlintrc.json': { datasets: [{ files: '*.csv', ...dataset }], ...more },
});
const sizes = (...allowed: string[]) => ({ datasets: [{ files: '*.csv', columns: { size: { enum: allowed } } }] });
const pointer = (size: number) => `version https://git-lfs.github.com/spec/v1\noid sha256:${size}\nsize ${size}\n`;
const TOWNS = 'id,town\n1,Müller\n2,Köln\n3,Straße\n';

describe.each<[string, object, object, string[]]>([
  [
    'another encoding',
    { ...config({ encoding: 'utf-8' }), 'a.csv': savedAs(TOWNS, 'latin1') },
    { 'a.csv': savedAs(TOWNS, 'utf-16') },
    ['a.csv:1 encoding'],
  ],
  [
    'another delimiter',
    { ...config({ delimiter: ',' }), 'a.csv': 'a;b\n1;2\n' },
    { 'a.csv': 'a|b\n1|2\n' },
    ['a.csv:1 delimiter'],
  ],
  [
    'another line separator',
    { ...config({ lineSeparator: 'lf' }), 'a.csv': 'a,b\r\n1,2\r\n' },
    { 'a.csv': 'a,b\r1,2\r' },
    ['a.csv:1 line-separator'],
  ],
  [
    'a new row under an old whole-file finding',
    { ...config({ lineSeparator: 'lf' }), 'a.csv': 'a,b\r\n1,2\r\n' },
    { 'a.csv': 'a,b\r\n1,2\r\n3,4\r\n' },
    ['a.csv:3 line-separator'],
  ],
  [
    'a row taken from under one',
    { ...config({ lineSeparator: 'lf' }), 'a.csv': 'a,b\r\n1,2\r\n3,4\r\n' },
    { 'a.csv': 'a,b\r\n3,4\r\n' },
    [],
  ],
  [
    'a row under a header of the wrong width',
    { ...config({ columns: { n: 'integer' } }), 'a.csv': 'id,n\n1,5,x\n2,6,y\n' },
    { 'a.csv': 'id,n\n1,5,x\n2,6,y\n3,lots,z\n' },
    ['a.csv:1 column-count'],
  ],
  [
    'a row under a misspelt name',
    { ...config({ columns: { qty: 'integer' } }), 'a.csv': 'id,qtty\n1,5\n' },
    { 'a.csv': 'id,qtty\n1,5\n2,lots\n' },
    ['a.csv:1 header'],
  ],
  [
    'a good row under a header that is only out of order',
    { ...config({ header: ['a', 'b'] }), 'a.csv': 'b,a\n1,2\n' },
    { 'a.csv': 'b,a\n1,2\n3,4\n' },
    [],
  ],
  [
    'one more missing column',
    { ...config({ header: ['a', 'b', 'c'] }), 'a.csv': 'a,b\n1,2\n' },
    config({ header: ['a', 'b', 'c', 'd'] }),
    ['a.csv:1 header'],
  ],
  ['another LFS pointer', { 'a.csv': pointer(10) }, { 'a.csv': pointer(20) }, ['a.csv:1 not-csv']],
  [
    'a warning raised to an error',
    { ...config({ rules: { 'unescaped-quote': 'warn' } }), 'a.csv': BAD },
    config({}),
    ['a.csv:3 unescaped-quote'],
  ],
  [
    'an error lowered to a warning',
    { ...config({}), 'a.csv': BAD },
    config({ rules: { 'unescaped-quote': 'warn' } }),
    [],
  ],
  [
    'a file that is no longer ignored',
    { ...config({}, { ignore: ['a.csv'] }), 'a.csv': BAD, 'b.csv': GOOD },
    config({}),
    ['a.csv:3 unescaped-quote'],
  ],
])('%s', (_, before, change, found) => {
  test('under --since and a baseline', () => {
    const folder = Folder.repository({ ...before });
    folder.run([...BASELINE, '--update-baseline']);
    expect([folder.found(SINCE), folder.found(BASELINE)]).toEqual([[], []]);
    folder.write({ ...change });
    expect([folder.found(SINCE), folder.found(BASELINE)]).toEqual([found, found]);
  });
});

describe('a config is taken from its version, with all that it is made of', () => {
  const RULE = `const { banned } = require('./words');
    module.exports = { id: 'x/ban', level: 'error', summary: '', create: (context) => ({ rows(rows) {
      for (let row = 0; row < rows.count; row++) if (rows.value(row, 1) === banned) context.report({ row }, { message: '' });
    } }) };`;
  const both = (write: (allowed: object) => unknown) => [sizes('S', 'L'), sizes('S')].map(write);

  test.each<[string, object, string, unknown[], string]>([
    ['$import', { '.csvlintrc.yaml': '$import: lint/my base.yaml' }, 'lint/my base.yaml', both((one) => one), 'enum'],
    [
      'a module',
      {
        'csvlint.config.mjs': "export { default } from './lint/index.mjs';",
        'lint/index.mjs': "export { default } from '../sizes.mjs';",
      },
      'sizes.mjs',
      both((one) => `export default ${JSON.stringify(one)}`),
      'enum',
    ],
    [
      'a file that code reads',
      { '.csvlintrc.cjs': "module.exports = JSON.parse(require('fs').readFileSync('sizes.txt'));" },
      'sizes.txt',
      both((one) => one),
      'enum',
    ],
    [
      'a package and absolute paths',
      {
        '.gitignore': 'node_modules',
        'node_modules/helper/index.js': 'module.exports = (one) => one;',
        '.csvlintrc.cjs':
          "module.exports = require('helper')({ datasets: [{ ...require('./sizes.json').datasets[0], files: `${__dirname}/*.csv` }] });",
      },
      'sizes.json',
      both((one) => one),
      'enum',
    ],
    [
      "a plugin's helper",
      { '.csvlintrc.json': { plugins: ['./lint/ban.js'] }, 'lint/ban.js': RULE },
      'lint/words.js',
      ['M', 'L'].map((word) => `exports.banned = '${word}';`),
      'x/ban',
    ],
  ])('%s', (_, files, part, [lenient, strict], rule) => {
    const folder = Folder.repository({
      ...files,
      [part]: lenient as string,
      'a.csv': SIZES,
      'old.csv': 'id,size\n1,S,x\n2,S\n',
    });
    expect(folder.stage({ 'notes.txt': '' }).found(['--staged'])).toEqual([]);
    folder.write({ [part]: strict as string });
    expect([folder.found(SINCE), folder.found(['--staged'])]).toEqual([[`a.csv:3 ${rule}`], []]);
    folder.stage({}).write({ [part]: lenient as string });
    const names = readdirSync(folder.path);
    expect([folder.found(SINCE), folder.found(['--staged', ...SINCE])]).toEqual([[], [`a.csv:3 ${rule}`]]);
    expect([readdirSync(folder.path), folder.git('diff', '--name-only')]).toEqual([names, `${part}\n`]);
  });

  test.each([
    [
      'a config',
      { 'csvlint.config.cjs': "module.exports = require('@team/rules');" },
      'index.js',
      both((one) => `module.exports = ${JSON.stringify(one)};`),
      'enum',
    ],
    [
      'a plugin',
      { '.csvlintrc.json': { plugins: ['@team/rules'] }, 'packages/rules/index.js': RULE },
      'words.js',
      ['M', 'L'].map((word) => `exports.banned = '${word}';`),
      'x/ban',
    ],
  ])('%s in a workspace package', (_, files, name, [lenient, strict], rule) => {
    const folder = Folder.repository().write({
      ...files,
      [`packages/rules/${name}`]: lenient as string,
      'a.csv': SIZES,
      '.gitignore': 'node_modules',
      'node_modules/@team/other': '',
    });
    symlinkSync('../../packages/rules', folder.at('node_modules/@team/rules'));
    folder.commit({}).stage({ [`packages/rules/${name}`]: strict as string });
    expect([folder.found(SINCE), folder.found(['--staged'])]).toEqual([[`a.csv:3 ${rule}`], [`a.csv:3 ${rule}`]]);
  });

  test('a config in a submodule that is at another commit is refused', () => {
    const shared = Folder.repository({ 'c.json': sizes('S', 'L') }).commit({ 'c.json': sizes('S') });
    const folder = Folder.repository();
    folder.git('-c', 'protocol.file.allow=always', 'submodule', 'add', shared.path, 'shared');
    folder.commit({ '.csvlintrc.json': { $import: 'shared/c.json' } }).stage({ 'a.csv': SIZES });
    expect(folder.found(['--staged'])).toEqual(['a.csv:3 enum']);
    folder.git('-C', 'shared', 'checkout', 'HEAD~');
    expect(folder.run(['--staged'])).toMatchObject({ status: 2, stderr: expect.stringContaining('submodule shared') });
  });

  test('an import that is not staged is named', () => {
    const folder = Folder.repository()
      .stage({ '.csvlintrc.json': { $import: 'c.json' } })
      .write({ 'c.json': {} });
    expect(folder.run(['--staged']).stderr).toMatch(/c.json: no such file.*staged/);
  });

  test('a named config is followed through a rename', () => {
    const folder = Folder.repository({ 'a.json': sizes('S'), 'a.csv': SIZES });
    folder.git('mv', 'a.json', 'b.json');
    expect(folder.found(['--staged', ...SINCE, '--config', 'b.json'])).toEqual([]);
  });

  test('the baseline is taken from the index too', () => {
    const folder = Folder.repository({ 'baseline.json': { version: 2, files: {} } }).stage({ 'a.csv': BAD });
    folder.run([...BASELINE, '--update-baseline']);
    expect(folder.found(['--staged', ...BASELINE])).toEqual(['a.csv:3 unescaped-quote']);
    expect(folder.stage({}).found(['--staged', ...BASELINE])).toEqual([]);
  });

  test('a link to a config', () => {
    const folder = Folder.repository().write({ 'lint/sizes.json': sizes('S', 'L'), 'a.csv': SIZES });
    symlinkSync('lint/sizes.json', folder.at('.csvlintrc.json'));
    folder.commit({}).stage({ 'lint/sizes.json': sizes('S') });
    expect([folder.found(SINCE), folder.found(['--staged'])]).toEqual([['a.csv:3 enum'], ['a.csv:3 enum']]);
  });

  test('a config that is not staged does not count, and one that is only staged does', () => {
    const folder = Folder.repository({ '.csvlintrc.json': { defaults: { columns: { size: { enum: ['S'] } } } } });
    folder.stage({ 'd/a.csv': SIZES }).write({ 'd/.csvlintrc.json': {} });
    rmSync(folder.at('.csvlintrc.json'));
    expect(folder.found(['--staged'])).toEqual(['d/a.csv:3 enum']);
    expect(folder.run(['--staged']).stderr).toContain('d/.csvlintrc.json is not staged');
  });

  test('in a sparse checkout', () => {
    const folder = Folder.repository({
      'd/.csvlintrc.json': { $import: '../lint/sizes.json' },
      'lint/sizes.json': sizes('S'),
      'd/a.csv': 'id,size\n1,S\n',
    });
    folder.git('sparse-checkout', 'set', '--no-cone', '*.csv');
    folder.stage({ 'd/a.csv': SIZES });
    expect(readdirSync(folder.at('d'))).toEqual(['a.csv']);
    expect([folder.found(['--staged']), folder.found(SINCE)]).toEqual([['d/a.csv:3 enum'], ['d/a.csv:3 enum']]);
  });

  test('under a config that was broken, no fault was known', () => {
    const folder = Folder.repository({ '.csvlintrc.json': '{', 'a.csv': BAD }).write(config({}));
    expect(folder.run(SINCE)).toMatchObject({ status: 1, stderr: expect.stringContaining('count as new') });
  });

  test.each(['csvlint.config.mjs', 'base.mjs'])('%s with no default export is refused', (name) => {
    const folder = new Folder({ 'csvlint.config.mjs': "export default { $import: './base.mjs' };", 'a.csv': GOOD });
    folder.write({ [name]: 'export const datasets = [];' });
    expect(folder.run(['a.csv'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${name} has no default export`),
    });
  });
});

describe('which files count', () => {
  test('a changed .gitattributes rechecks the files that it converts', () => {
    const folder = Folder.repository({ ...config({ lineSeparator: 'lf' }), 'a.csv': GOOD, 'b.csv': BAD });
    folder.stage({ '.gitattributes': 'a.csv eol=crlf\n' });
    expect(folder.found(SINCE)).toEqual(['a.csv:1 line-separator']);
    expect(folder.write({ '.gitattributes': '' }).found(['--staged'])).toEqual(['a.csv:1 line-separator']);
    rmSync(folder.at('.gitattributes'));
    expect(folder.found(['--staged'])).toEqual(['a.csv:1 line-separator']);
  });

  test('a tracked file that .gitignore matches, and no untracked one beside it', () => {
    const folder = Folder.repository({ 'a.csv': BAD, 'out/b.csv': BAD });
    folder.write({ '.gitignore': '*.csv\nout/\n', 'c.csv': BAD, 'out/d.tsv': 'a\tb\n1\n' });
    expect(folder.found(['.'])).toEqual(['a.csv:3 unescaped-quote', 'out/b.csv:3 unescaped-quote']);
  });

  test.each(['Sales (EU)', 'Sales [1]', 'Sales {a,b}', 'C++ @home'])('a folder named %s', (name) => {
    const folder = Folder.repository().stage({
      [`${name}/a.csv`]: SIZES,
      ...config({ ...sizes('S').datasets[0], files: `${name}/*.csv` }),
    });
    for (const args of [['--staged', name], ['--staged', `${name}/a.csv`], []])
      expect(folder.found(args)).toEqual([`${name}/a.csv:3 enum`]);
  });

  test('a name with decomposed accents, under a glob with composed ones', () => {
    const path = 'données/été.csv'.normalize('NFD');
    const folder = Folder.repository().stage({
      [path]: SIZES,
      ...config({ ...sizes('S').datasets[0], files: 'données/ét*.csv'.normalize() }),
    });
    for (const args of [['--staged'], ['--staged', 'données'.normalize()], ['.'], []])
      expect(folder.found(args)).toEqual([`${path}:3 enum`]);
  });

  test('a path through a link', () => {
    const [folder, outside] = [Folder.repository().stage({ 'd/a.csv': BAD }), new Folder()];
    symlinkSync(folder.path, outside.at('repository'));
    symlinkSync('d', folder.at('link'));
    for (const path of ['link', 'link/a.csv', outside.at('repository/d')])
      expect(folder.found(['--staged', path])).toEqual(['d/a.csv:3 unescaped-quote']);
  });

  test('a dataset behind a link to a folder', () => {
    const folder = Folder.repository().write({
      'v1/a.csv': 'id,size\n1,S\n',
      'v2/a.csv': SIZES,
      ...config({ ...sizes('S').datasets[0], files: 'now/*.csv' }),
    });
    symlinkSync('v1', folder.at('now'));
    rmSync(folder.commit({}).at('now'));
    symlinkSync('v2', folder.at('now'));
    expect(folder.stage({}).found(['--staged', ...SINCE])).toEqual(['now/a.csv:3 enum']);
  });

  test('a file that a rename makes data has no old faults', () => {
    const folder = Folder.repository({ 'a.txt': BAD });
    folder.git('mv', 'a.txt', 'a.csv');
    expect(folder.found(SINCE)).toEqual(['a.csv:3 unescaped-quote']);
  });
});

describe('what must not block', () => {
  test("during a merge, the other side's faults", () => {
    const folder = Folder.repository({ 'a.csv': GOOD });
    folder.git('branch', 'work');
    folder.commit({ 'old.csv': BAD }).git('checkout', 'work');
    folder.commit({ 'a.csv': `${GOOD}3,x\n` }).git('merge', '--no-commit', '--no-ff', 'main');
    for (const args of [[], SINCE, ['--since', 'main']]) expect(folder.found(['--staged', ...args])).toEqual([]);
    expect(folder.found(['--staged', '--since', 'work'])).toEqual(['old.csv:3 unescaped-quote']);
    folder.stage({ 'old.csv': `${BAD}3,x,y\n` });
    expect(folder.found(['--staged', ...SINCE])).toEqual(['old.csv:4 column-count']);
  });

  test('a file that is only intended to be added', () => {
    const folder = Folder.repository({ 'a.csv': GOOD }).stage(config({})).write({ 'b.csv': BAD });
    folder.git('add', '--intent-to-add', 'b.csv');
    expect([folder.found(['--staged']), folder.found(SINCE)]).toEqual([[], ['b.csv:3 unescaped-quote']]);
  });

  test('personal attributes', () => {
    const folder = Folder.repository(config({ lineSeparator: 'lf' })).stage({ 'a.csv': GOOD });
    folder.git('config', 'core.attributesFile', new Folder({ own: '*.csv eol=crlf\n' }).at('own'));
    expect([folder.found(SINCE), folder.found(['--staged'])]).toEqual([[], []]);
  });

  test('a personal core.autocrlf', () => {
    const folder = Folder.repository(config({ lineSeparator: 'lf' }));
    folder.git('config', 'core.autocrlf', 'true');
    folder.write({ 'a.csv': GOOD, 'b.csv': GOOD.replaceAll('\n', '\r\n') });
    expect([folder.found(SINCE), folder.stage({}).found(['--staged'])]).toEqual([[], []]);
    expect(folder.stage(config({ lineSeparator: 'crlf' })).run(['--staged', '--fix', 'b.csv'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"eol=crlf" for them in .gitattributes'),
    });
  });
});

test.each([[['a.csv']], [['--all']], [['--include', 'a.csv']]])(
  '"git commit %s" with a fixing hook leaves the fix staged',
  (args) => {
    const folder = Folder.repository({ 'a.csv': GOOD });
    folder.write({
      '.git/hooks/pre-commit': `#!/bin/sh\n'${process.execPath}' '${CLI}' --staged --fix\n`,
      'a.csv': BAD,
    });
    chmodSync(folder.at('.git/hooks/pre-commit'), 0o755);
    folder.git('commit', '--message', 'data', ...args);
    expect([folder.git('show', 'HEAD:a.csv'), folder.git('status', '--short')]).toEqual([FIXED, '']);
  },
);
