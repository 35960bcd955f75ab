import { check, fixText, lintText, places, recordsOf, taskOf } from '../support/lint';

const DUMP = { delimiter: '\t', quote: null, escapeUnquoted: true, nullValues: ['\\N'] };

test('a backslash escapes a delimiter, a line break and itself, and nothing else', async () => {
  const text = 'a\tb\nx\\\ty\t\\N\none\\\ntwo\tC:\\\\\n\\\\\\\t\t\\t\n';
  expect(await recordsOf(text, DUMP)).toEqual([
    ['a', 'b'],
    ['x\ty', '\\N'],
    ['one\ntwo', 'C:\\'],
    ['\\\t', '\\t'],
  ]);
  expect(await lintText(text, DUMP)).toMatchObject({ rows: 3, findings: [] });
});

test('rules see the unescaped value, and report the correct line', async () => {
  const settings = { ...DUMP, columns: { a: { enum: ['x\ty', 'p\nq'] }, n: { type: 'integer' as const } } };
  expect(places(await lintText('a\tn\nx\\\ty\t1\np\\\nq\tbad\nz\t\\N\n', settings))).toEqual(['type 4', 'enum 5']);
});

test('escapeUnquoted works together with quotes and with CRLF', async () => {
  const text = 'a,b\r\n"x\\"y",5\\" nail\\, red\r\nup\\\r\ndown,z\r\n';
  expect((await recordsOf(text, { escapeUnquoted: true })).slice(1)).toEqual([
    ['x"y', '5" nail, red'],
    ['up\r\ndown', 'z'],
  ]);
  expect(places(await lintText(text, { escapeUnquoted: true }))).toEqual([]);
});

test('a fix elsewhere keeps the escapes', async () => {
  const settings = { ...DUMP, columns: { day: 'date' as const } };
  const { bytes } = await fixText('note\tday\na\\\tb\t25.03.2024\nc\\\nd\t2024-03-26\n', settings);
  expect(bytes.toString()).toBe('note\tday\na\\\tb\t2024-03-25\nc\\\nd\t2024-03-26\n');
});

test('the report is the same for every parser path and chunk size', async () => {
  const rows = Array.from(
    { length: 4000 },
    (_, id) => `${id}\t${['plain', 'a\\\tb', 'c\\\nd', 'e\\\\', 'x\ty'][id % 5]}\n`,
  );
  const reports = await Promise.all(
    [{}, { path: 'careful' as const }, { chunkBytes: 97 }].map(
      async (parsing) => (await check(`id\tnote\n${rows.join('')}`, taskOf(DUMP, { parsing }))).report,
    ),
  );
  expect(reports[0]).toMatchObject({ rows: 4000, counts: { 'column-count': 800 } });
  expect(reports.slice(1)).toEqual([reports[0], reports[0]]);
});

test('findings suggest escapeUnquoted when it is not set', async () => {
  const { findings } = await lintText('id\tnote\tn\n1\tfine day\t4\n2\tx\\\ty\t5\n3\tone\\\ntwo\t6\n');
  expect(findings.map(({ help }) => help?.includes('"escapeUnquoted": true'))).toEqual([true, true]);
});

test.each([
  [{ escape: '"' }, /needs "escape" to be a backslash/],
  [{ reader: 'spark' as const }, /only inside quotes/],
])('escapeUnquoted is rejected with %j', (settings, message) =>
  expect(lintText('a\n1\n', { escapeUnquoted: true, ...settings })).rejects.toThrow(message),
);

test("PostgreSQL's end marker is a footer, and asRead keeps the null marker", async () => {
  const report = await lintText('id\tnote\n1\tcall\n2\t\\N\textra\n3\t\\N\n\\.\n', { escapeUnquoted: true });
  expect(places(report)).toEqual(['column-count 3', 'footer 5']);
  expect(report.findings[0].asRead).toEqual([['2', '\\N', 'extra']]);
});
