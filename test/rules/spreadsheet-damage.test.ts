import { ruleTable } from '../support/rule-table';

ruleTable(
  'spreadsheet-damage',
  {
    'scientific notation among amounts': { text: 'gdp\n1.23E+12\n45000000000\n980000\n' },
    'a column of days': { text: 'day\n2-Sep\n3-Sep\n' },
    'an error value that is listed as missing': { text: 'a\n#N/A\n', settings: { nullValues: ['#N/A'] } },
  },
  {
    'an error value': { text: 'a,b\n1,#REF!\n', at: ['2:3'] },
    'gene names': { text: 'gene\nTP53\n2-Sep\nBRCA1\nMar-01\nEGFR\n', at: ['3:1', '5:1'] },
    'a whole column of ids': { text: 'order_id;n\n1,23457E+11;1\n1,23458E+11;2\n', at: ['2:1', '3:1'] },
  },
);
