import { ruleTable } from '../support/rule-table';

ruleTable(
  'type',
  {
    integers: {
      text: 'n,x\n-1,a\n+2,a\n007,a\n,a\n"5",a\n123456789012345678901234567890123456,a\n',
      settings: { columns: { n: 'integer' } },
    },
    numbers: { text: 'n\n1.\n.5\n-2.5e-3\n7\n', settings: { columns: { n: 'number' } } },
    'separators of a column': {
      text: 'n;m\n1.234,5;1 234\n',
      settings: {
        columns: {
          n: { type: 'number', decimalSeparator: ',', groupSeparator: '.' },
          m: { type: 'integer', groupSeparator: ' ' },
        },
      },
    },
    booleans: { text: 'b\nTRUE\nno\n1\n', settings: { columns: { b: 'boolean' } } },
  },
  {
    integers: {
      text: 'n\n1.0\n-\n1-\n0x1F\n1e3\n',
      settings: { columns: { n: 'integer' } },
      at: ['2:1', '3:1', '4:1', '5:1', '6:1'],
      says: /whole number/,
    },
    numbers: {
      text: 'n;x\n1,5;a\n.;a\n1.2.3;a\nNaN;a\n-.;a\n',
      settings: { columns: { n: 'number' } },
      at: ['2:1', '3:1', '4:1', '5:1', '6:1'],
      says: /"decimalSeparator": ","/,
    },
    'groups out of place': {
      text: 'n;x\n1,23;a\n',
      settings: { groupSeparator: ',', columns: { n: 'integer' } },
      at: ['2:1'],
    },
    'empty, where that is not listed as missing': {
      text: 'n,x\n,a\nNA,a\n',
      settings: { nullValues: ['NA'], columns: { n: 'integer' } },
      at: ['2:1'],
      says: /nullValues/,
    },
    'once a cell, at the level of its column': {
      text: 'n,m\nx,y\n',
      settings: {
        columns: { n: { type: 'integer', enum: [1], min: 0 }, m: { type: 'boolean', rules: { type: 'off' } } },
      },
      at: ['2:1'],
    },
    'as a warning': {
      text: 'n\nx\n',
      settings: { rules: { type: 'off' }, columns: { n: { type: 'integer', rules: { type: 'warn' } } } },
      at: ['2:1'],
      first: { severity: 'warning' },
    },
  },
);
