import { memorySource } from '../../src/core/common/source';
import { Workbook } from '../../src/web/check/workbook';
import { BAD } from '../support/folder';

const ORDERS = 'id,customer,total\n1,a,2.50\n2,z,much\n';
const CUSTOMERS = 'code,town\na,Oslo\n';
const CONFIG = {
  datasets: [
    { name: 'customers', files: 'data/customers/*.csv', header: ['code', 'town'], primaryKey: 'code' },
    {
      name: 'orders',
      files: 'data/orders/*.csv',
      columns: { total: 'number' },
      foreignKeys: [{ columns: 'customer', dataset: 'customers' }],
    },
  ],
};
const SCHEMA = { fields: [{ name: 'id' }, { name: 'customer' }, { name: 'total', type: 'number' }] };

async function open(files: Record<string, string | object>, choices = new Map<string, number>()) {
  const workbook = new Workbook();
  const dropped = Object.entries(files).map(([path, content]) => ({
    path,
    content: memorySource(Buffer.from(typeof content === 'string' ? content : JSON.stringify(content))),
  }));
  const inventory = await workbook.open(dropped, choices);
  const found: Record<string, string> = {};
  for (const path of inventory.tables) {
    const { report } = await workbook.check(path);
    found[path] = [report?.dataset ?? 'none', ...Object.keys(report?.counts ?? {}), ...(report?.notes ?? [])].join(' ');
  }
  return { ...inventory, found, workbook };
}

test('loose files find their datasets by their headers, and the user can say otherwise', async () => {
  const files = { 'x.csv': ORDERS, 'y.csv': CUSTOMERS, 'z.csv': 'a,b\n1,2\n', 'team.json': CONFIG };
  expect((await open(files)).found).toEqual({
    'x.csv': 'orders foreign-key type',
    'y.csv': 'customers',
    'z.csv': 'none',
  });
  expect((await open(files, new Map([['z.csv', 0]]))).found['z.csv']).toBe('customers header');
});

test('a foreign key is not checked if the file that it refers to was not dropped', async () => {
  const { found } = await open({ 'x.csv': ORDERS, '.csvlintrc.json': CONFIG });
  expect(found['x.csv']).toMatch(/^orders type the foreign key on "customer" was not checked.*not on this page/);
});

test('within a folder, globs match as they do on the command line', async () => {
  const { found } = await open({
    'repo/.csvlintrc.json': { ...CONFIG, ignore: ['old'] },
    'repo/data/customers/all.csv': CUSTOMERS,
    'repo/other/x.csv': ORDERS,
    'repo/old/x.csv': BAD,
    'repo/notes.md': BAD,
    'repo/tsconfig.json': '{ broken',
    'repo/team/.csvlintrc.yaml': 'datasets: [{ name: own, files: "*.txt" }]',
    'repo/team/a.txt': BAD,
  });
  expect(found).toEqual({
    'repo/data/customers/all.csv': 'customers',
    'repo/other/x.csv': 'none',
    'repo/team/a.txt': 'own unescaped-quote',
  });
});

test.each([
  ['a bare schema', { 'fields.json': SCHEMA }],
  [
    'a package with its schema',
    { 'datapackage.json': { resources: [{ name: 'o', path: 'data/o.csv', schema: 's/f.json' }] }, 'f.json': SCHEMA },
  ],
  [
    'a config with its schema',
    { 'c.json': { datasets: [{ files: 'data/*.csv', schema: 's/f.json' }] }, 'f.json': SCHEMA },
  ],
  [
    'CSVW',
    {
      'm.json': {
        '@context': 'http://www.w3.org/ns/csvw',
        url: 'x.csv',
        tableSchema: { columns: [{ titles: 'id' }, { titles: 'customer' }, { titles: 'total', datatype: 'number' }] },
      },
    },
  ],
])('%s applies to a file dropped without its folder', async (_, files) => {
  const { found, settingsFiles } = await open({ 'x.csv': ORDERS, ...files });
  expect([found['x.csv'], settingsFiles]).toEqual([expect.stringMatching(/ type$/), Object.keys(files)]);
});

test.each([
  [{ 'csvlint.config.js': 'export default {}' }, /^csvlint.config.js: is code/],
  [{ 'c.json': { defaults: { delimitr: ';' } } }, /^c.json: defaults.delimitr: unknown key/],
  [{ 'c.json': '{ "datasets": [' }, /^c.json: not valid JSON/],
  [{ 'c.json': { defaults: { schema: 'f.json' } } }, /^f.json: .*drop it on the page/],
])('settings that cannot be used stop the check: %j', async (files, failure) => {
  expect(await open({ 'x.csv': ORDERS, ...files })).toMatchObject({
    tables: [],
    failure: expect.stringMatching(failure),
  });
});

test('a sheet marks shifted cells, and keeps the rows that an open quote swallows', async () => {
  const rows = Array.from({ length: 150 }, (_, index) => `${index},item ${index},2.50`);
  rows.splice(110, 2, '110,nuts, bolts,2.50', '111,"open,2.50');
  const { workbook } = await open({ 'a.csv': `id,item,total\n${rows.join('\n')}\n` });
  expect(await workbook.sheet('a.csv', 100)).toMatchObject({ from: 1, to: 100, hasMore: true });
  const { read, meant, hasMore } = await workbook.sheet('a.csv', 112);
  expect([hasMore, read!.rows.length, read!.rows.filter(({ isLost }) => isLost).length]).toEqual([false, 51, 38]);
  expect(read!.rows[11].tones).toEqual([undefined, 'error', 'error', 'error']);
  expect(meant.rows[11]).toMatchObject({
    cells: ['110', 'nuts, bolts', '2.50'],
    tones: [undefined, 'repaired', 'repaired'],
  });
});

test('rows are still lost on the pages after their open quote, and a line beyond the end gives the last page', async () => {
  const rows = Array.from({ length: 250 }, (_, index) => `${index},${index === 3 ? '"' : ''}item ${index},2.50\n`);
  const { workbook } = await open({ 'a.csv': `id,item,total\n${rows.join('')}` });
  const { from, to, read } = await workbook.sheet('a.csv', 99_999);
  expect([from, to, read!.rows.length, read!.rows.every(({ isLost }) => isLost)]).toEqual([201, 251, 51, true]);
});

test('a title, a blank line and a name with a finding are in the sheet', async () => {
  const { workbook } = await open({ 'a.csv': 'Sales of March\nid,total,total\n1,2,3\n\n4,5,6\n7,8,9\n' });
  const { rows, nameTones } = (await workbook.sheet('a.csv', 1)).read!;
  expect(rows.filter(({ isOther }) => isOther)).toMatchObject([
    { line: 1, cells: ['Sales of March'], tone: 'warning' },
    { line: 4, cells: [''], tone: 'warning' },
  ]);
  expect([rows.map(({ line }) => line), nameTones]).toEqual([
    [1, 3, 4, 5, 6],
    [undefined, undefined, 'warning'],
  ]);
});

test.each(['', '{ // comment\n }', '{ "rules": { "semi": "error" } }'])(
  'the JSON %j of another program stops nothing',
  async (text) => {
    expect((await open({ 'x.csv': BAD, 'other.json': text })).found).toEqual({ 'x.csv': 'none unescaped-quote' });
  },
);

test('files that are not used are named, and hide no result', async () => {
  const { found, notices } = await open({ 'x.csv': BAD, 'data.json': [1, 2], 'f/book.xlsx': 'PK' });
  expect([found, notices]).toEqual([
    { 'x.csv': 'none unescaped-quote' },
    [expect.stringContaining('data.json'), expect.stringContaining('f/book.xlsx')],
  ]);
});

test('a folder is checked against its whole contract, and a dataset that has too few files is reported', async () => {
  const orders = {
    name: 'orders',
    files: '*.csv',
    schema: 's.json',
    dependencies: [{ from: 'a', to: 'b' }],
    keyScope: 'dataset',
  };
  const { found } = await open({
    'p/.csvlintrc.json': { datasets: [orders, { name: 'late', files: 'late/*.csv', minFiles: 1 }] },
    'p/s.json': { type: 'object', properties: { a: {} }, dependentRequired: { b: ['c'] } },
    'p/x.csv': 'a,b,c\n1,1,1\n',
    'p/y.csv': 'a,b,c\n1,2,1\n2,2,\n',
  });
  expect(found).toEqual({
    'p/x.csv': 'orders',
    'p/y.csv': 'orders dependency json-schema',
    'p/late/*.csv': 'late file-count',
  });
});
