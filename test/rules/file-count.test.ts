import { lint } from '../../src';
import { Folder, GOOD } from '../support/folder';

const config = (minFiles: number, more = {}) => ({
  '.csvlintrc.json': {
    ignore: ['**/old-*'],
    datasets: [
      { name: 'stock', files: ['stock.csv', 'in/stock.csv'] },
      { name: 'orders', files: 'in/*.csv', minFiles, ...more },
    ],
  },
});
const SHORT = ['in/*.csv:1 file-count'];

test('the files are counted when the run covers the whole dataset', async () => {
  const folder = new Folder({
    ...config(2),
    'stock.csv': GOOD,
    'in/a.csv': GOOD,
    'in/stock.csv': GOOD,
    'in/old-b.csv': GOOD,
    'else/c.csv': GOOD,
  });
  for (const args of [[], ['.'], ['in'], ['in', '.'], ['--shard', '1/2']]) expect(folder.found(args)).toEqual(SHORT);
  for (const args of [['in/a.csv'], ['else'], ['--shard', '2/2'], ['--rule', 'file-count=off']])
    expect(folder.found(args)).toEqual([]);
  expect((await lint([], { cwd: folder.path })).files[0].findings[0].message).toBe(
    'the dataset "orders" has 1 file, but needs at least 2 ("minFiles")',
  );
  expect(folder.write({ 'in/b.csv': GOOD }).found([])).toEqual([]);
});

test('no file at all is an error in the data, in every report', () => {
  const folder = new Folder(config(1));
  for (const format of ['pretty', 'compact', 'junit', 'sarif', 'github', 'gitlab', 'html'])
    expect(folder.run(['-f', format])).toMatchObject({ status: 1, stdout: expect.stringContaining('has no file') });
  expect(folder.run(['--fix']).status).toBe(1);
});

test('the config of a subfolder counts, and so do files with a schema beside them', () => {
  const folder = new Folder({ 'x/.csvlintrc.json': { datasets: [{ files: '*.csv', minFiles: 1, schema: 'auto' }] } });
  expect(folder.found([])).toEqual(['x/*.csv:1 file-count']);
  expect(folder.write({ 'x/a.csv': 'n\n1\n', 'x/a.schema.json': { fields: [{ name: 'n' }] } }).found([])).toEqual([]);
});

test('a baseline accepts the files that are missing now, and no more', () => {
  const folder = new Folder({ ...config(3), 'in/a.csv': GOOD });
  folder.run(['--baseline', 'known.json', '--update-baseline']);
  expect(folder.write({ 'in/b.csv': GOOD }).run(['--baseline', 'known.json'])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('stale'),
  });
  expect(
    new Folder({ ...config(3), 'known.json': folder.read('known.json') }).found(['--baseline', 'known.json']),
  ).toEqual(SHORT);
});

describe.each([[['--staged']], [['--since', 'HEAD']]])('%j', (args) => {
  const repository = () => Folder.repository({ ...config(3), 'stock.csv': GOOD, 'in/a.csv': GOOD });

  test('does not block a change for files that were missing before', () => {
    expect(
      repository()
        .stage({ 'stock.csv': `${GOOD}3,x\n`, 'in/b.csv': GOOD })
        .found(args),
    ).toEqual([]);
  });

  test('reports a file that the change removes, unless other paths are named', () => {
    const folder = repository();
    folder.git('rm', 'in/a.csv');
    expect(folder.found([...args, '--rule', 'row-change=off'])).toEqual(SHORT);
    expect(folder.found([...args, 'stock.csv'])).toEqual([]);
  });

  test('reports a higher demand', () => {
    expect(repository().stage(config(4)).found(args)).toEqual(SHORT);
  });
});
