import { engineOf, splitCopy } from '../../bench/support/engine';
import { memorySource } from '../../src/core/common/source';
import { check, fixText, lintText, places, taskOf } from '../support/lint';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const STOCK = `sku,item,qty\n${lines(6, (index) => `A${index},bolt,${index + 3}`)}`;
const ORDERS = (count: number) =>
  `order,placed,town,total\n${lines(count, (index) => `${index},2024-05-11,Upton,4.50`)}`;

describe('a second table', () => {
  test.each([
    ['after a gap', `${STOCK}\n${ORDERS(3)}`, 9],
    ['under a title', `${STOCK}\nOpen orders\n${ORDERS(3)}`, 9],
    ['with no gap', STOCK + ORDERS(3), 8],
    ['that is far longer than the first', `${STOCK}\n${ORDERS(20_000)}`, 9],
    ['that is narrower, with no gap', `${STOCK}town,sum\nUpton,10\nDale,20\nHeath,5\n`, 8],
    ['below three rows, with no gap', `n,sum\n1,3\n2,4\n3,5\n${ORDERS(30)}`, 5],
    ['far down', `${STOCK}${lines(20_000, () => 'B1,nut,7')}\n${ORDERS(3)}`, 20_009],
    ['below one of two columns', `sku,qty\n${lines(6, (index) => `A${index},${index}`)}\n${ORDERS(30)}`, 9],
  ])('%s is one error, and nothing drops it', async (_, text, line) => {
    const { before, bytes } = await fixText(text, null, true);
    expect(before.findings).toMatchObject([
      { severity: 'error', line, message: expect.stringMatching(/second table/) },
    ]);
    expect(bytes.toString()).toBe(text);
  });

  test('the advice to skip to it works', async () => {
    const text = `${STOCK}\n${ORDERS(3)}`;
    const preamble = Number(/"preamble": (\d+)/.exec((await lintText(text)).findings[0].help!)![1]);
    expect(await lintText(text, { preamble })).toMatchObject({ rows: 3, findings: [] });
  });

  test.each([5, 'auto' as const])('"footer": %s still skips it', async (footer) => {
    expect(places(await lintText(`${STOCK.replaceAll('A', '')}\n${ORDERS(3)}`, { footer }))).toEqual([]);
  });

  test('split sends it to the bad file', async () => {
    const { bad } = await splitCopy(memorySource(Buffer.from(STOCK + ORDERS(3))), taskOf(), engineOf());
    expect(bad.toString()).toBe(`sku,item,qty\n${ORDERS(3)}`);
  });

  test('chunk sizes do not matter', async () => {
    const text = `${STOCK}${lines(3000, () => 'B1,nut,7')}\n${ORDERS(3000)}`;
    const [whole, chunked] = await Promise.all(
      [{}, { chunkBytes: 61 }].map((parsing) => check(text, taskOf({}, { parsing }))),
    );
    expect(chunked.report).toEqual(whole.report);
  });

  test.each([
    [
      'short rows after a gap',
      `${STOCK}\nB1,nut\nB2,pin\nB3,cog\n`,
      ['blank-line 8', ...[9, 10, 11].map((line) => `column-count ${line}`)],
    ],
    [
      'short rows, the first of them in words',
      'name,team,n,note\nAl,A,3,ok\nBo,A,4,late\nCy,A,4,\n\nDi,B,away\nEd,B,6\nFa,B,7\n',
      ['blank-line 5', ...[6, 7, 8].map((line) => `column-count ${line}`)],
    ],
    ['totals', `${STOCK}\nTotal,33\nAverage,5.5\n`, ['footer 8']],
    ['the header again', `${STOCK}\n${STOCK}`, ['blank-line 8', 'repeated-header 9']],
  ])('%s: not a second table', async (_, text, found) => expect(places(await lintText(text))).toEqual(found));
});

describe('the top of a file', () => {
  test('sections are one finding, and no fix drops them', async () => {
    const text = '[Run]\nName,night shift\nCycles,40\n\n[Samples]\nWell,Label,Kit\nA1,left,basic\nA2,right,basic\n';
    const { before, bytes } = await fixText(text, {}, true);
    expect(before).toMatchObject({
      rows: 2,
      findings: [{ rule: 'preamble', message: expect.stringMatching(/sections/) }],
    });
    expect(bytes.toString()).toBe(text);
  });

  test('a title above a header in another delimiter', async () => {
    expect(places(await lintText(`Stock\n${STOCK.replace('sku,item,qty', 'sku;item;qty')}`))).toEqual([
      'preamble 1',
      'delimiter 2',
    ]);
  });

  test.each(['  ', ' '])('a header with %j for its tabs is repaired', async (spaces) => {
    const good = STOCK.replaceAll(',', '\t');
    const { before, bytes } = await fixText(
      good.replace('sku\titem\tqty', ['sku', 'item', 'qty'].join(spaces)),
      {},
      true,
    );
    expect([places(before), bytes.toString()]).toEqual([['delimiter 1'], good]);
  });

  test.each([
    ['a small table above a larger one', `item,n\nbolt,3\nnut,4\n\n${ORDERS(9)}`, /file of their own/],
    [
      'a header with spaces for its commas',
      ORDERS(5).replace(/.*/, 'order placed town total'),
      /spaces instead of a delimiter/,
    ],
    ['one with a space in a name too', ORDERS(5).replace(/.*/, 'Order Placed on Town Total'), /no header.* spaces/],
    ['a title above rows', ORDERS(5).replace(/.*/, 'Orders of this month'), /"header": false/],
  ])('%s is one finding, and no fix drops it', async (_, text, says) => {
    const { before, bytes } = await fixText(text, {}, true);
    expect(before.findings.map(({ line, message, help }) => [line, `${message} ${help}`])).toEqual([
      [1, expect.stringMatching(says)],
    ]);
    expect(bytes.toString()).toBe(text);
  });

  test('rows of words below a gap are not mistaken for a header', async () => {
    const text = `name,town\nAl,Upton\nBo,Dale\n\n${['Cy', 'Di', 'Ed', 'Flo'].map((name) => `${name},${name}by,${name}@example.org\n`).join('')}`;
    expect(places(await lintText(text))).toEqual(['blank-line 4', 'column-count 5']);
  });

  test('a title of as many words as there are columns is still a title', async () => {
    expect(places(await lintText(`Stock of March\n${STOCK.replaceAll(',', '\t')}`))).toEqual(['preamble 1']);
  });
});

test('a count below a TSV is a footer, though its words could fill the columns', async () => {
  const text = `id\tn\tnote\n${lines(9, (index) => `${index}\t${3 * index}\tall well`)}(9 rows affected)\n`;
  expect(places(await lintText(text.replaceAll(/\t\d+\t/g, '\tok\t')))).toEqual(['footer 11']);
});

describe('belowHeader', () => {
  const settings = { belowHeader: 2, columns: { mass: 'number' as const } };

  test('skips rows of any width, and keeps the lines of the others', async () => {
    const report = await lintText('id,mass,note\n,kg,\n"as weighed,\non arrival"\n1,2.5,x\n2,heavy,y\n', settings);
    expect([report.rows, places(report)]).toEqual([2, ['type 6']]);
  });

  test('a fix and a split keep those rows', async () => {
    const top = 'id,mass,note\n,kg,\n,net,\n';
    expect((await fixText(`${top}1,2.5,"a "b" c"\n`, settings)).bytes.toString()).toBe(`${top}1,2.5,"a ""b"" c"\n`);
    const { good, bad } = await splitCopy(memorySource(Buffer.from(`${top}1,2,x\n2,no,y\n`)), taskOf(settings));
    expect([good.toString(), bad.toString()]).toEqual([`${top}1,2,x\n`, `${top}2,no,y\n`]);
  });

  test('the skipped rows are removed together with a repeated header', async () => {
    const top = 'id,mass,note\n,kg,\n,net,\n';
    expect((await fixText(`${top}1,2,x\n${top}2,3,y\n`, settings, true)).bytes.toString()).toBe(`${top}1,2,x\n2,3,y\n`);
  });

  test('a file that has data in their place gets a note', async () => {
    const notes = async (first: string) => (await lintText(`id,mass\n${first}\n2,3\n3,4\n`, { belowHeader: 1 })).notes;
    expect([await notes(',kg'), await notes('1,2.5')]).toEqual([
      undefined,
      [expect.stringMatching(/looks like a row/)],
    ]);
  });

  test('needs a header', () =>
    expect(lintText('1\n', { header: false, belowHeader: 1 })).rejects.toThrow(/needs a header/));
});

describe('an HTML page among the rows', () => {
  const page = `<!DOCTYPE html>\n<html>\n${lines(2000, () => '<p>Sorry, try again, later</p>')}`;

  test.each([
    ['at the end', `${STOCK}${page}</html>\n`, 6],
    ['in the middle', `${STOCK}${page}</html>\nB1,nut,7\n`, 7],
    ['that is cut off by more rows', `${STOCK}${page}B1,nut,7\nB2,nut,8\n`, 8],
  ])('%s is one error, and no row is lost', async (_, text, rows) => {
    const report = await lintText(text, null);
    expect([places(report), report.errors, report.rows]).toEqual([['not-csv 8'], 1, rows]);
  });

  test('is not a row that starts with a tag', async () => {
    expect(places(await lintText('page,n\n<html><b>x</b></html>,1\n<body>y</body>,2\n'))).toEqual([]);
  });
});

test.each([
  ['an index from pandas', ',x,y\na,1.5,2\nb,2.5,3\n', []],
  ['an index of two levels', ',,y\na,k,2\nb,k,3\n', []],
  ['an empty margin', ',x,y\n,1.5,2\n,2.5,3\n', ['header-name 1']],
  ['a blank name elsewhere', ',x,\na,1.5,2\nb,2.5,3\n', ['header-name 1']],
  ['a first row of numbers', '5,5,900\n41,7,2\n44,9,1\n', []],
  ['a first row of words', 'red,red,Ann\nred,blue,Bo\nred,red,Cy\nblue,red,Di\n', []],
  ['a year twice', 'town,2023,2024,2024\nUpton,11,12,13\nDale,14,15,16\n', ['header-name 1']],
])('header-name on %s', async (_, text, found) => expect(places(await lintText(text))).toEqual(found));

test.each([
  ['" 4"', /inside the quotes$/],
  ['4\u00a0', /invisible characters/],
  ['4 ', /"trim": true/],
  ['\u22124', /plain hyphen/],
])('the advice for %j works', async (value, help) => {
  expect((await lintText(`id,n\n1,${value}\n`, { columns: { n: 'integer' } })).findings[0].help).toMatch(help);
});
