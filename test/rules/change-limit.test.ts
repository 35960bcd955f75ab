import { lintAgainst, lintText, places } from '../support/lint';
import { ruleTable } from '../support/rule-table';
import { nameOf, tableOf } from '../support/tables';

const ledger = (count: number, amountOf = (n: number) => `${n}.50`) =>
  tableOf('no,name,amount', count, (n) => `${n},${nameOf(n)},${amountOf(n)}`);
const edited = (count: number) => ledger(20, (n) => (n <= count ? '99.99' : `${n}.50`));
const oneRewritten = ledger(20, (n) => (n === 3 ? '3.5' : `${n}.50`));
const earlier = ledger(20);
const APPEND_ONLY = { primaryKey: 'no', maxRemovedRows: 0, maxChangedRows: 0 };
const FROZEN = { frozenColumns: ['amount'] };
const withoutAmount = tableOf('no,name', 20, (n) => `${n},${nameOf(n)}`);

ruleTable(
  'change-limit',
  {
    'no earlier version': { text: earlier, settings: APPEND_ONLY },
    'rows added': { earlier, text: ledger(25), settings: APPEND_ONLY },
    'a column added': { earlier: withoutAmount, text: earlier, settings: { ...APPEND_ONLY, ...FROZEN } },
    'exactly the share': { earlier, text: edited(7), settings: { maxChangedRows: '35%' } },
    'another format': { earlier, text: oneRewritten, settings: { ...APPEND_ONLY, ...FROZEN } },
    'a frozen value removed with its row': { earlier, text: ledger(19), settings: FROZEN },
  },
  {
    'a row removed': {
      earlier,
      text: ledger(19),
      settings: APPEND_ONLY,
      at: ['1:1'],
      says: /1 of 20 rows was removed.*"maxRemovedRows": 1/,
    },
    'one more than the share': {
      earlier,
      text: edited(8),
      settings: { maxChangedRows: '35%' },
      at: ['2:13'],
      first: { count: 8 },
    },
    'another format in a column of text': {
      earlier,
      text: oneRewritten,
      settings: { ...FROZEN, columns: { amount: 'string' } },
      at: ['4:15'],
    },
    'a zero dropped': {
      earlier: 'no,zip\n1,021\n2,045\n',
      text: 'no,zip\n1,21\n2,045\n',
      settings: APPEND_ONLY,
      at: ['2:3'],
    },
    'a thousandth of the value': {
      earlier: 'no,v\n1,"1,500"\n2,20\n',
      text: 'no,v\n1,1.5\n2,20\n',
      settings: APPEND_ONLY,
      at: ['2:3'],
    },
    'a column removed': {
      earlier,
      text: withoutAmount,
      settings: APPEND_ONLY,
      at: ['1:1'],
      says: /column "amount" was removed/,
    },
    'a frozen column removed': {
      earlier,
      text: withoutAmount,
      settings: FROZEN,
      at: ['1:1'],
      says: /frozen column "amount" was removed/,
    },
    'a misspelt frozen column': {
      earlier,
      text: ledger(21),
      settings: { frozenColumns: ['amont'] },
      at: ['1:1'],
      says: /no such column/,
    },
    'rows that cannot be matched': {
      earlier,
      text: tableOf('no,name,amount', 20, (n) => `${n + 50},${nameOf(n + 50)},${n + 50}.25`),
      settings: FROZEN,
      at: ['1:1'],
      says: /cannot be checked.*primaryKey/,
    },
  },
);

test('an emptied file breaks the limit even if `not-csv` is off', async () => {
  const settings = { ...APPEND_ONLY, rules: { 'not-csv': 'off', 'row-change': 'off' } as const };
  expect(places(await lintAgainst(earlier, '', settings))).toEqual(['change-limit 1']);
});

test.each([-1, 1.5, '5', '101%', 'many'])('a limit of %j is refused', async (maxRemovedRows) => {
  await expect(lintText(earlier, { maxRemovedRows })).rejects.toThrow(/maxRemovedRows/);
});
