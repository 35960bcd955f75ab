import { ruleTable } from '../support/rule-table';

ruleTable(
  'swallowed-rows',
  {
    'prose with commas': { text: 'name,note\nAnn,"first\nsecond, third"\n' },
    'a table with another delimiter': { text: 'id,note\n1,"a|b\n1|2"\n' },
  },
  {
    'in the last column': { text: 'id,note\n1,"x\n2,y\n3,z"\n4,w\n', at: ['2:3'], says: /2 lines.*line 4/ },
  },
);
