import { ruleTable } from '../support/rule-table';

ruleTable(
  'column-count',
  {
    'empty fields': { text: 'a,b,c\n1,,\n' },
  },
  {
    'an unquoted delimiter': {
      text: 'id,name,n\n1,Ann Lee,4\n2,Ray, Jr.,5\n3,Bo Dahl,6\n',
      at: ['3:1'],
      says: /"name".*unquoted/,
      first: { meant: [['2', 'Ray, Jr.', '5']] },
    },
    'a decimal comma': {
      text: 'item,price,unit\ntea,2.40,box\nbun,0,45,bag\njam,3.10,jar\n',
      at: ['3:1'],
      says: /decimal comma/,
    },
    'a trailing delimiter': { text: 'a,b\n1,2\n3,4,\n5,6\n', at: ['3:1'], says: /trailing/ },
    'glued rows': { text: 'id,tree,m\n1,oak,20\n2,ash,183,yew,9\n4,fir,30\n', at: ['3:1'], says: /glued/ },
    'a missing field': {
      text: 'id,tree,m\n1,oak,20\n2,ash,18\n3,9\n4,fir,30\n',
      at: ['4:1'],
      says: /"tree" seems to be missing/,
    },
    'a file cut short': { text: 'id,tree,m\n1,oak,20\n2,as', at: ['3:1'], says: /cut short/ },
    'the header, once': { text: 'a,b\n1,2,3\n4,5,6\n7,8,9\n', at: ['1:1'], says: /header has 2 names/ },
    'the header, when each row has a trailing delimiter': {
      text: 'a,b\n1,2,\nx,5,\n',
      settings: { columns: { a: 'integer' } },
      at: ['1:1'],
      says: /trailing/,
      also: ['type 3'],
    },
    'two quoted fields are not joined to fit': { text: 'a,b\n"x","y\nz",w\n"1","2"\n', at: ['2:1'] },
  },
);
