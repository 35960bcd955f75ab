import { ruleTable } from '../support/rule-table';

ruleTable(
  'whitespace',
  {
    'spaces inside a value': { text: 'id,town\n1,New York\n2,\n' },
    'padding that trim ignores': { text: 'id,town\n1,  Oslo \n', settings: { trim: true } },
    'a space that means missing': { text: 'id,town\n1, \n2,Oslo\n', settings: { nullValues: [' '] } },
    'a column that is exempt': {
      text: 'id,sep\n1,a \n',
      settings: { columns: { sep: { rules: { whitespace: 'off' } } } },
    },
  },
  {
    'before and after': {
      text: 'id,town\n1, Oslo\n2\t,Rome\u00a0\n',
      at: ['2:3', '3:1', '3:4'],
      says: /"town" has white space around it/,
      unsafe: 'id,town\n1,Oslo\n2,Rome\n',
    },
    'inside quotes, which stay': {
      text: 'id,town\n1," ""Oslo"", NO "\n',
      settings: { trim: true },
      at: ['2:3'],
      unsafe: 'id,town\n1,"""Oslo"", NO"\n',
    },
    'quotes after a space are not made text': { text: 'id,name\n1, "Ann"\n', at: ['2:3'], also: ['stray-quote 2'] },
    'nothing else': { text: 'id,town\n1,  \n', at: ['2:3'], says: /only white space/, unsafe: 'id,town\n1,\n' },
    'as an error, it is the one finding of a padded number': {
      text: 'id,n\n1,5 \n',
      settings: { columns: { n: 'integer' }, rules: { whitespace: 'error' } },
      at: ['2:3'],
      unsafe: 'id,n\n1,5\n',
    },
    'a value that would become a comment is quoted': {
      text: 'tag,n\n #a,1\n',
      settings: { comment: '#' },
      at: ['2:1'],
      unsafe: 'tag,n\n"#a",1\n',
    },
  },
);
