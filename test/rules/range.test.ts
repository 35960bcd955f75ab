import { ruleTable } from '../support/rule-table';

ruleTable(
  'range',
  {
    'the bounds themselves': { text: 'n\n0\n10\n', settings: { columns: { n: { type: 'number', min: 0, max: 10 } } } },
  },
  {
    'beyond 2^53': {
      text: 'n\n9007199254740992\n9007199254740993\n',
      settings: { columns: { n: { type: 'integer', max: '9007199254740992' } } },
      at: ['3:1'],
    },
    'with a decimal comma': {
      text: 'n;x\n-0,5;a\n',
      settings: { decimalSeparator: ',', columns: { n: { type: 'number', min: 0 } } },
      at: ['2:1'],
      says: /below/,
    },
    dates: {
      text: 'd\n31/12/2023\n01/01/2024\n',
      settings: { columns: { d: { type: 'date', format: 'dd/MM/yyyy', min: '2024-01-01' } } },
      at: ['2:1'],
    },
  },
);
