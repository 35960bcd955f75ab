import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'bom',
  {
    allowed: { text: '\ufeffa,b\n1,2\n' },
    required: { text: '\ufeffa,b\n1,2\n', settings: { bom: 'require' } },
  },
  {
    forbidden: { text: '\ufeffa,b\n1,2\n', settings: { bom: 'forbid' }, at: ['1:1'], fixed: 'a,b\n1,2\n' },
    'missing from UTF-16': {
      text: savedAs('a,b\n1,2\n', 'utf-16le'),
      settings: { bom: 'require' },
      at: ['1:1'],
      fixed: savedAs('\ufeffa,b\n1,2\n', 'utf-16le'),
    },
    'before a quoted field further down': {
      text: 'a,b\n1,2\n\ufeff"3,4",5\n',
      at: ['3:1'],
      fixed: 'a,b\n1,2\n"3,4",5\n',
    },
    'inside a value': { text: 'a,b\n1,x\ufeffy\n', at: ['2:4'], unsafe: 'a,b\n1,xy\n' },
    twice: { text: '\ufeff\ufeffa,b\n1,2\n', at: ['1:1'], fixed: '\ufeffa,b\n1,2\n' },
  },
);
