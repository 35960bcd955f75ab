import { fileDiffOf } from '../../src/core/diff/file-diff';
import { compare, type Content, savedAs } from '../support/lint';
import { nameOf, tableOf } from '../support/tables';

async function diffOf(before: Content, after: Content, settings = {}) {
  const change = await compare(before, after, settings);
  return fileDiffOf(change, { path: '', status: 'modified' }, { maxRows: Infinity, foldsPatterns: false });
}
const counts = (changed: number, added = 0, removed = 0) => ({ changed, added, removed });
const reversed = (text: string) => text.replace(/(?<=\n)[^]*(?=\n)/, (rows) => rows.split('\n').reverse().join('\n'));
const PEOPLE = tableOf('id,name,size', 30, (n) => `${n},${nameOf(n)},${n % 4}`);

test('columns may be moved, added and renamed', async () => {
  const after = tableOf('size,person,new,id', 30, (n) => `${n === 7 ? 9 : n % 4},${nameOf(n)},x,${n}`);
  expect(await diffOf(PEOPLE, after)).toMatchObject({ rows: counts(1), columns: { oldFields: [3, 2, null, 1] } });
});

test('a column with another name and other values is not a renamed one', async () => {
  const after = tableOf('id,town,size', 30, (n) => `${n},town ${n},${n % 4}`);
  expect(await diffOf(PEOPLE, after)).toMatchObject({ rows: counts(0), columns: { oldFields: [1, null, 3] } });
});

test('row numbers that shift after a new row are not taken for a key', async () => {
  const after = tableOf('id,name,size', 31, (n) => `${n},${nameOf(n - 1)},${(n + 3) % 4}`);
  expect(await diffOf(PEOPLE, after)).toMatchObject({ key: ['name'], rows: counts(30, 1), patterns: [] });
});

test('a ranking is matched by its names', async () => {
  const ranking = (shift: number) =>
    tableOf('rank,team,points', 13, (n) => `${n},${nameOf((n + shift) % 13)},${(90 - n) * 7 + shift}`);
  expect(await diffOf(ranking(0), ranking(4))).toMatchObject({ key: ['team'], rows: counts(13), patterns: [] });
});

test('an edit of a key that is only a guess is a changed row, and one of a declared key is not', async () => {
  const [before, after] = ['a', 'b'].map((mark) =>
    tableOf('id,size,kind', 9, (n) => `k${n}${n === 4 ? mark : ''},${n % 4},${n % 2}`),
  );
  expect((await diffOf(before, after)).rows).toMatchObject(counts(1));
  expect((await diffOf(before, after, { primaryKey: 'id' })).rows).toMatchObject(counts(0, 1, 1));
});

test.each([
  ['lost its zeros', (n: number) => `00${n}`, (n: number) => `${n}`],
  ['is a rewritten date', (n: number) => `2024-03-${10 + n}`, (n: number) => `3/${10 + n}/2024`],
  ['was rounded to one value', (n: number) => `5128028208326415${10 + n}`, () => '5.12803E+17'],
])('a declared key that %s still matches, in another order', async (_, oldKey, newKey) => {
  const [before, after] = [oldKey, newKey].map((keyOf) => tableOf('id,name', 20, (n) => `${keyOf(n)},${nameOf(n)}`));
  expect((await diffOf(before, reversed(after), { primaryKey: 'id' })).rows).toMatchObject({
    ...counts(0),
    reordered: true,
  });
});

test('rows are matched by their first columns when every measurement is new', async () => {
  const panel = (seed: number) =>
    tableOf(
      'land,year,a,b,c',
      40,
      (n) => `${nameOf(n % 8)},${2000 + Math.floor(n / 8)},${n * seed}.3,${n + seed}.7,${seed * 99 - n}.1`,
    );
  expect(await diffOf(panel(3), reversed(panel(7)))).toMatchObject({ key: ['land', 'year'], rows: counts(40) });
});

test('a column that is unique only in the first rows does not join unrelated rows', async () => {
  const rows = tableOf('code,name,size', 2100, (n) => `c${n % 2050},name ${n},${n}`);
  const { rows: found } = await diffOf(`${rows}c7,Ann,x\n`, `${rows}c7,Bob,y\n`);
  expect(found).toMatchObject(counts(0, 1, 1));
});

test('a broken row is compared by the cells that were meant', async () => {
  const after = PEOPLE.replace(`\n5,${nameOf(5)},`, `\n5,"${nameOf(5)},`).replace(/\n9,(.*),1/, '\n9,$1,1,extra');
  expect((await diffOf(PEOPLE, after)).edits).toMatchObject([
    { line: 10, changes: [{ before: '1', after: '1,extra' }] },
  ]);
});

test('another encoding changes no cell', async () => {
  const text = 'id,name\n1,Renée Müller\n2,José García\n3,Åsa Öberg\n';
  expect(await diffOf(text, savedAs(text, 'windows-1252'))).toMatchObject({
    rows: counts(0),
    dialect: { encoding: { before: 'utf-8', after: 'windows-1252' } },
  });
});

test('unrelated rows are not matched, and no cause is named', async () => {
  const [before, after] = [0, 60].map((start) =>
    tableOf('name,code', 20, (n) => `${nameOf(start + n)},${start ? '' : '0'}${start + n}`),
  );
  expect(await diffOf(before, after)).toMatchObject({ matched: false, rows: counts(0, 20, 20), patterns: [] });
});

test('a value that was only rewritten is counted by column, and does not change its row', async () => {
  const diff = await diffOf('id,price\n1,1.50\n2,2.50\n3,3.50\n', 'id,price\n1,1.5\n2,2.50\n3,3.75\n');
  expect(diff).toMatchObject({ rows: counts(1), patterns: [{ column: 'price', cause: 'number-format', count: 1 }] });
});

test('rows that differ are compared rightly when they do not fit in memory', async () => {
  const table = (zero: string) =>
    tableOf('id,code,text', 3000, (n) => `k${n},${zero}${n},${'x'.repeat(3000)}${zero && n === 2500 ? '!' : ''}`);
  const change = await compare(table('0'), reversed(table('')));
  expect([change.changedRows, change.pairs.count, change.columns[1].confirmed[0].count]).toEqual([1, 3000, 3000]);
  change.close();
});
