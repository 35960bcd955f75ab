import { ruleTable } from '../support/rule-table';

ruleTable(
  'control-character',
  {
    'a tab in a value': { text: 'a,b\n1,x\ty\n' },
    'as the delimiter': { text: 'a\x01b\n1\x012\n' },
  },
  {
    'once a cell': { text: 'a,b\n1,x\0y\0\n', at: ['2:4'], says: /U\+0000 \(NUL\)/ },
    'from a wrong code page': { text: 'a,b\n1,it\u0092s\n', at: ['2:5'], says: /Windows/ },
    'padding at the end': { text: 'a,b\n1,x\n\0\0\0', at: ['3:1'] },
  },
);
