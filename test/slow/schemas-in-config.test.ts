import { readRows } from '../../src';
import { Folder } from '../support/folder';

const ID = { name: 'id', type: 'integer' };
const QTY = { name: 'qty', type: 'integer', constraints: { minimum: 0 } };
const SCHEMA = { fields: [ID, QTY], primaryKey: 'id' };
const ORDERS = {
  fields: [ID, { name: 'item', type: 'integer' }],
  foreignKeys: [{ fields: 'item', reference: { resource: 'items', fields: 'id' } }],
};
const PACKAGE = {
  'datapackage.json': {
    resources: [
      { name: 'items', path: 'data/items.csv', schema: 'schemas/items.json' },
      { name: 'orders', path: 'data/orders.txt', schema: ORDERS },
    ],
  },
  'schemas/items.json': SCHEMA,
  'data/items.csv': 'id,qty\n1,-1\n2,900\n',
  'data/orders.txt': 'id,item\n1,1\n2,3\n',
};
const [RANGE, ORPHAN] = ['data/items.csv:2 range', 'data/orders.txt:3 foreign-key'];
const withConfig = (config: object, files: object = {}) =>
  new Folder({ ...PACKAGE, '.csvlintrc.json': config, ...files });
const csvwFor = (url: string, datatype: string) => ({ url, tableSchema: { columns: [{ titles: 'id', datatype }] } });

test('a descriptor counts only when it is asked for', () => {
  const folder = new Folder(PACKAGE);
  expect(folder.found(['.'])).toEqual([]);
  for (const args of [
    ['datapackage.json'],
    ['data/items.csv', 'datapackage.json'],
    ['--schema', 'datapackage.json'],
    ['**/datapackage.json'],
  ])
    expect(folder.found(args)).toEqual([RANGE, ORPHAN]);
  expect(folder.found(['orders.txt', '--schema', '../datapackage.json'], { cwd: 'data' })).toEqual([
    'orders.txt:3 foreign-key',
  ]);
  expect(folder.found(['-', '--schema', 'schemas/items.json'], { input: 'id,qty\n1,1\n1,1\n' })).toEqual([
    '<stdin>:3 unique',
  ]);
});

test('other JSON is still no CSV, and a bare schema needs data', () => {
  const folder = new Folder({ 'rows.json': '[{"id": 1}]\n', 'build-metadata.json': '{"id": 1}\n', 's.json': SCHEMA });
  expect(folder.found(['rows.json', 'build-metadata.json'])).toEqual([
    'build-metadata.json:1 not-csv',
    'rows.json:1 not-csv',
  ]);
  expect(folder.found(['s.json'])).toEqual([expect.stringContaining('csvlint --schema s.json data.csv')]);
  expect(folder.run(['a.csv', '--schema', 'none.json'])).toMatchObject({
    status: 2,
    stderr: 'csvlint: none.json: no such file or folder\n',
  });
});

test('a dataset with no files has those of its schema, and "files" narrows them', () => {
  expect(withConfig({ datasets: [{ schema: 'datapackage.json' }] }).found([])).toEqual([RANGE, ORPHAN]);
  expect(withConfig({ datasets: [{ files: '**/*.txt', schema: 'datapackage.json' }] }).found([])).toEqual([ORPHAN]);
  expect(withConfig({ datasets: [{ schema: 'schemas/items.json' }] }).run([]).stderr).toContain(
    'datasets[0].files: is required',
  );
  expect(withConfig({ datasets: [{ name: 'a' }] }).run([]).stderr).toContain('datasets[0].files: is required');
});

test('a bare schema holds for all the files of its dataset', () => {
  const config = { datasets: [{ files: 'data/*.csv', schema: 'schemas/items.json', keyScope: 'dataset' }] };
  expect(withConfig(config, { 'data/more.csv': 'id,qty\n2,1\n' }).found([])).toEqual([RANGE, 'data/more.csv:2 unique']);
});

test.each([
  [{ columns: { qty: { max: 500 } } }, [RANGE, 'data/items.csv:3 range']],
  [{ columns: { qty: 'integer' } }, []],
  [{ nullValues: ['-1'] }, []],
  [{ rules: { range: 'off' }, checks: { small: 'qty < 100' } }, ['data/items.csv:3 check']],
])('%j overrides the schema of one table', (keys, found) => {
  const datasets = [{ files: 'data/items.csv', schema: 'datapackage.json', ...keys }, { schema: 'datapackage.json' }];
  expect(withConfig({ datasets }).found([])).toEqual([...found, ORPHAN]);
  expect(withConfig({ datasets }).found(['datapackage.json'])).toEqual([...found, ORPHAN]);
});

test('a schema from the command line overrides the config, whose other keys still hold', () => {
  const folder = withConfig({ datasets: [{ files: 'data/items.csv', columns: { qty: 'number' }, minRows: 5 }] });
  expect(folder.found(['data/items.csv', '--schema', 'auto'])).toEqual(['data/items.csv:1 row-count', RANGE]);
});

test('flags override the marks of numbers', () => {
  const folder = new Folder({ 's.json': { fields: [ID, { name: 'n', type: 'number' }] }, 'a.csv': 'id;n\n1;2,5\n' });
  expect(folder.found(['a.csv', '--schema', 's.json'])).toEqual(['a.csv:2 type']);
  expect(folder.found(['a.csv', '--schema', 's.json', '--decimal-separator', ','])).toEqual([]);
});

test('a dataset can refer to a table of a schema', () => {
  const datasets = [
    { schema: 'datapackage.json' },
    { files: 'stock.csv', foreignKeys: [{ columns: 'item', dataset: 'items' }] },
  ];
  expect(withConfig({ datasets }, { 'stock.csv': 'item\n02\n5\n' }).found(['stock.csv'])).toEqual([
    'stock.csv:3 foreign-key',
  ]);
});

test('"auto" takes the first descriptor that lists the file, and names the files that have none', () => {
  const folder = new Folder({
    ...Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map((name) => [`x/${name}.csv`, 'id\nword\n'])),
    'x/a.csv-metadata.json': csvwFor('a.csv', 'date'),
    'x/b.csv-metadata.json': csvwFor('other.csv', 'date'),
    'x/csv-metadata.json': { tables: [csvwFor('a.csv', 'string'), csvwFor('b.csv', 'integer')] },
    'datapackage.yaml':
      'resources: [{ path: x/c.csv, schema: { fields: [{ name: id, constraints: { maxLength: 1 } }] } }]',
    'x/d.schema.json': { fields: [{ name: 'id', constraints: { enum: ['x'] } }] },
    '.csvlintrc.json': { datasets: [{ files: 'x/*.csv', schema: 'auto' }] },
  });
  expect(folder.found([])).toEqual(['x/a.csv:2 date-format', 'x/b.csv:2 type', 'x/c.csv:2 length', 'x/d.csv:2 enum']);
  expect(folder.run([]).stderr).toContain('no schema describes x/e.csv,');
});

test('a listed file that is missing fails a plain run, under a config below too', () => {
  const resources = ['a', 'b'].map((name) => ({ name, path: `${name}.csv` }));
  const files = {
    'p/datapackage.json': { resources },
    'p/.csvlintrc.json': { datasets: [{ schema: 'datapackage.json' }] },
    'p/a.csv': 'id\n1\n',
  };
  for (const cwd of ['', 'p']) expect(new Folder(files).found([], { cwd })).toEqual(['no such file or folder']);
});

test('--print-config shows the translation', () => {
  const print = (...args: string[]) => JSON.parse(new Folder(PACKAGE).run(args).stdout);
  const items = {
    schema: 'datapackage.json',
    header: ['id', 'qty'],
    primaryKey: ['id'],
    columns: { qty: { type: 'integer', min: 0 } },
  };
  expect(print('--schema', 'auto', '--print-config', 'data/items.csv')).toMatchObject(items);
  expect(print('--print-config', 'datapackage.json')).toMatchObject([
    { path: 'data/items.csv', ...items },
    { path: 'data/orders.txt', foreignKeys: [{ columns: ['item'], dataset: 'items', to: ['id'] }] },
  ]);
});

test('split and readRows take a schema', async () => {
  const folder = new Folder(PACKAGE);
  folder.run(['split', 'data/items.csv', '--schema', 'auto', '--good', 'good', '--bad', 'bad']);
  expect(folder.read('bad')).toBe('id,qty\n1,-1\n');
  const statuses = [];
  for await (const { status } of readRows('data/items.csv', { cwd: folder.path, settings: { schema: 'auto' } }))
    statuses.push(status);
  expect(statuses).toEqual(['broken', 'sound']);
});

test('init points at descriptors, and infers the rest', () => {
  const folder = new Folder({
    ...PACKAGE,
    ...{ 'web/a.csv': 'id\n1\n', 'web/a.csv-metadata.json': csvwFor('a.csv', 'integer') },
    ...{ 'web/b.csv': 'id,qty\n1,1\n', 'web/b.schema.json': SCHEMA },
    ...{ 'old/c.csv': 'x,y\na,b\n', 'old/c.csv-metadata.json': '{' },
  });
  expect(folder.run(['init']).stdout).toContain('old/c.csv-metadata.json: not valid JSON');
  expect(JSON.parse(folder.read('.csvlintrc.json')).datasets).toEqual([
    { schema: 'datapackage.json' },
    { schema: 'web/a.csv-metadata.json' },
    { files: ['web/b.csv'], schema: 'web/b.schema.json' },
    expect.objectContaining({ header: ['x', 'y'] }),
  ]);
  expect(folder.found([])).toEqual([RANGE, ORPHAN]);
});

test('as a hook, a schema stands for its tables, and other JSON for nothing', () => {
  const folder = new Folder({
    ...PACKAGE,
    'tsconfig.json': '{ // no JSON',
    'form.json': { fields: [{ name: 'a', type: 'text' }] },
  });
  expect(folder.run(['--from-hook', 'tsconfig.json', 'form.json']).status).toBe(0);
  expect(folder.found(['--from-hook', 'schemas/items.json'])).toEqual([RANGE, ORPHAN]);
  expect(folder.write({ 'schemas/items.json': '{' }).run(['--from-hook', 'schemas/items.json']).status).toBe(2);
  const config = { datasets: [{ files: 'data/*.csv', schema: 'schemas/items.json' }] };
  expect(withConfig(config).found(['--from-hook', 'schemas/items.json'])).toEqual([RANGE]);
});

test('as a hook, a schema is followed to a config in another folder, to a flag, and to the keys that refer to it', () => {
  const below = { 'data/.csvlintrc.json': { datasets: [{ files: '*.csv', schema: '../s.json' }] }, 's.json': SCHEMA };
  expect(new Folder({ ...PACKAGE, ...below }).found(['--from-hook', 's.json'])).toEqual([RANGE]);
  expect(new Folder({ ...PACKAGE, 's.json': SCHEMA }).found(['--from-hook', '--schema', 's.json', 's.json'])).toEqual([
    RANGE,
  ]);
  const datasets = [
    { name: 'items', files: 'data/items.csv', schema: 'schemas/items.json' },
    { files: 'stock.csv', foreignKeys: [{ columns: 'item', dataset: 'items' }] },
  ];
  const folder = withConfig({ datasets }, { 'stock.csv': 'item\n5\n' });
  expect(folder.found(['--from-hook', 'schemas/items.json'])).toEqual([RANGE, 'stock.csv:2 foreign-key']);
});

test('as a hook, a descriptor neither takes a file from its dataset nor counts where it is ignored', () => {
  const config = {
    datasets: [{ files: 'data/items.csv', columns: { qty: { type: 'integer', max: 5 } } }],
    ignore: ['vendor'],
  };
  const folder = withConfig(config, { 'vendor/datapackage.json': '{' });
  const changed = ['data/items.csv', 'datapackage.json', 'vendor/datapackage.json'];
  expect(folder.found(['--from-hook', ...changed])).toEqual(['data/items.csv:3 range', ORPHAN]);
});

test("a config's foreign keys add to the schema's, unless the list is empty", () => {
  const found = (foreignKeys: object[]) =>
    withConfig({ datasets: [{ files: '**/*.txt', schema: 'datapackage.json', foreignKeys }] }).found([]);
  expect(found([{ columns: 'id', to: 'item' }])).toEqual(['data/orders.txt:3 foreign-key', ORPHAN]);
  expect(found([])).toEqual([]);
});

test('a schema that does not hold is never passed over in silence', () => {
  const folder = new Folder({ ...PACKAGE, 'new.csv': 'id\n1\n', 'b.json': csvwFor('data/items.csv', 'date') });
  expect(folder.run(['.']).stderr).toContain('not checked against datapackage.json; to check it, add --schema auto');
  expect(folder.found(['new.csv', '--schema', 'datapackage.json'])).toEqual([
    'datapackage.json has several tables, but none of them describes new.csv',
  ]);
  expect(folder.run(['-', '--schema', 'datapackage.json'], { input: 'id\n' }).stderr).toContain('--stdin-filename');
  expect(folder.run(['datapackage.json', 'b.json']).stderr).toContain('b.json: is not enforced on data/items.csv');
  expect(folder.found(['data', '--schema', 'auto'])).toEqual([RANGE, ORPHAN]);
  const shadowed = withConfig({ datasets: [{ files: 'data/*.csv' }, { schema: 'datapackage.json' }] });
  expect(shadowed.run([]).stderr).toContain('the table "items" of datapackage.json is not checked against its schema');
  const nested = withConfig({ datasets: [{ schema: 'datapackage.json' }] }, { 'data/.csvlintrc.json': {} });
  expect(nested.run([]).stderr).toContain('a nearer config');
});

test('the Spark job learns which schema files to send to its executors', () => {
  const folder = withConfig({ defaults: { schema: 'schemas/absent.json' } });
  const select = (...flags: string[]) =>
    folder.run(['__select-files', '--config', '.csvlintrc.json', ...flags], { input: '["data/items.csv"]' });
  expect(JSON.parse(select('--missing').stdout)).toContain('schemas/absent.json');
  expect(select()).toMatchObject({ status: 2, stderr: expect.stringContaining('absent.json') });
});

test('in the Spark job, a broken schema fails only its own file', () => {
  const folder = withConfig(
    { defaults: { schema: 'auto' } },
    { 'odd/a.csv': 'a\n1\n', 'odd/a.schema.json': '{oops', 'none.jsonl': '' },
  );
  const config = ['--config', '.csvlintrc.json'];
  expect(folder.run(['__select-files', ...config], { input: '["odd/a.csv"]' }).stdout).toBe('["odd/a.csv"]');
  const part = folder.run(['__lint-part', ...config, 'report', 'odd/a.csv', 'odd/a.csv', 'none.jsonl']);
  expect(JSON.parse(part.stdout)).toEqual(JSON.parse(folder.run(['odd', ...config, '-f', 'json']).stdout));
});
