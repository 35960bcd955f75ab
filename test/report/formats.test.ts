import { createHash } from 'node:crypto';
import { formatReport, lintSource, type Report } from '../../src';
import { FORMATS } from '../../src/core/report/formats';
import { jobSummary } from '../../src/core/report/github';
import { SCRIPT, SCRIPT_SHA256 } from '../../src/core/report/html-assets';
import { Folder } from '../support/folder';

const reportOf = (text: string, path = 'data/notes.csv', more = {}) =>
  lintSource(Buffer.from(text), { path, config: false, ...more });

test('a finding in the terminal', async () => {
  const text = formatReport(await reportOf('id,note\n7,"sent "late" again"\n'), 'pretty');
  expect(text.split('\n').slice(0, 8)).toEqual([
    'error[unescaped-quote]: quote inside "note" is not escaped',
    '  --> data/notes.csv:2:9',
    '   |',
    ' 2 | 7,"sent "late" again"',
    '   |         ^',
    '   = read as: sent late" again"',
    '   = meant:   sent "late" again',
    '   = help: double each inner quote (fixable with --fix)',
  ]);
});

test('the caret stays under its character after wide ones, tabs and a cut', async () => {
  const lines = async (row: string) =>
    formatReport(await reportOf(`id,note\n${row}\n`), 'pretty')
      .split('\n')
      .slice(3, 5);
  expect(await lines('김밥\t,"a "b" c"')).toEqual([' 2 | 김밥\\t,"a "b" c"', '   |           ^']);
  const [source, caret] = await lines(`${'x'.repeat(5000)},"a "b" ${'y'.repeat(5000)}"`);
  expect([source.length < 110, source[5], source.slice(caret.indexOf('^'), caret.indexOf('^') + 3)]).toEqual([
    true,
    '…',
    '"b"',
  ]);
});

test('repeats are folded', async () => {
  const text = formatReport(await reportOf(`id,note\n${'1,"a "b" c"\n'.repeat(2000)}`), 'pretty');
  expect([text.match(/^error/gm)!.length, text]).toEqual([
    3,
    expect.stringContaining('1,997 more unescaped-quote findings, on lines 5, 6'),
  ]);
});

test.each(FORMATS)('cell text and file names stay text in %s', async (format) => {
  const hostile = '\x1b[31m ##[error]x <script>&]]> \x9b \ufffe\n::error::y';
  const report = await reportOf(`"${hostile}",b\n"${hostile} "q" z",1\n1,2,3\n`, '::warning::##[x]\x1b<b>.csv');
  const text = formatReport(report, format) + (format === 'github' ? jobSummary(report) : '');
  const commands = text
    .split('\n')
    .filter((line) => /^\s*::/.test(line) && !/^::(error|warning) file=[^:]*::/.test(line));
  expect(report.summary.errors).toBeGreaterThan(0);
  expect([text.includes('\x1b'), text.includes('\x9b'), text.includes('##['), commands]).toEqual([
    false,
    false,
    false,
    [],
  ]);
  if (format === 'json') expect(JSON.parse(text)).toEqual(report);
  if (format === 'junit' || format === 'html') expect(text).not.toMatch(/<script>&|<b>\.csv|\]\]>|\ufffe/);
});

test('JUnit has a case for every file, distinct names, and no failure for a warning', () => {
  const folder = new Folder({ 'a.csv': 'a,b\n1,2\n', 'b.csv': 'a,b\n1,2"\n3,4,5\n6,7\n' });
  const xml = folder.run(['.', 'gone.csv', '-f', 'junit']).stdout;
  expect(xml).toContain('<testsuites name="csvlint" tests="4" failures="1" errors="1">');
  expect([...xml.matchAll(/classname="(.*?)" name="(.*?)"/g)].map(([, group, name]) => `${group}: ${name}`)).toEqual([
    'a_csv: a.csv',
    'b_csv: stray-quote at b.csv:2:4',
    'b_csv: column-count at b.csv:3:1',
    'gone_csv: reading gone.csv',
  ]);
});

test("CI formats give paths from the repository's root, and github writes the job summary", () => {
  const folder = Folder.repository().write({ 'my data/a,1.csv': 'a,b\n1,"{x} "y" 5%"\n1,"{x} "y" 5%"\n' });
  const output = (format: string) =>
    folder.run(['.', '-f', format], { cwd: 'my data', env: { GITHUB_STEP_SUMMARY: folder.at('summary.md') } }).stdout;
  expect(output('github')).toMatch(
    /^::error file=my data\/a%2C1.csv,line=2,endLine=2,col=8,endColumn=9,title=csvlint unescaped-quote::quote .*%0A.*5%25/,
  );
  expect(folder.read('summary.md')).toMatch(/^## csvlint[^]*<td>unescaped-quote<\/td><td>2<\/td>/);
  const [run] = JSON.parse(output('sarif')).runs;
  expect(run.results[0]).toMatchObject({
    message: { text: expect.stringContaining('{{x}}') },
    locations: [{ physicalLocation: { artifactLocation: { uri: 'my%20data/a%2C1.csv' } } }],
  });
  expect(Object.keys(run.results[0].partialFingerprints)).toEqual(['csvlintFingerprint/v1']);
  const items = JSON.parse(output('gitlab'));
  expect([items[0].location, items[0].fingerprint === items[1].fingerprint]).toEqual([
    { path: 'my data/a,1.csv', lines: { begin: 2 } },
    false,
  ]);
});

test("every format stays within its consumer's limits with a million findings listed", async () => {
  const {
    files: [file],
  } = await reportOf(`id,note\n1,"${'<long> '.repeat(40)}"b" c"\n`);
  const findings = Array.from({ length: 1_000_000 }, (_, index) =>
    index < 30_000 ? { ...file.findings[0], line: index + 2, endLine: index + 2 } : file.findings[0],
  );
  const report: Report = {
    version: 1,
    summary: { files: 1, rows: 1e6, errors: 1e6, warnings: 0 },
    files: [{ ...file, errors: 1e6, counts: { 'unescaped-quote': 1e6 }, findings }],
  };
  const annotations = formatReport(report, 'github')
    .split('\n')
    .filter((line) => line.startsWith('::'));
  expect([annotations.length, annotations.every((line) => line.length < 4096)]).toEqual([10, true]);
  expect(Buffer.byteLength(jobSummary(report))).toBeLessThan(2 ** 20);
  expect(Buffer.byteLength(formatReport(report, 'junit'))).toBeLessThan(30e6);
  expect(formatReport(report, 'junit')).toMatch(/99\d,\d{3} more findings not listed/);
  expect([
    JSON.parse(formatReport(report, 'sarif')).runs[0].results.length,
    JSON.parse(formatReport(report, 'gitlab')).length,
  ]).toEqual([5000, 5000]);
  expect(Buffer.byteLength(formatReport(report, 'html'))).toBeLessThan(10e6);
});

test('folded findings keep their order on a line where the list is cut', () => {
  const folder = new Folder({ 'a.csv': 'a,b,c,d\nx\ry,p,k\r,1\nx\ry,p,k\r,2\nx\ry,p,k\r,3\nx\ry,p\rq,k\r,4\n' });
  const args = ['a.csv', '--max-findings', '5'];
  expect(folder.run(args).stdout).toBe(formatReport(folder.report(args), 'pretty'));
});

test("the HTML page's policy allows its script", () => {
  expect(SCRIPT_SHA256).toBe(createHash('sha256').update(SCRIPT).digest('base64'));
});
