import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'final-newline',
  {
    LF: { text: 'id,n\n1,4\n' },
    CR: { text: 'id,n\r1,4\r' },
    'Ctrl-Z after the last line': { text: 'id,n\r\n1,4\r\n\x1a', settings: { rules: { 'control-character': 'off' } } },
    'many batches': { text: `id,n\n${'1,4\n'.repeat(10_000)}` },
  },
  {
    'the ending is that of the file': { text: 'id,n\r\n1,"4"', at: ['2:1'], fixed: 'id,n\r\n1,"4"\r\n' },
    'a header alone': { text: 'id,n', at: ['1:1'], fixed: 'id,n\n' },
    'a footer': { text: 'id,n\n1,4\nend', settings: { footer: 1 }, at: ['3:1'], fixed: 'id,n\n1,4\nend\n' },
    'UTF-16': {
      text: savedAs('\ufeffid,n\n1,é', 'utf-16le'),
      at: ['2:1'],
      fixed: savedAs('\ufeffid,n\n1,é\n', 'utf-16le'),
    },
    'with a conversion of the other endings': {
      text: 'id,n\r\n1,4\r\n2,5',
      settings: { lineSeparator: 'lf' },
      at: ['3:1'],
      also: ['line-separator 1'],
      fixed: 'id,n\n1,4\n2,5\n',
    },
    'a row that is cut short is left': { text: 'a,b,c\n1,2,3\n4,5,6\n7,8', at: ['4:1'], also: ['column-count 4'] },
    'and so is a date that may be, even as a warning': {
      text: 'id,day\n1,2024-10-25\n2,2024-10-2',
      settings: { columns: { day: 'date' }, rules: { 'date-format': 'warn' } },
      at: ['3:1'],
      also: ['date-format 3'],
      unsafe: 'id,day\n1,2024-10-25\n2,2024-10-02\n',
    },
  },
);
