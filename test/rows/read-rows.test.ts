import { createReadStream, readdirSync } from 'node:fs';
import { readRows } from '../../src';
import type { DatasetOptions } from '../../src/core/model/settings';
import { Folder, GOOD } from '../support/folder';
import { bytesOf, type Content, savedAs } from '../support/lint';

async function rowsOf(content: Content, settings: DatasetOptions = {}) {
  const rows: string[] = [];
  for await (const { line, status, cells } of readRows(bytesOf(content), { config: false, settings }))
    rows.push(`${line} ${status} ${cells.join('|')}`);
  return rows;
}

test('it gives the data rows as they were meant, each with its status', async () => {
  const text = [
    'Stock report',
    'id,note,day',
    '1,"two\nlines",2024-03-01',
    '',
    '2,"a "b" c",2024-03-02',
    '3,"open,2024-03-03',
    '4,cafÃ©,25.03.2024',
    '5,5" nail,2024-03-05',
    '6,Ray, Jr.,2024-03-06',
    '7,plain,soon',
    '8,short',
    '9,last,2024-03-09',
  ].join('\n');
  expect(await rowsOf(text, { columns: { day: 'date' } })).toEqual([
    '3 sound 1|two\nlines|2024-03-01',
    '6 recovered 2|a "b" c|2024-03-02',
    '7 recovered 3|open|2024-03-03',
    '8 recovered 4|café|2024-03-25',
    '9 sound 5|5" nail|2024-03-05',
    '10 broken 6|Ray| Jr.|2024-03-06',
    '11 broken 7|plain|soon',
    '12 broken 8|short',
    '13 sound 9|last|2024-03-09',
  ]);
});

test.each([
  [
    'a rule that is off hides no damage',
    'a,b\n1,"x "y" z"\n2\n3,4\n',
    { rules: { 'unescaped-quote': 'off', 'column-count': 'off' } },
    ['2 recovered 1|x "y" z', '3 broken 2', '4 sound 3|4'],
  ],
  ['another encoding', savedAs('a,b\n1,é\n', 'utf-16le'), { encoding: 'utf-8' }, ['2 recovered 1|é']],
  ['a ragged row', 'id,tree\n1,oak\n2,ash,\n', {}, ['2 sound 1|oak', '3 recovered 2|ash']],
  [
    'a ragged row, whose values are not checked',
    'id,tree\n1,oak\nx,ash,\n',
    { columns: { id: 'integer' } },
    ['2 sound 1|oak', '3 broken x|ash|'],
  ],
  [
    'a short row at the very end',
    'id,n,note\n1,40,\n2,51,\n3,6',
    {},
    ['2 sound 1|40|', '3 sound 2|51|', '4 broken 3|6'],
  ],
  ['a download that broke off', '"id","amt"\n"1","1200"\n"2","56', {}, ['2 sound 1|1200', '3 broken 2|56']],
  [
    'a date that may be cut off',
    'id,day\n1,2024-10-25\n2,2024-10-2',
    { columns: { day: 'date' } },
    ['2 sound 1|2024-10-25', '3 broken 2|2024-10-2'],
  ],
  ['a date with no century', 'id,day\n1,25.03.24\n', { columns: { day: 'date' } }, ['2 broken 1|25.03.24']],
  ['a likely fix', 'a,b\n1, x \n', { rules: { whitespace: 'error' } }, ['2 recovered 1|x']],
  ['a header that is too short', 'a,b\n1,x,10\n2,y,20\n', {}, ['2 broken 1|x|10', '3 broken 2|y|20']],
  ['a header out of order', 'n,id\n5,1\n', { header: ['id', 'n'] }, ['2 broken 5|1']],
  [
    'wrapped lines with declared columns',
    '"a,b"\n"1,x"\n"3,4"\n',
    { columns: { b: 'integer' } },
    ['2 broken 1,x', '3 broken 3,4'],
  ],
  ['wrapped lines', '"a,b"\n"1,2"\n"3,4"\n', {}, ['2 recovered 1|2', '3 recovered 3|4']],
  ['a merge conflict', 'a,b\n<<<<<<< x\n1,2\n=======\n1,3\n>>>>>>> y\n4,5\n', {}, ['2 broken ', '7 sound 4|5']],
  ['a web page', 'a,b\n1,2\n<html>\n<p>Timeout</p>\n</html>\n', {}, ['2 sound 1|2', '3 broken ']],
  [
    'a second table',
    'a,b,c\n1,2,x\n3,4,y\n\nk,v\nx,1\ny,2\n',
    {},
    ['2 sound 1|2|x', '3 sound 3|4|y', '5 broken ', '6 broken ', '7 broken '],
  ],
  ['a header in another order', 'id,n\n1,4\nn,id\n5,2\n', {}, ['2 sound 1|4', '4 broken 5|2']],
] as const)('%s', async (_, content, settings, wanted) => {
  expect(await rowsOf(content, settings)).toEqual(wanted);
});

test('it goes past the cap on listed findings, beside another reader', async () => {
  const table = (note: string) => `id,note\n${Array.from({ length: 6000 }, (_, id) => `${id},${note}\n`).join('')}`;
  const [faulty, sound] = await Promise.all([rowsOf(table('"a "b" c"')), rowsOf(table('fine'))]);
  expect(faulty).toEqual(Array.from({ length: 6000 }, (_, id) => `${id + 2} recovered ${id}|a "b" c`));
  expect(sound).toEqual(Array.from({ length: 6000 }, (_, id) => `${id + 2} sound ${id}|fine`));
});

test("a path and a named stream take their dataset's settings", async () => {
  const config = { datasets: [{ files: 'a.csv', header: false }] };
  const folder = new Folder({ 'a.csv': GOOD, '.csvlintrc.json': config });
  const cwd = folder.path;
  for (const rows of [
    readRows('a.csv', { cwd }),
    readRows(createReadStream(folder.at('a.csv')), { cwd, path: 'a.csv' }),
  ]) {
    expect((await rows.next()).value).toEqual({ line: 1, cells: ['id', 'note'], status: 'sound' });
    await rows.return();
  }
});

test('leaving the loop closes the file', async () => {
  const folder = new Folder({ 'a.csv': GOOD + '3,more\n'.repeat(50_000) });
  const openFiles = () => readdirSync('/dev/fd').length;
  const before = openFiles();
  for await (const row of readRows(folder.at('a.csv'))) {
    expect([row.line, openFiles()]).toEqual([2, before + 1]);
    break;
  }
  expect(openFiles()).toBe(before);
});

test.each([
  ['gone.csv', {}, 'gone.csv: no such file'],
  [Buffer.from('<!DOCTYPE html>'), {}, 'the file is an HTML page'],
  [5, {}, 'takes a path, bytes or a stream'],
  ['a.csv', { delimiter: ';' }, 'under "settings"'],
])('%p with %j is refused in words', async (input, options, message) => {
  await expect(readRows(input as never, options as never).next()).rejects.toThrow(message);
});
