import {
  appendFileSync,
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { memorySource } from '../../src/core/common/source';
import { replaceFile } from '../../src/node/write/replace';
import { BAD, CLI, FIXED, Folder, GOOD, IS_ROOT } from '../support/folder';

const many = (row: string, count: number) => `id,note\n${row.repeat(count)}`;

test('--fix repairs every finding, listed or not, and reports what is left', () => {
  const folder = new Folder({ 'a.csv': `${many('1,"a "b" c"\n', 50)}2,x,y\n` });
  expect(folder.run(['a.csv']).stdout).toContain('--fix can repair 50 findings.');
  const { stdout, status } = folder.run(['a.csv', '--fix', '--max-findings', '1']);
  expect(stdout).toMatch(/column-count[^]*1 error in 1 file[^]*Fixed 50 findings/);
  expect([status, folder.read('a.csv')]).toEqual([1, `${many('1,"a ""b"" c"\n', 50)}2,x,y\n`]);
});

test('the mode, the link and gzip are kept, and a good file is not rewritten', () => {
  const folder = new Folder({ 'real/a.txt': BAD, 'b.csv.gz': gzipSync(BAD), 'c.csv': GOOD });
  chmodSync(folder.at('real/a.txt'), 0o640);
  symlinkSync('real/a.txt', folder.at('link.csv'));
  const untouched = statSync(folder.at('c.csv'));
  expect(folder.run(['.', '--fix']).status).toBe(0);
  expect([
    folder.read('real/a.txt'),
    statSync(folder.at('real/a.txt')).mode & 0o777,
    lstatSync(folder.at('link.csv')).isSymbolicLink(),
  ]).toEqual([FIXED, 0o640, true]);
  expect(gunzipSync(readFileSync(folder.at('b.csv.gz'))).toString()).toBe(FIXED);
  expect(statSync(folder.at('c.csv'))).toMatchObject({ ino: untouched.ino, mtimeMs: untouched.mtimeMs });
  expect(readdirSync(folder.path).sort()).toEqual(['b.csv.gz', 'c.csv', 'link.csv', 'real']);
});

test.each([
  ['changes far apart', `${BAD}${'3,x\n'.repeat(20)}4,"d "e" f"`, []],
  ['dropped lines', 'Title\nid,note\n1,a\n\n\n2,b\nid,note\n3,"c\n', ['--unsafe-fixes']],
  ['every line', many('1,é\r\n', 25_000), ['--line-separator', 'lf']],
])('--fix-dry-run writes nothing, and prints a patch that gives what --fix does: %s', (_, text, flags) => {
  const [patched, fixed] = [new Folder({ 'my data.csv': text }), new Folder({ 'my data.csv': text })];
  const { stdout, status } = patched.run(['my data.csv', '--fix-dry-run', ...flags]);
  expect([status, patched.read('my data.csv')]).toEqual([1, text]);
  expect(patched.spawn('git', ['apply', '--unidiff-zero', '--whitespace=nowarn'], { input: stdout }).stderr).toBe('');
  fixed.run(['my data.csv', '--fix', ...flags]);
  expect(fixed.read('my data.csv')).not.toBe(text);
  expect(patched.read('my data.csv')).toBe(fixed.read('my data.csv'));
});

test.each([
  [BAD, FIXED],
  [GOOD, GOOD],
])('stdin comes out on stdout, and the report on stderr', (input, output) => {
  expect(new Folder().run(['-', '--fix'], { input })).toMatchObject({
    status: 0,
    stdout: output,
    stderr: expect.stringContaining('No findings'),
  });
});

test('a failing write leaves the file wholly old, and nothing beside it', () => {
  const text = many('1,"a "b" c"\n', 5000);
  const folder = new Folder({ 'a.csv': text });
  const { status, stderr } = folder.spawn('sh', [
    '-c',
    'ulimit -f 16; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    'a.csv',
    '--fix',
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a.csv: not fixed.*size limit/)]);
  expect([folder.read('a.csv'), readdirSync(folder.path)]).toEqual([text, ['a.csv']]);
});

test('a file that changed meanwhile is left alone', async () => {
  const folder = new Folder({ 'a.csv': BAD });
  const before = statSync(folder.at('a.csv'), { bigint: true });
  appendFileSync(folder.at('a.csv'), '3,new\n');
  await expect(replaceFile(folder.at('a.csv'), before, memorySource(Buffer.from(FIXED)), false)).rejects.toThrow(
    'changed while',
  );
  expect([folder.read('a.csv'), readdirSync(folder.path)]).toEqual([`${BAD}3,new\n`, ['a.csv']]);
});

// Only root can play two users.
(IS_ROOT ? describe : describe.skip)("a teammate's file", () => {
  const TEAM = 4321;
  function sharedFolder(mode: number) {
    const folder = new Folder({ 'a.csv': BAD, 'good.csv': '', 'baseline.json': { version: 2, files: {} } });
    chmodSync(folder.path, 0o777);
    for (const name of readdirSync(folder.path)) {
      chownSync(folder.at(name), 1234, TEAM);
      chmodSync(folder.at(name), mode);
    }
    return folder;
  }

  test.each([
    ['a.csv', ['a.csv', '--fix']],
    ['good.csv', ['split', 'a.csv', '--good', 'good.csv', '--bad', 'bad.csv']],
    ['baseline.json', ['a.csv', '--baseline', 'baseline.json', '--update-baseline']],
  ])('%s keeps its group and mode when it is replaced', (name, args) => {
    const folder = sharedFolder(0o660);
    const before = folder.read(name);
    folder.runUnprivileged(args, [TEAM]);
    expect(folder.read(name)).not.toBe(before);
    expect(statSync(folder.at(name))).toMatchObject({ gid: TEAM, mode: 0o100660 });
  });

  test('is left alone by someone who cannot keep its group', () => {
    const folder = sharedFolder(0o664);
    const { status, stderr } = folder.runUnprivileged(['a.csv', '--fix']);
    expect([status, stderr, folder.read('a.csv')]).toEqual([2, expect.stringContaining('lose its group'), BAD]);
  });
});
