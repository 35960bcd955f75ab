import { Folder } from '../support/folder';
import { savedAs } from '../support/lint';

function init(files: Record<string, string | Buffer>) {
  const folder = new Folder(files);
  const { stdout, status } = folder.run(['init']);
  expect(status).toBe(0);
  return { folder, stdout, config: JSON.parse(folder.read('.csvlintrc.json')) };
}

test('files that share a header and a dialect become one dataset', () => {
  const orders = (day: string) => `id,day,total,paid,zip\n1,${day},4.50,true,02134\n2,3/14/2024,NA,false,10001\n`;
  const bank = savedAs('Konto\r\nTag;Zweck;Betrag\r\n13.02.2024;Käse Müller;-1.002,40\r\n', 'windows-1252');
  const { config, folder, stdout } = init({
    'orders/2024-01.csv': orders('12/25/2024'),
    'orders/2024-02.csv': orders('1/2/2024'),
    'bank.csv': bank,
    'points.csv': '1,2.5\n2,3.5\n3,4.5\n',
  });
  const usual = { encoding: 'utf-8', delimiter: ',', lineSeparator: 'lf' };
  const nullValues = ['', 'NA'];
  expect(config).toEqual({
    $schema: './.csvlintrc.schema.json',
    datasets: [
      {
        ...{ name: 'bank', files: 'bank.csv', encoding: 'windows-1252', delimiter: ';', lineSeparator: 'crlf' },
        ...{ preamble: 1, decimalSeparator: ',', groupSeparator: '.', header: ['Tag', 'Zweck', 'Betrag'] },
        columns: { Tag: { type: 'date', format: 'dd.MM.yyyy' }, Betrag: 'number' },
      },
      { name: 'points', files: 'points.csv', ...usual, header: false, columns: { 1: 'number', 2: 'number' } },
      {
        ...{ name: 'orders', files: 'orders/*.csv', ...usual },
        header: ['id', 'day', 'total', 'paid', 'zip'],
        columns: {
          id: { type: 'integer', nullValues },
          day: { type: 'date', format: 'M/d/yyyy', nullValues },
          total: { type: 'number', nullValues },
          paid: { type: 'boolean', nullValues },
        },
      },
    ],
  });
  expect(stdout).toMatch(/"orders\/\*\.csv"[^]*No findings in 4 files/);
  expect(folder.found([])).toEqual([]);
});

test('a changed header fails, the file for next month is checked, and an unrelated file is not constrained', () => {
  const { folder } = init({ 'a.csv': 'first;last\nAl;Dale\n', '2025-01_shop.csv': 'day,sum\n2025-01-03,4.5\n' });
  folder.write({
    'a.csv': 'last;first\nDale;Al\n',
    '2025-02_shop.csv': 'day,sum\n2025-02-03,much\n',
    'other.csv': 'x|y\r\n1|2\r\n',
  });
  expect(folder.found(['.'])).toEqual(['2025-02_shop.csv:2 type', 'a.csv:1 header']);
});

test('with few rows, the inferred types also fit future rows', () => {
  const header = 'id,size,score,day,rare\n';
  const { folder } = init({ 'a.csv': `${header}1,4,NA,12/25/2024,\n2,7,1.5,11/13/2024,8\n3,9,2,10/30/2024,\n` });
  folder.write({ 'a.csv': `${header}4,4.5,1,1/5/2025,see note\n5,NA,3,01/06/2025,\n6.5,1,1,1/7/2025,\n` });
  expect(folder.found([])).toEqual(['a.csv:4 type']);
});

test('init finds units, escapes outside quotes, and the century of birth years', () => {
  const { config, folder } = init({
    'dump.tsv': 'id\tnote\tn\n1\tleft\\\tright\t\\N\n2\tone\\\ntwo\t4\n3\tplain\t5\n',
    'lab.csv': 'probe,mass,heat\n,kg,°C\nA,1.5,20\nB,2.5,21\n',
    'people.csv': 'name,born\nAl,16.07.68\nBo,21.03.01\n',
    'gaps.csv': 'probe,mass,heat\nA,none yet,none yet\nB,2.5,21\nC,3.5,22\n'.replaceAll(',', ';'),
  });
  const [dump, gaps, lab, people] = config.datasets;
  expect([dump.escapeUnquoted, gaps.belowHeader, lab.belowHeader, lab.columns.mass]).toEqual([
    true,
    undefined,
    1,
    'number',
  ]);
  expect(people.twoDigitYearFrom).toBe(new Date().getFullYear() - 94);
  expect(folder.found([])).toEqual([]);
});

test('a second table is not hidden as a footer', () => {
  const { folder } = init({ 'a.csv': 'id,n\n1,4\n2,5\n\ntown,opened,staff\nUpton,2019,4\nDale,2021,9\n' });
  expect(folder.found([])).toEqual(['a.csv:5 column-count']);
});

test('a footer is declared by how it starts, so that it hides no row and no error message', () => {
  const rows = 'id,sum\n1,4.5\n2,5.5\n';
  const { folder, config } = init({
    's_1.csv': `${rows}\n(2 rows)\n`,
    's_2.csv': `${rows}\nERROR 2013: Lost connection\n`,
  });
  expect(config.datasets[0].footer).toEqual({ pattern: '^(?:$|\\(\\d+ row)' });
  folder.write({ 's_3.csv': `${rows}3,much\n`, 's_4.csv': 'id,sum\n1,4.5\n\n(1 row)\n' });
  expect(folder.found([])).toEqual(['s_2.csv:4 footer', 's_3.csv:4 type']);
});

test('a file that is unlike its series gets a note, and one that is not a table fails', () => {
  const good = 'id,sum\n1,4.5\n';
  const { folder, stdout } = init({
    's_1.csv': good,
    's_2.csv': 'id,smu\n1,4.5\n',
    's_3.csv': good,
    's_4.csv': good,
    's_5.csv': '',
  });
  expect(stdout).toMatch(/s_2\.csv differs from the files with similar names/);
  expect(folder.found([])).toEqual(['s_5.csv:1 not-csv']);
});

test('folders that have different date formats get separate datasets', () => {
  const sales = (day: string) => `id,day\n1,${day}\n`;
  const { config } = init({
    'ie/s.csv': sales('14/03/2024'),
    'uk/s.csv': sales('25/03/2024'),
    'us/s.csv': sales('03/25/2024'),
  });
  expect(config.datasets).toMatchObject([
    { files: 'us/s.csv', columns: { day: { format: 'MM/dd/yyyy' } } },
    { files: ['ie/s.csv', 'uk/s.csv'], columns: { day: { format: 'dd/MM/yyyy' } } },
  ]);
});

test('a row of words that shares a value with the others is not mistaken for units', () => {
  const { config } = init({ 'a.csv': 'town,heat,rain\nUpton,broken,offline\nUpton,2.5,21\nUpton,3.5,22\n' });
  expect(config.datasets[0].belowHeader).toBeUndefined();
});

test('init suggests keys and references, but does not declare them', () => {
  const { stdout, folder } = init({
    'categories.csv': 'id,name\n1,tools\n2,paint\n3,wood\n',
    'items/1.csv': 'sku,category_id,qty\nA1,1,1\nA2,3,2\n',
    'items/2.csv': 'sku,category_id,qty\nB1,3,3\n',
    'log.csv': 'id,sku\n1,A1\n1,B1\n2,A1\n',
  });
  expect(stdout).toMatch(/the values are unique in "id" of categories and "sku" of items;/);
  expect(stdout).toMatch(
    /references from "sku" of log to "sku" of items and "category_id" of items to "id" of categories;/,
  );
  expect(folder.read('.csvlintrc.json')).not.toMatch(/Key|unique/);
});

test('files that differ only in line endings share a dataset that does not declare the line ending', () => {
  const { config, stdout } = init({ 'eu/sales.csv': 'id,n\n1,4\n', 'us/sales.csv': 'id,n\r\n1,4\r\n' });
  expect(config.datasets).toEqual([expect.not.objectContaining({ lineSeparator: expect.anything() })]);
  expect(stdout).toMatch(/differ in "lineSeparator"[^]*No findings in 2 files/);
});

test('a value far down a long column affects the type', () => {
  const rows = '7,7,2024-01-15,7\n'.repeat(9000);
  const { config } = init({ 'a.csv': `a,b,c,d\n${rows}7.5,word,15/01/2024,007\n${rows}` });
  expect(config.datasets[0].columns).toEqual({ a: 'number' });
});

test('init reads the whole file, and names both patterns when day and month cannot be told apart', () => {
  const { config, stdout } = init({
    'a.csv': `open,late\n${'01/02/2024,01/02/2024\n'.repeat(9000)}03/04/2024,25/04/2024\n`,
  });
  expect(config.datasets[0].columns).toEqual({
    open: { type: 'date', format: ['dd/MM/yyyy', 'MM/dd/yyyy'] },
    late: { type: 'date', format: 'dd/MM/yyyy' },
  });
  expect(stdout).toMatch(/"open" fits both "dd\/MM\/yyyy" and "MM\/dd\/yyyy"/);
});

test('a fault is not declared as the format', () => {
  const { folder } = init({
    'a.csv': 'id,note,day\n1,"a "b" c",2024-01-15\n2,x,2024-01-16\r\n3,x,17/01/2024\n4,x,2024-01-18\n',
    'w.csv': '"a,b"\n"1,2"\n',
  });
  expect(folder.found([])).toEqual([
    'a.csv:2 unescaped-quote',
    'a.csv:3 line-separator',
    'a.csv:4 mixed-dates',
    'w.csv:1 delimiter',
  ]);
});

test('names with glob characters are covered, and files that are not CSV are not', () => {
  const { folder } = init({ 'd/a [1] (x).csv': 'a\n1\n', 'd/!b.csv': 'b,c\n1,2\n', 'd/empty.csv': '' });
  expect(folder.report([]).files.map(({ path }) => path)).toEqual(['d/!b.csv', 'd/a [1] (x).csv']);
});

test.each([
  ['.csvlintrc.json', '{}'],
  ['.csvlintrc.yaml', ''],
  ['package.json', '{"csvlint":{}}'],
])('%s is not overridden without --force', (name, content) => {
  const folder = new Folder({ [name]: content, 'a.csv': 'a\n1\n' });
  expect([folder.run(['init']).status, folder.read(name)]).toEqual([2, content]);
  expect([folder.run(['init', '--force']).status, folder.read('.csvlintrc.json')]).toEqual([
    0,
    expect.stringContaining('a.csv'),
  ]);
});

test.each(['a{1}', 'a{b,c}', 'a[1]', 'a (1)', '!a'])('a folder named %s is matched by its glob', (name) => {
  const { folder } = init({ [`${name}/f.csv`]: 'id,n\n1,2\n' });
  const { stdout, stderr } = folder.run(['-f', 'json']);
  expect([JSON.parse(stdout).summary.files, stderr]).toEqual([1, '']);
});

test('time zone offsets in two formats are both declared', () => {
  const { folder } = init({ 'a.csv': 'id,t\n1,2024-01-02 10:00:00+00\n2,2024-01-02 10:00:00+05:30\n' });
  expect(folder.read('.csvlintrc.json')).toContain('timestamp');
  expect(folder.found([])).toEqual([]);
});

test('a file that seems to have no header gets a note', () => {
  expect(init({ 'a.csv': '1,2.5\n2,3.5\n3,4.5\n' }).stdout).toContain('the first line is read as a row');
});

test('consecutive years are a header', () => {
  const rows =
    'France,1850,1920,2210\nSpain,2400,2510,2630\nItaly,1700,1650,1990\nPeru,900,950,1010\nChile,3100,3050,3300\n';
  expect(init({ 'a.csv': `country,2019,2020,2021\n${rows}` }).config.datasets[0].columns).toHaveProperty('2020');
});

test('$schema points to the installed package, or else to a copy', () => {
  const data = { 'data/a.csv': 'id\n1\n' };
  const alone = init(data);
  expect(JSON.parse(alone.folder.read(alone.config.$schema)).properties).toHaveProperty('datasets');
  expect(alone.stdout).toContain('commit it too');
  expect(alone.folder.run(['--from-hook', '.csvlintrc.schema.json'])).toMatchObject({ status: 0, stderr: '' });

  const { folder, config, stdout } = init({ ...data, 'node_modules/csvlint-cli/schema.json': '{}' });
  expect([config.$schema, stdout.includes('commit it too')]).toEqual(['./node_modules/csvlint-cli/schema.json', false]);
  folder.run(['init'], { cwd: 'data' });
  expect(JSON.parse(folder.read('data/.csvlintrc.json')).$schema).toBe('../node_modules/csvlint-cli/schema.json');
});

test.each(['NA', 'None', '-'])('%s among numbers stays a real value in a column of text', (word) => {
  const { folder, config } = init({ 'a.csv': `code,gdp\nDE,7.5\n${word},1.5\nXK,${word}\n` });
  folder.write({ '.csvlintrc.json': { datasets: [{ ...config.datasets[0], primaryKey: 'code' }] } });
  expect(folder.found([])).toEqual([]);
});

test('ids and phone numbers are text, so that one that a spreadsheet has rounded is an error', () => {
  const header = 'ean,tweet,contact,phone,order_id,sent_at,gdp,id';
  const rowOf = (n: number) =>
    `087123456789${n},${7n ** BigInt(n + 8)},+47123456${n},55501${n},${n}${'0'.repeat(n - 3)},17000000000${n},${7 ** n},${n}`;
  const text = [header, ...[10, 11, 12, 13, 14, 15].map(rowOf), ''].join('\n');
  const { folder, config } = init({ 'a.csv': text });
  const [digits, phone] = [{ pattern: '^\\d+$' }, { pattern: expect.stringContaining('+?') }];
  expect(config.datasets[0].columns).toEqual({
    ...{ ean: digits, tweet: digits, contact: phone, phone, order_id: digits },
    ...{ sent_at: 'integer', gdp: 'number', id: 'integer' },
  });
  folder.write({ 'a.csv': `${text}8.71235E+12,1,4.71235E+11,(555) 01-16,1,1,1.5,1\n` });
  expect(folder.found([])).toEqual(['a.csv:8 pattern', 'a.csv:8 pattern']);
});

test('a column with a rounded id gets a note, and no type that would accept that id', () => {
  const ids = Array.from({ length: 20 }, (_, n) => `12345678901234567${n + 10},x\n`).join('');
  const { config, stdout } = init({ 'a.csv': `order_id,note\n${ids}1.23457E+18,x\n` });
  expect([config.datasets[0].columns, stdout]).toEqual([undefined, expect.stringContaining('it seems to contain ids')]);
});

describe('what init writes adds no error, and each guess has a note', () => {
  const rows = (from: number) => [0, 1, 2, 3].map((n) => `${from + n},Alder,${n}.5,Upton\n`).join('');
  const table = `id,tree,height,town\n${rows(0)}`;

  test.each([
    ['comments among the rows', `${table}# The north\n${rows(10)}`, { comment: '#' }, /"comment" skips/],
    ['comments above the header', `// Trees\n// of 2031\n${table}`, { comment: '//' }, /"comment" skips/],
    ['a footer that may be a fault', `${table}\nError: timed out\n`, { rules: { footer: 'warn' } }, /may be a fault/],
    ['a code page', savedAs(table.replace('Alder', 'Käse Müller'), 'windows-1252'), {}, /"encoding" is a guess/],
    ['padding', table.replaceAll(',', ', '), { trim: true }, /"trim" ignores/],
    [
      'a first row with missing values',
      `7.25,nan,nan\n${'7.5,0.25,-40.5\n'.repeat(9)}`,
      { header: false },
      /read as a row/,
    ],
  ])('%s', (_, text, settings, note) => {
    const { config, stdout, folder } = init({ 'a.csv': text });
    expect(config.datasets[0]).toMatchObject(settings);
    expect(stdout).toMatch(note);
    expect(folder.run([]).status).toBe(0);
  });

  test('values that start with # are not comments', () => {
    const { config } = init({ 'a.csv': 'colour,n\n#fff,1\n#000,2\n# more to come\n#0f0,3\n#f00,4\n#00f,5\n' });
    expect(config.datasets[0].comment).toBeUndefined();
  });

  test.each(['#77,Elm,4.5,Dale', '#N/A,Elm,4.5'])('one comment does not hide the row %j', (row) => {
    const { config } = init({ 'a.csv': `${table}# checked\n${row}\n${rows(10)}` });
    expect(config.datasets[0].comment).toBeUndefined();
  });

  test('the comments of one file do not hide a row of another', () => {
    const { folder } = init({ 'a1.csv': `# Trees\n${table}`, 'a2.csv': `${table}#77,Elm,4.5,Dale\n` });
    expect(folder.report([]).summary).toMatchObject({ rows: 9, errors: 0 });
  });

  test('trim is left out if it would turn quotes in the text into errors', () => {
    const text = [1, 2, 3, 4].map((n) => `"a":"b "c${n}""\t "a":"b ${n}"\n`).join('');
    const { folder } = init({ 'a.tsv': text });
    expect([['--no-config', 'a.tsv'], []].map((args) => folder.report(args).summary.errors)).toEqual([0, 0]);
  });

  test.each(['#VALUE!', '# 8 screws,4,1,50,Dale', '#77,Elm', '#NV,Elm,4.5,Dale', '####,Elm,4.5,Dale'])(
    'three comments do not hide the fault %j',
    (row) => {
      const { config } = init({ 'a.csv': `# a\n# b\n# c\n${table}${row}\n${rows(10)}` });
      expect(config.datasets[0].comment).toBeUndefined();
    },
  );

  test('a row that is commented out is named', () => {
    const { config, stdout } = init({ 'a.csv': `${table}#\n# The north\n#\n#77,Elm,4.5,Dale\n${rows(10)}` });
    expect([config.datasets[0].comment, stdout]).toEqual(['#', expect.stringMatching(/line 9 looks like a row/)]);
  });

  test('a first line that may be a row gives no names', () => {
    const { config, stdout } = init({
      'a.csv': 'Acta Arborum,Acta Arb.\nTree Letters,Tree Lett.\nWood Notes,Wood N.\n',
    });
    expect([config.datasets[0].header, stdout]).toEqual([undefined, expect.stringMatching(/a header or a row/)]);
  });

  test('it takes --jobs', () => {
    expect(new Folder({ 'a.csv': table }).run(['init', '--jobs', '1']).status).toBe(0);
  });
});
