import { fixText, lintText, places } from '../support/lint';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const messages = async (text: string) => (await lintText(text)).findings.map(({ message }) => message);

describe('rows that leave off their last fields', () => {
  const TAILS = ['', ',4,kW', ',4,kW,9,Pa'];
  const table = (tailOf: (n: number) => string) =>
    `name,n,f1,unit1,f2,unit2\n${lines(60, (n) => `fan${n},${n}${tailOf(n)}`)}`;

  test('are one finding, and the fix fills them up', async () => {
    const { before, bytes } = await fixText(
      table((n) => TAILS[n % 3]),
      {},
      true,
    );
    expect(before.findings).toMatchObject([{ line: 2, count: 40, message: expect.stringMatching(/optional/) }]);
    expect(bytes.toString()).toBe(table((n) => [',,,,', ',4,kW,,', TAILS[2]][n % 3]));
  });

  test('keep the width of the header when nearly all are short', async () => {
    expect(await messages(table((n) => TAILS[n === 7 ? 2 : n === 9 ? 1 : 0]))).toEqual([
      expect.stringMatching(/fewer than 6/),
    ]);
  });

  test('do not hide a row that lost a field in its middle', async () => {
    const text = `${table((n) => TAILS[n % 3])}fan,4,kW,9,Pa\n`;
    expect(places(await lintText(text))).toEqual(['column-count 2', 'column-count 62']);
  });

  test('do not pad a row of text whose values have moved', async () => {
    const row = (n: number) =>
      `Al${'abc'[n % 3]},Dale${'xyz'[n % 3]},${n % 2 ? 'Paris' : 'Oslo'}${n % 3 ? '' : ',call back'}`;
    const { bytes } = await fixText(`first,last,city,note\n${lines(30, row)}Gus,Paris,call back\n`, {}, true);
    expect(bytes.toString()).not.toMatch(/^Gus,Paris,call back,$/m);
  });

  test('are reported one by one if they are few', async () => {
    expect(await messages(table((n) => TAILS[n % 30 === 5 ? 1 : 2]))).toHaveLength(2);
  });
});

test('rows that nearly all have another width than the header are one finding', async () => {
  const text = `a,b,c\n${lines(60, (n) => (n % 2 ? '1,2,3,4,5' : '1,2,3,4,5,6,7,8'))}`;
  expect(await messages(text)).toEqual([expect.stringMatching(/vary in width/)]);
});

test('a block of split values is not an added column', async () => {
  const row = (n: number) => `2031|QX${n >= 20 && n < 27 ? '|' : '-'}0${n + 10}|open|13/04/2031|${n}`;
  const found = await messages(`year|slip|state|day|n\n${lines(60, row)}`);
  expect(new Set(found.map((message) => /"slip" seems to hold an unquoted/.test(message)))).toEqual(new Set([true]));
});

test('a cut row with a whole one after it', async () => {
  const row = (n: number) => `2024-07-01 10:${10 + n}:00,T${n % 3},2${n % 10}.5,4${n % 10}`;
  const text = `at,sensor,temp,hum\n${lines(12, (n) => (n === 5 ? row(n).slice(0, 21) + row(n) : row(n)))}`;
  expect(await messages(text)).toEqual([expect.stringMatching(/cut off, and a whole row/)]);
});

test('a curly quote that closes a value is replaced', async () => {
  const text = 'id,title,year\n1,"Alder, a study",1990\n2,"Elm, a study”,1994\n3,"Fir, a study",1995\n';
  const { before, bytes } = await fixText(text, {}, true);
  expect([before.findings[0].message, bytes.toString()]).toEqual([
    expect.stringMatching(/curly/),
    text.replace('”', '"'),
  ]);
});

test.each([
  ['under the header', 'id,name\n--,-----\n1,Al\n2,Bo\n', ['blank-line 2']],
  ['that stand for missing values', 'id,name\n---,---\n1,---\n2,Bo\n', []],
])('dashes %s', async (_, text, found) => expect(places(await lintText(text))).toEqual(found));

test.each([
  ['is text if no value is quoted', 'id\tsize\n1\t24" wide\n2\tsmall\n', {}, []],
  ['is reported if a value is quoted', 'id\tsize\n1\t24" wide\n2\t"small"\n', {}, ['stray-quote 2']],
  ['is reported if the quote is declared', 'id\tsize\n1\t24" wide\n2\tsmall\n', { quote: '"' }, ['stray-quote 2']],
])('a quote in a TSV file %s', async (_, text, settings, found) => {
  expect(places(await lintText(text, settings))).toEqual(found);
});
