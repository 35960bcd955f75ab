import { ruleTable } from '../support/rule-table';

ruleTable(
  'repeated-header',
  {
    'a first row that repeats, in a file of numbers': { text: '0,1\n2,3\n0,1\n' },
    'a value that equals the only name': { text: 'word\nletter\nword\n' },
    'rankings with no header': { text: 'Ann,Bo,Cy\nBo,Ann,Cy\nCy,Bo,Ann\nAnn,Cy,Bo\n' },
    'pairs with no header': { text: 'Ely,Bath\nBath,York\nHull,Ely\nYork,Hull\nBath,Ely\nHull,York\n' },
    'numbers in another order': { text: '0,1\n2,3\n1,0\n4,5\n6,7\n' },
    'routes there and back': { text: 'LHR,JFK\nCDG,FRA\nJFK,LHR\nFRA,CDG\nOSL,ARN\n' },
  },
  {
    'quoted otherwise': { text: 'id,n\n1,4\n"id","n"\n2,5\n', at: ['3:1'], unsafe: 'id,n\n1,4\n2,5\n' },
    'after a byte-order mark': {
      text: '\ufeffid,n\n1,4\n\ufeffid,n\n2,5\n',
      at: ['3:1'],
      says: /byte-order/,
      unsafe: '\ufeffid,n\n1,4\n2,5\n',
    },
    'in another order, which no fix drops': {
      text: 'id,n,town\n1,4,Ely\n2,5,Hull\n"town","id","n"\nBath,3,6\n',
      at: ['4:1'],
      says: /another order/,
    },
    'in another order, among text': {
      text: 'name,town\nAnn,Ely\nBo,Hull\ntown,name\nBath,Cy\n',
      at: ['4:1'],
      says: /another order/,
    },
    'in another order, far down': {
      text: `,id,n\n${'0,1,4\n'.repeat(50_000)}n,,id\n`,
      at: ['50002:1'],
    },
    'in other letter case': { text: 'id,name\n1,Al\nID,Name\n2,Bo\n', at: ['3:1'], unsafe: 'id,name\n1,Al\n2,Bo\n' },
    'in another order, after every row': {
      text: 'id,name,city\n1,Al,Rome\nname,id,city\nBo,2,Oslo\nname,id,city\nCy,3,Bern\n',
      at: ['3:1', '5:1'],
    },
  },
);
