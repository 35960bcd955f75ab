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
    'one day in two patterns': {
      text: 'd\n2024-03-01\n01.03.2024\n',
      settings: { primaryKey: 'd', columns: { d: { type: 'date', format: ['yyyy-MM-dd', 'dd.MM.yyyy'] } } },
      at: ['3:1'],
    },
    'a key that is declared twice': {
      text: 'id\n1\n1\n',
      settings: { primaryKey: 'ID', uniqueKeys: ['id'], columns: { id: { unique: true } } },
      at: ['3:1'],
    },
    'two keys that share a column': {
      text: 'a,b,c\n1,2,3\n1,2,4\n1,5,4\n',
      settings: {
        uniqueKeys: [
          ['a', 'b'],
          ['a', 'c'],
        ],
      },
      at: ['3:1', '4:1'],
      says: /\("1", "2"\) in "a" and "b" is already on line 2/,
    },
    'a recovered row gives its key': {
      text: 'id,note\n1,"a "b" c"\n1,x\n',
      settings: { primaryKey: 'id' },
      at: ['3:1'],
      also: ['unescaped-quote 2'],
      fixed: 'id,note\n1,"a ""b"" c"\n1,x\n',
    },
    'far apart': {
      text: `s\n${Array.from({ length: 100_000 }, (_, index) => `key${index}\n`).join('')}key5\n`,
      settings: { columns: { s: { unique: true } } },
      at: ['100002:1'],
      says: /line 7/,
    },
  },
);
