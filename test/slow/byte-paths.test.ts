// The shortcuts on bytes against the plain path, on which every cell becomes a string.
import { Random } from '../../bench/support/random';
import type { ColumnSettings, DatasetOptions } from '../../src/core/model/settings';
import { Batch } from '../../src/core/read/parse/scan/batch';
import { CONDITION_COLUMNS, randomCondition } from '../conformance/random-conditions';
import { check, taskOf } from '../support/lint';

const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 150)];

const NUMBERS =
  `0 -0 1 -1 7 007 +7 7.0 7. .5 -.5 - . 1.5 1,5 1.50 -12.5 1.005 1e2 1.2.3 1-2 99 100 100.000000000001 1.000 5kg
  999999999999999 9999999999999999 0.30000000000000 9007199254740993 -99999999999.9999 1234567890123456789`.split(
    /\s+/,
  );
const DAYS = '2024-01-01 2024-02-29 2023-02-29 1969-12-31 1970-01-01 0001-03-01 9999-12-31 2024-1-1'.split(' ');
const TIMES = '00:00:00 23:59:59 09:30:00.5 09:30:00.500 09:30:00.000001 09:30:00.123456789 09:30 24:00:00'.split(' ');
const SLASHED = '01/02/2024 02/01/2024 13/01/2024 01/13/2024 01/01/24 31/12/68'.split(' ');
const TEXTS = [
  ...[
    'a',
    'A',
    'ab',
    'a b',
    ' a',
    'é',
    '😀',
    'a"b',
    'a\\b',
    'a\\\\b',
    "it's",
    'a,b',
    'a\nb',
    '7',
    '07',
    'a;ab',
    '\0',
    'a\0',
  ],
  ...[15, 16, 17, 29, 30, 31, 32, 240, 241].flatMap((length) => ['x'.repeat(length), `${'x'.repeat(length - 1)}y`]),
  ...[
    '1'.repeat(16) + 'x',
    '2147483647999999999',
    '2147483648000000000',
    'ann@example.org',
    'ann@example',
    'a..b@c.de',
  ],
  ...['https://example.org/a%20b', 'https://example.org/%', 'http://', '123e4567-e89b-12d3-a456-426614174000'],
];

function columnOf(random: Random): { options: ColumnSettings; values: string[] } {
  const some = (options: ColumnSettings): ColumnSettings =>
    Object.fromEntries(Object.entries(options).filter(() => random.chance(0.3)));
  const bounds = (values: string[]) =>
    some(Object.fromEntries(['min', 'max', 'exclusiveMin', 'exclusiveMax'].map((key) => [key, random.pick(values)])));
  const stamps = DAYS.flatMap((day) => TIMES.map((time) => `${day}${random.pick([' ', 'T'])}${time}`));
  const zoned = stamps.map((stamp) => stamp + random.pick(['Z', '+02:00', '']));
  const [options, values] = random.pick<() => [ColumnSettings, string[]]>([
    () => [
      {
        type: random.pick(['integer', 'number'] as const),
        ...bounds(['0', '1.5', '-12.5', '100', '0.3', '1e400', '9007199254740992']),
        ...some({ maxDecimals: random.between(0, 2), enum: [7, 1.5], affixes: [random.pick(['kg', '-', '5'])] }),
        ...(random.chance(0.2) && { decimalSeparator: ',', groupSeparator: '.' }),
      },
      NUMBERS,
    ],
    () => [{ type: 'date', ...bounds(DAYS.slice(0, 2)) }, DAYS],
    () => [
      { type: 'date', format: random.pick([['dd/MM/yyyy', 'MM/dd/yyyy'], 'dd/MM/yy']), ...bounds(['2024-01-13']) },
      SLASHED,
    ],
    () => [{ type: 'time', ...bounds(TIMES.slice(0, 3)) }, TIMES],
    () => [{ type: 'timestamp', ...bounds(['2024-01-01T09:30:00', '1970-01-01']) }, random.pick([stamps, zoned])],
    () => [{ type: 'boolean' }, ['true', 'F', '1', 'maybe']],
    ...[0, 1].map(() => (): [ColumnSettings, string[]] => [
      some({
        enum: TEXTS.filter(() => random.chance(0.5)),
        pattern: random.pick(['^[a-z]+$', '^.{1,2}$', '^[^"]*$', '^a.b$', '^(?!a)', 'y$', '\\-|^..$']),
        minLength: random.between(1, 4),
        maxLength: random.pick([1, 3, 30]),
        ...(random.chance(0.5) ? { format: random.pick(['email', 'uri', 'uuid']) } : { separator: ';' }),
      }),
      TEXTS,
    ]),
  ])();
  const nullValues = ['', 'NA', random.pick(values)].filter(() => random.chance(0.6));
  const imported: ColumnSettings = random.chance(0.2) ? some({ whitespace: 'trim', default: random.pick(values) }) : {};
  return {
    options: { ...options, ...imported, ...some({ nullValues, required: true, unique: true }) },
    values: [...values.filter(() => random.chance(0.6)), '', 'NA'],
  };
}

function write(random: Random, rows: string[][], escape: string) {
  const quotesAll = random.chance(0.2);
  const field = (cell: string) =>
    quotesAll || /[",\n]/.test(cell) ? `"${cell.replace(escape === '"' ? /"/g : /["\\]/g, `${escape}$&`)}"` : cell;
  return rows.map((row) => `${row.map(field).join()}${random.chance(0.01) ? ',' : ''}\n`).join('');
}

async function expectSameReports(text: string, settings: DatasetOptions) {
  const task = taskOf({ delimiter: ',', quote: '"', ...settings });
  const [fast, plain] = [await check(text, task), await check(text, { ...task, parsing: { path: 'plain' } })];
  if (JSON.stringify(fast.report) !== JSON.stringify(plain.report))
    expect([settings, fast.report]).toEqual([settings, plain.report]);
  return fast.report;
}

test('constraints and keys', async () => {
  const found = new Set<string>();
  for (let run = 0; run < RUNS; run++) {
    const random = new Random(SEED * 1e6 + run);
    const columns = [0, 1, 2].map(() => columnOf(random));
    const rows = Array.from({ length: random.between(1, 120) }, () => columns.map(({ values }) => random.pick(values)));
    const escape = random.pick(['"', '"', '\\']);
    const { counts } = await expectSameReports(write(random, [['a', 'b', 'c'], ...rows], escape), {
      escape,
      escapeUnquoted: escape === '\\' && random.chance(0.3),
      trim: random.chance(0.1),
      columns: Object.fromEntries(columns.map(({ options }, index) => ['abc'[index], options])),
      uniqueKeys: [['a', 'b']],
      rules: random.chance(0.3) ? { type: 'off', 'date-format': 'warn', range: 'warn' } : {},
    });
    for (const rule of Object.keys(counts)) found.add(rule);
  }
  expect([...found]).toEqual(expect.arrayContaining(['type', 'range', 'enum', 'pattern', 'length', 'unique']));
});

test('conditions', async () => {
  const random = new Random(SEED);
  const extremes = { integer: ['999999999999999', '94906267'], number: ['0.30000000000000', '94906267.5'] };
  const names = Object.keys(CONDITION_COLUMNS);
  const columns = Object.fromEntries(names.map((name) => [name, CONDITION_COLUMNS[name].type]));
  let broken = 0;
  for (let run = 0; run < RUNS / 2; run++) {
    const rows = Array.from({ length: 60 }, () =>
      Object.values(CONDITION_COLUMNS).map(({ type, values }) =>
        random.pick([...values, ...(extremes[type as 'number'] ?? []), '', random.chance(0.1) ? 'x' : '']),
      ),
    );
    const sources = [
      ...Array.from({ length: 8 }, () => randomCondition(random)),
      'd + x / 7 <> seen',
      'i * i + 1 > i * i',
    ];
    const checks = Object.fromEntries(
      sources.map((source, index) => [`c${index}`, random.pick([source, `not (${source})`])]),
    );
    const nullValues = random.pick([[''], ['', '-1', '2024-01-01']]);
    broken += (await expectSameReports(write(random, [names, ...rows], '"'), { columns, checks, nullValues })).counts
      .check;
  }
  expect(broken).toBeGreaterThan(RUNS);
});

test('the order of a long file is judged as that of a short one', async () => {
  const orders = {
    integer: (at: number) => String(at - 50),
    number: (at: number) => String(at / 8),
    date: (at: number) => new Date(at * 86_400_000).toISOString().slice(0, 10),
    string: (at: number) =>
      `k${String.fromCodePoint(at < 100 ? 0x30 + (at >> 2) : at < 150 ? 0xff00 + at : 0x1f600 + at)}`,
  };
  const verdicts = new Set<boolean>();
  for (let run = 0; run < RUNS / 3; run++) {
    const random = new Random(SEED * 1e6 + run);
    const [a, b] = [0, 1].map(() => random.pick(Object.keys(orders) as (keyof typeof orders)[]));
    const descending = random.chance(0.3);
    const rows = Array.from({ length: 200 }, (_, at) => [
      orders[a](at - (at % 20)),
      orders[b](descending ? 200 - at : at),
    ]);
    for (const row of rows) if (random.chance(0.05)) row[random.between(0, 1)] = '';
    if (random.chance(0.6)) rows.splice(random.between(0, 199), 0, ...rows.splice(random.between(0, 199), 1));
    const settings = { columns: { a, b }, sortedBy: ['a', { column: 'b', descending }] };
    const [short, long] = await Promise.all(
      [1, 2000].map(async (padding) => {
        const text = `a,b,c\n${rows.map((row) => `${row.join()},${'x'.repeat(padding)}\n`).join('')}`;
        return (await check(text, taskOf(settings))).report.findings.map(({ line, message }) => [line, message]);
      }),
    );
    expect(long).toEqual(short);
    verdicts.add(short.length === 0);
  }
  expect(verdicts.size).toBe(2);
});

test('a good cell of a usual contract becomes no string', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => {
    const day = new Date(Date.UTC(2021, 0, 1 + id / 100)).toISOString().slice(0, 10);
    return `${id},k${id},${(id % 997) / 4},${day},${day}T12:00:00Z,${['new', 'paid'][id % 2]},ann${id}@example.org\n`;
  });
  const value = jest.spyOn(Batch.prototype, 'value');
  const { report } = await check(
    `id,code,price,day,seen,status,mail\n${rows.join('')}`,
    taskOf({
      columns: {
        id: { type: 'integer', unique: true },
        code: { pattern: '^k\\d+$', minLength: 2, maxLength: 9, required: true, unique: true },
        price: { type: 'number', min: 0, maxDecimals: 2 },
        day: { type: 'date', min: '2021-01-01' },
        seen: 'timestamp',
        status: { enum: ['new', 'paid'] },
        mail: { format: 'email' },
      },
      uniqueKeys: [['seen', 'code']],
      sortedBy: ['day', 'id'],
      checks: { late: "day <= seen and (status = 'new' or price * 2 >= 0) and mail is not null" },
    }),
  );
  expect(report.findings).toEqual([]);
  expect(value.mock.calls.length).toBeLessThan(rows.length / 50);
  value.mockRestore();
});
