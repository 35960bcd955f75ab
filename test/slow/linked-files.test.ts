import { lint, lintSource, readRows } from '../../src';
import { Folder } from '../support/folder';
import { savedAs } from '../support/lint';

const CONFIG = {
  datasets: [
    {
      name: 'orders',
      files: 'orders/*.csv',
      primaryKey: 'no',
      keyScope: 'dataset',
      foreignKeys: [{ columns: 'shop', dataset: 'shops' }],
    },
    { name: 'shops', files: 'shops/*.csv', primaryKey: 'id' },
  ],
};
const FILES = {
  '.csvlintrc.json': CONFIG,
  'shops/north.csv': savedAs('town;id\r\nUmeå;Käse Müller\r\n', 'windows-1252'),
  'shops/south.csv': 'id,town\nDale,Bath\n',
  'orders/1.csv': 'no,shop\n1,Käse Müller\n2,Gone\n',
  'orders/2.csv': 'no,shop\n3,Dale\n1,Dale\n',
};
const FOUND = ['orders/1.csv:3 foreign-key', 'orders/2.csv:3 unique'];

test('keys compare across encodings and dialects, from any folder, and only named files get findings', () => {
  const folder = new Folder(FILES);
  expect(folder.found([])).toEqual(FOUND);
  expect(folder.report(['2.csv'], { cwd: 'orders' }).files).toMatchObject([
    { findings: [{ message: '"1" in "no" is already on line 2 of 1.csv' }] },
  ]);
  expect(folder.found(['shops'])).toEqual([]);
});

test('shards, threads and a baseline follow', () => {
  const folder = new Folder(FILES);
  for (const index of [1, 2, 3]) folder.run(['--shard', `${index}/3`, '-f', 'json', '-o', `parts/${index}.json`]);
  expect(folder.report(['merge', 'parts'])).toEqual(folder.report(['--jobs', '4']));
  folder.run(['--baseline', 'known.json', '--update-baseline']);
  expect(folder.found(['--baseline', 'known.json'])).toEqual([]);
  expect(folder.write({ 'shops/south.csv': 'id,town\n' }).found(['--baseline', 'known.json'])).toEqual([
    'orders/2.csv:2 foreign-key',
    'orders/2.csv:3 foreign-key',
  ]);
});

describe.each([
  ['an LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 1\n', 'not-csv'],
  ['rows that are glued together', 'id,town,n\nAsh,Ely,1\nBay,Rye,2Dale,Bath,3\nElm,Deal,4\n', 'column-count'],
  ['a renamed column', 'code,town\nDale,Bath\n', 'header'],
  ['a merge conflict', 'id,town\n<<<<<<< a\nDale,Bath\n=======\nDale,Ely\n>>>>>>> b\n', 'merge-conflict'],
])('a parent with %s', (_, content, rule) => {
  const files = { ...FILES, 'shops/south.csv': content, 'orders/2.csv': 'no,shop\n3,Dale\n' };

  test('is one error, and the others say what was not checked', () => {
    const { files: reports, failures } = new Folder(files).report([]);
    expect([reports.flatMap(({ findings }) => findings.map((one) => one.rule)), failures]).toEqual([[rule], undefined]);
    expect(reports[0].notes).toEqual([expect.stringMatching(/"shop" was not checked.*shops\/south\.csv/)]);
  });

  test('is one failure when it was not named, or its error is in a baseline', () => {
    const folder = new Folder(files);
    folder.run(['--baseline', 'known.json', '--update-baseline']);
    for (const args of [['orders'], ['--baseline', 'known.json'], ['--baseline', 'known.json', '--shard', '1/2']])
      expect(folder.found(args)).toEqual([expect.stringMatching(/^its keys are needed, but cannot be read/)]);
    expect(folder.run(['split', 'orders/2.csv', '--good', 'a', '--bad', 'b']).status).toBe(2);
  });
});

test('a parent that is only looked up may be ignored, and may leave out an optional column', () => {
  expect(new Folder({ ...FILES, '.csvlintrc.json': { ...CONFIG, ignore: ['shops'] } }).found([])).toEqual(FOUND);
  const shops = { name: 'shops', files: 'shops/*.csv', header: ['id', 'town'], headerMatch: 'at-most' };
  const datasets = [{ ...CONFIG.datasets[0], foreignKeys: [{ columns: 'shop', dataset: 'shops', to: 'id' }] }, shops];
  expect(new Folder({ ...FILES, '.csvlintrc.json': { datasets }, 'shops/west.csv': 'town\nEly\n' }).found([])).toEqual(
    FOUND,
  );
});

test('a dataset with no file is one finding, on the lines of all its orphans', () => {
  const folder = new Folder({ '.csvlintrc.json': CONFIG, 'orders/1.csv': 'no,shop\n1,Dale\n2,\n3,Bay\n' });
  expect(folder.report([]).files[0].findings).toMatchObject([{ rule: 'foreign-key', lines: [2, 4] }]);
});

test('with the rule off, no parent is read', () => {
  expect(new Folder({ ...FILES, 'shops/south.csv': '' }).found(['orders/1.csv', '--rule', 'foreign-key=off'])).toEqual([
    'orders/1.csv:2 unique',
  ]);
});

test('split, show and readRows know orphans and duplicates', async () => {
  const folder = new Folder(FILES);
  folder.run(['split', 'orders/1.csv', '--good', 'good.txt', '--bad', 'bad.txt']);
  expect(folder.read('bad.txt')).toBe('no,shop\n2,Gone\n');
  expect(folder.run(['show', 'orders/2.csv']).stdout).toMatch(/line 3: error \[unique\]/);
  const statuses: string[] = [];
  for await (const { status } of readRows('orders/1.csv', { cwd: folder.path })) statuses.push(status);
  expect(statuses).toEqual(['sound', 'broken']);
});

test('a stream takes the place of the file that it is named for', async () => {
  const folder = new Folder(FILES);
  const input = 'id,town\nDale,Bath\nGone,Ely\n';
  expect(folder.found(['-', '--stdin-filename', 'shops/south.csv', 'orders/1.csv'], { input })).toEqual([
    'orders/1.csv:2 unique',
  ]);
  const { files } = await lintSource(Buffer.from('no,shop\n3,Dale\n'), { cwd: folder.path, path: 'orders/3.csv' });
  expect(files[0].findings).toMatchObject([{ message: expect.stringContaining('line 2 of orders/2.csv') }]);
});

test('a file with no dataset can refer to itself', async () => {
  const folder = new Folder({ 'a.csv': 'id,up\n1,2\n2,3\n', 'b.csv': 'id,up\n3,\n' });
  const { summary } = await lint('.', { cwd: folder.path, settings: { foreignKeys: [{ columns: 'up', to: 'id' }] } });
  expect(summary.errors).toBe(1);
});

test('--print-config gives both sides of a foreign key', () => {
  const { primaryKey, foreignKeys, relations } = JSON.parse(
    new Folder(FILES).run(['--print-config', 'orders/1.csv']).stdout,
  );
  expect([primaryKey, foreignKeys, relations]).toEqual([
    ['no'],
    [{ columns: ['shop'], dataset: 'shops', to: ['id'] }],
    undefined,
  ]);
});

describe('a fix that changes a key', () => {
  const trimming = ['--fix', '--unsafe-fixes', '--rule', 'whitespace=warn'];
  const files = {
    ...FILES,
    'shops/south.csv': 'id,town\nDale ,Bath\n',
    'orders/1.csv': 'no,shop\n4 ,Dale \n5,Gone\n',
    'orders/2.csv': 'no,shop\n4,\n',
  };

  test('reports the orphans that it makes in a file that was not named, and not the old ones', () => {
    expect(new Folder(files).found(['shops', ...trimming])).toEqual(['orders/1.csv:2 foreign-key']);
  });

  test('reports the duplicate that it makes in a later file, and is not made where it would be one itself', () => {
    const orders = (first: string, second: string) =>
      new Folder({ ...FILES, 'orders/1.csv': `no,shop\n${first},\n`, 'orders/2.csv': `no,shop\n${second},\n` });
    expect(orders('4 ', '4').found(trimming)).toEqual(['orders/2.csv:2 unique']);
    expect(orders('4', '4 ').found(trimming)).toEqual(['orders/2.csv:2 whitespace']);
  });

  test('is made in the parent and the child in one run', () => {
    const folder = new Folder({ ...files, 'orders/1.csv': 'no,shop\n5,Dale \n' });
    expect([folder.found(trimming), folder.read('orders/1.csv')]).toEqual([[], 'no,shop\n5,Dale\n']);
  });

  test('gets a note where no file is replaced', () => {
    const { stderr } = new Folder(files).run(['shops', '--fix-dry-run', ...trimming.slice(1)]);
    expect(stderr).toMatch(/depend on its keys, and were not checked/);
  });

  test('is not safe', () => {
    const days = { files: 'days.csv', primaryKey: 'day', columns: { day: 'date' } };
    const folder = new Folder({ '.csvlintrc.json': { datasets: [days] }, 'days.csv': 'day\n2024-03-25\n25.03.2024\n' });
    expect(folder.report([]).files[0]).toMatchObject({ fixable: 0, unsafeFixable: 1 });
  });
});

describe('a duplicate key in two files', () => {
  const files = { ...FILES, 'orders/1.csv': 'no,shop\n1,Dale\n2,Dale\n' };

  test('is reported in whichever is checked, and once when both are', async () => {
    const folder = new Folder(files);
    expect(folder.report(['orders/1.csv']).files).toMatchObject([
      { findings: [{ line: 2, message: '"1" in "no" is already on line 3 of orders/2.csv' }] },
    ]);
    const piped = await lintSource(Buffer.from('no,shop\n3,Dale\n'), { cwd: folder.path, path: 'orders/0.csv' });
    expect(piped.files[0].counts).toEqual({ unique: 1 });
    expect(folder.found(['orders/1.csv', 'orders/2.csv'])).toEqual(['orders/2.csv:3 unique']);
  });

  test('stays accepted by a baseline when the earlier file is checked alone, unlike a new one', () => {
    const folder = new Folder(files);
    folder.run(['--baseline', 'known.json', '--update-baseline']);
    const args = ['orders/1.csv', '--baseline', 'known.json'];
    expect(folder.found(args)).toEqual([]);
    expect(folder.write({ 'orders/1.csv': 'no,shop\n1,Dale\n3,Dale\n' }).found(args)).toEqual([
      'orders/1.csv:3 unique',
    ]);
  });

  test('is set aside only in the later one, so that no key is lost', async () => {
    const folder = new Folder(files);
    folder.run(['split', 'orders/1.csv', '--good', 'good.txt', '--bad', 'bad.txt']);
    expect(folder.read('good.txt')).toBe(files['orders/1.csv']);
    for await (const { status } of readRows('orders/1.csv', { cwd: folder.path })) expect(status).toBe('sound');
  });
});
