import { ruleTable } from '../support/rule-table';

ruleTable(
  'unclosed-quote',
  {
    'a long value': { text: `a,b\n1,"${'line\n'.repeat(500)}"\n` },
  },
  {
    'among quoted fields': {
      text: '"a","b","c"\n"1","x,"y"\n"2","z",""\n',
      at: ['2:5'],
      unsafe: '"a","b","c"\n"1","x","y"\n"2","z",""\n',
    },
    'on two rows running': {
      text: 'id,b,n\n1,"x,4\n2,"y,5\n3,z,6\n',
      at: ['2:3', '3:3'],
      unsafe: 'id,b,n\n1,"x",4\n2,"y",5\n3,z,6\n',
    },
    'with a delimiter and a line break in the value': {
      text: 'id,b,n\n1,w,3\n2,"x, y\nand more,4\n3,z,6\n',
      at: ['3:3'],
      first: { meant: [['2', 'x, y\nand more', '4']] },
      unsafe: 'id,b,n\n1,w,3\n2,"x, y\nand more",4\n3,z,6\n',
    },
    'in a file that was cut short': { text: 'id,b,n\n1,w,3\n2,"x', at: ['3:3'], says: /cut short/ },
  },
);
