import { ruleTable } from '../support/rule-table';

const US = { columns: { d: { type: 'date', format: 'MM/dd/yyyy' } } } as const;

ruleTable(
  'date-order',
  {
    'no failure': { text: 'd\n04/05/2022\n', settings: US },
  },
  {
    'once a column, and nothing is fixed': {
      text: 'd\n04/05/2022\n27/05/2022\n05/05/2022\n01/06/2022\n',
      settings: US,
      at: ['2:1'],
      first: { lines: [2, 5] },
      also: ['date-format 3'],
    },
    'not for a slip in a year-first column': {
      text: 'd\n2024-01-02\n2024-13-01\n2024-01-20\n',
      settings: { columns: { d: 'date' } },
      at: [],
      also: ['date-format 3'],
    },
  },
);
