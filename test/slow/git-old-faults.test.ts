import { Folder } from '../support/folder';

const tableOf = (ids: string) => `id,note\n${ids.replace(/(\d+)(\w*) ?/g, '$1,$2\n')}`;
const SORTED = { columns: { id: 'integer' }, sortedBy: 'id' };

test.each([
  ['a sound row moves the blame', SORTED, '10 20 40 30 50', '10 20 40 30 35 50', 0],
  ['sound rows move it to a whole block', SORTED, '1 2 90 91 3', '1 2 90 91 3 4 5 6', 0],
  ['sound rows make an unsorted file nearly sorted', SORTED, '2 1 4 3 6 5 8 7', '2 1 4 3 6 5 8 7 9 10 11 12 13', 0],
  ['one fault is fixed, and another added', SORTED, '10 20 40 30 50', '10 20 99 30 40 50', 1],
  ['the blamed row is edited', SORTED, '10 20 40 30 50', '10 20 40 30x 50', 1],
  ['a new row joins the misplaced one', SORTED, '10 20 40 30 50', '10 20 39 40 30 35 36 50', 1],
  ['sound rows move it past another fault', SORTED, '10 40 30 20 50', '10 40 30 20 25 50', 0],
  ['the blame moves, and its old row is repeated', SORTED, '10 20 40 30 50 60', '10 20 40 30 35 50 60 30', 1],
  ['a sound row comes between the two', SORTED, '10 30 20 40', '10 30 15 20 40', 0],
  ['a short file grows', { minRows: 5 }, '1', '1 2 3', 0],
  ['a short file shrinks', { minRows: 5 }, '1 2 3', '1 2', 1],
])('%s', (_, settings, before, after, status) => {
  const config = { datasets: [{ files: 'a.csv', ...settings }] };
  const folder = Folder.repository({ '.csvlintrc.json': config, 'a.csv': tableOf(before) });
  const withBaseline = (...flags: string[]) => folder.run(['--baseline', 'known.json', ...flags]);
  withBaseline('--update-baseline');
  expect(withBaseline()).toMatchObject({ status: 0, stderr: '' });
  folder.write({ 'a.csv': tableOf(after) });
  const runs = [folder.run([]), folder.run(['--since', 'HEAD']), withBaseline()];
  expect(runs.map((run) => run.status)).toEqual([1, status, status]);
});

test('--since reports an odd value only in a new row, also when new rows make an old value rare', () => {
  const rows = (from: number, count: number) =>
    Array.from({ length: count }, (_, n) => `${from + n},${n}.50\n`).join('');
  const before = `id,price\n${rows(1, 5)}6,twelve\n`;
  const folder = Folder.repository({ 'a.csv': before });
  folder.write({ 'a.csv': `${before}${rows(7, 200)}207,1O.50\n` });
  const linesOf = (flags: string[]) => folder.report(['a.csv', ...flags]).files[0].findings.map(({ line }) => line);
  expect([linesOf([]), linesOf(['--since', 'HEAD'])]).toEqual([[7, 208], [208]]);
});

test('--since does not report an old odd value again when columns are added or renamed', () => {
  const table = (extra: string) =>
    `id,${extra && 'tree,'}price\n${Array.from({ length: 60 }, (_, n) => `${n},${extra}${n === 9 ? 'twelve' : `${n}.50`}\n`).join('')}`;
  const folder = Folder.repository({ 'a.csv': table('') });
  folder.write({ 'a.csv': table('Elm,') });
  expect([folder.found(['a.csv']).length, folder.found(['a.csv', '--since', 'HEAD'])]).toEqual([1, []]);
  folder.write({ 'a.csv': table('').replace('price', 'cost') });
  expect(folder.found(['a.csv', '--since', 'HEAD'])).toEqual([]);
});
