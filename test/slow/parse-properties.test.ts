import fc from 'fast-check';
import { judge } from '../../bench/planting/judge';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { canEncode } from '../../src/core/read/decode/encodings';
import type { Task } from '../../src/core/engine/check';
import type { DatasetOptions } from '../../src/core/model/settings';
import { check, lintText, recordsOf, savedAs, taskOf } from '../support/lint';

const ENDINGS = { lf: '\n', crlf: '\r\n', cr: '\r' };
const PIECES = [
  'a',
  'Bo',
  '12',
  ' ',
  ',',
  ';',
  '\t',
  '|',
  '^',
  '"',
  '""',
  "'",
  '\\',
  '\n',
  '\r\n',
  '\r',
  'é',
  'Müller',
  'да',
  '予定表',
  '😀',
  '#',
  '=',
];

const dialects = fc.record({
  encoding: fc.constantFrom(
    'utf-8',
    'utf-8',
    'utf-16le',
    'utf-16be',
    'utf-32le',
    'windows-1252',
    'windows-1251',
    'shift_jis',
    'gb18030',
    'utf-7',
  ),
  delimiter: fc.constantFrom(',', ';', '\t', '|', '|^', '||', '¦', '<=>'),
  quote: fc.constantFrom('"', '"', "'"),
  backslash: fc.boolean(),
  lineSeparator: fc.constantFrom('lf', 'crlf', 'cr' as const),
  quotesAll: fc.boolean(),
  endsLine: fc.boolean(),
});
const cells = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));
const tables = fc
  .integer({ min: 1, max: 5 })
  .chain((width) => fc.array(fc.array(cells, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 8 }));

test('a correctly written table is read back unchanged and without errors', async () => {
  const property = fc.asyncProperty(dialects, tables, async ({ backslash, quotesAll, endsLine, ...dialect }, rows) => {
    const { encoding, delimiter, quote } = dialect;
    fc.pre(canEncode(delimiter, encoding));
    const records = [
      rows[0].map((_, index) => `c${index}`),
      ...rows.map((row) => row.map((cell) => [...cell].filter((character) => canEncode(character, encoding)).join(''))),
    ];
    const write = (cell: string) => {
      const isPlain =
        !quotesAll &&
        ![quote, '\r', '\n', ...delimiter].some((special) => cell.includes(special)) &&
        (cell !== '' || rows[0].length > 1);
      return isPlain
        ? cell
        : quote +
            (backslash ? cell.replaceAll('\\', '\\\\') : cell).replaceAll(quote, (backslash ? '\\' : quote) + quote) +
            quote;
    };
    const ending = ENDINGS[dialect.lineSeparator];
    const bytes = savedAs(
      records.map((row) => row.map(write).join(delimiter)).join(ending) + (endsLine ? ending : ''),
      encoding,
    );
    const settings = { ...dialect, escape: backslash ? '\\' : quote };
    expect((await lintText(bytes, settings)).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(await recordsOf(bytes, settings)).toEqual(records);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) });
});

test('neither the chunk size nor the parser path changes a report', async () => {
  const ways = fc.record({
    chunkBytes: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 30_000 })),
    path: fc.constantFrom('simd', 'plain', 'careful' as const),
  });
  const property = fc.asyncProperty(
    fc.nat(),
    ways,
    fc.constantFrom('utf-8', 'utf-16le', 'gb18030', 'windows-1252'),
    async (seed, parsing, encoding) => {
      const random = new Random(seed);
      const table = madeUpTable(random);
      // Longer than the look-ahead, so that the window has to move.
      while (table.rows.length < 600) table.rows.push(...table.rows);
      const { bytes, settings } = plantFaults(table, random, 40);
      const content = encoding === 'utf-8' ? bytes : savedAs(bytes.toString(), encoding);
      const task = taskOf({ ...settings, encoding }, { listed: 3 });
      expect((await check(content, { ...task, parsing })).report).toEqual((await check(content, task)).report);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? 600) / 10 });
});

async function expectPathsToAgree(text: string, task: Task) {
  const [simd, plain, careful] = await Promise.all(
    (['simd', 'plain', 'careful'] as const).map(
      async (path) => (await check(text, { ...task, parsing: { path } })).report,
    ),
  );
  expect(simd).toEqual(careful);
  expect(plain).toEqual(careful);
}

test('the SIMD scan, the plain scan and the careful parser agree on any input', async () => {
  const values = [
    '',
    '1',
    '-',
    '.',
    '-1.5',
    '1.',
    '1e3',
    '12345678901234567890',
    '2024-02-29',
    '2023-02-29',
    '2024-13-01',
    '2024-04-31',
    '2024-01-00',
    '0000-01-01',
    '2024-01-02 23:59:59',
    '2024-01-02 24:00:00',
    '2024-01-02 10:60:00',
  ];
  const noise = [
    ...PIECES,
    '\0',
    '\x7f',
    '\u0085',
    '\ufeff',
    '\ufffd',
    'Ã©',
    '√©',
    '#REF!',
    '1.2E+12',
    'id',
    'x'.repeat(61),
  ];
  const cell = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...values) },
    fc.constantFrom(...values).map((value) => `"${value}"`),
    fc.array(fc.constantFrom(...noise), { maxLength: 3 }).map((pieces) => pieces.join('')),
  );
  const settings = fc.record(
    {
      delimiter: fc.constantFrom(',', '|^', '<=>'),
      escape: fc.constantFrom('"', '\\', null),
      nullValues: fc.constantFrom([''], ['-']),
      comment: fc.constant('#'),
      trim: fc.boolean(),
    },
    { requiredKeys: ['delimiter'] },
  );
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { maxLength: 40, size: 'max' }),
    settings,
    fc.constantFrom('\n', '\r\n', '\r'),
    async (rows, declared, ending) => {
      const text = [['id', 'n', 'day', 'at'], ...rows].map((row) => row.join(declared.delimiter) + ending).join('');
      const task = taskOf({
        ...declared,
        columns: { id: 'integer', n: 'number', day: 'date', at: 'timestamp' },
      } as DatasetOptions);
      await expectPathsToAgree(text, task);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 500) / 2 });
});

test('arbitrary bytes give a report in which every finding has a valid range', async () => {
  const pieces = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...PIECES, '<<<<<<< a', '\ufeff').map((piece) => Buffer.from(piece)),
  );
  const settings = fc.constantFrom(
    null,
    {},
    { reader: 'spark' },
    { header: false, trim: true },
    { encoding: 'shift_jis' },
    { encoding: 'utf-16' },
    { preamble: 2, footer: 1 },
  );
  const property = fc.asyncProperty(
    fc.array(pieces, { maxLength: 80, size: 'max' }),
    settings,
    async (parts, declared) => {
      const { findings, errors, warnings } = await lintText(Buffer.concat(parts), declared as DatasetOptions);
      expect(findings).toHaveLength(errors + warnings);
      expect(
        findings.filter(
          ({ line, column, endLine, endColumn }) =>
            !(line >= 1 && column >= 1 && (endLine > line || (endLine === line && endColumn >= column))),
        ),
      ).toEqual([]);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 600) });
});

test('planted faults are reported on the right line by the right rule in 98% of files', async () => {
  const random = new Random(5);
  let exact = 0;
  for (let index = 0; index < 200; index++) {
    const { missed, extra, wrongCells } = (await judge(plantFaults(madeUpTable(random), random, 4)))!;
    exact += Number(missed.length + extra.length === 0);
    expect(wrongCells).toEqual([]);
  }
  expect(exact).toBeGreaterThanOrEqual(196);
});

test('the three parser paths agree on line breaks in quotes', async () => {
  const pieces = fc.constantFrom('a', '7', ',', '\n', '\r\n', '\n', '""', 'é', 'x'.repeat(70), 'Ã©', '\n'.repeat(40));
  const inQuotes = fc.array(pieces, { maxLength: 5 }).map((parts) => `"${parts.join('')}"`);
  const cell = fc.oneof(
    { weight: 20, arbitrary: fc.constantFrom('1', 'x', '') },
    { weight: 20, arbitrary: inQuotes },
    fc.constantFrom('"open', 'shut"', '"a\rb"', 'a\nb', '"\r\r\n"'),
  );
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { maxLength: 60, size: 'max' }),
    fc.integer({ min: 1, max: 4 }),
    fc.record({ multiline: fc.boolean(), lineSeparator: fc.constantFrom('lf', 'crlf' as const) }),
    fc.constantFrom('\n', '\r\n'),
    async (rows, width, declared, ending) => {
      const text = [['a', 'b', 'c', 'd'], ...rows].map((row) => row.slice(0, width).join() + ending).join('');
      const task = taskOf({ ...declared, delimiter: ',', columns: { a: 'integer' }, sortedBy: 'a' });
      await expectPathsToAgree(text, task);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 6), numRuns: Number(process.env.RUNS ?? 500) / 2 });
});
