import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'length',
  {
    'in code points': { text: 's\n😀é\n', settings: { columns: { s: { minLength: 2, maxLength: 2 } } } },
  },
  {
    'bytes count in UTF-8, whatever the encoding of the file': {
      text: savedAs('id,s\n1,Bonn\n2,Köln\n3,"a""bc"\n', 'windows-1252'),
      settings: { encoding: 'windows-1252', columns: { s: { maxBytes: 4, maxLength: 4 } } },
      at: ['3:3'],
      says: /has 5 bytes in UTF-8, more than 4/,
    },
    'both ends': {
      text: 's\na\nabc\n',
      settings: { columns: { s: { minLength: 2, maxLength: 2 } } },
      at: ['2:1', '3:1'],
    },
  },
);
