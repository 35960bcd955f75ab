// The shortcuts on bytes against the plain path, on which every cell becomes a string.
import { Random } from '../../bench/support/random';
import { Batch } from '../../src/core/read/parse/scan/batch';
import { CONDITION_COLUMNS, randomCondition } from '../conformance/random-conditions';
import { compareOnRandomTable, expectSameReports, write } from '../support/fast-paths';
import { check, taskOf } from '../support/lint';

const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 150)];

test('constraints and keys', async () => {
  const found = new Set<string>();
  for (let run = 0; run < 3 * RUNS; run++) {
    for (const rule of await compareOnRandomTable(new Random(SEED * 1e6 + run))) found.add(rule);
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
