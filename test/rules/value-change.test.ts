import { fixText, lintAgainst, places } from '../support/lint';
import { ruleTable } from '../support/rule-table';
import { nameOf, tableOf } from '../support/tables';

const column = (valueOf: (n: number) => string | number, count = 12) =>
  tableOf('id,v', count, (n) => `k${n},${valueOf(n)}`);
const versions = (before: (n: number) => string | number, after: typeof before) => ({
  earlier: column(before),
  text: column(after),
});
const undone = (before: (n: number) => string | number, after: typeof before, says: RegExp) => ({
  ...versions(before, after),
  at: ['2:4'],
  says,
  unsafe: column(before),
});
/** The tool changes every cell, and a person then sets the fifth to `edit`. */
const keepsEdit = (before: (n: number) => string, after: typeof before, edit: string) => ({
  ...versions(before, (n) => (n === 5 ? edit : after(n))),
  at: ['2:4'],
  settings: { rules: { 'odd-value': 'off' as const } },
  unsafe: column((n) => (n === 5 ? edit : before(n))),
});
const SORTED = Array.from({ length: 12 }, (_, index) => nameOf(index + 1)).sort();

ruleTable(
  'value-change',
  {
    'one code edited': versions(
      (n) => `0${n}1`,
      (n) => (n === 3 ? '31' : `0${n}1`),
    ),
    'half of the dates made like the other half': versions(
      (n) => (n < 7 ? `3/1${n}/2024` : `2024-03-${10 + n}`),
      (n) => `2024-03-${10 + n}`,
    ),
    'a window of days that moves on': {
      earlier: tableOf('days_ago,visits', 20, (n) => `${n},${((n * 7) % 9) * 100 + 13}`),
      text: tableOf('days_ago,visits', 20, (n) => `${n},${(((n + 8) * 7) % 9) * 100 + 13}`),
    },
    'zeros added': versions(
      (n) => n,
      (n) => `00${n}`,
    ),
    'a few cells emptied': versions(nameOf, (n) => (n < 5 ? '' : nameOf(n))),
    'a few values ten times as large': versions(
      (n) => n + 0.5,
      (n) => (n < 4 ? 10 * n + 5 : n + 0.5),
    ),
    'odd dates made like the rest': versions(
      (n) => (n < 3 ? `3/1${n}/2024` : `2024-03-${10 + n}`),
      (n) => `2024-03-${10 + n}`,
    ),
    'mojibake repaired': versions(
      (n) => `RenÃ©e ${n}`,
      (n) => `Renée ${n}`,
    ),
    'every flag flipped': versions(
      (n) => (n % 2 ? 'yes' : 'no'),
      (n) => (n % 2 ? 'no' : 'yes'),
    ),
    'ranks given anew': versions(
      (n) => n,
      (n) => ((n * 5) % 12) + 1,
    ),
  },
  {
    'numbers rewritten': undone(
      (n) => `${n}.50`,
      (n) => `${n}.5`,
      /numbers rewritten.*12 cells.*"1.50" → "1.5"/,
    ),
    'digits rounded': undone(
      (n) => `${n}.14159`,
      (n) => `${n}.14`,
      /digits rounded/,
    ),
    'long ids, with no warning for each': undone(
      (n) => `${n + 10}2802820832641540`,
      (n) => `${(n + 10) / 10 + 0.02803}`.slice(0, 7) + 'E+17',
      /long or scientific/,
    ),
    'text cut': undone(
      (n) => `${nameOf(n)} of the Valley`,
      (n) => `${nameOf(n)} of the Valley`.slice(0, 12),
      /cut to 12 characters/,
    ),
    emptied: undone(nameOf, () => '', /emptied/),
    scaled: undone(
      (n) => `${n}.25`,
      (n) => 1000 * n + 250,
      /multiplied by 1,000/,
    ),
    sorted: undone(nameOf, (n) => SORTED[n - 1], /moved to other rows/),
    'zeros dropped, beside an edit and a new row': {
      earlier: column((n) => `0${n}1`),
      text: column((n) => (n === 5 ? 999 : `${n}1`), 13),
      at: ['2:4'],
      first: { count: 11 },
      unsafe: column((n) => (n === 5 ? 999 : `${n === 13 ? '' : '0'}${n}1`), 13),
    },
    'dates rewritten, and in one of them day and month swapped by hand': {
      ...versions(
        (n) => `2024-03-0${(n % 3) + 4}`,
        (n) => (n === 5 ? '6/3/2024' : `3/${(n % 3) + 4}/2024`),
      ),
      at: ['2:4'],
      unsafe: column((n) => (n === 5 ? '6/3/2024' : `2024-03-0${(n % 3) + 4}`)),
    },
    'an edit by a factor of 1,000 among dropped separators': keepsEdit(
      (n) => `"${n},250"`,
      (n) => `${n}250`,
      '5.25',
    ),
    'one value rounded by hand among dropped zeros': keepsEdit(
      (n) => (n === 5 ? '5.49' : `${n}.50`),
      (n) => `${n}.5`,
      '5.5',
    ),
    'a coarser edit among rounded values': keepsEdit(
      (n) => `${n}.123456`,
      (n) => `${n}.123`,
      '5',
    ),
    'a time removed by hand among dropped seconds': {
      ...keepsEdit(
        (n) => `2024-05-21 07:${10 + n}:14`,
        (n) => `5/21/2024 7:${10 + n}`,
        '5/21/2024',
      ),
      also: ['mixed-dates 6'],
    },
    'a last digit edited among rounded values': keepsEdit(
      (n) => `${n}.42${n % 2 ? 357 : 811}`,
      (n) => `${n}.4${n % 2 ? 2 : 3}`,
      '5.43',
    ),
    'a value cut off by hand among rounded ones': keepsEdit(
      (n) => `${n}.82`,
      (n) => `${n + 1}`,
      '5',
    ),
    'thousands separators in the few large values': undone(
      (n) => (n < 3 ? `${n}000.25` : `${n}.25`),
      (n) => (n < 3 ? `"${n},000.25"` : `${n}.25`),
      /thousands/,
    ),
    'German booleans': undone(
      (n) => `${n % 3 > 0}`,
      (n) => (n % 3 > 0 ? 'WAHR' : 'FALSCH'),
      /true and false/,
    ),
    'digits sorted': undone(
      (n) => 5 - ((n - 1) % 4),
      (n) => 1 + Math.ceil(n / 3),
      /moved/,
    ),
    'repeated words shifted down': {
      ...versions(
        (n) => nameOf(n % 6),
        (n) => (n === 1 ? 'new' : nameOf((n - 1) % 6)),
      ),
      at: ['2:4'],
      says: /moved/,
    },
    'a finer edit among rounded values': keepsEdit(
      (n) => `${n}.34189`,
      (n) => `${n}.34`,
      '5.342',
    ),
    'a finer edit among values of three digits': keepsEdit(
      (n) => (n < 8 ? '12.3419' : '1.23419'),
      (n) => (n < 8 ? '12.3' : '1.23'),
      '12.34',
    ),
    'scientific notation': undone(
      (n) => (n === 3 ? '6.72985e-06' : `1.23${n}9`),
      (n) => (n === 3 ? '6.73E-06' : `1.2${n > 4 && n < 10 ? 4 : 3}E+00`),
      /rounded/,
    ),
    'digits cut off': undone(
      (n) => `${n}.2${n % 10}9`,
      (n) => Number(`${n}.2${n % 10}`),
      /rounded/,
    ),
    'line breaks inside values': undone(
      (n) => `"a\r\n${n}"`,
      (n) => `"a\n${n}"`,
      /line breaks/,
    ),
    'a shorter edit among cut values': keepsEdit(
      (n) => `Alder Valley ${n}`,
      () => 'Alder Va',
      'Alder',
    ),
    'decimal commas': undone(
      (n) => `${n}.125`,
      (n) => `"${n},125"`,
      /decimal mark/,
    ),
    'NA emptied': undone(
      (n) => (n % 2 ? 'NA' : 'FR'),
      (n) => (n % 2 ? '' : 'FR'),
      /NA/,
    ),
    'two keys that became one': {
      earlier: 'id,v\n01,x\n1,x\n02,y\n',
      text: 'id,v\n1,x\n1,x\n2,y\n',
      at: ['2:1'],
      unsafe: 'id,v\n01,x\n1,x\n02,y\n',
    },
    'scaled with a new row, which the fix would leave in the other unit': {
      earlier: column((n) => `${n}.25`),
      text: column((n) => 1000 * n + 250, 13),
      at: ['2:4'],
      says: /restore it by hand/,
    },
    'column names': {
      earlier: 'town,2021-03\nEly,4\n',
      text: 'town,Mar-21\nEly,4\n',
      at: ['1:6'],
      unsafe: 'town,2021-03\nEly,4\n',
    },
  },
);

test('many columns with one cause share a finding, and a column with the rule off is not restored', async () => {
  const table = (zero: string, last = zero) =>
    tableOf('id,a,b,c,d,e,f,g', 3, (n) => `k${n}${`,${zero}${n}`.repeat(6)},${last}${n}`);
  expect(places(await lintAgainst(table('0'), table('')))).toEqual(['value-change 2']);
  const settings = { columns: { g: { rules: { 'value-change': 'off' as const } } } };
  expect((await fixText(table(''), settings, true, table('0'))).bytes.toString()).toBe(table('0', ''));
});

test('the fix does not bring back values that the config now refuses', async () => {
  const { earlier, text } = versions(
    (n) => `0${n}1`,
    (n) => `${n}1`,
  );
  expect((await fixText(text, { columns: { v: { pattern: '^[1-9]' } } }, true, earlier)).bytes.toString()).toBe(text);
});

test('a run that restores makes no other unsafe fix', async () => {
  const table = (zero: string) => tableOf('code,name', 3, (n) => `${zero}${n}, ${nameOf(n)}`);
  const { bytes, after } = await fixText(table(''), { rules: { whitespace: 'warn' } }, true, table('0'));
  expect([bytes.toString(), after.notes]).toEqual([table('0'), [expect.stringMatching(/run the command again/)]]);
});

test('a rewritten cell is restored in a row that also has a broken quote', async () => {
  const table = (zero: string, note: string) =>
    tableOf('id,note,zip', 12, (n) => `k${n},${n === 5 ? note : 'fine'},${zero}${n}11`);
  const { bytes } = await fixText(table('', '"a "b" c"'), {}, true, table('0', 'fine'));
  expect(bytes.toString()).toBe(table('0', '"a ""b"" c"'));
});
