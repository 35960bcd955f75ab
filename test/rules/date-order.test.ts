import { ruleTable } from '../support/rule-table';

const US = { columns: { d: { type: 'date', format: 'MM/dd/yyyy' } } } as const;

ruleTable(
  'date-order',
  {
    'no failure': { text: 'd\n04/05/2022\n', settings: US },
  },
  {
    'once for each column, and nothing is fixed': {
      text: 'd\n04/05/2022\n27/05/2022\n05/05/2022\n01/06/2022\n',
      settings: US,
      at: ['2:1'],
      first: { lines: [2, 5] },
      also: ['date-format 3'],
    },
    'whatever the padding of the failures': {
      text: 'd\n15/1/2024\n10/11/2024\n20/2/2024\n3/4/2024\n5/4/2024\n6/4/2024\n',
      settings: US,
      at: ['3:1'],
      also: [2, 4, 5, 6, 7].map((line) => `date-format ${line}`),
    },
    'whatever their time of day': {
      text: 'd\n15/01/2024 9:05:00\n10/11/2024 10:30\n',
      settings: { columns: { d: { type: 'timestamp', format: '%m/%d/%Y %H:%M' } } },
      at: ['3:1'],
      also: ['date-format 2'],
    },
    'not when only the padding is off': {
      text: 'd\n1/15/2024\n10/11/2024\n',
      settings: US,
      at: [],
      also: ['date-format 2'],
      fixed: 'd\n01/15/2024\n10/11/2024\n',
    },
    'not for a typo in a year-first column': {
      text: 'd\n2024-01-02\n2024-13-01\n2024-01-20\n',
      settings: { columns: { d: 'date' } },
      at: [],
      also: ['date-format 3'],
    },
  },
);
