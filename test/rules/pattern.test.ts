import { ruleTable } from '../support/rule-table';

ruleTable(
  'pattern',
  {
    'on the unescaped value': { text: 's\n"5"""\n', settings: { columns: { s: { pattern: '^\\d"$' } } } },
    'with an escape that other dialects allow': {
      text: 's\na-1\n',
      settings: { columns: { s: { pattern: '^\\w\\-\\d$' } } },
    },
  },
  {
    'with Unicode classes': { text: 's\nÉa\néa\n', settings: { columns: { s: { pattern: '^\\p{Lu}' } } }, at: ['3:1'] },
  },
);
