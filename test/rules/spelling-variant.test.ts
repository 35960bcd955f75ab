import { columnOf } from '../support/column';
import { lintText } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const among = (common: string[], planted: string[], ...rest) =>
  columnOf((row) => common[row % common.length], planted, ...rest);
const PORTS = ['Antwerpen', 'Göteborg', 'Le Havre', 'Marseille'];
const different = (common, rare) => [
  `${rare} beside ${common}`,
  { text: among([common, 'Other'], [rare]), settings: null },
];
const variant = (value, likely, says) => ({
  text: among(PORTS, [value]),
  settings: null,
  at: ['4:3'],
  says,
  unsafe: among(PORTS, [likely]),
});
const school = (row) => `University of Town${'abcdefghij'[row % 10]} ${row}`;

ruleTable(
  'spelling-variant',
  {
    ...Object.fromEntries(
      [
        ['Iran', 'Iraq'],
        ['Niger', 'Nigeria'],
        ['Zambia', 'Gambia'],
        ['Austria', 'Australia'],
        ['Slovakia', 'Slovenia'],
        ['Iceland', 'Ireland'],
        ['Dominica', 'Dominican'],
        ['Francisco', 'Francisca'],
        ['Center', 'Centre'],
        ['District 12', 'District 21'],
        ['Building A', 'Building B'],
        ['mA', 'MA'],
        ['stephla01', 'stephal01'],
        ['https://example.org/aB', 'https://example.org/ab'],
      ].map(([common, rare]) => different(common, rare)),
    ),
    'a spelling that several rows have': { text: among(PORTS, ['Antwerp en', 'Antwerp en', 'Antwerp en']) },
    'a common value that is not common enough': { text: among(PORTS, ['Antwerpne'], 16) },
    'a column with no one style': {
      text: among(PORTS, ['antwerpen', 'ANTWERPEN', 'le havre', 'LE HAVRE', 'marseille']),
    },
    'another case in a column of notes': { text: among(['Sent by post', 'Paid'], ['sent by post'], 60, 'notes') },
    'words for "missing"': { text: among(['None', 'Oak'], ['none']) },
    'a declared column': { text: among(PORTS, ['Antwerpne']), settings: { columns: { value: 'string' } } },
  },
  {
    'two letters swapped': variant(
      'Antwerpne',
      'Antwerpen',
      /typing slip from "Antwerpen", which the column has 15 times/,
    ),
    'a letter left out': variant('Antwrpen', 'Antwerpen', /typing slip/),
    'a letter doubled': variant('Antweerpen', 'Antwerpen', /typing slip/),
    'the next key': variant('Antwetpen', 'Antwerpen', /typing slip/),
    case: variant('ANTWERPEN', 'Antwerpen', /only in case/),
    accents: variant('Goteborg', 'Göteborg', /only in accents/),
    'a decomposed accent': variant('Go\u0308teborg', 'Göteborg', /how its accents are encoded/),
    spacing: variant('LeHavre', 'Le Havre', /spaces or hyphens/),
    'a slip in a common word': {
      text: columnOf(school, ['Univeristy of Leeds']),
      at: ['4:3'],
      says: /the word "Univeristy", one typing slip from "University"/,
      unsafe: columnOf(school, ['University of Leeds']),
    },
  },
);

test.each([
  [['Wrocław', 'Tromsø'], 'Wroclaw', 'value', 1],
  [['shipped', 'pending'], 'shipped.', 'value', 1],
  [['shipped', 'pending'], 'Pending', 'value', 1],
  [['DE', 'FR', 'NL'], 'de', 'value', 1],
  [['mPa', 'bar'], 'MPa', 'value', 0],
  [['Michael', 'Philip'], 'Phillip', 'first_name', 0],
  [['Michael', 'Philip'], 'Mihcael', 'first_name', 1],
])('among %j, %j in the column %j has %i findings', async (common, rare, name, count) => {
  expect((await lintText(among(common, [rare], 60, name), null)).findings).toHaveLength(count);
});

test.each([
  ['Dansville', 0],
  ['Danvlile', 1],
])('among many towns, %j beside "Danville" has %i findings', async (rare, count) => {
  const town = (row) =>
    row % 20 === 0 ? 'Danville' : `Town of ${row.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`;
  expect((await lintText(columnOf(town, [rare], 200), null)).findings).toHaveLength(count);
});
