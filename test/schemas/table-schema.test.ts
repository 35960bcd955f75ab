import { faultsAmong, lintDescribed } from '../support/described';

const VERSION_2 = 'https://datapackage.org/profiles/2.0/datapackage.json';
const packageOf = (...resources: object[]) => ({ 'datapackage.json': { resources } });
const table = (schema: object, more: object = {}) => ({ name: 'a', path: 'a.csv', schema, ...more });
const withField = (field: object) => packageOf(table({ fields: [{ name: 'id' }, { name: 'a', ...field }] }));
const FIELDS = [{ name: 'id', type: 'integer' }, { name: 'name' }];

test.each<[object, string[], string, string[]]>([
  [{ type: 'integer' }, ['7', '-007', ' 7 ', ''], 'type', ['7.0', '1,000', ' ']],
  [{ type: 'integer', groupChar: '.' }, ['1.000', '12.34'], 'type', ['1..0', '1,5']],
  [{ type: 'number', bareNumber: false }, ['$5', '-€5.5', 'EUR 5', '95%', 'NaN'], 'type', ['none', '1 or 2']],
  [{ type: 'number', decimalChar: ',', constraints: { minimum: '1,5' } }, ['1,5', '2E1'], 'range', ['1,49']],
  [{ type: 'boolean', trueValues: ['0'] }, ['0', 'false'], 'type', ['1', 'true']],
  [{ type: 'boolean', constraints: { enum: [true] } }, ['1', 'TRUE'], 'enum', ['0']],
  [{ type: 'date', format: '%d/%m/%Y' }, ['1/2/2020', '01/02/2020'], 'date-format', ['30/02/2020', '2020-02-01']],
  [{ type: 'date', format: '%d/%m/%y', constraints: { maximum: '2000-01-01' } }, ['01/01/69'], 'range', ['01/01/68']],
  [{ type: 'date', format: '%d/%m/%Y', constraints: { enum: ['2020-02-01'] } }, ['1/2/2020'], 'enum', ['2/1/2020']],
  [
    { type: 'date', format: 'any' },
    ['2020', '2020-03', '2020-Q1', 'March 2020', '3/4/2020'],
    'type',
    ['soon', '2023-02-30'],
  ],
  [{ type: 'number', constraints: { maximum: 1 } }, ['-INF'], 'range', ['NaN']],
  [
    { type: 'number', bareNumber: false, constraints: { minimum: 1 } },
    ['Rs.95', 'kr.1.50', 'रु.95'],
    'range',
    ['$.95', 'Rs .95'],
  ],
  [{ type: 'date', format: '%b %e %Y' }, ['Jan  5 2024', 'Jan 15 2024'], 'date-format', ['Jan5 2024', 'Jan 5 2024 ']],
  [{ type: 'date', format: '%d/%m/%Y' }, [' 5/01/2024'], 'date-format', ['5/ 1/2024']],
  [
    { type: 'datetime', format: '%b %d %Y %I:%M%p', constraints: { maximum: '2024-01-05T12:00:00' } },
    ['Jan  5 2024  9:05AM'],
    'range',
    ['Jan  5 2024  9:05PM'],
  ],
  [
    { type: 'array', constraints: { jsonSchema: { items: { multipleOf: 0.01 } } } },
    ['[19.99, 0.07, -3, 1e21]'],
    'pattern',
    ['[19.995]', '[1e-7]'],
  ],
  [
    { type: 'array', constraints: { jsonSchema: { prefixItems: [{ type: 'integer' }], items: false } } },
    ['[1]'],
    'pattern',
    ['["x"]', '[1, 2]'],
  ],
  [
    {
      type: 'object',
      constraints: {
        jsonSchema: { $schema: 'https://json-schema.org/draft/2019-09/schema', dependentRequired: { a: ['b'] } },
      },
    },
    ['{"a":1,"b":2}'],
    'pattern',
    ['{"a":1}'],
  ],
  [{ type: 'year' }, ['0999', '2024'], 'type', ['24', '20244']],
  [{ type: 'duration', constraints: { maximum: 'P1D' } }, ['PT24H', '-P1Y'], 'range', ['PT24H1S', 'P1M']],
  [{ type: 'duration', constraints: { unique: true } }, ['P1Y', 'P1D'], 'unique', ['P12M', 'PT24H']],
  [{ type: 'object', constraints: { maxLength: 1 } }, ['{"long name": 1}'], 'length', ['{"a":1,"b":2}']],
  [{ type: 'array', constraints: { jsonSchema: { items: { type: 'integer' } } } }, ['[1]'], 'pattern', ['["x"]']],
  [{ type: 'array' }, ['[]', '['.repeat(20_000) + ']'.repeat(20_000)], 'type', ['{}', '[']],
  [{ type: 'list', itemType: 'integer', constraints: { minLength: 2 } }, ['1,2'], 'length', ['1234']],
  [{ type: 'geopoint' }, ['-180, 90', '1.5,2'], 'type', ['0, 91', ', 1']],
  [{ type: 'geojson' }, ['{"type":"Feature","geometry":null}'], 'type', ['{"type":"Polygon","coordinates":[[1,2]]}']],
  [{ type: 'string', format: 'binary' }, ['YQ=='], 'type', ['YQ=', '!!!!']],
  [
    { type: 'integer', categories: [{ value: 1 }, { value: 2 }], constraints: { enum: [2] } },
    ['02'],
    'enum',
    ['1', '3'],
  ],
  [{ type: 'integer', missingValues: [{ value: '-', label: 'not asked' }] }, ['-'], 'type', ['']],
  [{ constraints: { pattern: 'a|b' } }, ['a', 'b'], 'pattern', ['ax', 'xb']],
  [{ constraints: { pattern: '^[a-z-[aeiou]]+$' } }, ['xyz'], 'pattern', ['xaz', '-']],
  [{ constraints: { pattern: String.raw`\i\c*\:[\w-.]{,2}` } }, ['é-1:é.'], 'pattern', ['1a:', 'a:abc']],
  [{ constraints: { pattern: String.raw`[^\W\d]\p{IsGreek}` } }, ['aλ'], 'pattern', ['1λ', '!λ', 'aa']],
])('the field %j', async (field, good, rule, bad) => {
  expect(await faultsAmong([...good, ...bad], withField(field))).toEqual(bad.map((value) => [value, rule]));
});

test.each([
  ['exact', 'name,id\nx,1\n', ['a.csv:1 header']],
  ['equal', 'name,id\nx,y\n', ['a.csv:2 type']],
  ['subset', 'name,more,id\nx,x,1\n', []],
  ['subset', 'id\n1\n', ['a.csv:1 header']],
  ['superset', 'id\nx\n', ['a.csv:2 type']],
  ['superset', 'id,more\n1,x\n', ['a.csv:1 header']],
  ['partial', 'more,id\nx,y\n', ['a.csv:2 type']],
  ['partial', 'more,other\nx,y\n', ['a.csv:1 header']],
  // A renamed column is still checked, by its position.
  ['exact', 'key,name\nx,y\n', ['a.csv:1 header', 'a.csv:2 type']],
])('fieldsMatch %s on %j', async (fieldsMatch, csv, errors) => {
  expect((await lintDescribed({ ...packageOf(table({ fields: FIELDS, fieldsMatch })), 'a.csv': csv })).errors).toEqual(
    errors,
  );
});

test('the letter case of the header counts from version 2 on, or when the dialect says so', async () => {
  const errorsOf = async (more: object, $schema?: string) =>
    (
      await lintDescribed({
        'datapackage.json': { $schema, resources: [table({ fields: FIELDS }, more)] },
        'a.csv': 'ID,Name\n1,x\n',
      })
    ).errors;
  expect(await errorsOf({})).toEqual([]);
  expect(await errorsOf({}, VERSION_2)).toEqual(['a.csv:1 header']);
  expect(await errorsOf({ dialect: { caseSensitiveHeader: true } })).toEqual(['a.csv:1 header']);
});

test('two fields of one name are told apart by position', async () => {
  const fields = [{ name: 'n' }, { name: 'n', type: 'integer' }];
  const { errors } = await lintDescribed({ ...packageOf(table({ fields })), 'a.csv': 'n,n\nx,1\n1,x\n' });
  expect(errors).toEqual(['a.csv:3 type']);
});

test.each([
  [{ delimiter: ';', quoteChar: "'" }, "id;name\n1;'a;b'\nx;c\n", 3],
  [{ csv: { delimiter: '|', skipInitialSpace: true } }, 'id| name\n1| "a"\nx| c\n', 3],
  [{ header: false }, '1,a\nx,c\n', 2],
  [{ headerRows: [2] }, 'A title\nid,name\nx,c\n', 3],
  [{ headerRows: [2] }, '"A title\nof two lines"\nid,name\nx,c\n', 4],
  [{ header: false }, '1,a|b|c\nx,a|b|c\n', 2],
  [{}, 'id;name\nx;c\n', 2],
  [{ headerRows: [1, 2] }, 'of,\nid,name\nx,c\n', 3],
  [{ commentRows: [1, 3] }, 'note\nid,name\nunit,unit\nx,c\n', 4],
  [{ commentChar: '//', nullSequence: '\\N' }, 'id,name\n// note\n\\N,a\nx,c\n', 4],
  [{ escapeChar: '\\', doubleQuote: false }, 'id,name\n1,a\\,b\nx,c\n', 3],
  [{ lineTerminator: '\r\n' }, 'id,name\n1,a\nx,c\n', 3],
])('the dialect %j', async (dialect, csv, line) => {
  const { errors } = await lintDescribed({ ...packageOf(table({ fields: FIELDS }, { dialect })), 'a.csv': csv });
  expect(errors).toEqual([`a.csv:${line} type`]);
});

test('with no header, the rows must have as many fields as the schema', async () => {
  const files = { ...packageOf(table({ fields: FIELDS }, { dialect: { header: false } })), 'a.csv': '1,a,b\n2,c,d\n' };
  expect((await lintDescribed(files)).findings).toMatchObject([
    { message: 'the rows have 3 fields, but the schema has 2 columns' },
  ]);
});

test('the files of one resource share their keys, and the later ones need no header', async () => {
  const { errors, rows } = await lintDescribed({
    ...packageOf(table({ fields: FIELDS, primaryKey: 'id' }, { path: ['1.csv', '2.csv', '3.csv'] })),
    ...{ '1.csv': 'id,name\n1,a\n', '2.csv': 'id,name\n2,b\n', '3.csv': '2,c\n3,d\n' },
  });
  expect([errors, rows]).toEqual([['3.csv:1 unique'], 4]);
});

test('keys reach other resources and the same one, through YAML and a schema in a file of its own', async () => {
  const { errors } = await lintDescribed({
    'datapackage.yaml': `resources:
      - { name: people, path: data/people.csv, schema: schemas/people.yaml }
      - { name: Towns, url: data/towns (EU).csv, schema: { fields: [{ name: id, type: integer }] } }
      - { name: logo, path: logo.png }`,
    'schemas/people.yaml': `
      fields: [{ name: id }, { name: boss }, { name: town, type: integer }, { name: born, type: date, constraints: { minimum: 1900-01-01 } }]
      uniqueKeys: [[boss, town]]
      foreignKeys:
        - { fields: boss, reference: { resource: '', fields: id } }
        - { fields: [town], reference: { resource: Towns, fields: [id] } }`,
    'data/people.csv': 'id,boss,town,born\na,,01,\nb,z,1,\nc,a,2,\nd,a,1,1899-12-31\ne,a,1,\n',
    'data/towns (EU).csv': 'id\n1\n',
  });
  expect(errors.map((error) => error.replace('data/people.csv:', ''))).toEqual([
    '3 foreign-key',
    '4 foreign-key',
    '5 range',
    '6 unique',
  ]);
});

test.each([
  [{ name: 'Capital' }, 'resources[0].name: version 1 allows only lower-case'],
  [{ licenses: 'MIT' }, 'resources[0].licenses: must be a list'],
  [{ hash: 'abc' }, '"hash" is not compared'],
  [{ primaryKey: 'id' }, '"primaryKey" is not enforced; it belongs in "schema"'],
  [{ Dialect: {} }, 'did you mean "dialect"'],
  [{ schema: { fields: FIELDS, primary_key: 'id' } }, 'did you mean "primaryKey"'],
  [{ schema: { fields: [FIELDS[0], { name: 'name', format: 'phone' }] } }, 'fields[1].format: unknown format "phone"'],
  [{ schema: { fields: [FIELDS[0], { name: 'name', required: true }] } }, 'it belongs under "constraints"'],
  [{ schema: { fields: [FIELDS[0], { name: 'name', constraints: { minimum: 1 } }] } }, '"minimum" does not apply'],
  [{ schema: { fields: [FIELDS[0], { name: 'name', constraints: { maxlength: 1 } }] } }, 'did you mean "maxLength"'],
  [
    { schema: { fields: [FIELDS[0], { name: 'name', constraints: { pattern: '\\p{IsOgham}' } }] } },
    'Unicode block Ogham',
  ],
  [{ schema: { fields: [FIELDS[0], { name: 'name', type: 'date', format: 'DD/MM' }] } }, '"DD/MM" is not enforced'],
  [
    {
      schema: {
        fields: [FIELDS[0], { name: 'name', type: 'array', constraints: { jsonSchema: { minItem: 1 } } }],
      },
    },
    'minItem',
  ],
])('%j gets a notice, and the data is checked', async (more, notice) => {
  const { errors, notes } = await lintDescribed({
    ...packageOf(table({ fields: FIELDS }, more)),
    'a.csv': 'id,name\nx,\n',
  });
  expect(errors).toEqual(['a.csv:2 type']);
  expect(notes).toContain(notice);
});

test.each([
  [{ fields: [{ name: 'a', type: 'int' }] }, 'fields[0].type: unknown type "int" (did you mean "integer"?)'],
  [{ fields: [{ type: 'integer' }] }, 'fields[0].name: is required'],
  [
    { fields: [{ name: 'a', constraints: { pattern: '[a' } }] },
    'fields[0].constraints.pattern: "[a" is not a valid regular',
  ],
  [
    { fields: [{ name: 'a', type: 'date', constraints: { minimum: 'x' } }] },
    'fields[0].constraints.minimum: "x" is not a valid date',
  ],
  [
    { fields: [{ name: 'a', constraints: { required: 'yes' } }] },
    'fields[0].constraints.required: must be true or false',
  ],
  [
    { fields: [{ name: 'a', type: 'array', constraints: { jsonSchema: { $ref: 'b.json' } } }] },
    'fields[0].constraints.jsonSchema: cannot be used',
  ],
  [{ fields: FIELDS, primaryKey: 'ids' }, 'primaryKey: the schema has no field "ids"'],
  [
    { fields: FIELDS, foreignKeys: [{ fields: 'id', reference: { resource: 'b', fields: 'id' } }] },
    'foreignKeys[0].reference.resource: no resource is named "b"',
  ],
  [
    { fields: FIELDS, foreignKeys: [{ fields: 'id', reference: { fields: ['id', 'name'] } }] },
    'foreignKeys[0]: columns: names 1 column',
  ],
])('the schema %j is refused, with the path of the key', async (schema, message) => {
  const { failures } = await lintDescribed({ ...packageOf(table(schema)), 'a.csv': 'a\n1\n' });
  expect(failures).toEqual([expect.stringContaining(`datapackage.json: resources[0].schema.${message}`)]);
});

test('a table that is not read is named, and so is the key that refers to it', async () => {
  const foreignKeys = [{ fields: 'id', reference: { resource: 'inline', fields: 'id' } }];
  const { errors, notes } = await lintDescribed({
    ...packageOf(
      table({ fields: FIELDS, foreignKeys }),
      { name: 'inline', data: [['id'], [1]], schema: { fields: FIELDS } },
      { name: 'book', path: 'b.xlsx', schema: { fields: FIELDS } },
    ),
    'a.csv': 'id,name\n2,x\n',
  });
  expect(errors).toEqual([]);
  expect(notes).toMatch(/foreignKeys\[0\]: is not enforced[^]*its data is inline[^]*"book" is not checked/);
});

test('a missing file fails, and the other tables are checked', async () => {
  const resources = [table({ fields: FIELDS }), table({ fields: FIELDS }, { name: 'b', path: 'b.csv' })];
  const { errors, failures } = await lintDescribed({ ...packageOf(...resources), 'a.csv': 'id,name\nx,y\n' });
  expect([errors, failures]).toEqual([['a.csv:2 type'], ['b.csv: no such file or folder']]);
});

test('a dialect that cannot be followed fails its table, so that no fix touches it', async () => {
  for (const dialect of [{ commentRows: [3] }, { lineTerminator: ';' }, { escapeChar: '|' }]) {
    const { failures } = await lintDescribed({
      ...packageOf(table({ fields: FIELDS }, { dialect })),
      'a.csv': 'id,name\n',
    });
    expect(failures).toEqual([expect.stringContaining(`dialect.${Object.keys(dialect)[0]}: csvlint can`)]);
  }
});

test('a bound keeps all its digits', async () => {
  const text = JSON.stringify(withField({ type: 'integer', constraints: { maximum: 1 } })['datapackage.json']);
  const descriptor = { 'datapackage.json': Buffer.from(text.replace(':1}', ':9007199254740993}')) };
  expect(await faultsAmong(['9007199254740993', '9007199254740994'], descriptor)).toEqual([
    ['9007199254740994', 'range'],
  ]);
});

test('in a table of one column, a blank line is a missing value', async () => {
  const errorsWith = async (dialect: object) =>
    (
      await lintDescribed({
        ...packageOf(table({ fields: [FIELDS[0]], primaryKey: 'id' }, { dialect })),
        'a.csv': 'id\n1\n\n2\n',
      })
    ).errors;
  expect([await errorsWith({}), await errorsWith({ skipBlankRows: true })]).toEqual([['a.csv:3 required'], []]);
});

describe('a mistake in one table', () => {
  const files = { 'shops.csv': 'code,size\na,1\n', 'sales.csv': 'shop,qty\nb,1\na,many\n', 'c.csv': 'id\nx\n' };
  const toShops = (fields: unknown, own = 'shop') => ({ fields: own, reference: { resource: 'shops', fields } });
  const run = (ofShops: object, ofSales: object, more = {}) =>
    lintDescribed({
      ...packageOf(
        { name: 'shops', path: 'shops.csv', schema: { fields: [{ name: 'code' }, { name: 'size', ...ofShops }] } },
        {
          name: 'sales',
          path: 'sales.csv',
          schema: { fields: [{ name: 'shop' }, { name: 'qty', type: 'integer' }], ...ofSales },
        },
        { name: 'c', path: 'c.csv', schema: { fields: [FIELDS[0]] }, ...more },
      ),
      ...files,
    });
  const ALL = ['c.csv:2 type', 'sales.csv:2 foreign-key', 'sales.csv:3 type'];

  test.each([
    [{ foreignKeys: [toShops('number'), toShops('code')] }, 'has no field "number"'],
    [{ foreignKeys: [toShops(['code', 'size']), toShops('code')] }, 'names 1 column'],
    [{ foreignKeys: [toShops('size', 'qty'), toShops('code')] }, 'cannot refer to "size"'],
    [{ foreignKeys: [{ fields: 'shop' }, toShops('code')] }, 'reference: is required'],
    [{ primaryKey: 'id', foreignKeys: [toShops('code')] }, 'has no field "id"'],
    [{ uniqueKeys: [['id']], foreignKeys: [toShops('code')] }, 'has no field "id"'],
  ])('leaves out only the key in %j', async (keys, cause) => {
    const { errors, failures } = await run({ type: 'boolean' }, keys);
    expect([errors, failures]).toEqual([ALL, [expect.stringContaining(cause)]]);
  });

  test.each([
    [{ type: 'whole' }, 'unknown type'],
    [{ type: 'integer', constraints: { minimum: 5, maximum: 1 } }, 'is above max'],
  ])('fails the table with %j, and the keys that refer to it', async (field, cause) => {
    const { errors, failures } = await run(field, { foreignKeys: [toShops('code')] });
    expect(errors).toEqual(['c.csv:2 type', 'sales.csv:3 type']);
    expect(failures.sort()).toEqual([expect.stringMatching(/^sales.csv.*not checked/), expect.stringContaining(cause)]);
  });

  test.each([
    ['../c.csv', 'leaves the folder'],
    [7, 'must be a name'],
  ])('fails the run for the path %s, and checks the other tables', async (path, cause) => {
    const { errors, failures } = await run({}, {}, { path });
    expect([errors, failures[0]]).toEqual([['sales.csv:3 type'], expect.stringContaining(cause)]);
  });
});
