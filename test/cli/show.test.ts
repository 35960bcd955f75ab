import { Folder } from '../support/folder';

const folder = new Folder({ 'a.csv': `id,note\n1,김밥\n2,"a "b" c"\n${'3,x\n'.repeat(30)}4,"last\n` });
const linesOf = (...flags: string[]) => folder.run(['show', 'a.csv', ...flags]).stdout.split('\n');

test('the first rows are aligned under the dialect, with the damaged cell marked', () => {
  const lines = linesOf();
  expect(lines.slice(1, 7)).toEqual([
    'utf-8, delimiter ",", quote ", doubled, LF',
    '',
    'line │ id │ note',
    '─────┼────┼──────────',
    '   2 │ 1  │ 김밥',
    '   3 │ 2  │ ! a b" c"',
  ]);
  expect(lines.filter((line) => line.includes('│'))).toHaveLength(21);
});

test('--meant and --lines', () => {
  expect(linesOf('--meant', '--lines', '3-3').filter((line) => /^ +\d/.test(line))).toEqual(['   3 │ 2  │ ! a "b" c']);
  expect(linesOf('--lines', '33-99').slice(5, -1)).toEqual([
    '  33 │ 3  │ x',
    '  34 │ 4  │ ! last\\n',
    '',
    expect.stringContaining('line 34: error [unclosed-quote]'),
  ]);
});

test('--reader spark gives what Spark loads, junk first line and nulls included', () => {
  const other = new Folder({
    'a.csv': 'export\nid,day\n1,x\n',
    'b.csv': 'id,day\n1,25.03.2024\n',
    '.csvlintrc.json': { defaults: { columns: { day: 'date' } } },
  });
  expect(other.run(['show', 'a.csv', '--reader', 'spark']).stdout).toMatch(
    /line │ export\n.*\n {3}2 │ ! id|line │ export\n.*\n {3}2 │ id\n/,
  );
  expect(other.run(['show', 'b.csv', '--reader', 'spark']).stdout).toContain('2 │ 1  │ ! null');
});

test('a failed read names its line and reason', () => {
  for (const multiline of ['--multiline', '--no-multiline'])
    expect(linesOf('--reader', 'spark', '--unescaped-quote-handling', 'RAISE_ERROR', multiline)).toContain(
      'At line 3, Spark fails the read because RAISE_ERROR allows no unescaped quote.',
    );
});

test('--compare puts the five modes side by side', () => {
  const rows = linesOf('--compare', '--lines', '2-5').filter((line) => /^ *[A-Z_]+ │/.test(line));
  expect(rows.map((line) => line.trim().replace(/ +│ /g, '|'))).toEqual([
    'STOP_AT_CLOSING_QUOTE|2|a "b" c',
    'BACK_TO_DELIMITER|2|! "a b" c"',
    'STOP_AT_DELIMITER|2|! "a "b" c"',
    'SKIP_VALUE|2|! null',
    'RAISE_ERROR|! (the read fails) │',
  ]);
});
