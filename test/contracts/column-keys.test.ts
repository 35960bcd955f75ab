import { Random } from '../../bench/support/random';
import { expectSameReports, write } from '../support/fast-paths';
import { Folder } from '../support/folder';
import { lintText, places } from '../support/lint';

describe('message', () => {
  const message = 'Ask the\n  data team';

  test.each([
    ['required', { required: true }, ''],
    ['type', { type: 'integer' }, 'x'],
    ['date-format', { type: 'date' }, '2024-02-30'],
    ['enum', { enum: ['a'] }, 'b'],
    ['range', { type: 'integer', max: 1 }, '2'],
    ['length', { maxBytes: 1 }, 'é'],
    ['pattern', { format: 'email' }, 'b'],
    ['unique', { unique: true }, 'b\n2,b'],
  ])('is in the message of %s', async (rule, column, value) => {
    const { findings } = await lintText(`id,a\n1,${value}\n`, { columns: { a: { ...column, message } } });
    expect(findings).toMatchObject([{ rule, message: expect.stringMatching(/\. Ask the data team$/) }]);
  });

  test('is in the message of foreign-key', async () => {
    const settings = { columns: { a: { message } }, foreignKeys: [{ columns: 'a', to: 'id' }] };
    expect((await lintText('id,a\n1,2\n', settings)).findings[0].message).toMatch(/matches no .*Ask the data team$/);
  });

  test('takes the place of a regular expression, and of a condition', async () => {
    const { findings } = await lintText('a,b\nx,y\n', {
      columns: { a: { pattern: '^secret', message: 'One' } },
      checks: { c: { condition: "b = 'secret'", message: 'Two\u001b[2J' } },
    });
    expect(JSON.stringify(findings)).not.toContain('secret');
    expect(findings.map(({ message }) => message)).toEqual([
      '"x" in "a" is not valid. One',
      'the check "c" fails: "b" is "y". Two<U+001B>[2J',
    ]);
  });
});

test("a check's level overrides that of the rule, and off removes a check of the defaults", () => {
  const checks = { a: { condition: "x = '0'", level: 'error' }, b: "x = '0'", c: { condition: 'true', level: 'off' } };
  const config = {
    defaults: { checks: { c: 'gone is not null' } },
    datasets: [{ files: 'a.csv', checks }],
    rules: { check: 'warn' },
  };
  const folder = new Folder({ '.csvlintrc.json': config, 'a.csv': 'x,y\n1,2\n' });
  expect(folder.report([]).files[0].findings.map(({ severity }) => severity)).toEqual(['error', 'warning']);
  expect(JSON.parse(folder.run(['--print-config', 'a.csv']).stdout).checks).toEqual({ a: checks.a, b: checks.b });
});

describe('ignoreCase', () => {
  test('keys are compared in lower case, with and without fast paths', async () => {
    const values = ['Ann', 'aNN', 'É', 'é', 'ΟΔΟΣ', 'οδοσ', 'Maße', 'MASSE', '@[', '`{', 'a"B', 'A"b', '12', '012'];
    const text = write(new Random(1), [['id', 'a'], ...values.map((value, id) => [String(id), value])], '"');
    const { findings } = await expectSameReports(text, { columns: { a: { unique: true, ignoreCase: true } } });
    expect(findings.filter(({ rule }) => rule === 'unique').map(({ row }) => values[row! - 1])).toEqual([
      'aNN',
      'é',
      'οδοσ',
      'A"b',
    ]);
  });

  test.each(['id', 'boss'])('in a foreign key, it is enough on the column %s', async (name) => {
    const settings = { columns: { [name]: { ignoreCase: true } }, foreignKeys: [{ columns: 'boss', to: 'id' }] };
    expect(places(await lintText('id,boss\nAnn,RAY\nRay,ann\nEve,Bob\n', settings))).toEqual(['foreign-key 4']);
  });
});

describe('negatives', () => {
  const column = { type: 'number', negatives: ['(#)', '#-', '#DR', '# DR'], affixes: ['$', 'CR'], groupSeparator: ',' };
  const rulesOf = async (value: string) =>
    (
      await lintText(`id,a\n1,"${value}"\n`, { columns: { a: { ...column, min: -1200.5, max: -1200.5 } } })
    ).findings.map(({ rule }) => rule);

  test.each(['(1,200.50)', '($1,200.5)', '$(1200.5)', '$ (1200.5)', '1200.5-', '1200.5- $', '1200.5 DR', '-$1200.5'])(
    '%s is negative',
    async (value) => expect(await rulesOf(value)).toEqual([]),
  );

  test.each(['(-1200.5)', '-(1200.5)', '(1200.5-)', '(+1200.5)', '(1200.5) DR', '(1200.5', '()'])(
    '%s is not a number',
    async (value) => expect(await rulesOf(value)).toEqual(['type']),
  );

  test('the advice names the real cause, or the declared forms', async () => {
    const { findings } = await lintText('id,a\n1," (4)"\n2,4-\n', {
      columns: { a: { type: 'integer', negatives: ['(#)'] } },
    });
    expect(findings.map(({ help }) => help)).toEqual([
      expect.stringContaining('spaces'),
      'write a negative number as "-5" or "(5)"',
    ]);
  });

  test('the advice names the key', async () => {
    const { findings } = await lintText('id,a\n1,(4)\n', { columns: { a: 'integer' } });
    expect(findings[0].help).toContain('"negatives": ["(#)"]');
  });
});

describe('file_name', () => {
  const checks = { named: "file_name = code || '.csv'" };

  test('is the name of each file, unless it has such a column', () => {
    const folder = new Folder({
      '.csvlintrc.json': { datasets: [{ files: 'in/*.csv', checks }] },
      'in/a.csv': 'code,n\na,1\n',
      'in/b.csv': 'code,n\na,1\nb,2\n',
      'in/c.csv': 'code,file_name\nx,x.csv\nc,x.csv\n',
    });
    expect(folder.found([])).toEqual(['in/b.csv:2 check', 'in/c.csv:3 check']);
  });

  test('in double quotes it is always a column', async () => {
    expect(places(await lintText('a,b\n1,2\n', { checks: { a: `"file_name" = 'data.csv'` } }))).toEqual(['header 1']);
  });

  test('a check of the name alone gives one finding', async () => {
    expect(places(await lintText('a,b\n1,2\n3,4\n', { checks: { a: "file_name like 'x%'" } }))).toEqual(['check 2']);
  });

  test('is null, with a note, for data with no name', () => {
    const folder = new Folder({ '.csvlintrc.json': { defaults: { checks } } });
    const [file] = folder.report(['-'], { input: 'code,n\na,1\n' }).files;
    expect(file).toMatchObject({ errors: 0, notes: [expect.stringContaining('the data has no name')] });
  });

  test('a rename that breaks the check is a new fault', () => {
    const folder = Folder.repository({
      '.csvlintrc.json': { datasets: [{ files: '*.csv', checks }] },
      'a.csv': 'code,n\na,1\n',
    });
    folder.git('mv', 'a.csv', 'b.csv');
    expect(folder.found(['--since', 'HEAD'])).toEqual(['b.csv:2 check']);
  });
});

test.each([
  [{ columns: { a: { negatives: ['(#)'] } } }, /columns\.a\.negatives: needs "type"/],
  [{ columns: { a: { type: 'number', negatives: ['(#)', '()'] } } }, /negatives\[1\]: .*one #/],
  [{ columns: { a: { type: 'number', negatives: ['# CR'], affixes: ['CR'] } } }, /"1 CR" is already a positive number/],
  [{ columns: { a: { type: 'integer', ignoreCase: true } } }, /columns\.a\.ignoreCase: needs "type" to be "string"/],
  [{ columns: { a: { minLength: 3, maxBytes: 2 } } }, /maxBytes: is below minLength/],
  [{ columns: { a: { optional: true } }, primaryKey: 'a' }, /primaryKey: "a" is "optional"/],
  [{ columnPatterns: { '(': 'integer' } }, /columnPatterns\["\("\]: Invalid regular/],
  [
    { columnPatterns: { '^a': { maxDecimals: 1 } } },
    /datasets\[0\]\.columnPatterns\["\^a"\]\.maxDecimals: needs "type"/,
  ],
  [{ columnPatterns: { a: 'integer', 2024: 'number' } }, /write "\(2024\)"/],
  [{ columnPatterns: { a: { unique: true } }, keyScope: 'dataset' }, /unique: .*listed under "columns"/],
  [{ headerPattern: '(' }, /headerPattern: Invalid regular/],
  [{ headerPattern: 'a', header: false }, /headerPattern: needs a header/],
  [{ headerPattern: 'a', header: ['a', 'b'] }, /headerPattern: does not match "b"/],
  [{ dependencies: [{ from: 'a', to: 'b', where: 'a >' }] }, /dependencies\[0\]\.where: expected/],
  [{ minRows: 2, maxRows: 1 }, /maxRows: is below minRows/],
  [{ checks: { c: { message: 'x' } } }, /checks\.c\.condition: is required/],
  [{ checks: { c: { condition: 'true', level: 'warning' } } }, /checks\.c\.level: must be/],
  [{ checks: { c: "a = 'x' || b = 'y'" } }, /write "or"/],
  [{ dependencies: [{ from: 'a', to: ['b', 'a'] }] }, /dependencies\[0\]\.to: "a" is also in "from"/],
  [{ header: ['a', 'b'], dependencies: [{ from: 'c', to: 'b' }] }, /dependencies\[0\]\.from: .*no column "c"/],
])('%j is a config error', async (settings, problem) => {
  await expect(lintText('a,b\n1,2\n', settings)).rejects.toThrow(problem);
});

test('with absent, a foreign key forbids the keys of the other dataset, but not those that are only possible', () => {
  const datasets = [
    { name: 'blocked', files: 'blocked/*.csv', columns: { url: { ignoreCase: true } } },
    { files: 'list.csv', foreignKeys: [{ columns: 'url', dataset: 'blocked', to: 'url', absent: true }] },
  ];
  const folder = Folder.repository({ '.csvlintrc.json': { datasets }, 'list.csv': 'id,url\n1,a\n2,b\n3,\n4,c\n' });
  // With no file, the list of keys is unknown.
  expect(folder.found([])).toEqual(['list.csv:2 foreign-key']);
  expect(folder.commit({ 'blocked/1.csv': 'id,url\n' }).found([])).toEqual([]);
  folder.stage({ 'blocked/1.csv': 'id,url\n1,B\n2,x\n3,y\n4,z,c\n' });
  expect(folder.found(['--staged'])).toEqual(['blocked/1.csv:5 column-count', 'list.csv:3 foreign-key']);
});
