import { ruleTable } from '../support/rule-table';

ruleTable(
  'split-record',
  {
    quoted: { text: 'id,note\n1,"a\nb"\n' },
  },
  {
    'over three lines': {
      text: 'id,note,n\n1,all well,4\n2,one\ntwo\nthree,5\n',
      at: ['3:3'],
      says: /3 lines/,
      first: { meant: [['2', 'one\ntwo\nthree', '5']] },
      unsafe: 'id,note,n\n1,all well,4\n2,"one\ntwo\nthree",5\n',
    },
    'in the last field': {
      text: 'id,note\n1,all is well\n2,disk nearly\nfull now\n3,back to normal\n',
      at: ['3:3'],
      unsafe: 'id,note\n1,all is well\n2,"disk nearly\nfull now"\n3,back to normal\n',
    },
    'where multiline is off': {
      text: 'id,note,n\n1,all well,4\n2,one\ntwo,5\n',
      settings: { multiline: false },
      at: ['3:3'],
      unsafe: 'id,note,n\n1,all well,4\n2,one two,5\n',
    },
    'two short rows are not one': {
      text: 'id,name,n\n1,oak,4\n2,ash,5\n3,elm\n4,yew\n5,fir,6\n',
      at: [],
      also: ['column-count 4', 'column-count 5'],
      unsafe: 'id,name,n\n1,oak,4\n2,ash,5\n3,elm,\n4,yew,\n5,fir,6\n',
    },
  },
);
