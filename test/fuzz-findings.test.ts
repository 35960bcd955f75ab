// Inputs that fuzzing found, one character a byte. The first byte picks the settings.
import { dates, fix, parser } from '../bench/fuzzing/targets';
import { check, fixText, savedAs, taskOf } from './support/lint';

const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['a conflict marker as wide as a row', 'Jid,n\n1,4\n2,6]\n>>>>>>> htopic]\n>>>>>>> ht3,7\n'],
  [
    'a repeated header with bad bytes',
    '\u00ae"id\u00e5\u0089\u008d","\u00e6\u0095\n"1","\u00e4\tc\n1\t2\t3\n1\u00ba\u0088\u00e5\u00ae\u009a\u00e8\u00a1\u00a8","3"\r\n","\u00e5\u0090\u008d\u00e5\u0089\u008d","\u00e6\u0095\u00b0"\u008d","\u00e6\u0095\n"1","\u00e4\tc\n1\t\u00fc',
  ],
  ['a tab alone, with trimming', '\n\t'],
  ['a bad lead byte at the end of a chunk', '\x1eGKn,8G\x81Ð²Ñ'],
])('the parser: %s', async (_name, input) => {
  await expect(parser(bytes(input))).resolves.toBeUndefined();
});

test.each([
  [
    'a fixed quote that makes its neighbours read worse',
    '\bdir,\'Öles\n"%YD12\n"D:[xles\n"%YD:11,x\nx\n1\bdir,\'Öles\n"%YD:12\n"D:[x\n1,x\n1,les\n"%YD:1r,\'Öles\n"D:1ï»¿\n"D\ng|^\n"%Y:\\",g""g|^@',
  ],
  ['a fix that changes which line is the header', '"icod\x1be,name\n7,»¿day\tsum\rG4\t,fir,30\n2\r\n\'2025.03olt\n'],
  ['a character with two spellings before an edit', '1who,daÓð\x9f\x98\x80Ã©ê¹\x80,2024-99-0\r\n\n'],
])('the fixer: %s', async (_name, input) => {
  await expect(fix(bytes(input))).resolves.toBeUndefined();
});

test('the date compiler: a weekday in the year 0', () => {
  expect(() => dates(bytes('MM/dd/yyyy hhEEEm:ss a\n01/01/0000 04:41:48 PM'))).not.toThrow();
});

test('a four-byte character of GB18030 loses nothing, wherever a chunk ends', async () => {
  const content = savedAs('id,name\n1,😀abcdefghijkl\n2,"x"y\n', 'gb18030');
  const reportWith = async (chunkBytes: number) =>
    (
      await check(
        content,
        taskOf({ encoding: 'gb18030', columns: { name: { enum: ['z'] } } }, { parsing: { chunkBytes } }),
      )
    ).report;
  const whole = await reportWith(1000);
  expect(whole.findings[0].message).toContain('😀abcdefghijkl');
  for (let chunkBytes = 1; chunkBytes < 16; chunkBytes++) expect(await reportWith(chunkBytes)).toEqual(whole);
});

test('a file whose edits cannot be placed is left as it is, with a note', async () => {
  const content = bytes('id,price\n1,\x805\r\n2,7\n');
  const { bytes: result, after } = await fixText(content, { encoding: 'gb18030', lineSeparator: 'lf' });
  expect(result).toEqual(content);
  expect(after.notes?.join()).toContain('some fixes were not made');
});
