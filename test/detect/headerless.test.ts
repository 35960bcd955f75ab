import { formatReport, lintSource, readRows } from '../../src';
import { FORMATS } from '../../src/core/report/formats';
import { fixText, lintText, places } from '../support/lint';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const TREES = ['Alder', 'Birch', 'Cedar', 'Elm'];
const readings = lines(40, (n) => `${TREES[n % 4]},${(n * 37) % 90}.5,2031-04-${10 + (n % 19)}`);
const counts = lines(
  40,
  (n) => `${TREES[n % 4]} ${n},${1000 + ((n * 937) % 8000)},${1000 + ((n * 613) % 8000)},${n % 7}`,
);
const NOTE = expect.stringContaining('seems to have no header');

test.each([
  ['numbers and dates', readings],
  ['words for missing values in the first row', `7.25,nan,nan\n${lines(20, (n) => `7.${n + 10},0.${n},-4${n}.5`)}`],
  ['addresses', lines(8, (n) => `Team ${TREES[n % 4]}${n},https://example.org/${n}`)],
  ['answers that recur', 'No,Tea\nNo,Milk\nNo,Milk\nNo,Tea\nYes,\nNo,Juice\n'],
  [
    'a first row that is sorted by chance',
    `1,4,86\n${lines(20, (n) => `${1 + (n % 3)},${9 - (n % 7)},${n % 2 ? 86 : 2}`)}`,
  ],
])('a file of %s is read with no header', async (_, text) => {
  const report = await lintText(text, null);
  expect(report).toMatchObject({ rows: text.split('\n').length - 1, notes: [NOTE], findings: [] });
});

test.each([
  ['names', `tree,height,day\n${readings}`],
  ['round steps', `Zone,1,2,5,10\n${lines(20, (n) => `Z${n},${n % 9},${(n * 7) % 9},${n % 4},${11 + n}`)}`],
  ['percentages', `Region,10%,50%,90%\n${lines(20, (n) => `R${n},${11 + n}%,${41 + n}%,${71 + n}%`)}`],
  ['quantiles', `model,0.025,0.5,0.975\n${lines(9, (n) => `m${'abc'[n % 3]}${n},0.0${n + 1},0.4${n},0.9${n}`)}`],
  ['years', `tree,2019,2021,2030\n${counts}`],
  ['a scale', `0,1000,2000,3000\n${lines(40, (n) => `${n % 7},${1000 + ((n * 937) % 8000)},${9000 - n},${1000 + n}`)}`],
  ['the numbers that pandas writes', `,0,1\n${lines(20, (n) => `${n},${n % 2},${(n >> 1) % 2}`)}`],
  ['a name that is also a value', 'name,kind\nid,number\nname,text\ncity,text\nborn,date\n'],
  [
    'questions',
    `Which tree do you like best?,Why do you like that tree?\n${lines(9, (n) => `The tree number ${n} here,It is very tall ${n}`)}`,
  ],
])('a header of %s stays a header', async (_, text) => {
  const report = await lintText(text, null);
  expect([report.rows, report.notes]).toEqual([text.split('\n').length - 2, undefined]);
});

test('the first row is checked, and fixed, as data', async () => {
  const text = `Alder,12.5,2031-04-10\r\n${readings}`;
  expect(places(await lintText(text, null))).toEqual(['line-separator 1']);
  expect((await fixText(text, null)).bytes.toString()).toBe(text.replace('\r', ''));
  expect(places(await lintText(`ALDER,12.5,2031-04-10\n${readings.repeat(8)}`, null))).toEqual(['spelling-variant 1']);
});

test('a first row that lacks a field is a broken row, not a broken header', async () => {
  const report = await lintText(
    `1,Al,2031-04-10,10.50\n${lines(9, (n) => `${n + 2},Bo,2031-04-1${n},1${n}.50,paid`)}`,
    null,
  );
  expect(report).toMatchObject({
    notes: [NOTE],
    findings: [{ line: 1, message: expect.stringMatching(/^the row has 4/) }],
  });
});

test.each(['2031-04-01,Dale, Al,12.50,EUR', '2031-04-01,12.50', '2031-04-01,"Al"s bar",12.50,EUR'])(
  'the broken first line %j is a row',
  async (first) => {
    const report = await lintText(`${first}\n${lines(9, (n) => `2031-04-1${n},Rent,1${n}.50,EUR`)}`, null);
    expect(report).toMatchObject({ rows: 10, notes: [NOTE], findings: [{ line: 1 }] });
  },
);

test.each([{ header: true }, { columns: { '2031-04-10': 'date' } }, { primaryKey: 'Alder' }])(
  'the header is kept under %j',
  async (settings) => expect(await lintText(readings, settings)).toMatchObject({ rows: 39 }),
);

test('a dataset that names no column is read in the same way', async () => {
  expect(await lintText(readings, { encoding: 'utf-8' })).toMatchObject({ rows: 40, notes: [NOTE], findings: [] });
});

test.each(FORMATS)('the %s report says that there is no header', async (format) => {
  const report = await lintSource(Buffer.from(readings), { path: 'data.csv', config: false });
  expect(formatReport(report, format)).toEqual(NOTE);
});

test('readRows follows the config, not the guess', async () => {
  const rows = [];
  for await (const row of readRows(Buffer.from(readings), { config: false })) rows.push(row);
  expect(rows).toHaveLength(39);
});
