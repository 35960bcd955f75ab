import { savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'line-separator',
  {
    'CR throughout': { text: 'a,b\r1,2\r' },
    'CR before empty first fields': { text: 'a,b\r,2\r,3\r' },
    'a quoted break in a title': { text: '"Report\nMarch",,\r\na,b,c\r\n1,2,3\r\n', settings: { preamble: 2 } },
    'more CRLFs in single quotes than CRs': { text: "a,b\r'\r\n','\r\n\r\n\r\n'", settings: { quote: "'" } },
    'more LFs after an escaped quote than CRs': {
      text: 'a,b\r"\\"\n","\n\n\n"',
      settings: { escape: '\\' },
    },
    'any kind inside quotes': { text: 'a,b\n1,"x\r\ny\rz"\n', settings: { lineSeparator: '\n' } },
    'more quoted LFs than CRLFs': { text: 'a,b\r\n1,"w\nx\ny\nz"\r\n' },
  },
  {
    'the whole file, where quoted breaks stay': {
      text: 'a,b\r\n1,"x\r\ny"\r\n2,z',
      settings: { lineSeparator: 'lf' },
      at: ['1:4'],
      first: { lines: [1, 3] },
      fixed: 'a,b\n1,"x\r\ny"\n2,z',
    },
    'the most common wins': { text: 'a,b\n1,2\r\n3,4\r\n', at: ['1:4'], fixed: 'a,b\r\n1,2\r\n3,4\r\n' },
    'the commonest of the whole file, not of its start': {
      text: `a,b\n${'1,2\n'.repeat(2)}${'3,4\r\n'.repeat(4)}`,
      at: ['1:4', '2:4', '3:4'],
      fixed: `a,b\r\n${'1,2\r\n'.repeat(2)}${'3,4\r\n'.repeat(4)}`,
    },
    'CR CR LF throughout': { text: 'a,b\r\r\n1,2\r\r\n', at: ['1:4'], first: { count: 2 }, fixed: 'a,b\r\n1,2\r\n' },
    'a row that ends in a lone CR': {
      text: 'a,b\n1,2\r3,4,5\n6,7\n8,9\n',
      at: ['2:4'],
      also: ['column-count 2'],
      fixed: 'a,b\n1,2\n3,4,5\n6,7\n8,9\n',
    },
    'a bare CR in the last value': { text: 'a,b\n1,x\ry\n2,z\n', at: ['2:4'], says: /bare CR/ },
    'columns added to CRLF lines, as one finding': {
      text: 'id,a\r,b\n1,4\r,5\n2,"7"\r,6\n',
      settings: { lineSeparator: 'lf', columns: { a: 'integer' } },
      at: ['1:5'],
      first: { lines: [1, 2, 3] },
    },
    'many CRLF files side by side': {
      text: 'a\r;b\r;c\r;d\r;e\r;f\n1\r;2\r;3\r;4\r;5\r;6\n1\r;2\r;3\r;4\r;5\r;6\n',
      at: ['1:2', '1:5', '1:8', '1:11', '1:14'],
    },
    'a CR after a closing quote, inside a row': {
      text: 'id,a,b\r\n1,"x"\r,y\r\n2,x,y\r\n',
      at: ['2:6'],
      says: /after the quoted value/,
    },
    'a lone CR that may end a row, or be in one with a field too many': {
      text: 'a,b\n1,x\r,5\n2,y\n3,z\n',
      at: ['2:4'],
      unsafe: 'a,b\n1,x\n,5\n2,y\n3,z\n',
    },
    'in UTF-16': {
      text: savedAs('\ufeffa,b\n😀,1\r\né,4\n', 'utf-16be'),
      at: ['2:4'],
      fixed: savedAs('\ufeffa,b\n😀,1\né,4\n', 'utf-16be'),
    },
    'a lone LF that may be inside a text': {
      text: 'a,b\r\nx,y\r\np,call\nthen,ask\r\nq,r\r\n',
      at: ['3:7'],
      says: /quote the value/,
      unsafe: 'a,b\r\nx,y\r\np,call\r\nthen,ask\r\nq,r\r\n',
    },
    'a lone LF before a number and prose': {
      text: 'n,b\r\n1,y\r\n2,at\n12, or so\r\n3,r\r\n',
      at: ['3:5'],
      unsafe: 'n,b\r\n1,y\r\n2,at\r\n12, or so\r\n3,r\r\n',
    },
    'a lone LF between tabs, which no text contains': {
      text: 'a\tb\r\np\tcall\nq\tr\r\n',
      at: ['2:7'],
      fixed: 'a\tb\r\np\tcall\r\nq\tr\r\n',
    },
    'the whole file, where converting would hide such an LF': {
      text: 'a,b\r\np,call\nthen, ask\r\nq,r\r\n',
      settings: { lineSeparator: 'lf' },
      at: ['1:4'],
      unsafe: 'a,b\np,call\nthen, ask\nq,r\n',
    },
    'a header that another tool wrote': {
      text: 'a,b\nAl,Ely\r\nBo,Hull\r\n',
      at: ['1:4'],
      fixed: 'a,b\r\nAl,Ely\r\nBo,Hull\r\n',
    },
    'in a file with NUL, whose bytes may be halves of characters': {
      text: 'a,b\n1,\0\n',
      settings: { lineSeparator: 'crlf' },
      at: ['1:4'],
      also: ['control-character 2'],
      unsafe: 'a,b\r\n1,\0\r\n',
    },
    'the whole file, where a break may be inside a quote that was left open': {
      text: 'a,b\n1,"x\ny"z,3,4\n2,w\n',
      settings: {
        lineSeparator: 'crlf',
        rules: { 'unclosed-quote': 'off', 'unescaped-quote': 'off', 'column-count': 'off' },
      },
      at: ['1:4'],
      first: { fixable: false },
      unsafe: 'a,b\r\n1,"x\r\ny"z,3,4\r\n2,w\r\n',
    },
  },
);
