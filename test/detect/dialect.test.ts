import { lintText, places, savedAs } from '../support/lint';

const FAR = 20_000;

test.each([
  ['decimal commas under a header', 'a;b\n1,5;2,5\n3,5;4,5\n', { delimiter: ';' }],
  ['decimal commas with no header', '1,5;2,5\n3,5;4,75\n', { delimiter: ';' }],
  ['a comma in a name', 'item;price, EUR\ntea;2,40\nbun;0,45\n', { delimiter: ';' }],
  ['lists of pipes', 'id,tags\n1,a|b|c\n2,d|e|f\n', { delimiter: ',' }],
  ['commas in every cell', 'Name, Vorname;Betrag, EUR\nMeier, Hans;1,50\nKurz, Eva;2,70\n', { delimiter: ';' }],
  ['one column of lists', 'genres\nAction|Comedy\nDrama|Crime\nHorror\n', { delimiter: ',' }],
  ['one column of names', 'name\nSmith; John\nDoe; Jane\nCher\n', { delimiter: ',' }],
  ['one column of pairs', 'genres\nAction|Comedy\nDrama|War\nAction|Comedy\nComedy|Romance\n', { delimiter: ',' }],
  ['one column of addresses', 'sent to\na@x.com;b@x.com\n', { delimiter: ',' }],
  ['one quoted column of decimal commas', '"Amount, EUR"\n"25,53"\n"19,39"\n', { delimiter: ',' }],
  ['two pipes', 'a||b||c\n1||x||2\n3||||4\n', { delimiter: '||' }],
  ['three marks', 'a~|~b\n1~|~x, y\n', { delimiter: '~|~' }],
  ['colons', 'user:uid:shell\nroot:0:/bin/sh\nlp:7:/bin/false\n', { delimiter: ':' }],
  ['spaces', 'x y z\n1.5 2 3\n4 5.5 6\n', { delimiter: ' ' }],
  ['single quotes', "id,name\n1,'Ray, Jr.'\n2,'Bo'\n", { quote: "'" }],
  ['apostrophes', "id,name\n1,'Tis true\n2,the Smiths'\n3,O'Neil\n", { quote: '"' }],
  ['tabs with no quoting', 'id\ttitle\n1\t"Weird\n2\t"Night" falls\n3\t"Hi" there\n4\tplain\n', { quote: null }],
  ['one column of names', 'full name\nAnn Lee\nBo Dahl\nCy Twombly\n', { delimiter: ',' }],
  ['one column of times', 'at\n12:30:00\n13:45:10\n', { delimiter: ',' }],
  ['one column of decimal commas', 'price\n1,5\n2,75\n3\n', { delimiter: ';' }],
  ['one column with a comma far down', `name\n${'plain\n'.repeat(FAR)}Lee, Ann\n`, { delimiter: ';' }],
  ['a backslash escape far down', `a,b\n${'1,"x"\n'.repeat(FAR)}2,"5\\" wide"\n`, { escape: '\\' }],
  ['double quotes far below single ones', `a,b\n${"1,'x'\n".repeat(FAR)}2,"y, z"\n`, { quote: '"' }],
])('%s', async (_, text, dialect) => {
  const report = await lintText(text, null);
  expect({ ...report.dialect, findings: places(report) }).toMatchObject({ ...dialect, findings: [] });
});

test('rows as wide as the header get no finding, even below many short rows', async () => {
  const report = await lintText(`a,b,c\n${'10,20\n'.repeat(FAR)}${'1,2,3\n'.repeat(FAR)}`, null);
  expect(report.findings[0].line).toBe(2);
  expect(report.findings.at(-1)!.line).toBeLessThan(FAR);
});

test("R's row names, which have no name above them, are one finding", async () => {
  const report = await lintText('"name" "city"\n"1" "Bob" "New York"\n"2" "Al" "Paris"\n"3" "Jo" "Rome"\n', null);
  expect([report.dialect.delimiter, places(report)]).toEqual([' ', ['column-count 1']]);
});

test('a one-word title over a table of words is a preamble', async () => {
  const report = await lintText('Staff\nname;city\nBob;Paris\nname;city\nAl;Rome\n', null);
  expect(places(report)).toEqual(['preamble 1', 'repeated-header 4']);
});

describe('one table saved another way', () => {
  const TABLE = [
    'id,name,day',
    '1,Zoë Müller,2024-01-15',
    '2,"said "no" twice",2024-01-16',
    '3,René,2024-02-30',
    'x,Bo,2024-01-18',
    '5,Ann,2024-01-19,7',
    '6,Cy,2024-01-20',
    '',
  ].join('\n');
  const FOUND = ['unescaped-quote', 'date-format', 'type', 'column-count'];
  const rulesIn = async (content: string | Buffer, declared = {}) =>
    (await lintText(content, { ...declared, columns: { id: 'integer', day: 'date' } })).findings.map(
      ({ rule }) => rule,
    );

  test.each([
    ['a byte-order mark', `\ufeff${TABLE}`, 'bom', undefined],
    ['UTF-16', savedAs(`\ufeff${TABLE}`, 'utf-16le'), 'encoding', undefined],
    ['a code page', savedAs(TABLE, 'windows-1252'), 'encoding', undefined],
    ['semicolons', TABLE.replaceAll(',', ';'), 'delimiter', undefined],
    ['tabs', TABLE.replaceAll(',', '\t'), 'delimiter', undefined],
    ['CRLF', TABLE.replaceAll('\n', '\r\n'), 'line-separator', undefined],
    ['CR', TABLE.replaceAll('\n', '\r'), 'line-separator', undefined],
    ['other header case', TABLE.replace('id,name,day', 'ID,Name,DAY'), 'header', undefined],
    ['empty rows', TABLE.replace('\n2,', '\n,,\n2,').replace('\n6,', '\n,,\n6,'), 'blank-line', 'blank-line'],
    ['a title', `Stock list\n${TABLE}`, 'preamble', 'preamble'],
  ])('%s', async (_, content, whenDeclared, whenLeftOut) => {
    const declared = {
      encoding: 'utf-8',
      bom: 'forbid',
      delimiter: ',',
      lineSeparator: 'lf',
      header: ['id', 'name', 'day'],
    };
    expect((await rulesIn(content)).sort()).toEqual([...FOUND, ...(whenLeftOut ? [whenLeftOut] : [])].sort());
    expect((await rulesIn(content, declared)).sort()).toEqual([...FOUND, whenDeclared].sort());
  });
});

test('when the quote is corrected, the doubled-quote escape changes with it', async () => {
  const rows = (count: number, note: string) => `1,${note},2\n`.repeat(count);
  const start = `id,note,n\n${rows(1, "'it\\'s'")}${rows(320, "'ann'")}${rows(5, "'it''s'")}`;
  const corrected = await lintText(`${start}${rows(20, '"a, b"')}${rows(1, '"it\nsays \'hi\'"')}`, null);
  expect(corrected).toMatchObject({ dialect: { quote: '"', escape: '"' }, findings: [] });
});
