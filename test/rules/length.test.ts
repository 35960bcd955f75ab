import { ruleTable } from '../support/rule-table';

ruleTable(
  'length',
  {
    'in code points': { text: 's\n😀é\n', settings: { columns: { s: { minLength: 2, maxLength: 2 } } } },
  },
  {
    'both ends': {
      text: 's\na\nabc\n',
      settings: { columns: { s: { minLength: 2, maxLength: 2 } } },
      at: ['2:1', '3:1'],
    },
  },
);
