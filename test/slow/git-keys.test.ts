import { Folder } from '../support/folder';

const FILES = {
  '.csvlintrc.json': {
    datasets: [
      { name: 'shops', files: 'shops/*.csv', primaryKey: 'id', keyScope: 'dataset' },
      { name: 'orders', files: 'orders.csv', foreignKeys: [{ columns: 'shop', dataset: 'shops' }] },
    ],
  },
  'shops/north.csv': 'id,town\nA,Ely\nB,Bath\n',
  'shops/south.csv': 'id,town\nC,Rye\n',
  'orders.csv': 'no,shop\n1,A\n2,B\n3,C\n',
};
const WITHOUT_B = { 'shops/north.csv': 'id,town\nA,Ely\n' };
const GATES = [[['--staged']], [['--staged', '--since', 'HEAD']], [['--since', 'HEAD']]];

test('the hook blocks a commit that deletes a parent row, and lets it through when the children go too', () => {
  const folder = Folder.repository(FILES);
  folder.run(['install-hook']);
  const commit = () => folder.spawn('git', ['commit', '--message', 'close a shop']);
  folder.stage(WITHOUT_B);
  expect(commit()).toMatchObject({ status: 1, stderr: expect.stringMatching(/foreign-key[^]*orders\.csv:3/) });
  // Only what is staged counts.
  folder.write({ 'orders.csv': 'no,shop\n1,A\n3,C\n' });
  expect(commit().status).toBe(1);
  folder.stage({});
  expect(commit().status).toBe(0);
});

describe.each(GATES)('%j', (flags) => {
  test('fails on the orphans of a deleted file, also when the paths are narrowed to it', () => {
    const folder = Folder.repository(FILES);
    folder.git('rm', 'shops/south.csv');
    expect([folder.found(flags), folder.found([...flags, 'shops'])]).toEqual(
      Array(2).fill(['orders.csv:4 foreign-key']),
    );
  });

  test('fails on what a change outside the paths does to the files inside them, and on nothing else', () => {
    const folder = Folder.repository({ ...FILES, 'other.csv': 'id,n\n1,2\n' }).stage(WITHOUT_B);
    expect(folder.found([...flags, 'orders.csv'])).toEqual(['orders.csv:3 foreign-key']);
    expect(folder.found([...flags, 'other.csv'])).toEqual([]);
    folder
      .stage({ 'shops/south.csv': 'id,town\nC,Rye\nA,Deal\n' })
      .commit({})
      .stage({ 'shops/west.csv': 'id,town\nC,Ely\n' });
    expect(folder.found([...flags, 'shops/south.csv'])).toEqual(['shops/south.csv:2 unique']);
  });

  test('fails when a file is moved out of its dataset, and not when a key moves within it', () => {
    const folder = Folder.repository(FILES).stage({ ...WITHOUT_B, 'shops/west.csv': 'id,town\nB,Bath\n' });
    expect(folder.found(flags)).toEqual([]);
    folder.git('mv', 'shops/south.csv', 'south.csv');
    expect(folder.found(flags)).toEqual(['orders.csv:4 foreign-key']);
  });

  test('leaves out the old faults of a file that did not change', () => {
    const folder = Folder.repository({ ...FILES, 'orders.csv': 'no,shop\n1,Z\n2,B\n"a "b" c",A\n' });
    expect(folder.stage(WITHOUT_B).found(flags)).toEqual(['orders.csv:3 foreign-key']);
  });

  test('finds a duplicate that a change makes in a later file', () => {
    const folder = Folder.repository(FILES).stage({ 'shops/east.csv': 'id,town\nC,Deal\n' });
    expect(folder.found(flags)).toEqual(['shops/south.csv:2 unique']);
  });

  test('follows a parent outside the folder of its config', () => {
    const [shops, orders] = FILES['.csvlintrc.json'].datasets;
    const folder = Folder.repository({
      'app/.csvlintrc.json': { datasets: [{ ...shops, files: '../shops/*.csv' }, orders] },
      'app/orders.csv': 'no,shop\n1,A\n2,B\n',
      'shops/north.csv': FILES['shops/north.csv'],
    });
    expect(folder.stage(WITHOUT_B).found(flags)).toEqual(['app/orders.csv:3 foreign-key']);
  });

  test('follows a parent in a submodule', () => {
    const folder = new Folder(FILES);
    const inShops = (...args: string[]) => folder.git('-C', 'shops', ...args);
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'shops']]) inShops(...args);
    folder.git('init');
    folder.commit({}).write(WITHOUT_B);
    inShops('commit', '-am', 'close one');
    expect(folder.stage({}).found(flags)).toEqual(['orders.csv:3 foreign-key']);
  });

  test('reads a parent that git ignores from the disk', () => {
    const config = structuredClone(FILES['.csvlintrc.json']);
    config.datasets[0].files = 'shops/north.csv';
    const folder = Folder.repository({ ...FILES, '.csvlintrc.json': config, '.gitignore': 'shops/\n' });
    expect(folder.stage({ 'orders.csv': 'no,shop\n1,A\n2,Z\n' }).found(flags)).toEqual(['orders.csv:3 foreign-key']);
  });
});

test('--staged takes the parents from the index, and not from the disk', () => {
  const folder = Folder.repository(FILES).stage({ 'orders.csv': 'no,shop\n2,B\n4,D\n' });
  folder.write({ ...WITHOUT_B, 'shops/new.csv': 'id,town\nD,Deal\n' });
  expect(folder.found(['--staged'])).toEqual(['orders.csv:3 foreign-key']);
});

test('--since reads the old parents from the old commit', () => {
  const folder = Folder.repository(FILES)
    .commit(WITHOUT_B)
    .commit({ 'orders.csv': `${FILES['orders.csv']}4,A\n` });
  expect([folder.found(['--since', 'HEAD~']), folder.found(['--since', 'HEAD~2'])]).toEqual([
    [],
    ['orders.csv:3 foreign-key'],
  ]);
});

test('a merge of a deleted parent and a new child is blocked', () => {
  const folder = Folder.repository({ ...FILES, 'orders.csv': 'no,shop\n1,A\n' });
  folder.git('switch', '--create', 'side');
  folder.commit(WITHOUT_B).git('switch', 'main');
  folder.commit({ 'orders.csv': 'no,shop\n1,A\n2,B\n' }).git('merge', '--no-commit', 'side');
  expect(folder.found(['--staged'])).toEqual(['orders.csv:3 foreign-key']);
});

test('a parent in conflict is one failure, and not a deleted file', () => {
  const folder = Folder.repository(FILES);
  folder.git('switch', '--create', 'side');
  folder.commit({ 'shops/south.csv': 'id,town\nC,Deal\n' }).git('switch', 'main');
  folder.commit({ 'shops/south.csv': 'id,town\nC,Hove\n' }).spawn('git', ['merge', 'side']);
  expect(folder.found(['--staged'])).toEqual([
    expect.stringMatching(/cannot be read: it has an unresolved merge conflict/),
  ]);
});

test('--staged --fix reports the orphans of a key that it trims', () => {
  const west = 'id,town\nD ,Deal\n';
  const folder = Folder.repository({ ...FILES, 'orders.csv': 'no,shop\n1,D \n', 'shops/west.csv': west });
  folder.stage({ 'shops/west.csv': `${west}E,Ely\n` });
  const found = folder.found(['--staged', '--fix', '--unsafe-fixes', '--rule', 'whitespace=warn']);
  expect([found, folder.read('orders.csv')]).toEqual([['orders.csv:2 foreign-key'], 'no,shop\n1,D \n']);
});
