// That the printed code loads the right values is checked against the real programs, by "npm run test:load".
import { Folder } from '../support/folder';
import { savedAs } from '../support/lint';

const ORDERS = { name: 'orders', files: 'orders/*.csv', columns: { id: 'integer', day: 'date' }, primaryKey: 'id' };

function project(more: object = {}, files: Record<string, string | Buffer> = {}) {
  const folder = new Folder({
    '.csvlintrc.json': { datasets: [{ ...ORDERS, ...more }] },
    'orders/may.csv': 'id,day,country\n1,2024-05-02,NA\n',
    ...files,
  });
  return (...args: string[]) => folder.run(['load-code', ...args]);
}

const withoutComments = (code: string) => code.replace(/^(?:#|--) .*\n/gm, '');

test('an ordinary file gets the pandas call that an expert would write', () => {
  const { stdout } = project({ reader: 'pandas' })('orders/may.csv');
  expect(stdout).toMatch(/^# A plain pd.read_csv\(path\) would:\n# - take the texts NA/m);
  expect(withoutComments(stdout)).toBe(`import pandas as pd

df = pd.read_csv(
    "orders/may.csv",
    index_col=False,
    dtype={"id": "Int64", "day": str, "country": str},
    keep_default_na=False,
    na_values=[""],
)
df["day"] = pd.to_datetime(df["day"], format="%Y-%m-%d")
`);
});

test('an ordinary dataset gets one transaction, with its key and no staging table', () => {
  expect(withoutComments(project()('orders', '--reader', 'postgres').stdout)).toBe(`\\set ON_ERROR_STOP on
BEGIN;
CREATE TABLE "orders" (
  "id" bigint NOT NULL,
  "day" date,
  "country" text,
  PRIMARY KEY ("id")
);
\\copy "orders" FROM 'orders/may.csv' (FORMAT csv, HEADER, ENCODING 'UTF8', FORCE_NULL ("id", "day", "country"))
COMMIT;
`);
});

test('for Spark it prints what spark-options prints', () => {
  const folder = new Folder({ '.csvlintrc.json': { datasets: [ORDERS] }, 'orders/may.csv': 'id;day\n1;2024-05-02\n' });
  const { stdout } = folder.run(['load-code', 'orders', '--reader', 'spark']);
  expect(stdout).toContain('.option("sep", ";")');
  expect(stdout).toBe(folder.run(['spark-options', 'orders']).stdout);
});

test('--reader does not change how a Spark dataset is read', () => {
  const { stdout } = project({ reader: 'spark', unescapedQuoteHandling: 'SKIP_VALUE' })('orders', '--reader', 'pandas');
  expect(stdout).toContain('escapechar');
});

test.each([
  [{}, 'it is unique only within each file'],
  [{ keyScope: 'dataset', rules: { unique: 'warn' } }, 'a duplicate is not an error'],
])('a key that passing files could break is left out, with the reason', (more, reason) => {
  const { stdout } = project(more, { 'orders/june.csv': 'id,day,country\n1,2024-06-02,NO\n' })(
    'orders',
    '--reader',
    'postgres',
  );
  expect([stdout.includes('PRIMARY KEY'), stdout.includes(reason)]).toEqual([false, true]);
});

test('names that PostgreSQL cannot use are changed, and the code says so', () => {
  const folder = new Folder({ 'box.csv': 'xmin,a,a,,a_2\n1,2,3,4,5\n' });
  const { stdout } = folder.run(['load-code', 'box.csv', '--reader', 'postgres', '--header']);
  expect(stdout.match(/(?<=^ {2}").*(?=")/gm)).toEqual(['xmin_', 'a', 'a_3', 'column_4', 'a_2']);
  expect(stdout).toMatch(/"xmin" as "xmin_"[^]*CREATE TABLE "box"/);
});

test.each(['pandas', 'postgres'])('no name ends a comment or starts a CI command in the code for %s', (reader) => {
  const name = 'a\n\\! touch x\n##[error]';
  const run = project(
    { columns: { [name]: 'boolean' }, primaryKey: undefined },
    { 'orders/may.csv': `"${name}",b\ntrue,1\n` },
  );
  const { stdout, status } = run('orders', '--reader', reader);
  expect([status, /^\\!|##\[/m.test(stdout)]).toEqual([0, false]);
});

test('a name with spaces around it, or in another case, is the same column in every file', () => {
  const run = project(
    {},
    { 'orders/oct.csv': 'id,day, country\n2,2024-10-02,NO\n', 'orders/sep.csv': 'id,day,Country\n3,2024-09-02,SE\n' },
  );
  expect(run('orders', '--reader', 'postgres').stdout.match(/(?<=^ {2}").*(?=")/gm)).toEqual(['id', 'day', 'country']);
});

test('two names that match one declared column do not change places', () => {
  const datasets = [{ name: 't', files: '*.csv', columns: { id: { type: 'integer', required: true } } }];
  const folder = new Folder({
    '.csvlintrc.json': { datasets },
    'a.csv': 'Id,ID\n1,2\n',
    'b.csv': 'ID,Id\n4,3\n',
    'c.csv': 'Id\n5\n',
  });
  const { stdout } = folder.run(['load-code', 't', '--reader', 'postgres']);
  expect(stdout).toContain('"Id" bigint NOT NULL,\n  "ID" bigint\n');
  expect(stdout).toContain(`"t" ("ID", "Id") FROM 'b.csv'`);
});

test('lines that nothing declares are errors, even with no dataset, and the code says that it skips them', () => {
  const folder = new Folder({ 'a.csv': 'Stock report\nsku,item,qty\nA1,cog,3\n' });
  expect([folder.run(['a.csv']).status, folder.run(['a.csv', '--reader', 'pandas']).status]).toEqual([0, 1]);
  expect(folder.run(['load-code', 'a.csv', '--reader', 'pandas']).stdout).toContain('Check that they are not data');
});

test('a dataset with no file yet goes by its header list', () => {
  const folder = new Folder({
    '.csvlintrc.json': { datasets: [{ ...ORDERS, header: ['id', 'day'], encoding: 'windows-1252', preamble: 2 }] },
  });
  expect(folder.run(['load-code', 'orders', '--reader', 'pandas']).stdout).toMatch(
    /glob\("orders\/\*.csv"\)[^]*"cp1252"[^]*skiprows=2/,
  );
});

test.each([
  [['orders'], 'set "reader" or --reader to spark, pandas or postgres'],
  [['order', '--reader', 'pandas'], 'did you mean "orders"'],
  [['orders', '--reader', 'pandas', '--table', 't'], '--table is only for'],
  [['orders', '--reader', 'postgres', '--table', 'pg_class'], 'one of its own tables'],
  [['wide.csv', '--reader', 'postgres'], 'wide.csv: PostgreSQL cannot read the encoding utf-16le'],
  [['page.csv', '--reader', 'pandas'], 'page.csv: the file is an HTML page'],
])('%j is refused with the reason', (args, reason) => {
  const run = project(
    {},
    { 'wide.csv': savedAs('\ufeffa,b\n1,2\n', 'utf-16le'), 'page.csv': '<!DOCTYPE html>\n<html></html>\n' },
  );
  expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

test('a folder named load-code is still linted by that name', () => {
  const folder = new Folder({ 'load-code/a.csv': 'a,b\n1,2\n' });
  expect(folder.report(['load-code']).summary.files).toBe(1);
  expect(folder.run(['load-code', 'load-code/a.csv', '--reader', 'pandas']).stdout).toContain('read_csv');
});

test('the table has the columns of every file, with the types of their patterns, and the optional ones', () => {
  const varying = {
    columns: { ...ORDERS.columns, note: { type: 'boolean', optional: true } },
    columnPatterns: { '^n_': { type: 'integer', unique: true } },
  };
  const { stdout } = project(varying, { 'orders/june.csv': 'id,day,n_1\n2,2024-06-02,4\n' })(
    'orders',
    '--reader',
    'postgres',
  );
  expect(stdout).toContain('"n_1" bigint,\n  "country" text,\n  "note" boolean');
});

test('names that differ in letter case are different columns if a pattern matches only one', () => {
  const files = { 'orders/a.csv': 'id,day,v1\n2,2024-06-02,4\n', 'orders/b.csv': 'id,day,V1\n3,2024-06-02,x\n' };
  const { stdout } = project({ columnPatterns: { '^v': 'integer' } }, files)('orders', '--reader', 'postgres');
  expect(stdout).toContain('"v1" bigint,\n  "V1" text');
});
