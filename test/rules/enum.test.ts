import { nearest } from '../../src/core/common/wording';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'enum',
  {
    'numbers however they are spelt, and missing values': {
      text: 'n,x\n1.50,a\n,a\n',
      settings: { columns: { n: { type: 'number', enum: [1.5] } } },
    },
  },
  {
    'in other case': {
      text: 's\nOpen\n',
      settings: { columns: { s: { enum: ['open', 'closed'] } } },
      at: ['2:1'],
      says: /did you mean "open"/,
    },
  },
);

test.each([
  ['shipepd', 'shipped'],
  ['hsipped', 'shipped'],
  ['shiped', 'shipped'],
  ['shopping', 'shipping'],
  ['sheltered', undefined],
])('the nearest choice to %s is %s', (word, wanted) =>
  expect(nearest(word, ['shipping', 'shipped', 'paid'])).toBe(wanted),
);
