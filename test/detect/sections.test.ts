import { fixText, lintText, places } from '../support/lint';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const wells = (seed: number) => `Well,Sample,Red,Blue\n${lines(6, (n) => `W${n},Alder,${seed + n}.5,${seed * n}`)}`;
const grid = (seed: number) => `,1,2,3,4,5,6\n${lines(4, (n) => `${'ABCD'[n]},${seed},9,${n},14,2,${seed + n}`)}`;
const LABELS = 'Maker,Glowmeter\nBuild,7.1\n\n';
const notes = (count: number) => lines(count, (n) => (n % 5 === 0 ? `\nPart ${n}` : `Setting ${n},${n}`));

describe('an export in sections', () => {
  test.each([
    ['a grid after sections of one header', `${LABELS}[Failed]\n${wells(1)}\n[Passed]\n${wells(2)}\n${grid(1)}`, 13],
    ['grids', `Plate 1 of the run\n\n${grid(5)}\nAt: 9:10,By: Al,Run: 2\n${grid(7)}`, 9],
    ['notes between two tables', `Run\n${wells(1)}\nLamp\nHours,412\nKind,Arc\n\n${grid(3)}`, 10],
    ['many notes below a grid', `Readings\n${grid(5)}${notes(40)}`, 8],
    ['numbers with no header', `Run\n${wells(1)}\n${lines(40, (n) => `${n},1,2,3,4,5,6,7`)}`, 10],
  ])('with %s is one error, and no fix drops a line', async (_, text, line) => {
    const { before, bytes } = await fixText(text, null, true);
    expect(before.findings).toMatchObject([{ severity: 'error', line, message: expect.stringMatching(/sections/) }]);
    expect(bytes.toString()).toBe(text);
  });

  test('has advice that skips to the header of the second table', async () => {
    const text = `${LABELS}Plate\n${grid(1)}\nKind:,Mean\n${wells(2)}`;
    const preamble = Number(/"preamble": (\d+)/.exec((await lintText(text)).findings[0].help!)![1]);
    expect(await lintText(text, { preamble })).toMatchObject({ rows: 6, findings: [] });
  });

  test('that share one header is one error, and all its rows are checked', async () => {
    const text = `${LABELS}Kind:,Peak\n${wells(1)}\nKind:,Mean\n${wells(2)}\n[Last]\n${wells(3)}W9,Elm,1,060,4,5\n`;
    const report = await lintText(text, null);
    expect([places(report), report.rows]).toEqual([['column-count 13', 'column-count 30'], 19]);
    expect(report.findings[0]).toMatchObject({ lines: [13, 22], message: expect.stringMatching(/sections/) });
  });

  test('that share one header keep their rows after one that is cut off', async () => {
    const report = await lintText(`Peak\n${wells(1)}W\n\nMean\n${wells(2)}`, null);
    expect([places(report), report.rows]).toEqual([['column-count 9', 'column-count 11'], 13]);
  });

  test('whose lines say if they are a header is one error', async () => {
    const top = 'Statement,Header,Field,Value\nStatement,Data,Broker,Alder\nStatement,Data,Title,Activity\n';
    const trades = `Trades,Header,Symbol,Day,Qty,Price\n${lines(9, (n) => `Trades,Data,ELM,2031-04-1${n},${n},1.5`)}`;
    const { findings, notes } = await lintText(
      `${top}${trades}Fees,Header,Day,Sum,Unit\nFees,Data,2031-04-01,3,USD\n`,
      null,
    );
    expect([findings, notes]).toMatchObject([[{ line: 4, message: expect.stringMatching(/second table/) }], undefined]);
  });

  test('still has its titles reported if column-count is off', async () => {
    const text = `Run\n${wells(1)}\n${grid(3)}`;
    expect(places(await lintText(text, { rules: { 'column-count': 'off' } }))).toEqual(['preamble 1']);
  });

  test('pages with one title are still checked', async () => {
    const text = `Wells, page 1\n${wells(1)}\nWells, page 2\n${wells(2)}`;
    expect((await lintText(text)).rows).toBeGreaterThanOrEqual(12);
  });
});

test.each([
  ['labels above a grid', `Who: Al,Run: 2,Day: Monday\nTrial: glow,At: 9:10,Tray: 7\n\nBrightness\n\n${grid(5)}`, 4],
  ['labels above and below', `${LABELS}${wells(1)}\nUnit,E5\nModel,Echo 5\nVersion,2.6\nBuild,7\n`, 6],
  [
    'notes above and below',
    `${lines(8, (n) => `Note ${n}: none`)}${wells(1)}\n${lines(9, (n) => `Key ${n}: light`)}`,
    6,
  ],
])('one table with %s has no error', async (_, text, rows) => {
  expect(await lintText(text, null)).toMatchObject({ rows, errors: 0, dialect: { delimiter: ',' } });
});

test('a title above a header with no rows is a preamble', async () => {
  expect(places(await lintText('"Trades of account 7"\n"Day","Action","Symbol",\n'))).toContain('preamble 1');
});

test('tabs that pad values between notes are not the delimiter', async () => {
  const rows = lines(9, (n) => `2031-04-1${n}\t,Shop ${n}\t,${n}.50\t,EUR\t,card`);
  const report = await lintText(`Statement\nCard 7\n\nDay,Payee,Sum,Unit,Kind\n${rows}\nEnd of list\nPage 1\n`, null);
  expect(report.dialect.delimiter).toBe(',');
});

describe('a line that is not data is not joined to the row above it', () => {
  const rows = (from: number) => lines(6, (n) => `${from + n},Alder,2031-04-1${n},fine day ${n}`);
  const table = (line: string) => `id,tree,day,note\n${rows(0)}${line}\n${rows(10)}`;

  test.each([
    ['#', /comment/],
    ['----------', /dashes/],
    ['== Second part ==', /dashes/],
    ['WARNING:  there is no transaction in progress', /server's warning/],
    ['mysql: [Warning] A password on the command line is not safe', /server's warning/],
    ['Warning: Undefined index in /srv/out.php on line 21', /server's warning/],
    ['<br />\n<b>Notice</b>:  Undefined index in <b>/srv/out.php</b> on line <b>21</b><br />', /server's warning/],
  ])('%j', async (line, says) => {
    const { findings } = await lintText(table(line));
    expect(findings).toMatchObject([{ line: 8, severity: 'error', message: expect.stringMatching(says) }]);
  });

  test('a signature is a footer', async () => {
    expect(places(await lintText(`id,tree,day,note\n${rows(0)}--SIGNATURE--\nUnit: 7\n9F3A9F3A\n`))).toEqual([
      'footer 8',
    ]);
  });

  test.each(['--\nSent from a phone', 'Best regards\nAl'])('so is %j', async (signature) => {
    expect(places(await lintText(`id,tree,day,note\n${rows(0)}${signature}\n`))).toEqual(['footer 8']);
  });

  test('the rest of a value still is', async () => {
    expect(places(await lintText(table('and a warm night')))).toEqual(['split-record 7']);
  });
});
