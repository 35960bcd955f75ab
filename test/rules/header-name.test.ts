import { ruleTable } from '../support/rule-table';

ruleTable(
  'header-name',
  {
    'spaces that are trimmed': { text: 'a, b\n1, 2\n', settings: { trim: true } },
    'names that differ in case': { text: 'n,N\n1,2\n' },
  },
  {
    'blank names, together': { text: 'a,,b,\n1,2,3,4\n', at: ['1:3'], says: /columns 2 and 4/ },
    duplicated: { text: 'a,b,a\n1,2,3\n', at: ['1:5'], says: /column 1/ },
    'duplicated for Spark': { text: 'n,N\n1,2\n', settings: { reader: 'spark' }, at: ['1:3'] },
    padded: { text: '"a ", b\n1,2\n', at: ['1:1', '1:6'], unsafe: '"a",b\n1,2\n' },
    invisible: { text: 'a\u200bb,c\n1,2\n', at: ['1:1'], says: /U\+200B/ },
  },
);
