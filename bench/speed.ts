// npm run bench -- [duckdb] [variants] [start-up] [memory] [python]
// Times whole processes side by side, and prints ratios. It needs 6 GB of disk in .cache/bench.
import { statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { configFor, MB, typedFile, type Variant } from './support/files';
import { printTable } from './support/markdown';
import { CACHE, csvlint, medians, withPeakMemory } from './support/measure';
import { duckdb, pythonTools } from './support/rivals';

/** About 300 MB. */
const ROWS = 3_200_000;
const ROUNDS = 7;

const VARIANTS: Record<string, Variant> = {
  'every field quoted': { quotesAll: true },
  CRLF: { ending: '\r\n' },
  'a two-character delimiter': { delimiter: '|^' },
  'windows-1252': { encoding: 'windows-1252' },
  'a fault in 1% of rows': { faults: 0.01 },
};

const rows: (string | number)[][] = [];
const seconds = (value: number): string => `${value.toFixed(value < 1 ? 3 : 2)} s`;
const threadsText = (count: number): string => (count === 1 ? '1 thread' : `${count} threads`);
const plainFile = (): string => typedFile('plain.csv', ROWS);

function record(work: string, own: number, against: string, other: number, most?: number): void {
  const isMet = most === undefined || own / other <= most;
  rows.push([
    work,
    seconds(own),
    `${against}, ${seconds(other)}`,
    (own / other).toFixed(2),
    most === undefined ? '' : `${most}${isMet ? '' : ' MISSED'}`,
  ]);
  if (!isMet) process.exitCode = 1;
}

function againstDuckdb(): void {
  for (const threads of [1, 2]) {
    const [own, other] = medians(
      [csvlint([plainFile(), ...configFor('plain'), '-j', String(threads)]), duckdb(plainFile(), threads)],
      ROUNDS,
    );
    record(
      `${Math.round(statSync(join(CACHE, plainFile())).size / MB)} MB typed file, ${threadsText(threads)}`,
      own,
      'DuckDB',
      other,
      0.5,
    );
  }
}

function variants(): void {
  for (const threads of [1, 2]) {
    const jobs = ['-j', String(threads)];
    const others = Object.values(VARIANTS).map((variant, index) =>
      csvlint(
        [typedFile(`variant-${index}.csv`, ROWS, variant), ...configFor(`variant-${index}`, variant), ...jobs],
        variant.faults ? 1 : 0,
      ),
    );
    const [plain, ...times] = medians(
      [
        csvlint([plainFile(), ...configFor('plain'), ...jobs]),
        ...others,
        csvlint([plainFile(), '--no-config', ...jobs]),
      ],
      3 * ROUNDS,
    );
    [...Object.keys(VARIANTS), 'no config'].forEach((name, index) =>
      record(`${name}, ${threadsText(threads)}`, times[index], 'the plain file', plain, 2),
    );
  }
}

function startUp(): void {
  for (let index = 0; index < 1000; index++) typedFile(`many/${index}.csv`, 108 + (index % 5));
  const config = configFor('plain');
  const [empty, one, many, undeclared] = medians(
    [
      { command: [process.execPath, '-e', ''] },
      csvlint(['many/0.csv', ...config]),
      csvlint(['many', ...config]),
      csvlint(['many', '--no-config']),
    ],
    6 * ROUNDS,
  );
  record('one 10 KB file with a config', one, "`node -e ''`", empty, 2);
  record('1,000 files of 10 KB', many, "`node -e ''`", empty, 10);
  record('the same with no config', undeclared, "`node -e ''`", empty);
}

function python(): void {
  const file = typedFile('slice.csv', ROWS / 20);
  const tools = pythonTools(file);
  const [own, ...others] = medians([csvlint([file, ...configFor('plain'), '-j', '1']), ...Object.values(tools)], 3);
  Object.keys(tools).forEach((name, index) => record('15 MB slice, 1 thread', own, name, others[index]));
}

function memory(): void {
  const files = {
    '30 MB': typedFile('small.csv', ROWS / 10),
    '300 MB': plainFile(),
    '3 GB': typedFile('large.csv', ROWS * 10),
  };
  const lines = Object.entries(files).map(([size, file]) => {
    const runs = [1, 1, 2]
      .map((threads) => withPeakMemory([file, ...configFor('plain'), '-j', String(threads)]))
      .slice(1);
    if (runs.some(({ mebibytes }) => !(mebibytes < 200))) process.exitCode = 1;
    return [size, ...runs.map((one) => `${one.mebibytes} MiB, ${seconds(one.seconds)}`)];
  });
  printTable(['typed file', 'peak memory and time, 1 thread', '2 threads'], lines);
}

const PARTS: Record<string, () => void> = { duckdb: againstDuckdb, variants, 'start-up': startUp, python, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !(name in PARTS));
if (unknown) throw new Error(`no part is named ${unknown}; there are ${Object.keys(PARTS).join(', ')}`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
for (const name of chosen) PARTS[name]();
printTable(['work', 'csvlint', 'against', 'ratio', 'target'], rows);
