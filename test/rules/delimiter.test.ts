import { ruleTable } from '../support/rule-table';

ruleTable(
  'delimiter',
  {
    'many empty fields in a row': {
      text: `code^env^from^to^name^id^part_code^part^part_id^link^names^countries\n${'NO^^^^North^^^Upper Lakes^^^^\nSO^^^^South^^^Lower Coast^^^^\n'.repeat(13)}`,
    },
    'other delimiters in values': { text: 'id,tags\n1,a;b;c\n2,d;e;f\n', settings: { delimiter: ',' } },
    'one column with semicolons': { text: 'tags\na;b\nc;d\n', settings: { delimiter: ',' } },
    'one column of quoted names': { text: '"name"\n"Doe, Jane"\n"Roe, Rick"\n', settings: { delimiter: ',' } },
  },
  {
    'the whole file': {
      text: 'a;b\n1,5;x\n2,5;y\n',
      settings: { delimiter: ',' },
      at: ['1:1'],
      first: { count: 3, asRead: [['a;b']] },
      unsafe: 'a,b\n"1,5",x\n"2,5",y\n',
    },
    'one line': {
      text: 'a,b,c\n1,x,2\n"3";"y";"4"\n5,z,6\n',
      at: ['3:1'],
      unsafe: 'a,b,c\n1,x,2\n"3","y","4"\n5,z,6\n',
    },
    'the last line': {
      text: 'a,b,c\n1,x y,z w\n3\ty\tz\n',
      at: ['3:1'],
      says: /tab/,
      unsafe: 'a,b,c\n1,x y,z w\n3,y,z\n',
    },
    'every line wrapped': { text: '"a,b"\n"1,""x, y"""\n', at: ['1:1'], unsafe: 'a,b\n1,"x, y"\n' },
    'one line wrapped': { text: 'a,b\n1,z\n"2,""x, y"""\n', at: ['3:1'], unsafe: 'a,b\n1,z\n2,"x, y"\n' },
  },
);
