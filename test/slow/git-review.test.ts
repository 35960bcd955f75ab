// The rules about changes and `csvlint diff`, in git.
import { rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Folder } from '../support/folder';
import { nameOf, tableOf } from '../support/tables';

const rows = (from: number, to: number, zero = '0') =>
  tableOf('id,name,zip', to, (n) => n >= from && `${n},${nameOf(n)},${zero}${n}11`);
const config = (more = {}) => ({ '.csvlintrc.json': { datasets: [{ files: 'data/*.csv', ...more }] } });
const APPEND_ONLY = config({ primaryKey: 'id', maxRemovedRows: 0, maxChangedRows: 0 });
const SINCE = ['--since', 'HEAD'];
const start = (files = APPEND_ONLY) => Folder.repository({ ...files, 'data/a.csv': rows(1, 20) });

describe.each([[SINCE], [['--staged']], [['--from-hook', 'data/a.csv']]])('with %j', (args) => {
  test('a ledger may grow, but not change', () => {
    expect(
      start()
        .stage({ 'data/a.csv': rows(1, 21) })
        .found(args),
    ).toEqual([]);
    expect(
      start()
        .stage({ 'data/a.csv': rows(2, 20) })
        .found(args),
    ).toEqual(['data/a.csv:1 change-limit']);
  });

  test('rows may move to another file of the dataset, but not to one that had them already', () => {
    const split = { 'data/a.csv': rows(1, 10), 'data/b.csv': rows(11, 21) };
    expect(start().stage(split).found(args)).toEqual([]);
    const folder = start().commit({ 'data/b.csv': rows(11, 20) });
    expect(folder.stage(split).found(args)).toEqual(['data/a.csv:1 change-limit', 'data/a.csv:1 row-change']);
  });

  test('deleting a file removes its rows', () => {
    const folder = start();
    folder.git('rm', 'data/a.csv');
    expect(folder.found(args.filter((arg) => arg !== 'data/a.csv'))).toEqual([
      'data/a.csv:1 change-limit',
      'data/a.csv:1 row-change',
    ]);
  });
});

test('a renamed file loses no rows, staged or not, unless it leaves its dataset', () => {
  const folder = start().write({ 'data/b.csv': rows(1, 20) });
  rmSync(folder.at('data/a.csv'));
  expect(folder.found(SINCE)).toEqual([]);
  expect(folder.stage({}).found(SINCE)).toEqual([]);
  folder.git('mv', 'data/b.csv', 'b.csv');
  expect(folder.found(SINCE)).toContain('data/a.csv:1 change-limit');
});

test('each piece of advice lets a deliberate change through', () => {
  const folder = start().stage({ 'data/a.csv': rows(3, 20) });
  expect(folder.report(SINCE).files[0].findings[0].help).toMatch(/"maxRemovedRows": 2.*--rule change-limit=warn/);
  expect(folder.run([...SINCE, '--rule', 'change-limit=warn']).status).toBe(0);
  expect(folder.stage(config({ maxRemovedRows: 2 })).found(SINCE)).toEqual([]);
});

test('a baseline that has one removal does not hide the next', () => {
  const folder = start().write({ 'data/a.csv': rows(2, 20) });
  const args = [...SINCE, '--baseline', 'known.json'];
  folder.run([...args, '--update-baseline']);
  expect(folder.found(args)).toEqual([]);
  expect(
    folder
      .commit({})
      .write({ 'data/a.csv': rows(3, 20) })
      .found(args),
  ).toEqual(['data/a.csv:1 change-limit']);
});

test('a merge is not blamed for the changes of the other branch', () => {
  const folder = start();
  folder.git('checkout', '-b', 'topic');
  folder.commit({ 'data/a.csv': rows(3, 20) }).git('checkout', 'main');
  folder.commit({ 'data/a.csv': rows(1, 21) }).git('merge', '--no-commit', 'topic');
  expect(folder.found(['--staged'])).toEqual([]);
});

test('line endings that only core.autocrlf gives a file on disk are no change', () => {
  const folder = start(config());
  folder.git('config', 'core.autocrlf', 'true');
  folder.stage({ 'data/a.csv': rows(1, 21).replaceAll('\n', '\r\n') });
  expect([folder.found(SINCE), folder.found(['--from-hook', 'data/a.csv'])]).toEqual([[], []]);
  folder.git('config', 'core.autocrlf', 'false');
  folder.stage({ 'data/a.csv': rows(1, 22).replaceAll('\n', '\r\n') });
  expect(folder.found(['--from-hook', 'data/a.csv'])).toEqual(['data/a.csv:1 dialect-change']);
});

test("after a spreadsheet's save, one command leaves only the edit", () => {
  const folder = start(config()).stage({
    'data/a.csv': rows(1, 20, '').replace(nameOf(4), 'Yew').replaceAll(',', ';').replaceAll('\n', '\r\n'),
  });
  expect(folder.found(['--staged', '--fix', '--unsafe-fixes'])).toEqual([]);
  expect(folder.git('show', ':data/a.csv')).toBe(rows(1, 20).replace(nameOf(4), 'Yew'));
});

test('diff lists the changed, new and deleted data files, and so does the job summary', () => {
  const folder = start(config()).commit({ 'data/gone.csv': 'x,y\n1,2\n', 'data/same.csv': rows(1, 2) });
  rmSync(folder.at('data/gone.csv'));
  folder.write({
    ...config({ trim: true }),
    'data/a.csv': rows(1, 21),
    'data/new.csv': rows(1, 3),
    'notes.txt': 'text',
  });
  const filesOf = (args: string[]) => JSON.parse(folder.run(['diff', ...args, '-f', 'json']).stdout).files;
  expect(filesOf(SINCE)).toMatchObject([
    { path: 'data/a.csv', status: 'modified', rows: { added: 1 } },
    { path: 'data/gone.csv', status: 'deleted', rows: { removed: 1 } },
    { path: 'data/new.csv', status: 'added', rows: { added: 3 } },
  ]);
  expect([filesOf([...SINCE, 'data/a.csv']).length, filesOf(['--staged']).length]).toEqual([1, 0]);
  folder.run([...SINCE, '-f', 'github'], { env: { GITHUB_STEP_SUMMARY: folder.at('summary.md') } });
  expect(folder.read('summary.md')).toContain(folder.run(['diff', ...SINCE, '-f', 'markdown']).stdout);
});

test('one command also undoes a change away from the declared dialect', () => {
  const folder = start(config({ delimiter: ',' })).write({ 'data/a.csv': rows(1, 20, '').replaceAll(',', ';') });
  expect([folder.found([...SINCE, '--fix', '--unsafe-fixes']), folder.read('data/a.csv')]).toEqual([[], rows(1, 20)]);
});

test('the fix keeps the line endings that core.autocrlf gives the file on disk', () => {
  const folder = start(config());
  folder.git('config', 'core.autocrlf', 'true');
  folder.write({ 'data/a.csv': rows(1, 20, '').replaceAll('\n', '\r\n') }).run([...SINCE, '--fix', '--unsafe-fixes']);
  expect(folder.read('data/a.csv')).toBe(rows(1, 20).replaceAll('\n', '\r\n'));
});

test('a new date pattern is no finding if the same change declares it', () => {
  const version = (dateFormat: string, dateOf: (n: number) => string) => ({
    ...config({ dateFormat, maxChangedRows: 0, columns: { day: 'date' } }),
    'data/a.csv': tableOf('id,day', 9, (n) => `${n},${dateOf(n)}`),
  });
  const folder = Folder.repository(version('dd/MM/yyyy', (n) => `2${n}/03/2024`));
  expect(folder.write(version('yyyy-MM-dd', (n) => `2024-03-2${n}`)).found(SINCE)).toEqual([]);
  expect(folder.write(version('MM/dd/yyyy', (n) => `03/2${n}/2024`)).found(SINCE)).toEqual([]);
});

test('a file that is compressed keeps its past', () => {
  const folder = start({ '.csvlintrc.json': { datasets: [{ files: 'data/*', frozenColumns: ['name'] }] } });
  rmSync(folder.at('data/a.csv'));
  folder.stage({ 'data/a.csv.gz': gzipSync(rows(1, 20).replace(nameOf(4), 'Yew')) });
  expect(folder.found(['--staged'])).toEqual(['data/a.csv.gz:5 change-limit']);
});
