import { faultsAmong, lintDescribed } from '../support/described';
import { Folder } from '../support/folder';

const CONTEXT = 'http://www.w3.org/ns/csvw';
const metadataOf = (content: object) => ({ 'csv-metadata.json': { '@context': CONTEXT, ...content } });
const withColumns = (columns: object[], more: object = {}) =>
  metadataOf({ url: 'a.csv', tableSchema: { columns }, ...more });
const withColumn = (column: object) => withColumns([{ titles: 'id' }, { titles: 'a', ...column }]);
const derived = (base: string, format?: unknown, more: object = {}) => ({ datatype: { base, format, ...more } });
const COLUMNS = [
  { name: 'id', titles: 'ID', datatype: 'integer' },
  { name: 'name', titles: 'Name' },
];

test.each<[object, string[], string, string[]]>([
  [{ datatype: 'integer' }, ['+7', ' 7\t', ' '], 'type', ['7.0', '1E3', '5%']],
  [{ datatype: 'decimal' }, ['.5', '5.'], 'type', ['1E3', 'NaN', 'INF']],
  [{ datatype: 'number' }, ['1e3', '-INF', 'NaN'], 'type', ['1,000', 'inf', 'nan']],
  [derived('float', undefined, { minimum: 0, maximum: 'INF' }), ['INF'], 'range', ['-1', 'NaN']],
  [derived('string', '^xy$'), [' xy '], 'pattern', ['x y']],
  [{ datatype: 'unsignedLong' }, ['18446744073709551615'], 'range', ['18446744073709551616', '-1']],
  [derived('byte', undefined, { minimum: 1, maximum: 500 }), ['1', '127'], 'range', ['0', '128']],
  [derived('decimal', { groupChar: ' ', decimalChar: ',' }), ['1 23 4,5', '5‰'], 'type', ['1  0,5,', '1.5']],
  [derived('decimal', { groupChar: ',' }, { maximum: 1 }), ['100%', '1,000‰'], 'range', ['101%']],
  [derived('integer', '#,##,#00'), ['12', '1,234', '-12,34,567'], 'type', ['1', '1234', '123,456']],
  [derived('decimal', '#0.0#,#'), ['1.2', '1.23,4'], 'type', ['1', '1.234', '1.23,45']],
  [
    derived('decimal', { pattern: '#.##0,00', decimalChar: ',', groupChar: '.' }),
    ['1.234,50'],
    'type',
    ['1234,50', '1,5'],
  ],
  [derived('decimal', '%000', { minimum: 0 }), ['%123', '+%123'], 'range', ['-%123', '%-123']],
  [derived('decimal', '+0.0%'), ['+1.5%', '-1.5%'], 'type', ['1.5', '+-1.5%']],
  [derived('double', '0.0#E00'), ['1.5E10', '1.25E-03'], 'type', ['1.5E1', '1.5']],
  [{ datatype: 'boolean' }, ['true', '0'], 'type', ['True', 'yes']],
  [derived('boolean', 'Y|N'), ['Y', 'N'], 'type', ['true']],
  [{ datatype: 'date' }, ['2024-02-29', '2024-02-29+01:00', ' 2024-02-29 '], 'date-format', ['2023-02-29']],
  [
    derived('dateTime', 'yyyy-MM-ddTHH:mm:ss.SSx'),
    ['2024-01-02T10:00:00.5+01'],
    'date-format',
    ['2024-01-02T10:00:00.555+01', '2024-01-02T10:00:00.5Z'],
  ],
  [derived('date', 'M/d/yyyy', { minExclusive: '2024-01-02' }), ['1/3/2024'], 'range', ['1/2/2024']],
  [derived('gYear', 'yy', { minimum: '2010' }), ['10'], 'range', ['09']],
  [{ datatype: 'dateTimeStamp' }, ['2024-01-02T10:00:00Z'], 'date-format', ['2024-01-02T10:00:00']],
  [{ datatype: 'gDay' }, ['---31Z'], 'date-format', ['---32']],
  [{ datatype: 'gMonthDay' }, ['--02-29'], 'type', ['--02-30', '--04-31']],
  [{ datatype: 'yearMonthDuration' }, ['P1Y2M'], 'type', ['P1D', 'PT1M']],
  [{ datatype: 'dayTimeDuration' }, ['P1DT2M'], 'type', ['P1M']],
  [derived('hexBinary', undefined, { length: 2 }), ['0FB7'], 'length', ['0F']],
  [derived('binary', undefined, { maxLength: 1 }), ['YQ=='], 'length', ['YWI=']],
  [derived('token', undefined, { length: 3 }), [' a \n b '], 'length', ['a']],
  [derived('string', 'b+'), ['abc'], 'pattern', ['ac']],
  [{ datatype: 'language' }, ['de-CH'], 'type', ['de_CH']],
  [{ datatype: 'integer', null: ['NA', '-'] }, ['NA', ' - '], 'type', ['']],
  [{ ...derived('integer', undefined, { minimum: 1 }), default: '0' }, ['1'], 'range', ['']],
  [{ required: true, default: 'x' }, ['', 'y'], 'required', []],
  [{ required: true, datatype: 'token' }, ['y'], 'required', ['', '   ']],
  [{ datatype: 'integer', separator: ';', null: 'NA' }, ['1; 2;NA', ''], 'type', ['1;x']],
])('the column %j', async (column, good, rule, bad) => {
  expect(await faultsAmong([...good, ...bad], withColumn(column))).toEqual(bad.map((value) => [value, rule]));
});

test('the nearest of column, schema, table and group gives an inherited property', async () => {
  const columns = [{ titles: 'a' }, { titles: 'b', datatype: 'string', null: 'none' }];
  const tables = [{ url: 'a.csv', datatype: 'integer', tableSchema: { columns, required: true } }];
  const { findings } = await lintDescribed({
    ...metadataOf({ datatype: 'date', null: '-', tables }),
    'a.csv': 'a,b\n1,-\n-,x\nx,none\n',
  });
  expect(findings.map(({ line, field, rule }) => `${line}:${field} ${rule}`)).toEqual([
    '3:1 required',
    '4:1 type',
    '4:2 required',
  ]);
});

test.each([
  [{ titles: ['Key', 'ID'] }, []],
  [{ titles: { de: 'Nr', 'en-GB': 'ID' }, lang: 'en' }, []],
  [{}, []],
  [{ name: 'ID' }, []],
  [{ name: 'id' }, ['a.csv:1 header']],
  [{ titles: 'id' }, ['a.csv:1 header']],
  [{ titles: { de: 'ID' }, lang: 'en' }, ['a.csv:1 header']],
])('the header "ID" against %j', async (column, errors) => {
  const files = {
    ...withColumns([{ ...column, datatype: 'integer' }, COLUMNS[1], { virtual: true }]),
    'a.csv': 'ID,Name\nx,y\n',
  };
  expect((await lintDescribed(files)).errors).toEqual([...errors, 'a.csv:2 type']);
});

test.each([
  [{}, 'ID , Name\r\n 1 , a\n#,b\n', 3],
  [{ delimiter: ';', quoteChar: "'" }, "ID;Name\n1;'a;''b'\nx;c\n", 3],
  [{ doubleQuote: false }, 'ID,Name\n1,"a\\"b"\nx,c\n', 3],
  [{ quoteChar: null }, 'ID,Name\n1,"a\nx,c\n', 3],
  [{ header: false }, '1,a\nx,c\n', 2],
  [{ skipRows: 1, headerRowCount: 2 }, 'Title\nID,Name\nno,text\nx,c\n', 4],
  [{ skipColumns: 1, commentPrefix: '#' }, 'row,ID,Name\n# note\nx,1,a\n1,x,c\n', 4],
  [{ encoding: 'iso-8859-1' }, Buffer.from('ID,Name\n1,\x80 caf\xe9\nx,c\n', 'latin1'), 3],
  [{ skipRows: 1 }, '"two\nlines"\n,Name\nx,c\n', 4],
  [{ delimiter: 1, trim: 'both' }, 'ID,Name\nx,c\n', 2],
])('the dialect %j', async (dialect, csv, line) => {
  expect((await lintDescribed({ ...withColumns(COLUMNS, { dialect }), 'a.csv': csv })).errors).toEqual([
    `a.csv:${line} type`,
  ]);
});

test('a foreign key needs exactly one match, even where it is missing', async () => {
  const reference = { schemaReference: 'towns.json', columnReference: 'name' };
  const { errors } = await lintDescribed({
    'csv-metadata.json': {
      '@context': [CONTEXT, { '@base': 'data/' }],
      tables: [
        { url: 'my%20people.csv', tableSchema: '../schemas/people.json' },
        { url: 'towns.csv', tableSchema: '../schemas/towns.json' },
      ],
    },
    'schemas/people.json': {
      columns: COLUMNS,
      primaryKey: 'id',
      foreignKeys: [{ columnReference: 'name', reference }],
    },
    'schemas/towns.json': { columns: COLUMNS },
    'data/my people.csv': 'ID,Name\n1,Oslo\n2,Bern\n3,Rome\n4,\n01,Oslo\n',
    'data/towns.csv': 'ID,Name\n1,Oslo\n2,Bern\n3,Bern\n4,Riga\n5,Riga\n',
  });
  expect(errors.map((error) => error.replace('data/my people.csv:', ''))).toEqual([
    '3 foreign-key',
    '4 foreign-key',
    '5 foreign-key',
    '6 unique',
  ]);
});

test.each([
  [{ required: 'yes' }, 'columns[1].required: must be true or false, not "yes", so it is ignored'],
  [{ requierd: true }, 'did you mean "required"'],
  [{ datatype: 'text' }, 'unknown datatype "text"'],
  [derived('string', '+'), '"+" is not enforced'],
  [derived('decimal', '#;(#)'), 'is not a supported number pattern'],
  [derived('date', 'ww'), '"ww" is not enforced'],
])('%j gets a notice, and the data is checked', async (column, notice) => {
  const { errors, notes } = await lintDescribed({
    ...withColumns([COLUMNS[0], { ...COLUMNS[1], ...column }]),
    'a.csv': 'ID,Name\nx,\n',
  });
  expect(errors).toEqual(['a.csv:2 type']);
  expect(notes).toContain(notice);
});

const keyTo = (reference: object) =>
  metadataOf({ url: 'a.csv', tableSchema: { columns: COLUMNS, foreignKeys: [{ columnReference: 'id', reference }] } });

test.each([
  [metadataOf({ tables: [] }), 'tables: must be a list of one table or more'],
  [metadataOf({ tables: [{}] }), 'tables[0].url: is required'],
  [withColumns([{ name: 'a' }, { name: 'a' }]), 'columns[1].name: duplicate column name'],
  [withColumns([{ virtual: true }, {}]), 'columns[1]: comes after a virtual column'],
  [withColumn({ name: 'a', titles: 1 }), 'columns[1].titles: has no valid title'],
  [withColumn({ '@type': 'Table' }), 'columns[1]["@type"]: must be "Column"'],
  [withColumn({ 'dc:x': { '@list': [] } }), '["dc:x"]["@list"]: is not allowed'],
  [withColumn(derived('date', undefined, { length: 1 })), 'datatype.length: applies only to strings'],
  [withColumn(derived('integer', undefined, { minimum: 2, maxExclusive: 2 })), 'datatype: min: leaves no value'],
  [
    withColumn(derived('integer', undefined, { minimum: 1, minInclusive: 2 })),
    'datatype.minInclusive: differs from minimum',
  ],
  [keyTo({ resource: 'b.csv', columnReference: 'id' }), 'reference.resource: this schema file has no table "b.csv"'],
  [keyTo({ resource: 'a.csv', columnReference: 'ID' }), 'reference.columnReference: no column has the "name" "ID"'],
])('%j is refused, with the path of the key', async (metadata, message) => {
  expect((await lintDescribed({ ...metadata, 'a.csv': 'ID,Name\n' })).failures).toEqual([
    expect.stringContaining(message),
  ]);
});

test('skipBlankRows skips a row of empty cells too', async () => {
  const metadata = withColumns(COLUMNS, { required: true, dialect: { skipBlankRows: true } });
  expect((await lintDescribed({ ...metadata, 'a.csv': 'ID,Name\n,\n\n1,a\n' })).findings).toEqual([]);
});

test('an empty list needs no match, and one option exempts missing keys', () => {
  const columns = [...COLUMNS, { name: 'parts', titles: 'Parts', separator: ';' }];
  const foreignKeys = ['name', 'parts'].map((name) => ({
    columnReference: name,
    reference: { resource: 'a.csv', columnReference: 'id' },
  }));
  const folder = new Folder({
    ...metadataOf({ url: 'a.csv', tableSchema: { columns, foreignKeys } }),
    'a.csv': 'ID,Name,Parts\n1,2,\n2,,1;2\n3,,\n',
  });
  expect(folder.report(['csv-metadata.json']).files[0].findings).toMatchObject([
    { rule: 'foreign-key', lines: [3, 4] },
  ]);
  folder.write({ '.csvlintrc.json': { rules: { 'foreign-key': ['error', { exemptMissing: true }] } } });
  expect(folder.found(['csv-metadata.json'])).toEqual([]);
});
