import { lintAgainst } from '../support/lint';
import { ruleTable } from '../support/rule-table';
import { nameOf, tableOf } from '../support/tables';

const rows = (from: number, to: number) => tableOf('id,name', to, (n) => n >= from && `${n},${nameOf(n)}`);
const earlier = rows(1, 40);
const twice = earlier + earlier.replace('id,name\n', '');
const votes = (count: number) => tableOf('vote,sure', count, (n) => `${n % 3},${n % 2}`);

ruleTable(
  'row-change',
  {
    'a few rows removed': { earlier, text: rows(1, 35) },
    'two rows of five removed': { earlier: rows(1, 5), text: rows(1, 3) },
    'old rows replaced by new ones': { earlier, text: rows(16, 55) },
    'repeated rows removed': { earlier: twice, text: earlier },
    'empty rows removed': { earlier: earlier + ',\n'.repeat(30), text: earlier },
    'more rows in a table that repeats its rows': { earlier: votes(40), text: votes(70) },
  },
  {
    'rows lost': {
      earlier,
      text: rows(1, 24),
      at: ['1:1'],
      says: /16 of 40 rows \(40%\) are gone, such as "25" \(line 26\)/,
    },
    'the only row lost': { earlier: rows(1, 1), text: rows(1, 0), at: ['1:1'] },
    'rows doubled': { earlier, text: twice, at: ['1:1'], says: /doubled: 40 added rows/ },
    'far fewer rows, none of which can be matched': {
      earlier,
      text: rows(100, 109),
      at: ['1:1'],
      says: /has 10 rows, and it had 40/,
    },
  },
);

test('a note says that the rows could not be matched', async () => {
  expect(await lintAgainst(earlier, rows(100, 139))).toMatchObject({
    findings: [],
    notes: [expect.stringMatching(/cannot be matched/)],
  });
});
