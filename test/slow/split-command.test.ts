import { closeSync, existsSync, linkSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { BAD, Folder, GOOD } from '../support/folder';
import { type Content, savedAs } from '../support/lint';

const OUTPUTS = ['--good', 'good.csv', '--bad', 'bad.csv'];
const [KEPT, SET_ASIDE] = ['id,note\n1,fine\n', 'id,note\n2,"a "b" c"\n'];

function split(content: Content, ...flags: string[]) {
  const folder = new Folder({ 'a.csv': content });
  const { status, stderr } = folder.run(['split', 'a.csv', ...OUTPUTS, ...flags]);
  const [good, bad] = ['good.csv', 'bad.csv'].map((name) => readFileSync(folder.at(name), 'latin1'));
  return { status, stderr, good, bad };
}

test('it writes both files, and reports and exits as linting does', () => {
  const folder = new Folder({ 'a.csv': BAD });
  expect(folder.run(['split', 'a.csv', '--good', 'out/good.csv', '--bad', 'bad.csv'])).toMatchObject({
    status: 1,
    stdout: folder.run(['a.csv']).stdout,
    stderr: 'csvlint: wrote 1 good row to out/good.csv and 1 bad row to bad.csv\n',
  });
  expect(['a.csv', 'out/good.csv', 'bad.csv'].map((name) => folder.read(name))).toEqual([BAD, KEPT, SET_ASIDE]);
  expect(split(GOOD)).toMatchObject({ status: 0, good: GOOD, bad: 'id,note\n' });
});

test('the lines of a second table count as bad rows', () => {
  expect(split('a,b,c\n1,2,x\n3,4,y\n\nk,v\nx,1\ny,2\n').stderr).toMatch(/2 good rows .* 3 bad rows/);
});

test('it goes past the cap on listed findings', () => {
  const { good, bad } = split(`id,note\n${'1,fine\n2,"a "b" c"\n'.repeat(3000)}`, '--max-findings', '1');
  expect([good, bad]).toEqual([`id,note\n${'1,fine\n'.repeat(3000)}`, `id,note\n${'2,"a "b" c"\n'.repeat(3000)}`]);
});

test.each([
  [
    'a title that is an error',
    'Stock\na,b,c\n1,2,3\n',
    ['--rule', 'preamble=error'],
    'a,b,c\n1,2,3\n',
    'Stock\na,b,c\n',
  ],
  [
    'comments and blank lines',
    '#top\na,b\n#x\n1,2\n\n3,4,5\n',
    ['--comment', '#'],
    '#top\na,b\n#x\n1,2\n\n',
    '#top\na,b\n3,4,5\n',
  ],
  ['no header', '1,2\n3,4,5\n6,7', ['--no-header'], '1,2\n6,7', '3,4,5\n'],
  [
    'a merge conflict',
    'a,b\n<<<<<<< x\n1,2\n=======\n1,3\n>>>>>>> y\n4,5\n',
    [],
    'a,b\n4,5\n',
    'a,b\n<<<<<<< x\n1,2\n=======\n1,3\n>>>>>>> y\n',
  ],
  [
    'rows below a header in another order',
    'id,n\n1,4\nn,id\n5,2\nid,n\n3,6\n',
    [],
    'id,n\n1,4\n3,6\n',
    'id,n\nn,id\n5,2\nid,n\n',
  ],
  ['a file that is no table', '<!DOCTYPE html>\n<p>Sign in\n', [], '', '<!DOCTYPE html>\n<p>Sign in\n'],
])('%s', (_, text, flags, good, bad) => {
  expect(split(text, ...flags)).toMatchObject({ status: 1, good, bad });
});

test('rows that were appended in UTF-16 keep their bytes', () => {
  const appended = savedAs('3,appended\r\n4,later\r\n', 'utf-16le');
  const own = 'id,note\r\n1,one\r\n2,two\r\n';
  expect(split(Buffer.concat([Buffer.from(own), appended]))).toMatchObject({
    good: own,
    bad: `id,note\r\n${appended.toString('latin1')}`,
  });
});

test('rows whose values could not be checked are bad', () => {
  const text = 'a,b\n1,x,10\n2,y,20\n';
  const folder = new Folder({ 'a.csv': text, '.csvlintrc.json': { defaults: { columns: { b: 'integer' } } } });
  folder.run(['split', 'a.csv', ...OUTPUTS]);
  expect([folder.read('good.csv'), folder.read('bad.csv')]).toEqual(['a,b\n', text]);
});

test('an error that stays in the good file is pointed out', () => {
  expect(split('a,b\r\n1,2\r\n', '--line-separator', 'lf').stderr).toContain('still has 1 error: line-separator');
});

test('it reads and writes gzip, stdin and stdout', () => {
  const folder = new Folder();
  const { stdout, stderr } = folder.run(['split', '-', '--good', '-', '--bad', 'bad.csv.gz'], { input: gzipSync(BAD) });
  expect([stdout, gunzipSync(readFileSync(folder.at('bad.csv.gz'))).toString()]).toEqual([KEPT, SET_ASIDE]);
  expect(stderr).toContain('unescaped-quote');
});

test.each([
  [['--good', 'a.csv', '--bad', 'b.csv'], 'is the input'],
  [['--good', 'b.csv', '--bad', 'soft.csv'], 'is the input'],
  [['--good', 'hard.csv', '--bad', 'b.csv'], 'is the input'],
  [['--good', 'new/../a.csv', '--bad', 'b.csv'], 'is the input'],
  [[...OUTPUTS, '-o', 'a.csv'], 'is the input'],
  [['--good', 'b.csv', '--bad', './b.csv'], 'the same file'],
  [[...OUTPUTS, '--report', 'json=bad.csv'], 'the same file'],
  [['--good', 'b.csv'], 'both --good FILE and --bad FILE'],
  [['--good', 'b.csv', '--bad', '.'], 'is a folder'],
  [['--good', 'b.csv', '--bad', 'a.csv/b.csv'], 'cannot write'],
  [[...OUTPUTS, '--encoding', 'utf-7'], 'save it as utf-8 first'],
])('%j is refused, and nothing is written', (flags, message) => {
  const folder = new Folder({ 'a.csv': BAD });
  symlinkSync('a.csv', folder.at('soft.csv'));
  linkSync(folder.at('a.csv'), folder.at('hard.csv'));
  expect(folder.run(['split', 'a.csv', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect([readdirSync(folder.path), folder.read('a.csv')]).toEqual([['a.csv', 'hard.csv', 'soft.csv'], BAD]);
});

test('the file behind stdin is not overwritten either', () => {
  const folder = new Folder({ 'a.csv': BAD });
  const stdin = openSync(folder.at('a.csv'), 'r');
  const { status } = folder.run(['split', '-', '--good', 'a.csv', '--bad', 'b.csv'], {
    stdio: [stdin, 'pipe', 'pipe'],
  });
  closeSync(stdin);
  const named = ['split', '-', '--stdin-filename', 'a.csv', '--good', 'a.csv', '--bad', 'b.csv'];
  expect(folder.run(named, { input: BAD }).stderr).toContain('is the input');
  expect([status, folder.read('a.csv'), existsSync(folder.at('b.csv'))]).toEqual([2, BAD, false]);
});

test('a folder named split is still linted', () => {
  expect(new Folder({ 'split/a.csv': BAD }).found(['split'])).toEqual(['split/a.csv:3 unescaped-quote']);
});
