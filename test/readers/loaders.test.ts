// "npm run test:load" holds these models to the real programs.
import type { DatasetOptions } from '../../src/core/model/settings';
import { Folder } from '../support/folder';
import { lintText, savedAs } from '../support/lint';

const fileWith = (row: string) => `id,n,note\n1,1,a\n2,2,b\n${row}\n4,4,d\n5,5,e\n`;
const firstFinding = async (text: string | Buffer, settings: DatasetOptions) =>
  (await lintText(text, settings)).findings[0];

test.each([
  ['pandas', '3,3', [['3', '3', null]], 'fills the missing fields with NaN'],
  ['pandas', '3,3,c,x', undefined, 'Expected 3 fields, saw 4'],
  ['pandas', '3,3,"a "b" c"', [['3', '3', 'a b" c"']], 'double'],
  ['pandas', '3,3,"c', undefined, 'a quote is never closed'],
  ['pandas', '3,3,"a \\"b\\""', [['3', '3', 'a \\b\\""']], 'escapechar="\\\\"'],
  ['postgres', '3,3', undefined, 'missing data for column'],
  ['postgres', '3,3,c,x', undefined, 'extra data after last expected column'],
  ['postgres', '3,3,"a "b" c"', [['3', '3', 'a b c']], 'double'],
  ['postgres', '3,3,c\r', undefined, 'unquoted carriage return found in data'],
] as const)('%s reads the row %j', async (reader, row, asRead, advice) => {
  const finding = await firstFinding(fileWith(row), { reader, escape: '"' });
  expect([finding.asRead, finding.help]).toEqual([asRead, expect.stringContaining(advice)]);
});

test('pandas drops the extra fields of a first row that is too long', async () => {
  const finding = await firstFinding('a,b\n1,2,x\n3,4\n5,6\n7,8\n', { reader: 'pandas' });
  expect([finding.asRead, finding.help]).toEqual([[['1', '2']], expect.stringContaining('shifts every column')]);
});

test('a quote that closes far below is followed there', async () => {
  const text = `a,b\n1,24"\n${'2,some text\n'.repeat(900)}3,30"\n`;
  expect((await firstFinding(text, { reader: 'postgres' })).asRead).toEqual([
    ['1', expect.stringMatching(/^24\n2,some/)],
  ]);
});

test('PostgreSQL fails on a later row, after an inch mark has turned its quotes around', async () => {
  const finding = await firstFinding('a,b\n1,24"\n2,"x\ny"\n3,z\n', { reader: 'postgres' });
  expect([finding.asRead, finding.help]).toEqual([undefined, expect.stringContaining('never closed')]);
});

test.each([
  ['pandas', 'encoding="cp1252"', 'sep=";"', 'format="%d.%m.%Y"'],
  ['postgres', "ENCODING 'WIN1252'", "DELIMITER ';'", "'DD.MM.YYYY'"],
] as const)('advice in the terms of %s', async (reader, encoding, delimiter, date) => {
  const helpFor = async (text: string | Buffer, settings: DatasetOptions) =>
    (await firstFinding(text, { reader, ...settings })).help;
  expect(await helpFor(savedAs('a,b\n1,café crème\n', 'windows-1252'), { encoding: 'utf-8' })).toContain(encoding);
  expect(await helpFor('a;b\n1;2\n3;4\n', { delimiter: ',' })).toContain(delimiter);
  expect(await helpFor('a,b\n1,25.03.2024\n', { columns: { b: 'date' } })).toContain(date);
});

test('show --reader gives the rows of that program, or its error', () => {
  const folder = new Folder({
    'a.csv': 'a,b\n1,say "hi"\n2,\n',
    'b.csv': Buffer.from('a,b\n1,Zo\xc3\xab\n2,caf\xe9\n', 'latin1'),
  });
  expect(folder.run(['show', 'a.csv', '--reader', 'postgres']).stdout).toMatch(
    /as PostgreSQL loads it[^]*! say hi\n.*null/,
  );
  expect(folder.run(['show', 'a.csv', '--reader', 'pandas']).stdout).toMatch(/as pandas loads it[^]*say "hi"/);
  expect(folder.run(['show', 'b.csv', '--reader', 'pandas', '--encoding', 'utf-8']).stdout).toContain(
    'At line 3, pandas stops',
  );
});

test('split sets the rows aside that do not load', () => {
  const folder = new Folder({ 'a.csv': 'a,b\n1,24"\n\n2,x\n' });
  folder.run(['split', 'a.csv', '--reader', 'postgres', '--good', 'good.csv', '--bad', 'bad.csv']);
  expect([folder.read('good.csv'), folder.read('bad.csv')]).toEqual(['a,b\n2,x\n', 'a,b\n1,24"\n\n']);
});
