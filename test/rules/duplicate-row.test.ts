import { ruleTable } from '../support/rule-table';

ruleTable(
  'duplicate-row',
  {
    'rows that differ in one value': { text: 'a,b\nx,1\nx,2\nX,1\n' },
    'the same text, cut in other places': { text: 'a,b\n"x,y",z\nx,"y,z"\n' },
    'every column ignored': {
      text: 'a\n1\n2\n',
      settings: { rules: { 'duplicate-row': ['warn', { ignoreColumns: ['a'] }] } },
    },
  },
  {
    'each repeat names the first': { text: 'a,b\nx,1\ny,2\n"x",1\nx,1\n', at: ['4:1', '5:1'], says: /repeats line 2/ },
    'far apart': {
      text: `a,b\n${Array.from({ length: 9000 }, (_, id) => `${id},"x\ny"\n`).join('')}1,"x\ny"\n`,
      at: ['18002:1'],
      says: /line 4 /,
    },
    'apart from a running number': {
      text: 'id,name\n1,cog\n2,cog\n',
      settings: { rules: { 'duplicate-row': ['warn', { ignoreColumns: ['ID', 'absent'] }] } },
      at: ['3:1'],
    },
    'a repeated key is one finding': {
      text: 'id,name\n1,cog\n1,cog\n',
      settings: { columns: { id: { unique: true } } },
      at: [],
      also: ['unique 3'],
    },
  },
);
