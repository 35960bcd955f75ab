import { ruleTable } from '../support/rule-table';

ruleTable(
  'limit',
  {
    'a record of exactly the limit': { text: 'a,b\n1,345678\n', settings: { maxRecordBytes: 8 } },
    '50,000 columns': {
      text: `${Array.from({ length: 50_000 }, (_, index) => `c${index}`)}\n${'1,'.repeat(49_999)}1\n`,
    },
  },
  {
    'one byte more, and the rows below are still read': {
      text: 'a,b\n1,3456789\n1,2,3\n4,5\n',
      settings: { maxRecordBytes: 8 },
      at: ['2:1'],
      also: ['column-count 3'],
    },
    'too many columns': { text: `a,b\n1,2\n${','.repeat(50_000)}\n3,4\n`, at: ['3:1'], says: /50,000 columns/ },
  },
);
