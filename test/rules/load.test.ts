import type { DatasetOptions } from '../../src/core/model/settings';
import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const postgres = (more: DatasetOptions = {}): DatasetOptions => ({ reader: 'postgres', ...more });
const pandas = (more: DatasetOptions = {}): DatasetOptions => ({ reader: 'pandas', ...more });
const typed = (type: string, format?: string | string[]) => ({ columns: { b: { type, format } } }) as DatasetOptions;
const wide = (width: number, cell: string) =>
  `${Array.from({ length: width }, (_, index) => `c${index}`).join()}\n${new Array(width).fill(cell).join()}\n`;
const DUMP = { escapeUnquoted: true, delimiter: '\t', nullValues: ['\\N'] };

ruleTable(
  'load',
  {
    'a quoted inch mark': { text: 'a,b\n1,"24"""\n', settings: postgres() },
    'a quote in a file without quoting': { text: 'a\tb\n1\t24"\n', settings: postgres({ quote: null }) },
    'values that only need the right type or option': {
      text: 'a,b\nNA,123456789012345678901234567890\n\\.,""\n',
      settings: postgres(typed('integer')),
    },
    'nanoseconds in pandas': { text: 'a,b\n1,2024-03-25 09:30:00.123456789\n', settings: pandas(typed('timestamp')) },
    'zeros below a microsecond': { text: 'a,b\n1,09:30:00.123456000\n', settings: postgres(typed('time')) },
    'the year 9999': { text: 'a,b\n1,9999-12-31\n', settings: pandas(typed('date')) },
    'a region': {
      text: 'a,b\n1,2024-03-25 09:30 Europe/Paris\n',
      settings: postgres(typed('timestamp', 'yyyy-MM-dd HH:mm VV')),
    },
    'a long delimiter in pandas': { text: 'a||b\n1||"x||y"\n', settings: pandas({ delimiter: '||' }) },
    "PostgreSQL's own dump": { text: 'a\tb\n\\N\tx\\\\y\\nz\n', settings: postgres(DUMP) },
    'spaces inside the quotes of one column, and outside in another': {
      text: 'a,b\n" x", 1\n"y ", 2\n',
      settings: postgres({ trim: true }),
    },
    'the text \\N in a dump': { text: 'a\tb\n1\t\\\\N\n', settings: postgres(DUMP) },
    'a first row with a value of many lines': {
      text: `a,b\n1,"${`${'x'.repeat(999)}\n`.repeat(70)}"\n`,
      settings: pandas(),
    },
    'a wide row that fits': { text: wide(1000, 'abcdefg'), settings: postgres() },
    'mixed line endings that the config allows, in pandas': {
      text: 'a,b\n1,2\r\n3,4\n',
      settings: pandas({ rules: { 'line-separator': 'off' } }),
    },
  },
  {
    'an inch mark, in place of the warning': {
      text: 'a,b\n1,shelf 24"\n2,x\n3,shelf 30"\n',
      settings: postgres(),
      at: ['2:11', '4:11'],
      says: /starts a quoted section/,
      first: { severity: 'error', asRead: [['1', 'shelf 24\n2,x\n3,shelf 30']], meant: [['1', 'shelf 24"']] },
      fixed: 'a,b\n1,"shelf 24"""\n2,x\n3,"shelf 30"""\n',
    },
    'quotes that PostgreSQL drops': {
      text: 'a,b\n1,say "hi" now\n',
      settings: postgres(),
      at: ['2:7'],
      says: /drops the quotes/,
      first: { asRead: [['1', 'say hi now']] },
      fixed: 'a,b\n1,"say ""hi"" now"\n',
    },
    'a quote that may have lost its partner': {
      text: 'a,b\n1,shelf"\n',
      settings: postgres(),
      at: ['2:8'],
      says: /a quote is never closed/,
      unsafe: 'a,b\n1,"shelf"""\n',
    },
    'a space before a quote': {
      text: 'a,b\n1, "x"\n',
      settings: postgres({ delimiter: ',' }),
      at: ['2:4'],
      says: /"trim": true/,
      unsafe: 'a,b\n1," ""x"""\n',
    },
    'an inch mark before a value that ends in a line break': {
      text: 'item,note\nshelf 24","z\n"\nrod,ok\n',
      settings: postgres(),
      at: ['2:9'],
      unsafe: 'item,note\n"shelf 24""","z\n"\nrod,ok\n',
    },
    'the end-of-data marker, with a dot as the delimiter': {
      text: 'a.b\n1.2\n\\.\n',
      settings: postgres({ delimiter: '.' }),
      at: ['3:1'],
      fixed: 'a.b\n1.2\n"\\".\n',
    },
    'a dump in which one value looks quoted': {
      text: 'a\tb\n1\t"Hello"\n2\ta\\nb\n',
      settings: postgres(DUMP),
      at: ['3:3'],
      says: /"quote": null/,
    },
    'an escaped line break inside the quotes of a dump': {
      text: 'a\tb\n1\t"x\\\ny"\n',
      settings: pandas(DUMP),
      at: ['2:3'],
    },
    'a row that is too large only in the staging table': {
      text: wide(600, '1 January 2024'),
      settings: postgres({
        columns: Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`c${index}`, 'date'])),
        dateFormat: 'd MMMM yyyy',
      }),
      at: ['2:1'],
      says: /staging/,
    },
    'the text \\N, which pandas would load as missing': {
      text: 'a\tb\n1\t\\\\N\n',
      settings: pandas(DUMP),
      at: ['2:3'],
    },
    'the text \\N in a typed column': {
      text: 'a\tb\n1\t\\\\N\n',
      settings: postgres({ ...DUMP, ...typed('integer') }),
      at: ['2:3'],
    },
    'pandas reads an inch mark as text': { text: 'a,b\n1,24"\n', settings: pandas(), at: [], also: ['stray-quote 2'] },
    'with the rule off, the warning is back': {
      text: 'a,b\n1,24"\n',
      settings: postgres({ rules: { load: 'off' } }),
      at: [],
      also: ['stray-quote 2'],
    },
    'a cell that has another error': {
      text: 'a,b\n1,24"\n',
      settings: postgres(typed('integer')),
      at: [],
      also: ['type 2'],
    },
    'a blank line': { text: 'a,b\n1,2\n\n3,4\n', settings: postgres(), at: ['3:1'], unsafe: 'a,b\n1,2\n3,4\n' },
    'a blank line in one column': { text: 'a\n1\n\n3\n', settings: postgres(), at: ['3:1'], says: /as a row/ },
    'the end-of-data marker': { text: 'a\nx\n\\.\ny\n', settings: postgres(), at: ['3:1'], fixed: 'a\nx\n"\\."\ny\n' },
    'that marker inside quotes': { text: 'a,b\n1,"x\n\\.\ny"\n', settings: postgres(), at: ['2:3'] },
    NUL: { text: 'a,b\n1,x\0y\n2,z\n', settings: postgres(), at: ['2:3'], says: /NUL/ },
    'a quoted line that starts like a comment': {
      text: 'a,b\n1,"x\n# y"\n',
      settings: postgres({ comment: '#' }),
      at: ['2:3'],
    },
    'spaces inside and outside the quotes of one column': {
      text: 'a,b\n1, x\n2," y"\n',
      settings: postgres({ trim: true }),
      at: ['3:3'],
      says: /on line 2/,
    },
    'a backslash that the text format drops': { text: 'a\tb\n1\tC:\\dir\n', settings: postgres(DUMP), at: ['2:3'] },
    'UTF-16': { text: savedAs('\ufeffa,b\n1,2\n', 'utf-16le'), settings: postgres(), at: ['1:1'], says: /utf-16le/ },
    'a long delimiter': { text: 'a||b\n1||2\n', settings: postgres({ delimiter: '||' }), at: ['1:1'] },
    'a character that the code page of Python lacks': {
      text: savedAs('a,b\n1,価格 5€\n', 'gbk'),
      settings: pandas({ encoding: 'gbk' }),
      at: ['2:3'],
      says: /U\+20AC/,
    },
    'too many columns': { text: wide(1601, '1'), settings: postgres(), at: ['1:1'], says: /1,600/ },
    'a row that is too large': { text: wide(1000, 'abcdefgh'), settings: postgres(), at: ['2:1'], says: /9,024 bytes/ },
    'nanoseconds in PostgreSQL': {
      text: 'a,b\n1,09:30:00.123456789\n',
      settings: postgres(typed('time')),
      at: ['2:3'],
    },
    'a number without end': { text: 'a,b\n1,1e200000\n', settings: postgres(typed('number')), at: ['2:3'] },
    'the year 0': { text: 'a,b\n1,0000-01-01\n', settings: pandas(typed('date')), at: ['2:3'], says: /nullValues/ },
    'a zone name with several meanings': {
      text: 'a,b\n1,2024-03-25 09:30 CST\n',
      settings: pandas(typed('timestamp', 'yyyy-MM-dd HH:mm z')),
      at: ['2:3'],
    },
    'a date that only the calendar gives to its second pattern': {
      text: 'a,b\n1,31/04/12\n',
      settings: postgres(typed('date', ['dd/MM/yy', 'yy/MM/dd'])),
      at: ['2:3'],
    },
    'an empty row in a typed column that cannot be empty': {
      text: 'a,b\n1,2\n,\n3,4\n',
      settings: pandas({ ...typed('integer'), nullValues: ['NA'] }),
      at: ['3:1'],
      also: ['blank-line 3'],
    },
    'a short row that the config allows': {
      text: 'a,b,c\n1,2,3\n4,5\n6,7,8\n',
      settings: postgres({ rules: { 'column-count': 'off' } }),
      at: ['3:1'],
    },
    'a wrong type that a column allows': {
      text: 'a,b\n1,x\n',
      settings: pandas({ columns: { b: { type: 'integer', rules: { type: 'off' } } } }),
      at: ['2:3'],
    },
    'a relaxed rule does not double the errors of the others': {
      text: 'a,b,c\n1,2,3\n4,"x "y" z",5\n6,7,8\n',
      settings: postgres({ rules: { 'column-count': 'off' } }),
      at: [],
      also: ['unescaped-quote 3'],
      fixed: 'a,b,c\n1,2,3\n4,"x ""y"" z",5\n6,7,8\n',
    },
  },
);
