import { existsSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { lintSource } from '../../src';
import { BAD, Folder, GOOD, ROOT } from '../support/folder';

const SEMICOLONS = { defaults: { delimiter: ';' } };

test.each([
  ['.csvlintrc', 'defaults:\n  delimiter: ";"\n'],
  ['.csvlintrc.json', `\ufeff${JSON.stringify(SEMICOLONS)}`],
  ['.csvlintrc.yaml', 'defaults: { delimiter: ";" }'],
  ['.csvlintrc.js', `module.exports = ${JSON.stringify(SEMICOLONS)};`],
  ['csvlint.config.mjs', `export default ${JSON.stringify(SEMICOLONS)};`],
  ['package.json', { name: 'x', csvlint: SEMICOLONS }],
])('%s is found above the file', (name, content) => {
  expect(
    new Folder({ [name]: content, 'data/a.csv': GOOD, 'data/package.json': { name: 'y' } }).found(['data']),
  ).toEqual(['data/a.csv:1 delimiter']);
});

test('flags beat the first matching dataset, which beats the defaults', () => {
  const datasets = [
    { name: 'one', files: ['d/*.csv', '!d/b.csv'], delimiter: '|', trim: true, rules: { bom: 'warn' } },
    { files: 'd' },
  ];
  const folder = new Folder({
    '.csvlintrc.json': {
      defaults: { delimiter: ';', lineSeparator: '\r\n' },
      rules: { bom: 'off', footer: 'off' },
      datasets,
    },
  });
  const printed = (...args: string[]) => JSON.parse(folder.run(['--print-config', ...args]).stdout);
  expect(printed('d/a.csv')).toMatchObject({
    config: '.csvlintrc.json',
    dataset: 'one',
    delimiter: '|',
    lineSeparator: 'crlf',
    rules: { bom: 'warn', footer: 'off', type: 'error' },
  });
  expect(printed('d/b.csv')).toMatchObject({ dataset: 'd', delimiter: ';' });
  expect(
    printed('d/a.csv', '--delimiter', '\\t', '--no-trim', '--quote', 'null', '--preamble', '2', '--rule', 'bom=error'),
  ).toMatchObject({ delimiter: '\t', trim: false, quote: null, preamble: 2, rules: { bom: 'error' } });
  expect(printed('d/a.csv', '--no-config')).toMatchObject({ config: null, dataset: null, rules: { preamble: 'warn' } });
});

test.each([
  [{ dataset: [] }, /dataset: unknown key \(did you mean "datasets"\?\); allowed: \$schema, defaults/],
  [{ datasets: [{ file: 'a' }] }, /datasets\[0\]\.file: unknown key \(did you mean "files"/],
  [{ datasets: [{ name: 'a' }] }, /datasets\[0\]\.files: is required/],
  [{ defaults: { sep: ';' } }, /did you mean "delimiter"/],
  [
    { defaults: { bom: 'forbidden' } },
    /defaults\.bom: must be "allow", "require" or "forbid", not "forbidden" \(did you mean "forbid"/,
  ],
  [{ defaults: { preamble: -1 } }, /preamble: must be a number of lines, "auto", or/],
  [{ defaults: { columns: { 'a b': 'int' } } }, /columns\["a b"\]: must be .*did you mean "integer"/],
  [{ defaults: { columns: { a: { uniq: true } } } }, /columns\.a\.uniq: unknown key \(did you mean "unique"/],
  [{ defaults: { columns: { a: { min: 1 } } } }, /a\.min: needs a numeric or date "type"/],
  [{ defaults: { columns: { a: { type: 'date', max: 'soon' } } } }, /a\.max: "soon" is not a valid date/],
  [{ defaults: { columns: { a: { pattern: '(' } } } }, /a\.pattern: Invalid regular expression/],
  [{ defaults: { header: false, columns: { a: 'date' } } }, /by position/],
  [{ defaults: { locale: 'german!' } }, /unknown locale/],
  [{ defaults: { quote: '"', escape: '/' } }, /escape: must be the quote itself/],
  [{ defaults: { unescapedQuoteHandling: 'SKIP_VALUE' } }, /only with "reader": "spark"/],
  [{ rules: { 'blank-lines': 'off' } }, /config: rules\.blank-lines: unknown rule \(did you mean "blank-line"/],
  [{ defaults: { dateFormat: 'YYYY' }, datasets: [{ files: 'x' }] }, /config: defaults\.dateFormat: "YYYY"/],
  [[], /must be an object/],
])('%j is refused', async (config, message) => {
  await expect(lintSource(Buffer.from(GOOD), { config })).rejects.toThrow(message);
});

test('a broken config is one line and exit 2, and files under another config are still checked', () => {
  const folder = new Folder({
    'a/.csvlintrc.json': '{\n"rules": {,}}',
    'a/1.csv': GOOD,
    'a/2.csv': GOOD,
    'b/3.csv': BAD,
  });
  const { status, stdout, stderr } = folder.run(['a/1.csv', 'a/2.csv', 'b']);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^csvlint: .*a\/.csvlintrc.json: not valid JSON on line 2.*\n$/),
  ]);
  expect(stdout).toContain('b/3.csv:3:6');
});

test('a named config, or none, keeps all code in the folder from running', () => {
  const code = "require('fs').writeFileSync('ran', '');";
  const folder = new Folder({
    '.config/config.js': code,
    'csvlint.config.js': code,
    'trusted.json': {},
    'a.csv': GOOD,
  });
  expect(
    [['--config', 'trusted.json'], ['--no-config']].map((flags) => folder.run(['a.csv', ...flags]).status),
  ).toEqual([0, 0]);
  expect(existsSync(folder.at('ran'))).toBe(false);
});

test('the shipped schema takes the example, and refuses a misspelt key', () => {
  const read = (name: string) => JSON.parse(readFileSync(`${ROOT}/${name}`, 'utf8'));
  const validate = new Ajv({ strict: false }).compile(read('schema.json'));
  expect([validate(read('.csvlintrc.example.json')), validate({ defaults: { lineSep: 'lf' } })]).toEqual([true, false]);
});

test('YAML takes an unquoted date, and asks for quotes around a timestamp', () => {
  const withMin = (min: string) =>
    new Folder({
      '.csvlintrc.yaml': `defaults: { columns: { d: { type: date, min: ${min} } } }`,
      'a.csv': 'd\n2024-05-31\n2024-06-01\n',
    });
  expect(withMin('2024-06-01').found(['a.csv'])).toEqual(['a.csv:2 range']);
  expect(withMin('2024-06-01T10:00:00+02:00').run(['a.csv']).stderr).toContain('in quotes');
});
