import { ruleTable } from '../support/rule-table';

ruleTable(
  'header',
  {
    'other case and only some columns': { text: 'ID,Name\n1,x\n', settings: { columns: { id: 'integer' } } },
    'more columns, at least': { text: 'c,b,a\n1,2,3\n', settings: { header: ['a', 'b'], headerMatch: 'at-least' } },
    'fewer columns, at most': {
      text: 'b\n1\n',
      settings: { header: ['a', 'b'], headerMatch: 'at-most', columns: { a: 'date' } },
    },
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
    'an extra column, in any order': {
      text: 'c,b,a\n1,2,3\n',
      settings: { header: ['a', 'b'], headerMatch: 'any-order' },
      at: ['1:1'],
      says: /extra column "c"/,
    },
    'other case, in any order': {
      text: 'B,a\n1,2\n',
      settings: { header: ['a', 'b'], headerMatch: 'any-order' },
      at: ['1:1'],
      says: /"B", not "b"/,
    },
    'too few, at least': {
      text: 'c,b\n1,2\n',
      settings: { header: ['a', 'b'], headerMatch: 'at-least' },
      at: ['1:1'],
      says: /lacks "a"/,
    },
    'no key, at most': {
      text: 'b\n1\n',
      settings: { header: ['a', 'b'], headerMatch: 'at-most', primaryKey: 'a' },
      at: ['1:1'],
      says: /lacks "a"/,
    },
    'a position beyond the rows': { text: '1,2\n', settings: { header: false, columns: { 3: 'date' } }, at: ['1:1'] },
  },
);
