import { Folder } from '../support/folder';

function init(files: Record<string, string>) {
  const folder = new Folder(files);
  const { stdout } = folder.run(['init']);
  expect(folder.report([]).summary).toMatchObject({ errors: 0, files: Object.keys(files).length });
  return { folder, stdout, datasets: JSON.parse(folder.read('.csvlintrc.json')).datasets };
}

const range = (count: number) => [...Array(count).keys()];
const sheet = (...names: string[]) =>
  `${names.join()}\n${range(3)
    .map((row) => `${names.map((name) => (name === 'lane' || name === 'pk' ? row : `${name}-x`)).join()}\n`)
    .join('')}`;
const SHEETS = {
  'in/reads.csv': sheet('patient', 'sample', 'lane', 'reads'),
  'in/mapped.csv': sheet('patient', 'sample', 'bam'),
  'in/both.csv': sheet('patient', 'sample', 'lane', 'reads', 'bam'),
  'in/lanes.csv': sheet('patient', 'sample', 'lane', 'bam'),
};

test('files of one kind with different columns become one dataset', () => {
  const { datasets, folder } = init(SHEETS);
  expect(datasets).toMatchObject([
    {
      header: ['patient', 'sample', 'lane', 'reads', 'bam'],
      columns: { lane: { type: 'number', optional: true }, bam: { optional: true } },
    },
  ]);
  expect(folder.write({ 'in/new.csv': sheet('patient', 'bam') }).found([])).toEqual(['in/new.csv:1 header']);
});

test('a misspelt name, two headers alone, and the tables of a database stay apart', () => {
  expect(init({ ...SHEETS, 'in/typo.csv': sheet('patient', 'sample', 'lane', 'raeds') }).datasets).toHaveLength(2);
  expect(init({ 'a.csv': SHEETS['in/reads.csv'], 'b.csv': SHEETS['in/both.csv'] }).datasets).toHaveLength(2);
  const tables = [['order'], ['region_id'], ['order', 'region_id'], []].map((more, index) => [
    `t${'abcd'[index]}.csv`,
    sheet('id', 'name', ...more),
  ]);
  expect(init(Object.fromEntries(tables)).datasets).toHaveLength(4);
  const dumped = Object.entries(SHEETS).map(([path, text]) => [path, sheet('pk', ...text.split('\n')[0].split(','))]);
  expect(init(Object.fromEntries(dumped)).datasets).toHaveLength(4);
  const alike = [[], ['x'], ['y'], ['x', 'y']].map((more, index) => [
    `t${'abcd'[index]}.csv`,
    sheet('pk', 'aa', 'bb', 'cc', 'dd', ...more),
  ]);
  expect(init(Object.fromEntries(alike)).datasets).toHaveLength(1);
});

const wide = (names: string[], value = (_row: number, field: number) => `${field}.5`) =>
  `town,${names.join()}\n${['Oslo', 'Bonn', 'Graz'].map((town, row) => `${town},${names.map((_, field) => value(row, field)).join()}\n`).join('')}`;
const days = (count: number) => range(count).map((day) => `3/${day + 1}/20`);

test('numbered columns get a pattern, which also fits a file that has more of them', () => {
  const { datasets, folder } = init({
    'a.csv': wide(days(25), (row, field) => (field === 3 ? 'few' : field === 4 ? '' : `${row}`)),
    'b.csv': wide(days(28)),
  });
  expect(datasets).toMatchObject([
    {
      header: ['town'],
      headerMatch: 'at-least',
      columns: { '3/4/20': 'string' },
      columnPatterns: { '^\\d+/\\d+/\\d+$': 'number' },
    },
  ]);
  expect(folder.write({ 'a.csv': wide(days(31)) }).found([])).toEqual([]);
  expect(
    folder.write({ 'a.csv': wide([...days(5), 'total'], (row, field) => (row + field === 0 ? 'x' : '1')) }).found([]),
  ).toEqual(['a.csv:1 header', 'a.csv:2 type']);
});

test('many named columns of one type keep their header, and share the type', () => {
  const names = range(24).map((index) => `gene_${String.fromCharCode(97 + index)}`);
  expect(init({ 'a.csv': wide(names) }).datasets).toMatchObject([
    { header: ['town', ...names], columns: { town: 'string' }, columnPatterns: { '.*': 'number' } },
  ]);
});

test('a dependency is mentioned only if every row agrees, and not for a constant column', () => {
  const row = (index: number) =>
    `n${index},c${index % 40},text ${index % 40},${index === 2500 ? 'odd' : `g${index % 20}`},same\n`;
  const { stdout } = init({ 'a.csv': `no,code,description,group,kind\n${range(3000).map(row).join('')}` });
  expect(stdout.match(/rows that agree.*;/g)).toEqual(['rows that agree in "code" also agree in "description";']);
});
