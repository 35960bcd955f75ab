import { ruleTable } from '../support/rule-table';

ruleTable(
  'preamble',
  {
    'a count': { text: 'Title\n\na,b\n1,2\n', settings: { preamble: 2 } },
    comments: { text: '# one\n\n# two, three\na,b\n# four\n1,2\n', settings: { comment: '#' } },
    'a first name that starts with #': { text: '# of cogs,town,rain\nnone,Oslo,dry\n2,Bodø,0\n' },
    'a blank first name': { text: 'x,2023,2024\nnorth,1,2\nsouth,3,4\n' },
  },
  {
    'one finding a block': { text: 'Report\nMarch\n\na,b\n1,2\n', at: ['1:1'], says: /3 lines/, unsafe: 'a,b\n1,2\n' },
    'beyond what is declared': {
      text: 'Report\nMarch\na,b\n1,2\n',
      settings: { preamble: 1 },
      at: ['2:1'],
      says: /"preamble": 2/,
      unsafe: 'Report\na,b\n1,2\n',
    },
    'remarks that have as many commas as a row': {
      text: '# Station 12\n# Units: mm, daily\ndate,rain\n2024-01-01,2\n2024-01-02,3\n2024-01-03,0\n',
      at: ['1:1'],
      says: /2 lines.*"comment"/,
    },
    'one such remark': { text: '# Oslo, Bergen, Bodø\nday,town,rain\n1,Oslo,2\n2,Bodø,0\n', at: ['1:1'] },
    PowerShell: {
      text: '#TYPE System.Object\n"a"\n"1"\n',
      settings: null,
      at: ['1:1'],
      says: /PowerShell/,
      first: { severity: 'warning' },
      unsafe: '"a"\n"1"\n',
    },
    'as wide as the table, which no fix drops': {
      text: 'account,giro\nday,sum\n2024-01-02,5\n',
      settings: { header: ['day', 'sum'] },
      at: ['1:1'],
    },
    'declared, but not there': {
      text: 'id,n\n1,2\n3,4\n',
      settings: { preamble: 1, columns: { id: 'integer' } },
      at: ['1:1'],
      says: /header is on line 1/,
    },
  },
);
