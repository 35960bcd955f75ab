import { lintText } from '../support/lint';

/** Lints 14 rows, of which the sixth has the odd value. */
async function findingsFor(name: string, usual: (n: number) => string, odd: string, settings) {
  const rows = Array.from({ length: 14 }, (_, n) => `${n};${n === 5 ? odd : usual(n + 13)}\n`);
  return (await lintText(`n;${name}\n${rows.join('')}`, settings)).findings;
}
const day = (n: number) => `2031-04-${n}`;
const stamp = (n: number) => `2031-04-${n} 09:10:00`;
const zoned = (n: number) => `2031-04-${n}T09:10:00Z`;
const time = (n: number) => `09:${n}:00`;
const amount = (n: number) => `${n}.50`;
const as = (type: string) => ({ columns: { value: type } });

test.each([
  ['a cut timestamp', stamp, '56:33.4', as('timestamp'), /spreadsheet/],
  ['a cut timestamp, with no config', stamp, '56:33.4', null, /spreadsheet/],
  ['a fraction of a day', time, '0.5416666667', as('time'), /of a day/],
  ['a year of three digits', day, '203-04-18', as('date'), /three digits|3 digits/],
  ['a year of three digits, with no config', day, '203-04-18', null, /three digits|3 digits/],
  ['a Buddhist year', day, '2574-04-18', null, /Buddhist/],
  ['a time with no offset', zoned, '2031-04-18T09:10:00', as('timestamp'), /no time zone offset/],
  ['a time with no offset, with no config', zoned, '2031-04-18T09:10:00', null, /no time zone offset/],
  ['a negative in brackets', amount, '(4.25)', as('number'), /negative/],
  ['a debit', amount, '6.50 DR', as('number'), /^(?!.*remove the "DR").*(negative|sign)/],
  ['the exponent of LibreOffice', (n) => `1234567890123456${n}`, '1.23456789012346E+017', as('integer'), /spreadsheet/],
])('%s is named, once', async (_, usual, odd, settings, says) => {
  const findings = await findingsFor('value', usual, odd, settings);
  expect(findings.map(({ line, message, help }) => [line, `${message} ${help}`])).toEqual([
    [7, expect.stringMatching(says)],
  ]);
});

test('the exponent of LibreOffice is found among long ids with no config', async () => {
  const findings = await findingsFor('card', (n) => `1234567890123456${n}`, '1.23456789012346E+017', null);
  expect(findings).toMatchObject([{ rule: 'spreadsheet-damage', line: 7 }]);
});

test('the times of a race are not cut timestamps', async () => {
  expect(await findingsFor('time', (n) => `${n}:33.4`, '56:33.4', null)).toEqual([]);
});

test.each([
  ['es', 'p. m.'],
  ['es', 'p.m.'],
  ['es-MX', 'p. m.'],
  ['ko', '오후'],
  ['en-US', 'PM'],
])('the afternoon in %s can be written %j', async (locale, half) => {
  const settings = { locale, columns: { value: { type: 'time', format: 'h:mm a' } } };
  expect(await findingsFor('value', (n) => `1:${n} ${half}`, `2:30 ${half}`, settings)).toEqual([]);
});

test('the advice for a stray date adds its format, and keeps the declared one', async () => {
  const column = { type: 'timestamp', format: 'yyyy-MM-dd HH:mm:ss' };
  const [{ help }] = await findingsFor('value', stamp, '2031-04-18 09:10', { columns: { value: column } });
  const format = JSON.parse(/"format": (\[.*\])/.exec(help!)![1]);
  expect(await findingsFor('value', stamp, '2031-04-18 09:10', { columns: { value: { ...column, format } } })).toEqual(
    [],
  );
});

test.each([
  [
    'keeps a declared thousands separator',
    { groupSeparator: ',' },
    (n) => `${n},250`,
    '2,5',
    /^write it like the other/,
  ],
  ['says which valid values change', {}, (n) => `${n}.250`, '1.250,75', /"\d+.250" is then read as \d+250/],
  ['offers thousands for an integer', { type: 'integer' }, String, '1.250', /"groupSeparator": "\."/],
  ['keeps the sign of an overdraft', {}, amount, '6.50 OD', /minus sign/],
  ['does not mix percentages and fractions', {}, (n) => `0.${n}`, '12%', /in one way/],
  ['keeps the missing values that are there', {}, amount, 'N/A', /"nullValues": \["","N\/A"\]/],
  ['does not make a required value missing', { required: true }, amount, 'N/A', /fill in/],
  ['does not allow infinity in a range', { max: 99 }, amount, 'Inf', /^fix the value/],
  [
    'names both a currency and its separators',
    {},
    amount,
    '$1,234.50',
    /"affixes": \["\$"\] and "groupSeparator": ","/,
  ],
])('advice %s', async (_, column, usual, odd, help) => {
  const findings = await findingsFor('value', usual, odd, { columns: { value: { type: 'number', ...column } } });
  expect(findings).toMatchObject([{ help: expect.stringMatching(help) }]);
});

test('one value such as 0,125 shows that the commas of a column are decimal', async () => {
  const findings = await findingsFor('value', (n) => `${n % 9 || 1},234`, '0,125', as('number'));
  expect(new Set(findings.map(({ help }) => help))).toEqual(
    new Set(['if the column is written this way, set "decimalSeparator": "," for it']),
  );
});

test('a comma that can have two meanings gets advice for both', async () => {
  const [{ help }] = await findingsFor('value', String, '1,250', as('number'));
  expect(help).toMatch(/means 1\.250?, set "decimalSeparator": ",".*means 1250, set "groupSeparator": ","/);
});
