import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'unescaped-quote',
  {
    doubled: { text: 'a,b\n1,"x ""y"""\n' },
    'a backslash that the file shows': { text: 'a,b\n1,"x \\"y\\" z"\n' },
    'single quotes': { text: "a,b\n1,'it''s, so'\n", settings: { quote: "'" } },
    'a dump with no quoting, where that shows only far down': {
      text: `a\tb\n${'1\tplain\n'.repeat(20_000)}2\tthe "old" one\n3\ta 5" nail\n4\t"Elm" is a tree\n`,
    },
    'a dump with pipes and no quoting': { text: 'a|b\n1|the "old" one\n2|a 5" nail\n3|"Elm" is a tree\n' },
  },
  {
    'in the header': { text: 'id,"the "real" name"\n1,x\n', at: ['1:9'], fixed: 'id,"the ""real"" name"\n1,x\n' },
    'one finding a field': {
      text: 'a,b\n"p "q" r","s "t" u"\n',
      at: ['2:4', '2:14'],
      fixed: 'a,b\n"p ""q"" r","s ""t"" u"\n',
    },
    'an inch mark before the closing quote, or that quote twice': {
      text: 'a,b\n1,"rail 36""\n2,"x"\n',
      at: ['2:11'],
      unsafe: 'a,b\n1,"rail 36"""\n2,"x"\n',
    },
    'on the second line of a value': {
      text: 'a,b,c\n1,"x\nsee "y" z",2\n',
      at: ['3:5'],
      fixed: 'a,b,c\n1,"x\nsee ""y"" z",2\n',
    },
    JSON: {
      text: 'id,doc,n\n1,"{"a":"b","c":""}",2\n',
      at: ['2:5'],
      says: /some/,
      unsafe: 'id,doc,n\n1,"{""a"":""b"",""c"":""}",2\n',
    },
    'doubled, where a backslash is declared': {
      text: 'a,b\n1,"x ""y"" z"\n',
      settings: { escape: '\\' },
      at: ['2:6'],
      fixed: 'a,b\n1,"x \\"y\\" z"\n',
    },
    'a backslash that hides the closing quote': {
      text: 'a,b\n"C:\\dir\\",2\n"D:",3\n',
      settings: { escape: '\\' },
      at: ['2:9'],
      unsafe: 'a,b\n"C:\\dir\\\\",2\n"D:",3\n',
    },
    'with no escape to fix it by': { text: 'a,b\n1,"x "y" z"\n', settings: { escape: null }, at: ['2:6'] },
    'outer quotes that belong to the value': {
      text: 'a,b\n1,"A" and "B"\n',
      at: ['2:5'],
      unsafe: 'a,b\n1,"""A"" and ""B"""\n',
    },
    'a space before': { text: 'a,b\n1, "x, y"\n2,z\n', at: ['2:4'], unsafe: 'a,b\n1,"x, y"\n2,z\n' },
    'a space after': { text: 'a,b\n"x" ,1\n', at: ['2:3'], unsafe: 'a,b\n"x",1\n' },
    'two readings tie': { text: 'a,b\n"p","q"r","s"\n', at: ['2:7'], first: { fixable: false } },
    'no bad date besides': {
      text: 'a,b\n1,"2024-"01"-05"\n',
      settings: { columns: { b: 'date' } },
      at: ['2:9'],
      unsafe: 'a,b\n1,"2024-""01""-05"\n',
    },
    'two rows that have run together': {
      text: 'id,name\n1,"Ann"\n2,"Bob"3,"Cy"\n',
      at: ['3:7'],
      unsafe: 'id,name\n1,"Ann"\n2,"Bob""3,""Cy"\n',
    },
    'a row that was cut off by the next': {
      text: 'id,name,city\n1,"Ann","Paris"\n2,"Bo3,"Cy","Rome"\n',
      at: ['3:8'],
      unsafe: 'id,name,city\n1,"Ann","Paris"\n2,"Bo3,""Cy","Rome"\n',
    },
    'a comma before the inner closing quote': {
      text: 'a,b\n1,"said "stop," and left"\n',
      at: ['2:9'],
      fixed: 'a,b\n1,"said ""stop,"" and left"\n',
    },
    'a second field in a file of one column': { text: '"name"\n"Ann"\n"Bob","Cy"\n', at: [], also: ['column-count 3'] },
    'invalid bytes stay': {
      text: Buffer.from('a,b\n1,\xc3\xa9\n2,"\xff "y" z"\n', 'latin1'),
      settings: { rules: { encoding: 'off' } },
      at: ['3:6'],
      fixed: Buffer.from('a,b\n1,\xc3\xa9\n2,"\xff ""y"" z"\n', 'latin1'),
    },
    'in Shift_JIS': {
      text: savedAs('a,b\n表,"予定 "表" 東京"\n', 'shift_jis'),
      settings: { encoding: 'shift_jis' },
      at: ['2:7'],
      fixed: savedAs('a,b\n表,"予定 ""表"" 東京"\n', 'shift_jis'),
    },
    'an inch mark before a space': { text: 'a,b\n1,"36" rail"\n', at: ['2:6'], fixed: 'a,b\n1,"36"" rail"\n' },
    'valid JSON': { text: 'a,b\n1,"{"k":"v","n":1}"\n', at: ['2:5'], fixed: 'a,b\n1,"{""k"":""v"",""n"":1}"\n' },
    'a value that may be quoted twice': { text: 'a,b\n1,""Elm""\n', at: ['2:4'], unsafe: 'a,b\n1,"""Elm"""\n' },
    'a row cut off after a space': { text: 'a,b\n"Bob "Cy","Ely"\n', at: ['2:6'], unsafe: 'a,b\n"Bob ""Cy","Ely"\n' },
    'a row with a second, ambiguous field': {
      text: 'a,b\n"p "q" r","s"t"\n',
      at: ['2:4', '2:13'],
      unsafe: 'a,b\n"p ""q"" r","s""t"\n',
    },
    'between tabs, in a file that shows no quoting': {
      text: 'a\tb\n1\tx\n2\t"say "hi" now"\n',
      at: ['3:8'],
      unsafe: 'a\tb\n1\tx\n2\t"say ""hi"" now"\n',
    },
    'the other escape style, and a backslash far down': {
      text: `a,b\n1,"say \\"hi\\" now"\n${'2,x\n'.repeat(100_000)}3,"C:\\\\temp"\n`,
      settings: { escape: '"' },
      at: ['2:9'],
      unsafe: `a,b\n1,"say ""hi"" now"\n${'2,x\n'.repeat(100_000)}3,"C:\\\\temp"\n`,
    },
    'between tabs, beside a value that may be a quotation': {
      text: 'a\tb\n1\t"say "hi" now"\n2\t"Hello"\n3\tx\n',
      at: ['2:8'],
      unsafe: 'a\tb\n1\t"say ""hi"" now"\n2\t"Hello"\n3\tx\n',
    },
  },
);
