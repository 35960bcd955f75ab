import fc from 'fast-check';
import { coverGroups } from '../../src/cli/commands/init/globs';
import { firstShortYear } from '../../src/cli/commands/init/short-years';
import { globMatcher } from '../../src/project/globs';

const cover = (groups: string[][], others: string[] = []) =>
  coverGroups(
    groups.map((paths) => ({ paths })),
    others,
  );
const globsOf = (...args: Parameters<typeof cover>) => cover(...args).map(({ globs }) => globs.join(' '));

test.each([
  ['one file', [['data/towns.csv']], ['data/towns.csv']],
  ['a number that is not a date', [['table1.csv'], ['table2.csv']], ['table1.csv', 'table2.csv']],
  ['a date', [['in/2025-01-31_shop.csv']], ['in/[0-9]*_shop.csv']],
  ['a month by name', [['sales_jan.csv']], ['sales_*.csv']],
  ['a word that starts like a month', [['market.csv']], ['market.csv']],
  ['dated folders', [['log/2024/01/05/hits.csv']], ['log/*/*/*/hits.csv']],
  ['partitions', [['t/year=2024/month=01/part.csv']], ['t/year=*/month=*/part.csv']],
  ['the files of Spark', [['t/country=FR/part-00000-3f2a-c000.csv']], ['t/country=*/part-*.csv']],
  [
    'a numbered series',
    [
      ['s_7.csv', 's_8.csv', 's_9.csv'],
      ['s_10.csv', 's_11.csv'],
    ],
    ['s_7.csv s_8.csv s_9.csv', 's_[0-9]*.csv'],
  ],
  [
    'a series whose last file is odd',
    [['s_2024-01.csv', 's_2024-02.csv'], ['s_2024-03.csv']],
    ['s_2024-03.csv', 's_[0-9]*.csv'],
  ],
  [
    'a series with a longer name',
    [
      ['d/2024-01.csv', 'd/2024-02.csv'],
      ['d/2024-01_returns.csv', 'd/2024-02_returns.csv', 'd/2024-03_returns.csv'],
    ],
    ['d/[0-9]*_returns.csv', 'd/*.csv'],
  ],
  [
    'a series beside a summary',
    [['sales_2024-01.csv', 'sales_2024-02.csv'], ['sales_summary.csv']],
    ['sales_summary.csv', 'sales_[0-9]*.csv'],
  ],
  ['two files with nothing in common', [['prices/gold.csv', 'setup/labels.csv']], ['prices/gold.csv setup/labels.csv']],
  [
    'similar files in several folders',
    [
      ['eu/sales.csv', 'us/sales.csv'],
      ['eu/staff.csv', 'us/staff.csv'],
    ],
    ['*/sales.csv', '*/staff.csv'],
  ],
  ['several depths', [['d/a/x_1.csv', 'd/b/c/x_2.csv']], ['d/**/x_*.csv']],
  ['an exception', [['d/a.csv', 'd/b.csv', 'd/c.csv', 'd/e.csv'], ['d/legend.csv']], ['d/legend.csv', 'd/*.csv']],
  ['a pair among others', [['d/a.csv', 'd/b.csv'], ['d/c.csv']], ['d/c.csv', 'd/a.csv d/b.csv']],
  [
    'a header that changed',
    [
      ['r/2023-11.csv', 'r/2023-12.csv', 'r/2023-10.csv'],
      ['r/2024-01.csv', 'r/2024-02.csv'],
    ],
    ['r/2023-*.csv', 'r/*.csv'],
  ],
])('%s', (_, groups, globs) => expect(globsOf(groups)).toEqual(globs));

test('files that were not asked for are not matched', () => {
  expect(globsOf([['2024/a.csv']], ['2023/a.csv'])).toEqual(['2024/a.csv']);
});

test('every file gets the dataset of its own group, by the real glob matcher', () => {
  const name = fc.constantFrom(
    'a',
    'b_1',
    'b_2',
    'b_1_x',
    'k=1',
    '2024-01',
    'x 2024',
    'may',
    '(x)',
    '[1]',
    '{a,b}',
    '!n',
    '.h',
    'é',
    'a.b',
    '*',
    '+',
  );
  const path = fc.tuple(fc.array(name, { minLength: 1, maxLength: 3 }), fc.constantFrom('.csv', '.tsv', '.csv.gz'));
  const files = fc.uniqueArray(
    fc.tuple(
      path.map(([parts, extension]) => parts.join('/') + extension),
      fc.nat(3),
    ),
    {
      selector: ([one]) => one,
      maxLength: 14,
    },
  );
  fc.assert(
    fc.property(files, (labelled) => {
      const [others, ...groups] = [0, 1, 2, 3].map((label) =>
        labelled.flatMap(([one, own]) => (own === label ? [one] : [])).sort(),
      );
      const coverages = cover(
        groups.filter((paths) => paths.length > 0),
        others,
      );
      const matchers = coverages.map(({ globs }) => globMatcher(globs, '/p'));
      for (const [one] of labelled)
        expect(matchers.findIndex((matches) => matches(`/p/${one}`))).toBe(
          coverages.findIndex(({ group }) => group.paths.includes(one)),
        );
    }),
    { numRuns: Number(process.env.RUNS ?? 300), seed: 4 },
  );
});

test.each([
  ['due', [2024, 2040], undefined],
  ['born', [2001, 2030], 1930],
  ['born', [2001, 2068], 1932],
  ['signed', [2003, 2031, 2085, 2099], 1958],
])('the first year for %s with %j is %s', (name, years, first) => {
  expect(firstShortYear([{ name, facts: { shortYears: new Set(years) } as never }], 2026)).toBe(first);
});
