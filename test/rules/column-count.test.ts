import { fixText, lintText, places } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const HEAD = 'site,kind,seen,visits,note\n';
const ROWS = [
  'https://oak.example/,SHOP,2023-04-11,120,Open on market days',
  'https://ash.example/,CLUB,2023-05-02,87,',
  'https://yew.example/,SHOP,2023-05-19,431,"Small, but busy"',
  'https://fir.example/,FARM,2023-06-30,56,',
  'https://elm.example/,CLUB,2023-07-14,209,Closed in winter',
  'https://box.example/,FARM,2023-08-08,33,',
];
const withRow = (row: string) => `${HEAD}${ROWS.toSpliced(3, 0, row).join('\n')}\n`;
const repaired = (row: string, meant: string, says: RegExp) => ({
  text: withRow(row),
  at: ['5:1'],
  says,
  unsafe: withRow(meant),
});
const left = (row: string, says: RegExp) => ({ text: withRow(row), at: ['5:1'], says });
const unexplained = (text: string, line: number) => ({
  text,
  at: [`${line}:1`],
  says: /fields, not \d+ (?:add|put any)/,
});
const ledger = (row: string) =>
  `day,payee,out,in,left\n1,Shop,20.00,,480.00\n2,Fuel,30.00,,450.00\n3,Pay,,10.00,460.00\n4,Rent,40.00,,420.00\n${row}\n6,Shop,25.00,,410.00\n`;
const START = 'https://bay.example/,SHOP,2023-06-01';

ruleTable(
  'column-count',
  {
    'empty fields': { text: 'a,b,c\n1,,\n' },
  },
  {
    'an unquoted delimiter': {
      text: 'id,name,n\n1,Ann Lee,4\n2,Ray, Jr.,5\n3,Bo Dahl,6\n',
      at: ['3:1'],
      says: /"name".*unquoted/,
      first: { meant: [['2', 'Ray, Jr.', '5']] },
      unsafe: 'id,name,n\n1,Ann Lee,4\n2,"Ray, Jr.",5\n3,Bo Dahl,6\n',
    },
    'a remark after a value that the column has had': {
      text: `id,town,note\n${'1,Westby,left at door\n2,Upton,paid twice\n'.repeat(40)}3,Westby, north,paid twice\n`,
      at: ['82:1'],
      unsafe: `id,town,note\n${'1,Westby,left at door\n2,Upton,paid twice\n'.repeat(40)}3,"Westby, north",paid twice\n`,
    },
    'a decimal comma': {
      text: 'item,price,unit\ntea,2.40,box\nbun,0,45,bag\njam,3.10,jar\n',
      at: ['3:1'],
      says: /decimal comma/,
      unsafe: 'item,price,unit\ntea,2.40,box\nbun,"0,45",bag\njam,3.10,jar\n',
    },
    'a trailing delimiter': {
      text: 'a,b\n1,2\n3,4,\n5,6\n',
      at: ['3:1'],
      says: /trailing/,
      unsafe: 'a,b\n1,2\n3,4\n5,6\n',
    },
    'glued rows': { text: 'id,tree,m\n1,oak,20\n2,ash,183,yew,9\n4,fir,30\n', at: ['3:1'], says: /glued/ },
    'a missing field': {
      text: 'id,tree,m\n1,oak,20\n2,ash,18\n3,9\n4,fir,30\n',
      at: ['4:1'],
      says: /"tree" seems to be missing/,
      unsafe: 'id,tree,m\n1,oak,20\n2,ash,18\n3,,9\n4,fir,30\n',
    },
    'a file cut short': { text: 'id,tree,m\n1,oak,20\n2,as', at: ['3:1'], says: /cut short/ },
    'the header, once': { text: 'a,b\n1,2,3\n4,5,6\n7,8,9\n', at: ['1:1'], says: /header has 2 names/ },
    'the header, when each row has a trailing delimiter': {
      text: 'a,b\n1,2,\nx,5,\n',
      settings: { columns: { a: 'integer' } },
      at: ['1:1'],
      says: /trailing/,
      also: ['type 3'],
    },
    'a last field left off': repaired(`${START},75`, `${START},75,`, /"note" seems to be missing/),
    'a doubled delimiter': repaired(`${START},,75,Quiet`, `${START},75,Quiet`, /doubled delimiter .* before "visits"/),
    'a leading delimiter': repaired(`,${START},75,Quiet`, `${START},75,Quiet`, /leading delimiter/),
    'two trailing delimiters': repaired(`${START},75,Quiet,,`, `${START},75,Quiet`, /2 trailing delimiters/),
    'two commas in a text': repaired(`${START},75,Tea, jam, and eggs`, `${START},75,"Tea, jam, and eggs"`, /"note"/),
    'two faults in a row': repaired(`${START},75,Tea, and jam,`, `${START},75,"Tea, and jam"`, /unquoted .* trailing/),
    'a quote in a joined text': repaired(`${START},75,A 5" pot, red`, `${START},75,"A 5"" pot, red"`, /"note"/),
    'curly quotes': repaired(`${START},75,“Tea, and jam”`, `${START},75,"Tea, and jam"`, /curly quotes/),
    'a lost opening quote': repaired(`${START},75,Tea, and jam"`, `${START},75,"Tea, and jam"`, /opening quote/),
    'a delimiter left out': repaired(
      `${START}75,Quiet`,
      `${START},75,Quiet`,
      /between "seen" and "visits" .* left out/,
    ),
    'a mistyped delimiter': repaired(`${START};75,Quiet`, `${START},75,Quiet`, /";" seems to be typed/),
    'quotes around two values': repaired(`${START},"75,Quiet"`, `${START},"75","Quiet"`, /inside quotes/),
    'an extra value is not dropped': {
      text: 'id,seen\n1,2024-01-07\n2,2024-01-08\n3,2024-01-09,late\n4,2024-01-12\n',
      at: ['4:1'],
      says: /"late" after the last column/,
    },
    'a row that lost several values is not padded': left('https://bay.example/,SHOP', /"seen", "visits" and "note"/),
    'a row of another table has no cause': left('Total for the year,1 204', /not 5 add/),
    'a comment': left('# checked up to here', /comment.*"comment": "#"/),
    'a comment with a delimiter': left('// new, not checked', /comment.*"comment": "\/\/"/),
    'a code fence among the rows': left('```', /Markdown/),
    'a tie has no cause and no repair': {
      text: 'a,b,c,d\n11,25,31,47\n52,16,73,28\n39,44,12\n65,21,87,33\n',
      at: ['4:1'],
      says: /^the row has 3 fields, not 4 add/,
    },
    'a number is not cut in two': unexplained(
      'name,won,lost,team\nAl,3,1,Red\nBo,0,2,Blue\nCy,12,Red\nDi,5,4,Blue\n',
      4,
    ),
    'an amount is not moved to the commoner of two like columns': unexplained(ledger('5,Gift,,15.00,,435.00'), 6),
    'an amount is not put in the commoner of two like columns': unexplained(ledger('5,Gift,15.00,435.00'), 6),
    'a line of sums is not made a row': unexplained(
      'sku,item,n,sum\nA-1,bolt,2,0.35\nA-2,nut,8,0.12\nTotal,10,0.47\nB-1,pin,2,6.75\n',
      4,
    ),
    'of two blanks, the one that is seldom blank is named': repaired(`${START},`, `${START},,`, /"visits" seems/),
    'neighbours that leave off an empty field are not joined': {
      text: 'name,town,note\nAl,Upton,\nBo,Dale,new\nCy,Heath\nDi,Brook\nEd,Dale,\n',
      at: ['4:1', '5:1'],
      unsafe: 'name,town,note\nAl,Upton,\nBo,Dale,new\nCy,Heath,\nDi,Brook,\nEd,Dale,\n',
    },
    'a last row that ends inside a number': {
      text: 'id,sum,note\n1,100.50,\n2,200.25,x\n3,300.75,\n4,52',
      at: ['5:1'],
      says: /cut short/,
    },
    'a row with spaces for tabs and in its values': {
      text: 'id\tname\ttown\tnote\n1\tAl Ray\tUpton\tcall first\n2\tBo Lee\tDale\tby post\n3 Cy Fox Heath ok\n4\tDi Kim\tDale\tok\n',
      at: ['4:1'],
      says: /spaces seem to be typed/,
    },
    'other comment marks': {
      text: 'id,tree,m\n1,oak,3\n; later\n2,ash,4\n% ask\n3,yew,5\n',
      at: ['3:1', '5:1'],
      says: /"comment": ";"/,
    },
    'a comment prefix that would skip the header is not advised': {
      text: '# id,tree,m\n1,oak,3\n2,ash,4\n# later\n3,yew,5\n',
      at: ['4:1'],
      says: /remove it$/,
    },
    'a dump gets a backslash, and no quotes': {
      text: 'id,note\n1,see you\n2,one\\ntwo, three\n3,all well\n',
      settings: { escapeUnquoted: true },
      at: ['3:1'],
      unsafe: 'id,note\n1,see you\n2,one\\ntwo\\, three\n3,all well\n',
    },
    'a text cannot be quoted where there is no quoting': {
      text: 'id|note\n1|fine day\n2|wet| and cold\n3|dry again\n',
      settings: { quote: null },
      at: ['3:1'],
      first: { meant: [['2', 'wet| and cold']] },
    },
    'a last row is padded only where its field is usually empty': {
      text: `${HEAD}${ROWS.join('\n')}\n${START},75`,
      at: ['8:1'],
      unsafe: `${HEAD}${ROWS.join('\n')}\n${START},75,`,
    },
    'a repair keeps CRLF': {
      text: withRow(`${START},75`).replaceAll('\n', '\r\n'),
      at: ['5:1'],
      unsafe: withRow(`${START},75,`).replaceAll('\n', '\r\n'),
    },
    'the row names of R': {
      text: '"len" "dose"\n"1" 4.2 0.5\n"2" 11.5 0.5\n"3" 7.3 1\n',
      at: ['1:1'],
      says: /row names/,
    },
    'dates under their own name are no row names': {
      text: 'Date,mean\n1958-03,315.71,314.44\n1958-04,317.45,315.16\n1958-05,317.51,314.69\n',
      at: ['1:1'],
      says: /add the missing names/,
    },
    'two quoted fields are not joined to fit': { text: 'a,b\n"x","y\nz",w\n"1","2"\n', at: ['2:1'] },
  },
);

test('a column that was added midway is one finding, and is not taken for a comma in a number', async () => {
  const row = (day: number, more = '') => `2024-05-${10 + day},pump,${110 + 7 * day}${more}\n`;
  const days = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const text = `day,unit,load\n${days.map((day) => row(day, day > 5 ? `,${300 + day}` : '')).join('')}`;
  const { before, bytes } = await fixText(text, {}, true);
  expect(before.findings).toMatchObject([{ line: 8, count: 4, message: expect.stringContaining('a column seems') }]);
  expect(bytes.toString()).toBe(text);
});

test('so is one that is mostly empty', async () => {
  const added = ['', '', 'E1', '', '', 'E2', ''].map((code) => `2024-05-11,pump,120,${code}\n`);
  const text = `day,unit,load\n${'2024-05-10,pump,110\n'.repeat(9)}${added.join('')}`;
  const { before, bytes } = await fixText(text, {}, true);
  expect([before.findings, bytes.toString()]).toMatchObject([[{ line: 11, count: 7 }], text]);
});

test('a repair is made though it shows faults of the values', async () => {
  const settings = { columns: { visits: { type: 'integer', max: 500 }, kind: { enum: ['SHOP', 'CLUB', 'FARM'] } } };
  const { after } = await fixText(withRow('https://bay.example/,SHED,2023-06-01,750'), settings as never, true);
  expect(places(after)).toEqual(['enum 5', 'range 5']);
});

test('a value that starts as a comment does is still a value', async () => {
  const text = 'colour,name,n\n#ff0000,red,1\n#00ff00,green,2\n#aa00ff,violet,3,\n';
  expect((await lintText(text)).findings[0].message).toMatch(/trailing/);
});
