import { columnOf } from '../support/column';
import { lintText, places } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const price = (row) => `${row * 7 + 3}.50`;
const count = (row) => row * 37 + 1;
const day = (row) => `2024-0${(row % 9) + 1}-${(row % 18) + 10}`;
const code = (row) => `QX-${3000 + row * 97}`;
const link = (row) => `https://example.org/${row}`;
const email = (row) => `user${row}@example.org`;
const name = (row) => `Tree ${String.fromCharCode(65 + (row % 26))}${row}`;
const key = (row) => `region/north:${'abcdefg'.slice(row % 7)}${row}`;
const gloss = (row) => `WORD NUMBER ${row}`;

const valid = (valueAt, planted, ...rest) => ({ text: columnOf(valueAt, planted, ...rest), settings: null });
const odd = (valueAt, value, says, likely?, ...rest) => ({
  text: columnOf(valueAt, [value], ...rest),
  settings: null,
  at: ['4:3'],
  says,
  unsafe: columnOf(valueAt, [likely ?? value], ...rest),
});

ruleTable(
  'odd-value',
  {
    ...Object.fromEntries(
      [
        'NA',
        'n/a',
        '-',
        '?',
        'unknown',
        'TBD',
        '<5',
        '10+',
        '3-4',
        '~40',
        '14a',
        'X',
        'DNF',
        '12*',
        'Total',
        '-3',
        '1e5',
      ].map((value) => [`${value} among numbers`, valid(count, [value])]),
    ),
    ...Object.fromEntries(
      ['9999-12-31', '0001-01-01', '2024', '2024-05', 'May 2024', 'ongoing'].map((value) => [
        `${value} among dates`,
        valid(day, [value]),
      ]),
    ),
    'a form that several rows share': valid(count, ['three', 'four', 'five']),
    'a word that repeats, in a long column': valid(count, ['absent', 'absent', 'absent'], 500),
    'three padded values': valid(name, ['Oak ', 'Elm ', 'Fir '], 500),
    'too few values to know the form': valid(count, ['twelve'], 15),
    'the only numbers that are large enough for a thousands separator': valid((row) => row + 1, ['1,250']),
    'a counter that has gained a digit': valid(code, ['QX-10001']),
    'a code of an unrelated form': valid(code, ['legacy']),
    'a name of two words among names of one': valid((row) => `Town${'abcdefghij'[row % 10]}`, ['New York']),
    'an old year among old years': valid((row) => 1700 + row, ['1066'], 60, 'year'),
    'a space after a long text': valid((row) => `${'a sentence that goes on '.repeat(3)}${row}`, ['It ends. ']),
    'a line of units': { text: columnOf(price).replace('\n', '\nno.,EUR/kg\n'), settings: null },
    'a declared column': { text: columnOf(count, ['twelve']), settings: { columns: { value: 'string' } } },
    'a declared missing value': { text: columnOf(count, ['absent']), settings: { nullValues: ['', 'absent'] } },
  },
  {
    'a word among numbers': odd(count, 'twelve', /is not a number; 59 of the 60 values are numbers/),
    'a unit among numbers': odd(count, '12 kg', /is not a number/),
    'a letter for a digit': odd(price, '1O.50', /letter in place of a digit.*"10.50"/, '10.50'),
    'a dash for a minus sign': odd(price, '−4.50', /minus sign/, '-4.50'),
    'a mark after a number': odd(count, '45`', /stray mark/, '45'),
    'two points': odd(price, '4..50', /stray mark/, '4.50'),
    'a decimal comma': {
      ...odd(price, '4,5', /separator/),
      unsafe: columnOf(price, ['4.5']).replace('3,4.5', '3,"4.5"'),
    },
    'a comma that could be either separator': odd(count, '1,250', /separator.*correct the value/),
    'a padded number': odd(count, ' 12', /a space at its start; 59 of the 60 values do not/, '12'),
    'a word among dates': odd(day, 'tomorrow', /is not a date/),
    'a year far off': odd(day, '3022-06-15', /year that is far/),
    'a year of the Buddhist era': odd((row) => 1990 + (row % 30), '2567', /Buddhist era/, undefined, 60, 'year'),
    'a mark after a date': odd(day, '2024-06-15;', /stray mark/, '2024-06-15'),
    'a year with a digit too many': odd((row) => 1990 + (row % 30), '20014', /year/, undefined, 60, 'year'),
    'a code without its hyphen': odd(code, 'QX4417', /have the form of "QX-3000"/, 'QX-4417'),
    'a code in small letters': odd(code, 'qx-4417', /another form/, 'QX-4417'),
    'a code with a digit less': odd(code, 'QX-441', /one digit less/),
    'an address with one slash': odd(link, 'https:/example.org/a', /web addresses/, 'https://example.org/a'),
    'an address with two schemes': odd(link, 'http://https://example.org', /host name/, 'https://example.org'),
    'an address with no scheme': odd(link, 'www.example.org', /does not start with/),
    'an email address with a space': odd(email, 'ann @example.org', /email/, 'ann@example.org'),
    'a no-break space after a name': odd(name, 'Oak\u00a0', /white space at its end/, 'Oak'),
    'a mark before a name': odd(name, '`Oak', /stray "`"/, 'Oak'),
    'an open bracket': odd(name, 'Oak (red', /not closed/),
    'a space in a key': odd(key, 'region/north:far side', /space in it/),
    'small letters among capitals': odd(gloss, 'STRIKE (sOMETHING)', /small letters/, 'STRIKE (SOMETHING)'),
  },
);

test('missing values are not counted in the evidence', async () => {
  const { findings } = await lintText(columnOf(count, ['twelve', '', 'NA', 'NA']), null);
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('56 of the 57 values')]);
});

test('a row with several odd values gets one finding', async () => {
  const rows = Array.from({ length: 40 }, (_, row) => (row === 20 ? 'Oak,tall,green' : `Fir,${row},${day(row)}`));
  const report = await lintText(`tree,height,seen\n${rows.join('\n')}\n`, null);
  expect(places(report)).toEqual(['odd-value 22']);
  expect(report.findings[0].message).toMatch(/2 values of this row.*"tall" in "height" and "green" in "seen"/);
});

test('a cell that another rule warns about gets no second finding', async () => {
  expect(places(await lintText(columnOf(count, ['#REF!']), null))).toEqual(['spreadsheet-damage 4']);
});

test('the whole column decides what is rare, and not its first rows', async () => {
  const late = (from) => columnOf((row) => (row >= from ? `word ${row}` : row), [], 9000);
  expect(places(await lintText(late(8999), null))).toEqual(['odd-value 9001']);
  expect(places(await lintText(late(8000), null))).toEqual([]);
});

describe('more forms', () => {
  const dollars = (row) => `$${row * 7 + 3}.50`;
  const helpFor = async (valueAt, value, name?) =>
    (await lintText(columnOf(valueAt, [value], 60, name), null)).findings.map(
      ({ message, help }) => `${message}. ${help}`,
    );

  test.each([
    [dollars, '$1O.50', /letter in place of a digit.*meant to be "\$10.50"/],
    [dollars, '($4.25)', /negative.*meant to be "-\$4.25"/],
    [dollars, 'abc', /59 of the 60 values are numbers with "\$"/],
    [dollars, '12.50', /has no "\$"/],
    [(row) => `${row + 3}%`, 'twelve', /not a number/],
    [(row) => 250 + 5 * row, '1l', /not a number.*correct the value/],
    [name, 'M?ori', /in place of a letter/],
    [(row) => `${'abcdefg'.slice(row % 5)}${row}`, 'Abcd7', /starts with a capital/],
  ])('%#: %p', async (valueAt, value, says) =>
    expect(await helpFor(valueAt, value)).toEqual([expect.stringMatching(says)]),
  );

  test.each([
    [dollars, '-$4.25'],
    [dollars, '0'],
    [name, 'Tree&nbsp;'],
    [name, '|Xam'],
    [(row) => `K${row + 10}.${row % 10}`, 'M54.50'],
  ])('%#: is not odd', async (valueAt, value) => expect(await helpFor(valueAt, value)).toEqual([]));
});

test('a row with another delimiter has one finding', async () => {
  const text = columnOf(price).replace('3,17.50', '3;17.50 ');
  expect(places(await lintText(text, null))).toEqual(['delimiter 4']);
});
