import { Folder } from '../support/folder';
import { recordsOf } from '../support/lint';

async function reasonsOf(text: string, dataset: object) {
  const folder = new Folder({ 'a.csv': text, '.csvlintrc.json': { datasets: [{ files: 'a.csv', ...dataset }] } });
  folder.run(['split', 'a.csv', '--good', 'good', '--bad', 'bad', '--reasons', 'why.csv', '--max-findings', '1']);
  expect(folder.found(['why.csv', '--no-config', '--rule', 'formula=error'])).toEqual([]);
  const [header, ...rows] = await recordsOf(folder.read('why.csv'), { delimiter: ',' });
  expect(header).toEqual(['line', 'column', 'rule', 'message']);
  return rows;
}

test('every error of every bad row is listed, with its line in the input', async () => {
  const columns = { n: { type: 'integer', message: 'Count the boxes' }, id: { unique: true } };
  const checks = { small: { condition: 'n < 9', level: 'warn' } };
  expect(await reasonsOf('id,note,n\n1,ok,50\n1,"two\nlines",x\n3,ok,y\n4,ok\n', { columns, checks })).toEqual([
    ['3', 'id', 'unique', '"1" in "id" is already on line 2'],
    ['4', 'n', 'type', '"x" in "n" is not an integer. Count the boxes'],
    ['5', 'n', 'type', '"y" in "n" is not an integer. Count the boxes'],
    ['6', expect.any(String), 'column-count', expect.stringContaining('2 fields')],
  ]);
});

test('a spreadsheet runs nothing in it, even if it splits lines at semicolons', async () => {
  const [[, column, , message]] = await reasonsOf('id,=SUM(A1)\n1,x;=cmd|y\n', {
    delimiter: ',',
    columnPatterns: { SUM: 'integer' },
  });
  expect([column, message]).toEqual(["'=SUM(A1)", `"x;'=cmd|y" in "=SUM(A1)" is not an integer`]);
});

test('a row that could not be checked gets the cause', async () => {
  expect(await reasonsOf('a,b\n1,2\n', { columns: { n: 'integer' } })).toEqual([
    ['2', '', 'header', 'the row cannot be checked, because the header lacks "n"'],
  ]);
  expect(await reasonsOf('<!DOCTYPE html>\n<html></html>\n', {})).toEqual([['1', '', 'not-csv', expect.any(String)]]);
});

test('with no bad row it has only a header, and it never replaces another file of the run', async () => {
  expect(await reasonsOf('a,b\n1,2\n', {})).toEqual([]);
  const folder = new Folder({ 'a.csv': 'a,b\n1,2\n' });
  for (const path of ['a.csv', 'bad'])
    expect(folder.run(['split', 'a.csv', '--good', 'good', '--bad', 'bad', '--reasons', path]).status).toBe(2);
});
