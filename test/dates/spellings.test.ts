import { fixText, lintText, places } from '../support/lint';

const day = (format: string, more = {}) => ({ columns: { day: { type: 'date' as const, format, ...more } } });

test.each([
  ['en-US', 'd MMM yyyy', ['5 Sep 2024', '5 Sept 2024', '5 SEPT 2024']],
  ['en-US', "ddMMM'T'yyyy", ['05SepT2024']],
  [
    'de-DE',
    'd. MMM yyyy',
    ['5. Mrz 2024', '5. Mär 2024', '5. März 2024', '5. Sep. 2024', '5. Sept 2024', '5. Okt. 2024'],
  ],
  ['de-DE', 'd. MMM. yyyy', ['5. Mrz. 2024', '5. Mär. 2024']],
  ['fr-FR', 'd MMM yyyy', ['5 janv. 2024', '5 janv 2024', '5 fév 2024', '5 juil 2024', '5 dec 2024']],
  ['es-ES', 'd MMM yyyy', ['5 sep 2024', '5 sept. 2024', '5 ene. 2024']],
])('%s accepts the usual month abbreviations with %s', async (locale, format, values) => {
  expect(
    places(await lintText(`id;day\n${values.map((value) => `1;${value}\n`).join('')}`, day(format, { locale }))),
  ).toEqual([]);
});

test('an abbreviation that fits two months is rejected', async () => {
  expect(places(await lintText('id;day\n1;5 jui 2024\n', day('d MMM yyyy', { locale: 'fr-FR' })))).toEqual([
    'date-format 2',
  ]);
});

test('Spark reads Sept as null, so with that reader it is an error with a fix', async () => {
  const { before, bytes } = await fixText('day\n5 Sept 2024\n', { reader: 'spark', ...day('d MMM yyyy') });
  expect(before.findings[0].message).toMatch(/abbreviation/);
  expect(bytes.toString()).toBe('day\n5 Sep 2024\n');
});

test('twoDigitYearFrom sets the 100-year range of yy', async () => {
  const text = 'day\n01.01.30\n31.12.29\n';
  const bounded = day('dd.MM.yy', { min: '1930-01-01', max: '2029-12-31' });
  expect(places(await lintText(text, bounded))).toEqual(['range 2']);
  expect(places(await lintText(text, { ...bounded, twoDigitYearFrom: 1930 }))).toEqual([]);
});

test('1900 was not a leap year', async () => {
  const text = `day\n${'28.02.00\n'.repeat(40)}29.02.00\n`;
  expect(places(await lintText(text, day('dd.MM.yy')))).toEqual([]);
  expect(places(await lintText(text, { ...day('dd.MM.yy'), twoDigitYearFrom: 1900 }))).toEqual(['date-format 42']);
});

test.each([
  ['the column', ['13.07.1960', '14.07.1984'], {}, '16.07.1968'],
  ['a later column', ['13.07.2060', '14.07.2071'], {}, '16.07.2068'],
  ['the config', [], { twoDigitYearFrom: 1950 }, '16.07.1968'],
  ['nothing', [], {}, undefined],
  ['a column of two centuries', ['13.07.1960', '14.07.2075'], {}, undefined],
  ['a column that is far from both', ['13.07.2023', '14.07.2024'], {}, undefined],
])('the intended century comes from %s', async (_, others, settings, meant) => {
  const { findings } = await lintText(`day\n${[...others, '16.07.68'].join('\n')}\n`, {
    ...day('dd.MM.yyyy'),
    ...settings,
  });
  expect(findings[0].meant?.[0][0]).toBe(meant);
  expect(`${findings[0].help}`.includes('2068')).toBe(meant === '16.07.2068');
});

test('the help does not suggest two digits for a year outside the 100-year range', async () => {
  const settings = { dateFormat: 'dd/MM/yy', twoDigitYearFrom: 1950, columns: { day: 'date' as const } };
  const { findings } = await lintText('id,day\n1,01/02/55\n2,1949-05-13\n3,1975-05-13\n', settings);
  expect(findings.map(({ help }) => help)).toEqual([
    expect.stringMatching(/another century/),
    expect.stringMatching(/"13\/05\/75"/),
  ]);
});
