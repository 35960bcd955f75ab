import { ruleTable } from '../support/rule-table';

ruleTable(
  'repeated-header',
  {
    'a first row that repeats, in a file of numbers': { text: '0,1\n2,3\n0,1\n' },
    'a value that equals the only name': { text: 'word\nletter\nword\n' },
  },
  {
    'quoted otherwise': { text: 'id,n\n1,4\n"id","n"\n2,5\n', at: ['3:1'], unsafe: 'id,n\n1,4\n2,5\n' },
    'after a byte-order mark': {
      text: '\ufeffid,n\n1,4\n\ufeffid,n\n2,5\n',
      at: ['3:1'],
      says: /byte-order/,
      unsafe: '\ufeffid,n\n1,4\n2,5\n',
    },
  },
);
