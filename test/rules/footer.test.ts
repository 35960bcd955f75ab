import { ruleTable } from '../support/rule-table';

ruleTable(
  'footer',
  {
    'a count': { text: 'a,b\n1,2\nTotal,2\n', settings: { footer: 1, columns: { a: 'integer' } } },
    'a table without rows': { text: 'a,b,c\n(no rows)\n(end)\n', settings: { footer: 2 } },
    auto: { text: 'a,b\n1,2\n3,4\n\nSource: the shop\n', settings: { footer: 'auto' } },
    'a pattern that is absent': { text: 'a,b\n1,2\n', settings: { footer: { pattern: '^END' } } },
    'a last row of several lines that starts like a note': {
      text: 'a,b,c\n1,2,3\n,,\n#,"\n",\n',
      settings: { rules: { 'blank-line': 'off' } },
    },
    'the end of a quoted value': { text: 'a,b\n1,"x\n\n# note\nTotal"\n' },
  },
  {
    'one finding a block': { text: 'id,b,c\n1,2,3\n4,5,6\n\nTotal: 2\nPrinted today\n', at: ['4:1'], says: /3 lines/ },
    'padded by a spreadsheet': {
      text: 'id,b,c\n1,2,3\n4,5,6\n,,\nSource: survey,,\n',
      settings: null,
      at: ['4:1'],
      first: { severity: 'warning' },
    },
    'fewer lines than are declared': { text: 'a,b\n1,2\n3,4\n', settings: { footer: 5 }, at: ['1:1'], says: /only 2/ },
    'a short last row is a row': { text: 'id,b,c\n1,2,3\n4,5,6\n7\n', at: [], also: ['column-count 4'] },
  },
);
