import { ruleTable } from '../support/rule-table';

ruleTable(
  'stray-quote',
  {
    'with no quoting': { text: 'a,b\n1,24"\n', settings: { quote: null } },
  },
  {
    'once a field': { text: 'a,b\n1,the "big" one\n', at: ['2:7'], first: { severity: 'warning' } },
    'not in a row that has lost its shape': { text: 'a,b\n1,x\n2,24",y,z\n3,x\n', at: [], also: ['column-count 3'] },
  },
);
