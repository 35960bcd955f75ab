import { ruleTable } from '../support/rule-table';

ruleTable(
  'multiline-field',
  {
    allowed: { text: 'a,b\n1,"x\ny"\n' },
    'no break': { text: 'a,b\n1,"x, y"\n', settings: { multiline: false } },
  },
  {
    'each field': { text: 'a,b\n"w\nx","y\nz"\n', settings: { multiline: false }, at: ['2:1', '3:4'] },
    'a lone CR, for Spark': {
      text: 'a,b\n1,"x\ry"\n',
      settings: { reader: 'spark' },
      at: ['2:3'],
      says: /multiLine=true/,
    },
  },
);
