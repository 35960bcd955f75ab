import fc from 'fast-check';
import { OrderWatcher } from '../../rules/support/order/misplaced';
import { ruleTable } from '../support/rule-table';

const BY_ID = { sortedBy: 'id', columns: { id: 'integer' } } as const;
const ids = (values: (number | string)[]) => ({
  text: `id,n\n${values.map((id) => `${id},x\n`).join('')}`,
  settings: BY_ID,
});
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

ruleTable(
  'sorted',
  {
    'equal and missing values': ids([2, 2, '', 10]),
    'dates by their type': {
      text: 'day\n31/12/2023\n01/01/2024\n',
      settings: { sortedBy: 'day', columns: { day: { type: 'date', format: 'dd/MM/yyyy' } } },
    },
    'several columns': {
      text: 'town,n\nash,9\nAsh,3\nBay,10\nbay,2\n',
      settings: {
        sortedBy: [
          { column: 'town', ignoreCase: true },
          { column: 'n', descending: true },
        ],
        columns: { n: 'integer' },
      },
    },
  },
  {
    'a row that is too high': { ...ids([1, 90, 3, 4]), at: ['3:1'], says: /"90" in "id" sorts after "3" on line 4/ },
    'a row that is too low': { ...ids([5, 6, 1, 7]), at: ['4:1'], says: /sorts before "6" on line 3/ },
    'the first row': { ...ids([9, 1, 2]), at: ['2:1'] },
    'of two neighbours, the later': { ...ids([1, 2, 4, 3]), at: ['5:1'] },
    'far down a long file': { ...ids(upTo(30_000).with(8191, 99_999).with(20_000, 5)), at: ['8193:1', '20002:1'] },
    'a file in another order is one finding': {
      ...ids(upTo(20_000).reverse()),
      at: ['1:1'],
      says: /file is not sorted by "id"/,
    },
    'the first column counts where a later one is missing': {
      text: 'a,b\nash,x\nash,\nash,y\nyew,\nelm,\nelm,a\n',
      settings: { sortedBy: ['a', 'b'] },
      at: ['5:1'],
    },
    infinity: {
      text: 'n\n1\nInf\n2\nNaN\n3\n',
      settings: { sortedBy: 'n', columns: { n: { type: 'number', nonFinite: true } } },
      at: ['3:1'],
    },
    'a value with an error has no place': { ...ids([1, 'x', 2]), at: [], also: ['type 3'] },
    'numbers as text': {
      text: 'id\n8\n9\n10\n',
      settings: { sortedBy: 'id' },
      at: ['4:1'],
      says: /give the column a type/,
    },
    'letter case': { text: 'id\nash\nbay\nCove\n', settings: { sortedBy: 'id' }, at: ['4:1'], says: /ignoreCase/ },
  },
);

test('the rows that are blamed are the fewest that leave the others in order', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(6), { maxLength: 14 }), (values) => {
      const blamed: number[] = [];
      const watcher = new OrderWatcher<number>(
        (a, b) => values[a] - values[b],
        ({ item }) => blamed.push(item),
      );
      values.forEach((_, index) => watcher.add(index));
      watcher.end();
      const kept = values.filter((_, index) => !blamed.includes(index));
      const longest: number[] = [];
      for (const value of values)
        longest.push(1 + Math.max(0, ...longest.filter((_, index) => values[index] <= value)));
      expect([kept, kept.length]).toEqual([kept.toSorted(), Math.max(0, ...longest)]);
    }),
    { numRuns: 500, seed: 1 },
  );
});
