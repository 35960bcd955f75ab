// Compares the fast paths with the plain path, on which every cell becomes a string and gets the exact check.
// The columns are built from CONSTRAINTS and their `examples`, so a new constraint is covered without a change here.
import type { Random } from '../../bench/support/random';
import { CONSTRAINTS } from '../../src/core/contract/constraints';
import type { Constraint } from '../../src/core/contract/constraints/constraint';
import { compileColumn } from '../../src/core/contract/values/column';
import type { ColumnSettings, DatasetOptions } from '../../src/core/model/settings';
import { check, taskOf } from './lint';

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

const STAMPS = DAYS.flatMap((day) => TIMES.map((time, index) => `${day}${' T'[index % 2]}${time}`));

/** Each way to declare a column's type, with valid and invalid values for it. */
export const COLUMN_STYLES: [ColumnSettings, string[]][] = [
  [{ type: 'integer' }, NUMBERS],
  [{ type: 'number' }, NUMBERS],
  [{ type: 'number', decimalSeparator: ',', groupSeparator: '.' }, NUMBERS],
  ...['kg', '-', '5'].map((affix): [ColumnSettings, string[]] => [{ type: 'number', affixes: [affix] }, NUMBERS]),
  [{ type: 'date' }, DAYS],
  [{ type: 'date', format: ['dd/MM/yyyy', 'MM/dd/yyyy'] }, SLASHED],
  [{ type: 'date', format: 'dd/MM/yy' }, SLASHED],
  [{ type: 'time' }, TIMES],
  [{ type: 'timestamp' }, STAMPS],
  [{ type: 'timestamp' }, STAMPS.map((stamp, index) => stamp + ['Z', '+02:00', ''][index % 3])],
  [{ type: 'boolean' }, ['true', 'F', '1', 'maybe']],
  [{ type: 'string' }, TEXTS],
  [{ type: 'string' }, [...TEXTS, ...NUMBERS]],
  [{ type: 'string', separator: ';' }, TEXTS],
];

/** The examples of a constraint that a config could add to this column. */
export function examplesFor({ key, types, examples, optionProblem }: Constraint, column: ColumnSettings) {
  if (types && !types.includes(column.type!)) return [];
  if (key === 'type') return examples.filter((type) => type === column.type);
  if (key === 'format' && column.type !== 'string') return [];
  const compiled = compileColumn(column, taskOf().settings);
  return examples.filter((example) => optionProblem?.(example, compiled) === undefined);
}

export function randomColumn(random: Random) {
  const [style, values] = random.pick(COLUMN_STYLES);
  const options: ColumnSettings = { ...style };
  for (const constraint of CONSTRAINTS) {
    const examples = random.chance(0.2) ? examplesFor(constraint, style) : [];
    if (examples.length > 0) Object.assign(options, { [constraint.key]: random.pick(examples) });
  }
  if (random.chance(0.3)) options.nullValues = ['', 'NA', random.pick(values)].filter(() => random.chance(0.6));
  if (random.chance(0.3)) options.unique = true;
  if (random.chance(0.06)) options.whitespace = 'trim';
  if (random.chance(0.06)) options.default = random.pick(values);
  return { options, values: [...values.filter(() => random.chance(0.6)), '', 'NA'] };
}

export function write(random: Random, rows: string[][], escape: string) {
  const quotesAll = random.chance(0.2);
  const field = (cell: string) =>
    quotesAll || /[",\n]/.test(cell) ? `"${cell.replace(escape === '"' ? /"/g : /["\\]/g, `${escape}$&`)}"` : cell;
  return rows.map((row) => `${row.map(field).join()}${random.chance(0.01) ? ',' : ''}\n`).join('');
}

export async function expectSameReports(text: string, settings: DatasetOptions) {
  const task = taskOf({ delimiter: ',', quote: '"', ...settings });
  const [fast, plain] = [await check(text, task), await check(text, { ...task, parsing: { path: 'plain' } })];
  if (JSON.stringify(fast.report) !== JSON.stringify(plain.report))
    expect([settings, fast.report]).toEqual([settings, plain.report]);
  return fast.report;
}

/** Checks one random table on both paths, and returns the ids of the rules that found something. */
export async function compareOnRandomTable(random: Random) {
  const columns = [0, 1, 2].map(() => randomColumn(random));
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
  return Object.keys(counts);
}
