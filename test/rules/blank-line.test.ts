import { ruleTable } from '../support/rule-table';

ruleTable(
  'blank-line',
  {
    'in quotes': { text: 'a,b\n1,"x\n\ny"\n' },
  },
  {
    'a run is one finding': {
      text: 'a,b\n1,2\n\n \n3,4\n\n',
      at: ['3:1', '6:1'],
      says: /2 blank lines/,
      unsafe: 'a,b\n1,2\n3,4\n',
    },
    'rows of delimiters, which no fix drops': {
      text: 'a,b\n1,2\n,\n3,4\n,\n',
      at: ['3:1'],
      first: { lines: [3, 5] },
    },
    'in one column, where it can be a value': { text: 'a\n1\n\n2\n', at: ['3:1'] },
  },
);
