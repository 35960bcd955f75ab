import { ruleTable } from '../support/rule-table';

ruleTable(
  'limit',
  {},
  {
    'a line that does not fit in memory': {
      text: `a,b\n1,2\n3,${'x'.repeat(17_000_000)}\r\n4\n5,6\n`,
      at: ['3:1'],
      also: ['column-count 4'],
    },
  },
);
