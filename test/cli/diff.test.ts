import { markdownDiff } from '../../src/core/report/diff-markdown';
import { Folder } from '../support/folder';
import { nameOf, tableOf } from '../support/tables';

const HOSTILE = '<img src=x>|`a`*b*[c](d)@e \x1b[2J ##[error]\n::warning::';
const wide = (mark: string) => tableOf('id,a,b,c,d,e,f,g,h,i', 3, (n) => `${n},1,2,3,4,5,6,7,8,${n === 2 ? mark : 9}`);
const folder = new Folder({
  'old.csv': tableOf('id,zip,staff', 6, (n) => `${n},0${n}11,${n % 3}`),
  'new.csv': tableOf('id;zip;staff', 7, (n) => n !== 5 && `${n};${n}11;${n === 2 ? 9 : n % 3}`),
  'wide-old.csv': wide('x'),
  'wide-new.csv': wide(''),
  'plain.csv': 'id,note\n1,a\n',
  'hostile.csv': `id,note,"${HOSTILE.slice(0, 20)}"\n1,"${HOSTILE.slice(0, 25)}",\n2,"${HOSTILE.slice(25)}",\n`,
  'page.csv': '<!DOCTYPE html>\n<title>Sign in</title>\n',
});
const diff = (...args: string[]) => folder.run(['diff', ...args]);

test('the terminal shows a summary, a line for a rewritten column, and the rows', () => {
  expect(diff('old.csv', 'new.csv')).toMatchObject({
    status: 0,
    stdout: `old.csv → new.csv
  6 rows: 1 changed, 1 added, 1 removed (matched by id)
  the delimiter changed from "," to ";"
  zip: leading zeros dropped (5 cells): [0111 → 111], [0211 → 211]

    line  id  zip   staff
  ~    3  2   211   [2 → 9]
  -    6  5   0511  2
  +    7  7   711   1
`,
  });
});

test('a wide table shows its key and the changed columns', () => {
  expect(diff('wide-old.csv', 'wide-new.csv').stdout).toContain(
    'line  id  i\n  ~    3  2   ["x" → ""]\n  8 more columns not shown',
  );
});

test('JSON has exact counts, however few rows it lists', () => {
  const { stdout } = folder.run(['diff', '-', 'plain.csv', '-f', 'json', '--max-rows', '1'], {
    input: 'id,note\n7,x\n8,y\n9,z\n',
  });
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    files: [{ path: 'plain.csv', rows: { added: 1, removed: 3, changed: 0 }, omitted: 2 }],
  });
});

test.each([
  ['pretty', ['\x1b', '##[', '\n::']],
  ['markdown', ['\x1b', '##[', '<img', '|`', '*b*', '[c]', '@e']],
  ['html', ['\x1b', '##[', '<img']],
  ['json', ['\x1b', '##[']],
])('cell text stays text in %s', (format, forbidden) => {
  const { stdout } = diff('plain.csv', 'hostile.csv', '-f', format);
  expect(stdout).toMatch(/img src=x[^]*error/);
  expect(forbidden.filter((text) => stdout.includes(text))).toEqual([]);
});

test.each([20_000, 3000])('Markdown stays within %d bytes, and says what it left out', (maxBytes) => {
  const many = new Folder({ 'a.csv': 'id,name\n', 'b.csv': tableOf('id,name', 160, (n) => `${n},${nameOf(n)}`) });
  const [file] = JSON.parse(many.run(['diff', 'a.csv', 'b.csv', '-f', 'json']).stdout).files;
  const text = markdownDiff({ version: 1, files: Array(20).fill(file) }, maxBytes);
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(maxBytes);
  expect(text).toMatch(maxBytes > 3000 ? /rows left out/ : /more files left out/);
});

test('the dialect of the whole file counts, and not only that of its start', () => {
  const text = `${tableOf('id,name', 20_000, (n) => `${n},plain name`)}0,Renée Müller\n00,José García\n`;
  const late = new Folder({ 'a.csv': text, 'b.csv': Buffer.from(text, 'latin1') });
  const [file] = JSON.parse(late.run(['diff', 'a.csv', 'b.csv', '-f', 'json']).stdout).files;
  expect(file).toMatchObject({ edits: [], patterns: [], dialect: { encoding: { after: 'windows-1252' } } });
});

test.each([
  [['diff', 'old.csv'], /needs two files/],
  [['diff', 'gone.csv', 'new.csv'], /gone.csv.*cannot be read/],
  [['diff', 'old.csv', 'page.csv'], /not CSV/],
  [['diff', 'old.csv', 'new.csv', '--key', 'zap'], /no column "zap" \(did you mean "zip"/],
  [['diff', 'old.csv', 'new.csv', '-f', 'junit'], /pretty, json, markdown or html/],
  [['new.csv', '--against', 'gone.csv'], /gone.csv.*cannot be read/],
  [['new.csv', 'plain.csv', '--against', 'old.csv'], /compares one file/],
  [['new.csv', '--against', 'old.csv', '--staged'], /cannot be combined/],
  [['new.csv', '--against', 'old.csv', '-o', 'old.csv'], /cannot overwrite/],
])('%j exits with 2', (args, message) => {
  expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a folder named diff is still linted', () => {
  expect(new Folder({ 'diff/a.csv': 'id,n\n1,2,3\n2,3\n' }).found(['diff'])).toEqual(['diff/a.csv:2 column-count']);
});
