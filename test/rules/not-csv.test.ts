import { fixText, lintText, places } from '../support/lint';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'not-csv',
  {
    'a header alone': { text: 'id,name\n' },
    'a single row': { text: 'Ann,red,5,a,6,b,7,c,8,d', settings: { header: false } },
    'names that start like a signature': { text: 'PAR1,PK,BZh\n1,2,3\n' },
    'JSON in the first field': { text: '{a}\tn\n{b}\t2\n' },
  },
  {
    empty: { text: '', at: ['1:1'], says: /empty/ },
    'only a byte-order mark and a line break': { text: '\ufeff\r\n', at: ['1:1'], says: /empty/ },
    workbook: { text: Buffer.from('PK\x03\x04\x14\0\0\0[Content_Types].xml', 'latin1'), at: ['1:1'], says: /workbook/ },
    archive: { text: Buffer.from('PK\x03\x04\x14\0\0\0a.csv', 'latin1'), at: ['1:1'], says: /ZIP/ },
    page: { text: '\n<html lang="en"><body>404</body></html>', at: ['1:1'], says: /HTML/ },
    'an error in JSON': { text: '{"error":"not found","code":404}\n', at: ['1:1'], says: /JSON/ },
  },
);

test.each([
  'country,code,2019,2020,2021,2022,2023,2024',
  'country,code,2019,a,2020,b,2021,c,2022,d',
  'town,2024-01-01,2024-01-02,2024-01-03,2024-01-04,2024-01-05',
  'id,q1,q2,q3,q4,q5,q6,q7',
  'id,pc1,2,3,4,5,6',
  '"Model","13""","15"" wide","17""","note"',
  '"sku","name","12""W","qty","14""W","price","16""W","stock"',
  '"sku","2""4","2""6","2""8"',
  'id,"Length ("")","Width ("")","Height ("")"',
  'id,Week 1,Week 2,Week 3,Week 4,Week 5,Week 6,Week 7,Week 8',
  'Name,Date,1,Comment 1,2,Comment 2,3,Comment 3,4,Comment 4,5,Comment 5',
  'Student,Class,Teacher,Date,1,1a,1b,2,2a,2b,3,3a,3b,4,4a,4b,5,5a,5b',
  `Name,Class,${[1, 2, 3, 4, 5, 6].map((day) => `2024-01-0${day},2024-01-0${day} notes`).join(',')}`,
  'id,q1,1,q2,2,q3,3,q4,4',
  '"id","a ""b""","c ""d""","e ""f""","g"',
])('%j is a header with no rows', async (text) => {
  expect(places(await lintText(`${text}\n`))).toEqual([]);
});

test('a delimiter between two inch marks is no mark between rows', async () => {
  const report = await lintText('store;24" TV;32" TV;40" TV;55" TV;65" TV\n');
  expect(new Set(places(report))).toEqual(new Set(['stray-quote 1']));
});

test('quoted rows that end in a number are joined rows, also below a year for a name', async () => {
  const rows = Array.from({ length: 6 }, (_, n) => `"York","${n}","${2 * n}"`);
  expect(places(await lintText(`"city","2022","2023"${rows.join('')}\n`))).toEqual(['not-csv 1']);
});

describe.each([
  ['orders', 'order,placed,town,total', (n: number) => `ORD-${n},2024-03-1${n},${'Ely'.repeat(n)},${n}.50`],
  ['numbers', 'id,x,y', (n: number) => `${n},${n}.5,${3 * n}`],
])('a table of %s', (_, header, rowOf) => {
  const lines = [header, ...[1, 2, 3, 4, 5].map(rowOf)];

  test.each(['', ' ', '\\n', '<br>', '\u2028', ';'])(
    'with %j for its line breaks has one error, and no fix',
    async (joint) => {
      for (const text of [lines, lines.map((line) => line.replace(/[^,]+/g, '"$&"'))].map((all) => all.join(joint))) {
        const { bytes, before } = await fixText(text, null, true);
        expect([places(before), bytes.toString()]).toEqual([['not-csv 1'], text]);
        expect(before.findings[0].message).toContain('no line breaks');
      }
    },
  );
});

test('rows of bare text with no line breaks cannot be told from a header, and get a warning', async () => {
  expect((await lintText('name,townAnn,ElyBob,BathCy,RyeDi,Deal')).findings).toMatchObject([
    { rule: 'header-name', message: expect.stringContaining('one line') },
  ]);
});

test.each([
  ['name,email,town', (n: number) => `Ann ${n} Lee,ann${n}@example.org,Ely`, 'not-csv 1'],
  ['time,ch1,ch2,ch3', (n: number) => `2024-03-1${n % 10},${n}.5,1.5,2.5`, 'not-csv 1'],
  ['date,amount', (n: number) => `2024-03-1${n % 10},${n}.50`, 'not-csv 1'],
  ['name,town', (n: number) => `Ann ${n} Lee,Ely`, 'header-name 1'],
])('a long export of %s does not pass, though it ends in a line break', async (header, rowOf, found) => {
  const text = `${[header, ...Array.from({ length: 500 }, (_, n) => rowOf(n))].join(' ')}\n`;
  expect(places(await lintText(text))).toEqual([found]);
});
