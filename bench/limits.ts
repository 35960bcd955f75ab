// npm run bench:limits -- [worst] [unique] [fix] [rows]
// The worst inputs, and the two jobs whose memory grows with the data or has a bound of its own.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../src/core/model/report';
import type { DatasetOptions } from '../src/core/model/settings';
import { cached, configFor, MB, typedFile } from './support/files';
import { ROWS } from './support/contracts';
import { printTable } from './support/markdown';
import { CACHE, withPeakMemory } from './support/measure';

const MAX_SECONDS = 15;

const HEADER = 'id,note,n\n';

/** Each has its start and what repeats. */
const WORST_CASES: Record<string, [start: string, repeated: (index: number) => string]> = {
  'one endless line': ['1,', () => 'and so on '],
  'a quote that never closes': ['1,"open,2\n', (index) => `${index},plain text,3\n`],
  'nothing but quotes': ['', () => '"'],
  'nothing but delimiters': ['', () => ','],
  'every row broken': [
    '1,fine,2\n',
    (index) => [`${index},"a "b" c",3\n`, `${index},a,b,3\n`, `${index},"a"b,3\n`][index % 3],
  ],
  'an open quote on every row': ['', (index) => `${index},"open,3\n`],
  'every value against its contract': ['', (index) => `7,International Business Machines ${index} Ltd.,-${index}\n`],
};

const CONTRACT = {
  columns: {
    id: { type: 'integer', unique: true },
    note: { pattern: '^([A-Za-z]+ ?)+$', maxLength: 60 },
    n: { type: 'number', min: 0 },
  },
  checks: { positive: 'id + n >= 0' },
} satisfies DatasetOptions;

const faultyFile = (): string => typedFile('variant-4.csv', ROWS, { faults: 0.01 });

function fail(): void {
  process.exitCode = 1;
}

function repeatedFile(name: string, bytes: number, start: string, repeated: (index: number) => string): string {
  let index = 0;
  return cached(name, (written) =>
    written >= bytes
      ? undefined
      : Buffer.from((written === 0 ? start : '') + Array.from({ length: 10_000 }, () => repeated(index++)).join('')),
  );
}

function worst(): void {
  const rows = Object.entries(WORST_CASES).flatMap(([name, [start, repeated]]) =>
    ['a header', 'no header', 'a config'].map((given) => {
      const header = given === 'no header' ? '' : HEADER;
      const isFaultless = name.endsWith('contract') && given !== 'a config';
      const [small, large] = [5, 50].map((size) => {
        const path = `worst/${name.replaceAll(' ', '-')}-${header.length}-${size}.csv`;
        const config = given === 'a config' ? configFor('worst', {}, CONTRACT) : ['--no-config'];
        // At 5 MB an endless line is within the size limit, and so the limit is scaled with the file.
        const limit = ['--max-record-bytes', String(size === 5 ? 1_677_721 : 16_777_216)];
        const args = [repeatedFile(path, size * MB, header + start, repeated), ...config, ...limit, '-f', 'json'];
        return withPeakMemory(args, Number(!isFaultless), ['--max-old-space-size=256']);
      });
      const { counts } = (JSON.parse(large.stdout) as Report).files[0];
      if (large.seconds > MAX_SECONDS) fail();
      const found = Object.entries(counts).map(([id, count]) => `${count} ${id}`);
      const times = [small, large].map(({ seconds }) => `${seconds.toFixed(2)} s`);
      return [name, given, ...times, `${large.mebibytes} MiB`, found.join(', ') || 'nothing'];
    }),
  );
  printTable(['worst case', 'with', '5 MB', '50 MB', 'peak memory', 'report'], rows);
}

function unique(): void {
  let id = 0;
  const file = cached('unique.csv', () =>
    id >= 10_000_000
      ? undefined
      : Buffer.from((id === 0 ? 'key,n\n' : '') + Array.from({ length: 10_000 }, () => `k${id++},1\n`).join('')),
  );
  const { mebibytes, seconds } = withPeakMemory([
    file,
    ...configFor('unique', {}, { columns: { key: { unique: true } } }),
  ]);
  if (!(mebibytes < 600)) fail();
  console.log(`unique, 10 million keys: ${mebibytes} MiB, ${seconds.toFixed(1)} s`);
}

function fix(): void {
  copyFileSync(join(CACHE, faultyFile()), join(CACHE, 'fixing.csv'));
  const { mebibytes, seconds, stdout } = withPeakMemory(
    ['fixing.csv', ...configFor('fixing', { ending: '\r\n' }), '--fix', '-f', 'json'],
    1,
  );
  rmSync(join(CACHE, 'fixing.csv'));
  const { fixed = 0, counts } = (JSON.parse(stdout) as Report).files[0];
  if (!(mebibytes < 250) || fixed === 0 || counts['line-separator']) fail();
  console.log(
    `--fix on 200 MB, every line ending and ${fixed - 1} other findings: ${mebibytes} MiB, ${seconds.toFixed(1)} s`,
  );
}

/** Ten times the rows must not take much more memory. */
function rows(): void {
  const script = join(CACHE, 'read-rows.cjs');
  writeFileSync(
    script,
    `const [file, , config] = process.argv.slice(2);
    (async () => { for await (const row of require('../../dist').readRows(file, { config })) row.cells.join(); })();`,
  );
  const files = [typedFile('faulty-small.csv', ROWS / 10, { faults: 0.01 }), faultyFile()];
  const config = configFor('plain');
  const jobs = {
    split: (file: string) => withPeakMemory(['split', file, ...config, '--good', 'good.csv', '--bad', 'bad.csv'], 1),
    readRows: (file: string) => withPeakMemory([file, ...config], 0, [], script),
  };
  const lines = Object.entries(jobs).map(([name, job]) => {
    const runs = files.map(job);
    if (!runs.every(({ mebibytes }) => mebibytes < 250)) fail();
    return [name, ...runs.map(({ mebibytes, seconds }) => `${mebibytes} MiB, ${seconds.toFixed(1)} s`)];
  });
  for (const name of ['good.csv', 'bad.csv']) rmSync(join(CACHE, name));
  printTable(['a fault in 1% of rows', '20 MB', '200 MB'], lines);
}

const PARTS: Record<string, () => void> = { worst, unique, fix, rows };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
