import { ruleTable } from '../support/rule-table';

ruleTable(
  'mixed-dates',
  {
    'padding, fractions and words vary': {
      text: 'd,t\n1/2/2024,2024-01-02 03:04:05\n12/25/2024,2024-01-02 03:04:05.5\nTBD,2024-01-02 03:04:06\n3/14/2024,\n',
    },
    'an order that shows only far down': { text: `d\n${'01/02/2024\n'.repeat(300)}01/25/2024\n` },
    'declared as text': { text: 'd\n2024-01-15\n2024-01-16\n17/01/2024\n', settings: { columns: { d: 'string' } } },
  },
  {
    'the other order': {
      text: 'd\n25/01/2024\n26/01/2024\n01/27/2024\n02/02/2024\n',
      at: ['4:1'],
      says: /fits MM\/dd\/yyyy; the rest of the column uses dd\/MM\/yyyy/,
    },
    'both orders far down': {
      text: `d\n${'01/02/2024\n'.repeat(300)}25/01/2024\n01/25/2024\n01/26/2024\n`,
      at: ['302:1'],
    },
    'an invalid date': {
      text: 'd\n2024-01-15\n2024-02-30\n2024-01-16\n',
      at: ['3:1'],
      says: /not a valid date.* correct the value$/,
    },
  },
);
