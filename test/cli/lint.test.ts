import { symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ProgressBar } from '../../src/cli/common/progress';
import { BAD, CLI, Folder, GOOD } from '../support/folder';

const WARNED = 'id,note\n1,24"\n';
const pathsOf = (folder: Folder, ...args: string[]) => folder.report(args).files.map(({ path }) => path);

test.each([
  [GOOD, [], 0],
  [BAD, [], 1],
  [BAD, ['--exit-zero'], 0],
  [BAD, ['--rule', 'unescaped-quote=warn'], 0],
  [WARNED, ['--max-warnings', '1'], 0],
  [WARNED, ['--max-warnings', '0', '--quiet'], 1],
  [GOOD, ['missing.csv', '--exit-zero'], 2],
])('%j with %j exits %i', (text, flags, status) => {
  expect(new Folder({ 'a.csv': text }).run(['a.csv', ...flags]).status).toBe(status);
});

test.each([
  [['a.csv', '--formt', 'json'], /unknown flag "formt" \(did you mean "format"/],
  [['a.csv', '-f', 'xml'], /unknown format "xml"; allowed: pretty/],
  [['a.csv', '--max-findings', 'many'], /whole number/],
  [['a.csv', '--line-separator', 'dos'], /--line-separator: must be "lf"/],
  [['a.csv', '--date-format', 'YYYY-MM-DD'], /--date-format: .*yyyy-MM-dd/],
  [['a.csv', '--rule', 'nope=off'], /--rule nope: unknown rule/],
  [['a.csv', '--shard', '3/2'], /--shard must be I\/N/],
  [['a.csv', '--unsafe-fixes'], /needs --fix/],
  [['a.csv', '--config', 'none.json'], /none.json: no such file/],
  [['a.csv', '-o', 'a.csv'], /is being linted/],
  [['a.csv', '--staged'], /not a git repository/],
  [['*.tsv'], /no file matches/],
  [['empty'], /nothing to lint/],
  [[], /nothing to lint.*csvlint init/],
  [['explain', 'unescaped'], /did you mean "unescaped-quote"/],
])('%j is one line and exit 2', (args, message) => {
  const folder = new Folder({ 'a.csv': GOOD, 'empty/notes.txt': '' });
  const { status, stderr } = folder.run(args);
  expect([status, stderr.split('\n'), folder.read('a.csv')]).toEqual([2, [expect.stringMatching(message), ''], GOOD]);
});

test('files that cannot be read are named, and the others are still checked', () => {
  const folder = new Folder({ 'a.csv': BAD, 'cut.csv.gz': gzipSync(GOOD).subarray(0, 20), 'plain.csv.gz': GOOD });
  symlinkSync('nowhere', folder.at('link.csv'));
  expect(folder.found(['.', 'gone.csv'])).toEqual([
    'a.csv:3 unescaped-quote',
    'broken gzip: unexpected end of file',
    'no such file or folder',
    'no such file or folder',
    expect.stringContaining('not gzip'),
  ]);
});

describe('choosing files', () => {
  const config = { ignore: ['d/tmp/**'], datasets: [{ files: 'd/*.txt' }] };
  const names = [
    'd/a.csv',
    'd/B.TSV',
    'd/feed.txt',
    'd/sub/e.psv',
    'd/sub/f.txt',
    'd/sub/keep.out.csv',
    'd/x.out.csv',
    'd/tmp/g.csv',
    'node_modules/h.csv',
    'other/i.dat',
    '2024',
  ];
  const folder = Folder.repository().write({
    ...Object.fromEntries(names.map((name) => [name, GOOD])),
    ...{
      'd/c.csv.gz': gzipSync(GOOD),
      '.csvlintrc.json': config,
      'other/.csvlintrc.json': { datasets: [{ files: '*.dat' }] },
    },
    ...{ '.gitignore': '*.out.csv\n', 'd/sub/.gitignore': '!keep.out.csv\n' },
  });

  test('a folder gives data files and those of datasets, less what git and the config ignore', () => {
    expect(pathsOf(folder, 'd')).toEqual([
      'd/B.TSV',
      'd/a.csv',
      'd/c.csv.gz',
      'd/feed.txt',
      'd/sub/e.psv',
      'd/sub/keep.out.csv',
    ]);
  });
  test('no paths give every dataset', () => expect(pathsOf(folder)).toEqual(['d/feed.txt', 'other/i.dat']));
  test('a glob or a name takes any file, once', () =>
    expect(pathsOf(folder, 'd/**/*.txt', 'd/feed.txt', 'd/x.out.csv', '2024')).toEqual([
      '2024',
      'd/feed.txt',
      'd/sub/f.txt',
      'd/x.out.csv',
    ]));
  test('a named file that the config ignores passes', () =>
    expect(folder.run(['d/tmp/g.csv'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('ignores 1 file'),
    }));
});

test('stdin takes the dataset of its name, packed or not, and of any size', () => {
  const folder = new Folder({ '.csvlintrc.json': { datasets: [{ files: 'x.csv', columns: { note: 'integer' } }] } });
  const large = `id,note\n${'1,2222222222\n'.repeat(700_000)}2,x\n`;
  expect(folder.found(['-'], { input: BAD })).toEqual(['<stdin>:3 unescaped-quote']);
  for (const input of [large, gzipSync(large)])
    expect(folder.found(['-', '--stdin-filename', 'x.csv'], { input })).toEqual(['x.csv:700002 type']);
});

test('--max-findings cuts the list and not the totals, and --quiet leaves warnings out', () => {
  const folder = new Folder({
    'a.csv': `a,b\n${'x,y\n'.repeat(1500)}1,2"\n`,
    '.csvlintrc.json': { defaults: { columns: { a: 'integer', b: { maxLength: 2 } } } },
  });
  const listed = (...flags: string[]) =>
    folder
      .report(['a.csv', ...flags])
      .files.map(({ errors, warnings, omitted, findings }) => [errors, warnings, omitted, findings.length]);
  expect([listed(), listed('--max-findings', '2'), listed('--max-findings', '0'), listed('-q')]).toEqual([
    [[1500, 1, 500, 1001]],
    [[1500, 1, 1498, 3]],
    [[1500, 1, 0, 1501]],
    [[1500, 1, 501, 1000]],
  ]);
});

test('several reports at once', () => {
  const folder = new Folder({ 'a.csv': BAD });
  expect(folder.run(['a.csv', '-f', 'compact', '--report', 'junit=out/r.xml', '--report', 'json=r.json']).stdout).toBe(
    'a.csv:3:6: error [unescaped-quote] quote inside "note" is not escaped\n',
  );
  expect([folder.read('out/r.xml'), JSON.parse(folder.read('r.json')).summary]).toEqual([
    expect.stringContaining('<failure'),
    { files: 1, rows: 2, errors: 1, warnings: 0 },
  ]);
});

test('a closed pipe ends quietly, and a slow one gets the whole report', () => {
  const folder = new Folder({ 'a.csv': `a,b\n${'1,"x "y" z"\n'.repeat(5000)}` });
  const piped = (reader: string) =>
    folder.spawn('sh', [
      '-c',
      `"$@" | ${reader}`,
      'sh',
      process.execPath,
      CLI,
      'a.csv',
      '-f',
      'json',
      '--max-findings',
      '0',
    ]);
  expect(piped('head -c 1')).toMatchObject({ stdout: '{', stderr: '' });
  expect(JSON.parse(piped('(sleep 1; cat)').stdout).files[0].findings).toHaveLength(5000);
});

test('it works without WebAssembly', () => {
  const folder = new Folder({ 'a.csv': BAD });
  expect(folder.spawn(process.execPath, ['--no-expose-wasm', CLI, 'a.csv']).stdout).toBe(folder.run(['a.csv']).stdout);
});

test('the progress bar shows only once the work has taken a while', () => {
  jest.useFakeTimers();
  const write = jest.fn();
  const bar = new ProgressBar(2, { write, columns: 80 });
  bar.update(0.5, 'a.csv');
  jest.advanceTimersByTime(1000);
  bar.update(1, 'b\x1b.csv');
  bar.clear();
  jest.useRealTimers();
  expect(write.mock.calls).toEqual([[expect.stringContaining(' 50% b<U+001B>.csv')], ['\r\x1b[K']]);
});

test('what one file shows of its dates does not pass a bad one in the next', () => {
  const column = (good: string, last: string) => `day\n${`${good}\n`.repeat(40)}${last}\n`;
  const folder = new Folder({
    '.csvlintrc.json': { defaults: { columns: { day: { type: 'date', format: ['yyyy-MM-dd', 'd/M/yyyy'] } } } },
    'a.csv': column('2024-01-31', '2024-02-29'),
    'b.csv': column('31/12/2024', '2023-02-29'),
    'c.csv': column('31/12/2024', '31/11/2024'),
    'd.csv': column('1/2/2024', '30/02/2024'),
  });
  expect(folder.report(['.']).files.map(({ findings }) => findings.map(({ line }) => line))).toEqual([
    [],
    [42],
    [42],
    [42],
  ]);
});

test('the help lists the commands in two aligned columns, with examples', () => {
  const [usage, examples] = new Folder().run(['--help']).stdout.split('\n\n');
  const commands = usage.split('\n').slice(1);
  expect(commands).toHaveLength(11);
  expect(new Set(commands.map((line) => line.search(/(?<=\S {2,})\S/))).size).toBe(1);
  expect(examples).toMatch(/^Examples:\n {2}csvlint /);
});

test('a walk passes over a Python environment, unless it is named', () => {
  const folder = new Folder({ 'a.csv': BAD, 'env/pyvenv.cfg': '', 'env/lib/b.csv': BAD });
  expect([folder.found(['.']), folder.found(['env'])]).toEqual([
    ['a.csv:3 unescaped-quote'],
    ['env/lib/b.csv:3 unescaped-quote'],
  ]);
});

test('a config in UTF-16 is named as such', () => {
  const folder = new Folder({ 'a.csv': BAD, '.csvlintrc.json': Buffer.from('\ufeff{}', 'utf16le') });
  expect(folder.found(['a.csv'])).toEqual(['.csvlintrc.json: is in UTF-16; save it as UTF-8']);
});
