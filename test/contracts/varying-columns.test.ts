import { lintText, places } from '../support/lint';

const found = async (text: string, settings: object) => places(await lintText(text, settings));
const messages = async (text: string, settings: object) =>
  (await lintText(text, settings)).findings.map(({ message }) => message);

describe('optional', () => {
  const columns = { b: { type: 'integer', optional: true } };

  test.each([
    ['a,c\n1,2\n', []],
    ['a,b,c\n1,2,3\n', []],
    ['a,c,b\n1,2,3\n', ['the header is out of order: column 2 is "c", not "b"']],
    ['a,B,c\n1,2,3\n', ['the header differs in letter case: column 2 is "B", not "b"']],
    ['a,b\n1,2\n', ['the header lacks "c"']],
  ])('in a header list: %j', async (text, expected) => {
    expect(await messages(text, { header: ['a', 'b', 'c'], columns })).toEqual(expected);
  });

  test('outside the header list, it may be anywhere', async () => {
    const settings = { header: ['a', 'c'], columns, checks: { positive: 'b > 0' } };
    expect(await found('a,c\n1,2\n', settings)).toEqual([]);
    expect(await found('b,a,c\nx,1,2\n0,1,3\n', settings)).toEqual(['type 2', 'check 3']);
  });

  test('its values are missing in conditions and keys', async () => {
    const settings = {
      columns: { ...columns, day: { type: 'date', optional: true } },
      checks: { filled: "a = 'x' or b is not null", soon: "day + 1 < date '2020-01-01'" },
      uniqueKeys: [['a', 'b']],
      foreignKeys: [{ columns: 'b', to: 'c' }],
      sortedBy: 'b',
    };
    expect(await found('a,c\nx,1\nx,2\ny,3\n', settings)).toEqual(['check 4']);
  });

  test('with required, the column is filled in wherever it is present', async () => {
    const settings = { columns: { b: { optional: true, required: true } } };
    expect(await found('a,c\n1,2\n', settings)).toEqual([]);
    expect(await found('a,b\n1,\n', settings)).toEqual(['required 2']);
  });

  test('it does not take the place of a column whose name differs in letter case', async () => {
    expect(await found('a,B\n1,x\n', { header: ['a', 'b', 'B'], columns: { ...columns, B: 'string' } })).toEqual([]);
  });

  test.each([
    ['postal_vote', 1],
    ['Postal Votes', 1],
    ['postal_votes2', 0],
    ['total_votes', 0],
    ['costal_votes', 0],
  ])('a name such as %s gets %i warnings', async (name, warnings) => {
    const report = await lintText(`id,${name}\n1,x\n`, {
      columns: { postal_votes: { type: 'integer', optional: true } },
    });
    expect(report).toMatchObject({ errors: 0, warnings });
  });

  test('without a header, the last columns may be absent', async () => {
    expect(await found('1,2\n3,4\n', { header: false, columns: { 3: { optional: true } } })).toEqual([]);
  });
});

describe('columnPatterns', () => {
  test('the first that matches counts, and a name under columns beats all', async () => {
    const settings = {
      columnPatterns: { _id$: 'string', '^n_': 'integer', '': { required: true } },
      columns: { N_X: 'string' },
    };
    expect(
      await found('n_id,n_a,n_x,z\nq,q,q,q\n,,,\u0020\n,1,,\n', { ...settings, rules: { 'blank-line': 'off' } }),
    ).toEqual(['type 2', 'required 4']);
  });

  test('a column that a check or a key names gets the type of its pattern', async () => {
    const settings = { columnPatterns: { '^v\\d$': 'integer' }, checks: { rising: 'v1 < v2' }, primaryKey: 'v1' };
    expect(await found('v1,v2\n9,10\n09,11\n', settings)).toEqual(['unique 3']);
  });

  test('each matching column is unique by itself', async () => {
    expect(await found('a_id,b_id\n1,2\n2,1\n3,1\n', { columnPatterns: { _id$: { unique: true } } })).toEqual([
      'unique 4',
    ]);
  });

  test('it can switch on a rule', async () => {
    expect(await found('a,b\n=A1,=A1\n', { columnPatterns: { b: { rules: { formula: 'error' } } } })).toEqual([
      'formula 2',
    ]);
  });
});

describe('headerPattern', () => {
  test('each name gets a finding at its place', async () => {
    const { findings } = await lintText('id,Ward Name,x,Y\n1,a,b,c\n', { headerPattern: '^[a-z]+$' });
    expect(findings.map(({ rule, column }) => [rule, column])).toEqual([
      ['header', 4],
      ['header', 16],
    ]);
  });

  test('a misspelt name is one fault', async () => {
    const settings = { header: ['id', 'name'], headerPattern: '^[a-z]+$' };
    expect(await found('id,Name\n1,a\n', settings)).toEqual(['header 1']);
  });
});
