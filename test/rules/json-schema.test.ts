import { lint } from '../../src';
import { Folder } from '../support/folder';

const sheet = (items: object, more = {}) => ({ type: 'array', items: { type: 'object', ...items }, ...more });

async function check(schema: object, text: string, dataset = {}, files = {}) {
  const config = { datasets: [{ files: 'a.csv', schema: 's.json', ...dataset }] };
  const report = await lint([], { cwd: new Folder({ 's.json': schema, 'a.csv': text, ...files }).path, config });
  const { findings = [], notes = [] } = report.files[0] ?? {};
  return {
    found: findings.map(({ line, rule }) => `${line} ${rule}`),
    messages: findings.map(({ message }) => message),
    notes: notes.join('\n'),
    failure: report.failures?.[0].message,
  };
}

test('what the settings can say is reported by the usual rules', async () => {
  const properties = {
    id: { type: 'integer', minimum: 1 },
    mail: { type: 'string', format: 'email' },
    size: { $ref: '#/$defs/size' },
    name: { type: ['string', 'integer'], pattern: '^[a-z]+$' },
    ok: { type: 'boolean' },
  };
  const schema = sheet({ properties, required: ['id'] }, { $defs: { size: { enum: ['S', 'M'] } }, maxItems: 5 });
  const text = 'ok,name,size,mail,id\nTRUE,12,S,a@b.no,1\n,,,,0\n,,L,,2\n,,,x,3\n,007,,,4\nyes,,,,5\n,ab,,,\n';
  expect((await check(schema, text)).found).toEqual([
    '1 row-count',
    '3 range',
    '4 enum',
    '5 pattern',
    '6 pattern',
    '7 type',
    '8 required',
  ]);
});

test.each([
  [{ dependentRequired: { a: ['b'] } }, '"b" is required when "a" has a value, but it has no value'],
  [{ dependentRequired: { a: ['z'] } }, '"z" is required when "a" has a value, but the file has no such column'],
  [
    { if: { required: ['a'] }, then: { required: ['b'] }, errorMessage: 'Fill in b' },
    '"b" is required in this row, but it has no value. Fill in b',
  ],
  [{ if: { required: ['c'] }, then: { properties: { a: { maximum: 4 } } } }, '"5" in "a" must be <= 4'],
  [{ not: { required: ['a', 'c'] } }, '"a" or "c" must be empty in this row'],
  [
    { anyOf: [{ required: ['b'] }, { properties: { c: { const: 'y' } } }] },
    'the row fits no alternative of "anyOf": "b" is required in this row, but it has no value; or "x" in "c" must be "y"',
  ],
  [
    { properties: { c: { anyOf: [{ pattern: '^y' }, { minLength: 2 }] } } },
    '"x" in "c" must match ^y or must not have fewer than 2 characters',
  ],
  [
    { properties: { c: { anyOf: [{ pattern: '^y' }, { minLength: 2 }], errorMessage: 'Start with y' } } },
    '"x" in "c" is not valid. Start with y',
  ],
  [
    { patternProperties: { '^[ab]$': true }, additionalProperties: false },
    'the schema does not allow a value in the column "c"',
  ],
])('ajv judges %j', async (items, message) => {
  expect(await check(sheet(items), 'a,b,c\n5,,x\n')).toMatchObject({ found: ['2 json-schema'], messages: [message] });
});

test('a row with an error is not judged again, and the config can relax a translated keyword', async () => {
  const schema = sheet({
    properties: { a: { type: 'integer', maximum: 1, not: { const: 7 } } },
    dependentRequired: { a: ['b'] },
  });
  expect((await check(schema, 'a,b\nx,\n5,1\n7,1\n', { columns: { a: { max: 9 } } })).found).toEqual([
    '2 type',
    '4 json-schema',
  ]);
});

test('names are case-sensitive, and a misspelt optional column gets a warning', async () => {
  const schema = sheet({ properties: { id: {}, lane: { type: 'integer' } }, required: ['id'] });
  expect((await check(schema, 'ID,lane\n1,2\n')).messages).toEqual(['the header lacks "id" (it has "ID")']);
  expect((await check(schema, 'id,Lane\n1,x\n')).messages).toEqual([
    'the column "Lane" is not checked; did you mean the optional column "lane"?',
  ]);
});

test('in the schema of one row, a required column that may be null may be empty', async () => {
  const row = {
    type: 'object',
    properties: { a: { type: ['integer', 'null'] }, b: { type: ['string'] } },
    required: ['a', 'b'],
  };
  expect((await check(row, 'a,b\n,x\n1,\n')).found).toEqual(['3 required']);
  expect((await check(row, 'b,c\nx,1\n')).found).toEqual(['1 header']);
  expect((await check(sheet(row), 'a,b\n,x\n')).found).toEqual(['2 required']);
});

test('a branch for the empty cell is left out, so the usual rules and a config apply', async () => {
  const properties = {
    a: { anyOf: [{ type: 'integer', maximum: 5, not: { const: 3 } }, { type: 'null' }] },
    b: {
      anyOf: [
        { type: 'string', pattern: '^x' },
        { type: 'string', maxLength: 0 },
      ],
    },
    c: { oneOf: Array.from({ length: 3000 }, (_, code) => ({ const: `c${code}`, title: 'A code' })) },
  };
  const [schema, text] = [{ type: 'object', properties, required: ['a'] }, 'a,b,c\n,x,c7\n9,,\n3,,\n1,y,\n1,,d\n'];
  expect((await check(schema, text)).found).toEqual(['3 range', '4 json-schema', '5 pattern', '6 enum']);
  expect((await check(schema, text, { columns: { a: 'string', b: 'string', c: 'string' } })).found).toEqual([]);
});

test.each([
  [{ properties: { a: { oneOf: [{ format: 'ipv4' }, { format: 'ipv6' }] } } }],
  [{ properties: { a: { not: { format: 'ipv4' } } } }],
  [{ if: { properties: { a: { exists: true } } }, then: { required: ['z'] } }],
  [
    {
      properties: {
        b: {
          anyOf: [
            { type: 'string', pattern: '^\\d+$' },
            { type: 'integer', maximum: 10 },
          ],
        },
      },
    },
  ],
  [{ properties: { b: { enum: ['12', 3] } } }],
  [
    {
      if: { required: ['z'] },
      then: { properties: { b: { type: 'integer' } } },
      else: { properties: { b: { type: 'string' } } },
    },
  ],
])('a row that may be valid passes %j', async (items) => {
  expect(await check(sheet(items), 'a,b\nx,12\n')).toMatchObject({ found: [], failure: undefined });
});

test('many cells can be text, and the one that fails either way is blamed', async () => {
  const code = {
    anyOf: [
      { type: 'integer', maximum: 5 },
      { type: 'string', minLength: 4 },
    ],
  };
  const text = 'a,b,c,d,e,f\n1234,1234,1234,1234,1234,1234\n1234,1234,77,1,1,1\n';
  expect((await check({ type: 'object', additionalProperties: code }, text)).messages).toEqual([
    '"77" in "c" must be <= 5 or must be of the type string',
  ]);
});

describe('uniqueEntries', () => {
  test('its errorMessage is shown, and not that of its column', async () => {
    const keyed = sheet(
      { properties: { a: { errorMessage: 'No spaces' } } },
      { uniqueEntries: ['a'], errorMessage: 'Once each' },
    );
    expect((await check(keyed, 'a,b\nx,1\nx,2\n')).messages).toEqual(['"x" in "a" is already on line 2. Once each']);
  });

  const schema = sheet({ properties: { a: {}, b: {} } }, { allOf: [{ uniqueEntries: ['a', 'b'] }] });

  test('a missing value equals another, unless the whole key is missing', async () => {
    expect((await check(schema, 'a,b,c\nx,,1\n,x,2\nx,1,3\nx,,4\n,,5\n,,6\n')).found).toEqual(['5 unique']);
    expect((await check(schema, 'a,c\nx,1\nx,2\n')).found).toEqual(['3 unique']);
  });

  test('across files that have different columns', () => {
    const folder = new Folder({ 's.json': schema, 'a.csv': 'a,c\nx,1\n', 'b.csv': 'b,a\n,x\n' });
    folder.write({ '.csvlintrc.json': { datasets: [{ files: '*.csv', schema: 's.json', keyScope: 'dataset' }] } });
    expect(folder.found([])).toEqual(['b.csv:2 unique']);
  });

  test("nf-validation's keywords in a property", async () => {
    const older = sheet({ properties: { a: { unique: true }, b: { dependentRequired: ['a'] } } });
    expect((await check(older, 'a,b\nx,\nx,\n,1\n')).found).toEqual(['3 unique', '4 json-schema']);
  });
});

test.each([
  [sheet({ properties: { a: { exists: true } } }), 'items.properties.a.exists: "exists" is not enforced'],
  [sheet({ properties: { a: { anyOf: [{ format: 'ipv4' }] } } }), 'anyOf[0].format: the format "ipv4" is not enforced'],
  [sheet({ properties: { a: { maxLenght: 0 } } }), 'unknown keyword "maxLenght" (did you mean "maxLength"?)'],
  [sheet({ properties: { a: { type: 'string', minimum: 3 } } }), '"minimum" does not apply to the type'],
  [sheet({ uniqueItems: true }), 'items.uniqueItems: is not enforced in the schema of a row'],
  [sheet({ uniqueEntries: ['a'] }), 'items.uniqueEntries: is not enforced in the schema of a row'],
  [sheet({}, { contains: { required: ['z'] } }), '"contains" is not enforced in this place'],
])('a keyword that is not enforced gets a notice: %j', async (schema, notice) => {
  expect(await check(schema, 'a,b\nx,1\nx,2\n')).toMatchObject({ found: [], notes: expect.stringContaining(notice) });
});

test('a reference can lead to an anchor, or to a file beside the schema', async () => {
  const schema = sheet({ properties: { a: { $ref: 'parts/defs.json#count' } } });
  const files = {
    'parts/defs.json': { $defs: { n: { $anchor: 'count', $ref: '#/$defs/m' }, m: { type: 'integer' } } },
  };
  expect((await check(schema, 'a,b\n1,1\nx,2\n', {}, files)).found).toEqual(['3 type']);
});

describe('an untrusted schema', () => {
  const doubling = (keyword: string) =>
    Object.fromEntries(
      Array.from({ length: 61 }, (_, level) => [
        level,
        level === 60 ? { minLength: 1 } : { [keyword]: [1, 2].map(() => ({ $ref: `#/$defs/${level + 1}` })) },
      ]),
    );
  const outcome = (schema: object) =>
    new Folder({ 'p/s.json': schema, 'a.csv': `a,b\n${'a'.repeat(50)}!,1\n`, 'secret.json': {} }).run([
      'a.csv',
      '--schema',
      'p/s.json',
    ]);

  test.each([
    ['a URL', sheet({ $ref: 'https://example.org/row.json' }), 'does not fetch URLs'],
    ['a file outside its folder', sheet({ $ref: '../secret.json' }), 'leaves the folder'],
    ['a reference to nothing', sheet({ $ref: '#/$defs/x' }), 'items.$ref: "#/$defs/x" refers to nothing'],
    ['a wrong value', sheet({ properties: { a: { minimum: 'x' } } }), 'items.properties.a.minimum: must be a number'],
    ['a wrong pattern', sheet({ not: { properties: { a: { pattern: '(' } } } }), 'not a valid regular expression'],
    ['no table', { type: 'array', items: { type: 'string' } }, 'items.type: a schema for a table'],
    ['a schema for the first row', sheet({}, { prefixItems: [{}] }), 'prefixItems: is not supported'],
    ['a loop', { type: 'object', properties: {}, not: { $ref: '#' } }, 'line 2: its JSON Schema follows more than'],
    [
      '2^60 references',
      sheet({ properties: { a: { $ref: '#/$defs/0' } } }, { $defs: doubling('oneOf') }),
      'follows more than',
    ],
    ['a pattern that backtracks', sheet({ not: { properties: { a: { pattern: '^(a+)+\\1$' } } } }), 'takes more than'],
  ])('with %s gives a clear error', (_, schema, problem) => {
    expect(outcome(schema)).toMatchObject({ status: 2, stderr: expect.stringContaining(problem) });
  });

  test('a reference that repeats without a condition is followed once', () => {
    expect(outcome(sheet({ properties: { a: { $ref: '#/$defs/0' } } }, { $defs: doubling('allOf') })).status).toBe(0);
  });
});

test('a file of another standard is not taken for a JSON Schema because of its $schema', async () => {
  const schema = { $schema: 'http://json-schema.org/draft-07/schema#', fields: [] };
  expect((await check(schema, 'a,b\n1,2\n')).notes).toContain('only the structure of the file is checked');
});
