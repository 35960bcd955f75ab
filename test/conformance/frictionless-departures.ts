// Where frictionless departs from the specification, and csvlint does not follow it. docs/schemas.md lists each.

interface Departure {
  /** As the docs word it. */
  about: string;
  schema: { fields: { name: string }[]; [key: string]: unknown };
  rows: string[][];
  header?: string[];
  isVersion1?: boolean;
  /** The lines that each tool faults, or "header", or "refused" for the whole descriptor. */
  ours: string[];
  theirs: string[];
}

const ID = { name: 'id', type: 'integer' };

/** A table whose field `a` has these values, from line 2 on. */
const withField = (field: object, ...values: string[]) => ({
  schema: { fields: [ID, { name: 'a', ...field }] },
  rows: values.map((value, index) => [String(index), value]),
});
const withKeys = (keys: object, ...rows: string[]) => ({
  schema: { fields: ['a', 'b', 'c', 'd'].map((name) => ({ name, type: 'integer' })), ...keys },
  rows: rows.map((row) => row.split(',')),
});

export const DEPARTURES: Departure[] = [
  {
    about: 'The pattern `a|b` takes `ax`',
    ...withField({ type: 'string', constraints: { pattern: 'a|b' } }, 'a', 'ax'),
    ours: ['3'],
    theirs: [],
  },
  { about: '`categories`', ...withField({ type: 'string', categories: ['x'] }, 'x', 'y'), ours: ['3'], theirs: [] },
  {
    about: '`uniqueKeys`',
    ...withKeys({ uniqueKeys: [['a', 'b']] }, '1,1,1,1', '1,1,2,2', '1,,3,3', '1,,4,4'),
    ours: ['3'],
    theirs: [],
  },
  {
    about: 'A primary key may be partly missing',
    ...withKeys({ primaryKey: ['a', 'b'] }, '1,1,1,1', '1,,1,1'),
    ours: ['3'],
    theirs: [],
  },
  {
    about: 'a foreign key may not',
    ...withKeys(
      { foreignKeys: [{ fields: ['c', 'd'], reference: { resource: '', fields: ['a', 'b'] } }] },
      '1,1,1,1',
      '2,2,1,',
    ),
    ours: [],
    theirs: ['3'],
  },
  { about: 'the integer `1_000`', ...withField({ type: 'integer' }, '1', '1_000'), ours: ['3'], theirs: [] },
  { about: 'the date `2020-1-2`', ...withField({ type: 'date' }, '2020-01-02', '2020-1-2'), ours: ['3'], theirs: [] },
  { about: 'the yearmonth `20-1`', ...withField({ type: 'yearmonth' }, '2020-01', '20-1'), ours: ['3'], theirs: [] },
  { about: 'the duration `P1W`', ...withField({ type: 'duration' }, 'P7D', 'P1W'), ours: ['3'], theirs: [] },
  {
    about: '`jsonSchema`',
    ...withField({ type: 'array', constraints: { jsonSchema: { items: { type: 'integer' } } } }, '[1]', '["x"]'),
    ours: ['3'],
    theirs: ['refused'],
  },
  {
    about: 'bounds on a duration',
    ...withField({ type: 'duration', constraints: { minimum: 'P2D' } }, 'PT48H', 'P1D'),
    ours: ['3'],
    theirs: ['refused'],
  },
  {
    about: '`groupChar` on an integer',
    ...withField({ type: 'integer', groupChar: ',' }, '1,000', '1,,0'),
    ours: ['3'],
    theirs: ['2', '3'],
  },
  {
    about: 'In version 1, the letter case of the header counts',
    ...withField({}, 'x'),
    header: ['ID', 'a'],
    isVersion1: true,
    ours: [],
    theirs: ['header'],
  },
];
