import { ruleTable } from '../support/rule-table';

ruleTable(
  'not-csv',
  {
    'a header alone': { text: 'id,name\n' },
    'names that start like a signature': { text: 'PAR1,PK,BZh\n1,2,3\n' },
    'JSON in the first field': { text: '{a}\tn\n{b}\t2\n' },
  },
  {
    empty: { text: '', at: ['1:1'], says: /empty/ },
    'only a byte-order mark and a line break': { text: '\ufeff\r\n', at: ['1:1'], says: /empty/ },
    workbook: { text: Buffer.from('PK\x03\x04\x14\0\0\0[Content_Types].xml', 'latin1'), at: ['1:1'], says: /workbook/ },
    archive: { text: Buffer.from('PK\x03\x04\x14\0\0\0a.csv', 'latin1'), at: ['1:1'], says: /ZIP/ },
    page: { text: '\n<html lang="en"><body>404</body></html>', at: ['1:1'], says: /HTML/ },
    'an error in JSON': { text: '{"error":"not found","code":404}\n', at: ['1:1'], says: /JSON/ },
  },
);
