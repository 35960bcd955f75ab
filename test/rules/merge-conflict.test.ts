import { ruleTable } from '../support/rule-table';

ruleTable(
  'merge-conflict',
  {
    'angle brackets as data': { text: 'id,sign\n1,<<<<<<< a\n2,=======\n' },
    'equals signs in one column': { text: 'sign\n=======\n' },
  },
  {
    'with a base, and repeated keys': {
      text: 'id,n\n<<<<<<< ours\n1,5\n||||||| base\n1,4\n=======\n1,6\n>>>>>>> theirs\n2,7,8\n3,1\n',
      settings: { columns: { id: { unique: true } } },
      at: ['2:1'],
      also: ['column-count 9'],
      says: /line 8/,
    },
    'in the header': { text: '<<<<<<< ours\nid,n\n=======\nid,m\n>>>>>>> theirs\n1,2\n3,4\n', at: ['1:1'] },
    'a marker left over': { text: 'id,n\n1,5\n>>>>>>> theirs\n2,7\n', at: ['3:1'], says: /left over/ },
    'in one column': { text: 'id\n1\n<<<<<<< ours\n2\n=======\n3\n>>>>>>> theirs\n', at: ['3:1'] },
  },
);
