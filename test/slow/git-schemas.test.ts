import { Folder } from '../support/folder';

const itemsWith = (constraints: object, more: object = {}) => ({
  fields: [{ name: 'id', type: 'integer', constraints }],
  ...more,
});
const ORDERS = {
  fields: [{ name: 'item', type: 'integer' }],
  foreignKeys: [{ fields: 'item', reference: { resource: 'items', fields: 'id' } }],
};
const RESOURCES = [
  { name: 'items', path: 'items.csv', schema: 'items.json' },
  { name: 'orders', path: 'orders.csv', schema: ORDERS },
  { name: 'old', path: 'old.csv', schema: itemsWith({}) },
];
const FILES = {
  'datapackage.json': { resources: RESOURCES },
  'items.json': itemsWith({}),
  'items.csv': 'id\n1\n5\n',
  'orders.csv': 'item\n5\n',
  'old.csv': 'id\nbad\n',
};

describe.each([
  ['a config', { '.csvlintrc.json': { datasets: [{ schema: 'datapackage.json' }] } }, []],
  ['"auto" in a config', { '.csvlintrc.json': { defaults: { schema: 'auto' } } }, []],
  ['--schema', {}, ['--schema', 'datapackage.json']],
  ['a named descriptor', {}, ['datapackage.json']],
  ['a glob of descriptors', {}, ['**/datapackage.json']],
])('with %s', (_, config, args) => {
  const repository = () => Folder.repository({ ...FILES, ...config });
  const gates = (folder: Folder) => [['--staged'], ['--since', 'HEAD']].map((gate) => folder.found([...gate, ...args]));
  const both = (...found: unknown[]) => [found, found];

  test('a stricter schema rechecks its table, and no other', () => {
    expect(gates(repository().stage({ 'items.json': itemsWith({ maximum: 3 }) }))).toEqual(both('items.csv:3 range'));
  });

  test('a new title or a new table rechecks no other', () => {
    const resources = [{ name: 'new', path: 'new.csv' }, ...RESOURCES];
    const folder = repository().stage({ 'datapackage.json': { title: 'New', resources }, 'new.csv': 'id\n1\n' });
    expect(folder.report(['--staged', ...args]).files.map(({ path }) => path)).toEqual(['new.csv']);
  });

  test('--staged reads the schema from the index', () => {
    const folder = repository()
      .stage({ 'items.json': itemsWith({ maximum: 3 }) })
      .write({ 'items.json': itemsWith({}) });
    expect(gates(folder)).toEqual([['items.csv:3 range'], []]);
  });

  test('a key that is lost, to the data or to the schema, leaves an orphan', () => {
    expect(gates(repository().stage({ 'items.csv': 'id\n1\n' }))).toEqual(both('orders.csv:2 foreign-key'));
    const missingValues = ['5'];
    expect(gates(repository().stage({ 'items.json': itemsWith({}, { missingValues }) }))).toEqual(
      both('orders.csv:2 foreign-key'),
    );
  });

  test('a broken schema and a deleted table fail', () => {
    expect(
      repository()
        .stage({ 'items.json': '{' })
        .run(['--staged', ...args]).status,
    ).toBe(2);
    const folder = repository();
    folder.git('rm', 'old.csv');
    expect(gates(folder)).toEqual(both('a schema file lists this file, but it is not in git'));
    folder.commit({}).stage({ 'orders.csv': 'item\n1\n' });
    expect(gates(folder)).toEqual(both());
  });
});

test('under "auto", the only file of a descriptor cannot go alone', () => {
  const metadata = { url: 'a.csv', tableSchema: { columns: [{ titles: 'id' }] } };
  const folder = Folder.repository({ 'a.csv': 'id\n1\n', 'a.csv-metadata.json': metadata });
  folder.git('rm', 'a.csv');
  expect(folder.run(['--staged', '--schema', 'auto']).status).toBe(2);
  folder.git('rm', 'a.csv-metadata.json');
  expect(folder.run(['--staged', '--schema', 'auto']).status).toBe(0);
});
