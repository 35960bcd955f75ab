import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'line-separator',
  {
    'CR throughout': { text: 'a,b\r1,2\r' },
    'any kind inside quotes': { text: 'a,b\n1,"x\r\ny\rz"\n', settings: { lineSeparator: '\n' } },
    'more quoted LFs than CRLFs': { text: 'a,b\r\n1,"w\nx\ny\nz"\r\n' },
  },
  {
    'the whole file, where quoted breaks stay': {
      text: 'a,b\r\n1,"x\r\ny"\r\n2,z',
      settings: { lineSeparator: 'lf' },
      at: ['1:4'],
      first: { lines: [1, 3] },
      fixed: 'a,b\n1,"x\r\ny"\n2,z',
    },
    'the commonest holds': { text: 'a,b\n1,2\r\n3,4\r\n', at: ['1:4'], fixed: 'a,b\r\n1,2\r\n3,4\r\n' },
    'the commonest of the whole file, not of its start': {
      text: `a,b\n${'1,2\n'.repeat(2)}${'3,4\r\n'.repeat(4)}`,
      at: ['1:4', '2:4', '3:4'],
      fixed: `a,b\r\n${'1,2\r\n'.repeat(2)}${'3,4\r\n'.repeat(4)}`,
    },
    'CR CR LF throughout': { text: 'a,b\r\r\n1,2\r\r\n', at: ['1:4'], first: { count: 2 }, fixed: 'a,b\r\n1,2\r\n' },
    'a row that ends in a lone CR': {
      text: 'a,b\n1,2\r3,4,5\n6,7\n8,9\n',
      at: ['2:4'],
      also: ['column-count 2'],
      fixed: 'a,b\n1,2\n3,4,5\n6,7\n8,9\n',
    },
    'a bare CR in the last value': { text: 'a,b\n1,x\ry\n2,z\n', at: ['2:4'], says: /bare CR/ },
    'in UTF-16': {
      text: savedAs('\ufeffa,b\n😀,é\r\n3,4\n', 'utf-16be'),
      at: ['2:4'],
      fixed: savedAs('\ufeffa,b\n😀,é\n3,4\n', 'utf-16be'),
    },
  },
);
