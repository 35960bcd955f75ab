import { ruleTable } from '../support/rule-table';

ruleTable(
  'unique',
  {
    'missing values, and integers that differ beyond 2^53': {
      text: 'n,x\n,a\n,a\n9007199254740992,a\n9007199254740993,a\n',
      settings: { columns: { n: { type: 'integer', unique: true } } },
    },
    'zeros in text': { text: 's\n7\n07\n', settings: { columns: { s: { unique: true } } } },
    'keys with one hash': {
      text: 's\ncostarring\nliquid\ndeclinate\nmacallums\n',
      settings: { columns: { s: { unique: true } } },
    },
  },
  {
    'quoted or not': {
      text: 's\na\n"a"\na\n',
      settings: { columns: { s: { unique: true } } },
      at: ['3:1', '4:1'],
      says: /line 2/,
    },
    'zeros in a number': {
      text: 'n\n7\n007\n',
      settings: { columns: { n: { type: 'integer', unique: true } } },
      at: ['3:1'],
    },
    'far apart': {
      text: `s\n${Array.from({ length: 100_000 }, (_, index) => `key${index}\n`).join('')}key5\n`,
      settings: { columns: { s: { unique: true } } },
      at: ['100002:1'],
      says: /line 7/,
    },
  },
);
