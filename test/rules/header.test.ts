import { ruleTable } from '../support/rule-table';

ruleTable(
  'header',
  {
    'other case and only some columns': { text: 'ID,Name\n1,x\n', settings: { columns: { id: 'integer' } } },
    'the exact name wins': { text: 'N,n\nx,1\n', settings: { columns: { n: 'integer' } } },
  },
  {
    misspelt: {
      text: 'id,nmae\n1,x\n',
      settings: { columns: { name: 'string' } },
      at: ['1:1'],
      says: /lacks "name" \(it has "nmae"\)/,
    },
    extra: { text: 'a,b,c\n1,2,3\n', settings: { header: ['a', 'b'] }, at: ['1:1'], says: /extra column "c"/ },
    'out of order, and still checked by name': {
      text: 'b,a\n1,x\n',
      settings: { header: ['a', 'b'], columns: { a: 'integer' } },
      at: ['1:1'],
      says: /out of order/,
      also: ['type 2'],
    },
    'other case, against a list': {
      text: 'A,b\n1,2\n',
      settings: { header: ['a', 'b'] },
      at: ['1:1'],
      says: /letter case/,
    },
    'a position beyond the rows': { text: '1,2\n', settings: { header: false, columns: { 3: 'date' } }, at: ['1:1'] },
  },
);
