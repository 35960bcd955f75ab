import { ruleTable } from '../support/rule-table';

ruleTable(
  'required',
  {
    'a value that is not listed as missing': { text: 'a,b\nNA,1\n', settings: { columns: { a: { required: true } } } },
  },
  {
    'empty, quoted or not': {
      text: 'a,b\n,1\n"",2\n',
      settings: { columns: { a: { required: true } } },
      at: ['2:1', '3:1'],
    },
    "the column's own null value": {
      text: 'a,b\n-,-\n',
      settings: { columns: { a: { required: true, nullValues: ['-'] }, b: { required: true } } },
      at: ['2:1'],
    },
    'rows of empty cells, as one finding': {
      text: 'a,b\n1,2\n,\n3,4\n,\n',
      settings: { columns: { b: { required: true } } },
      at: ['3:2'],
      first: { lines: [3, 5], severity: 'error' },
      also: ['blank-line 3'],
    },
    'the second of two columns with one name': {
      text: 'a,b,a\n1,2,\n',
      settings: { columns: { a: { required: true } } },
      at: ['2:5'],
      also: ['header-name 1'],
    },
  },
);
