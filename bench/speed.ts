// npm run bench -- [peers] [large] [gzip] [since] [variants] [start-up] [memory] [python]
// Times whole processes side by side, and prints ratios. It needs 6 GB of disk in .cache/bench.
import { appendFileSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { configOf, CONSTRAINED_COLUMNS, fileOf, ROWS, type Work } from './support/contracts';
import { cached, configFor, tableFile, typedFile, type Variant } from './support/files';
import { printTable } from './support/markdown';
import { CACHE, csvlint, medians, peakMemoryOf, run, withPeakMemory } from './support/measure';
import { peer, PEERS, peerVersions, pythonTools } from './support/rivals';

const ROUNDS = 7;
const THREADS = [1, 2];
const MAX_MEBIBYTES = 100;
const MAX_BYTES_PER_INTEGER_KEY = 24;
const MAX_MEBIBYTES_SINCE = 400;

const WORKS: Record<Work, { label: string; most: number }> = {
  types: { label: 'types alone', most: 0.5 },
  contract: { label: 'the whole contract', most: 0.6 },
  linked: { label: 'with text keys, a foreign key and a condition', most: 0.8 },
};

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
const plainFile = (): string => fileOf('types');
const largeFile = (): string => typedFile('large.csv', ROWS * 10);

function verdict(value: number, most: number): string {
  if (value <= most) return String(most);
  process.exitCode = 1;
  return `${most}, missed`;
}

function record(work: string, own: number, against: string, other: number, most?: number): void {
  const target = most === undefined ? '' : verdict(own / other, most);
  rows.push([work, seconds(own), `${against}, ${seconds(other)}`, (own / other).toFixed(2), target]);
}

function peers(): void {
  console.log(`${peerVersions()}\n`);
  for (const work of ['types', 'contract', 'linked'] as const) {
    const [file, { label, most }] = [fileOf(work), WORKS[work]];
    const jobs = THREADS.flatMap((threads) => [
      csvlint([file, ...configOf(work), '-j', String(threads)]),
      ...PEERS.map((name) => peer(name, work, file, threads)),
    ]);
    const times = medians(jobs, ROUNDS);
    const ownTimes = THREADS.map((threads) => {
      const [own, ...others] = times.splice(0, 1 + PEERS.length);
      const best = Math.min(...others);
      record(`${label}, ${threadsText(threads)}`, own, PEERS[others.indexOf(best)], best, most);
      return own;
    });
    if (work === 'contract') record(`${label}, 2 threads`, ownTimes[1], '1 thread', ownTimes[0], 0.7);
  }
}

/** At ten times the size, starting a thread counts for less. */
function large(): void {
  const jobs = THREADS.map((threads) => csvlint([largeFile(), ...configOf('contract'), '-j', String(threads)]));
  const [one, two] = medians(jobs, 3);
  record('the whole contract on 2 GB, 2 threads', two, '1 thread', one);
}

function gzip(): void {
  const file = cached('plain.csv.gz', (written) =>
    written > 0 ? undefined : gzipSync(readFileSync(join(CACHE, plainFile()))),
  );
  // Of the ways to unpack that were tried, gzip -t among them, this is the fastest.
  const unpack = `require('fs').createReadStream('${file}', { highWaterMark: 1 << 20 })
    .pipe(require('zlib').createGunzip({ chunkSize: 1 << 20 })).resume()`;
  const lints = THREADS.map((threads) => csvlint([file, ...configOf('contract'), '-j', String(threads)]));
  const [alone, ...times] = medians([{ command: [process.execPath, '-e', unpack] }, ...lints], ROUNDS);
  THREADS.forEach((threads, index) =>
    record(`the whole contract, gzipped, ${threadsText(threads)}`, times[index], 'unpacking alone', alone, 1.3),
  );
}

/** A committed file with three findings in each of a million rows gets one more row, which is sound. */
function since(): void {
  const folder = join(CACHE, 'since');
  const old = tableFile('old-findings.csv', 'id,a,b,c', 1_000_000, (id) => `${id},n/a,n/a,${id}.50 EUR`);
  const columns = { a: 'integer', b: 'integer', c: 'integer' };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  copyFileSync(join(CACHE, old), join(folder, 'a.csv'));
  writeFileSync(join(folder, '.csvlintrc.json'), JSON.stringify({ datasets: [{ files: 'a.csv', columns }] }));
  for (const args of ['init -q', 'add -A', '-c user.name=bench -c user.email=bench@example.org commit -qm old'])
    run({ command: ['git', ...args.split(' ')], folder });
  appendFileSync(join(folder, 'a.csv'), '0,2,3,4\n');
  const gate = { ...csvlint(['--since', 'HEAD']), folder };
  const [plain, own] = medians([{ ...csvlint([], 1), folder }, gate], 5);
  record('`--since` with 3 million old findings', own, 'a plain run', plain, 4);
  const { mebibytes } = peakMemoryOf(gate);
  console.log(`--since: ${mebibytes} MiB; target ${verdict(mebibytes, MAX_MEBIBYTES_SINCE)}\n`);
}

function variants(): void {
  for (const threads of THREADS) {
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
  record('one 10 KB file with a config', one, "`node -e ''`", empty, 2.5);
  record('1,000 files of 10 KB', many, "`node -e ''`", empty, 10);
  record('the same with no config', undeclared, "`node -e ''`", empty);
}

function python(): void {
  const file = typedFile('slice.csv', ROWS / 20);
  const tools = pythonTools(file);
  const [own, ...others] = medians([csvlint([file, ...configFor('plain'), '-j', '1']), ...Object.values(tools)], 3);
  Object.keys(tools).forEach((name, index) => record('10 MB slice, 1 thread', own, name, others[index]));
}

function bytesPerKey(mebibytes: number, keys: number): string {
  const bytes = (Math.max(0, mebibytes) * 2 ** 20) / keys;
  return `${bytes.toFixed(1)} (${verdict(bytes, MAX_BYTES_PER_INTEGER_KEY)})`;
}

function memory(): void {
  const files = {
    '20 MB': [typedFile('small.csv', ROWS / 10), ROWS / 10],
    '200 MB': [plainFile(), ROWS],
    '2 GB': [largeFile(), ROWS * 10],
  } as const;
  const withoutKey = configFor('keyless', {}, { columns: CONSTRAINED_COLUMNS });
  const lines = Object.entries(files).map(([size, [file, keys]]) => {
    const cells = THREADS.flatMap((threads) => {
      const [flat, keyed] = [withoutKey, configOf('contract')].map(
        (config) => withPeakMemory([file, ...config, '-j', String(threads)]).mebibytes,
      );
      return [`${flat} MiB (${verdict(flat, MAX_MEBIBYTES)})`, bytesPerKey(keyed - flat, keys)];
    });
    return [size, ...cells];
  });
  printTable(['file', 'with no key, 1 thread', 'bytes a key', 'with no key, 2 threads', 'bytes a key'], lines);
  shuffledKeys();
}

/** Integers in no order need a hash table as well. */
function shuffledKeys(): void {
  const count = 5 * ROWS;
  const file = tableFile('shuffled.csv', 'id,n', count, (number) => `${Math.imul(number, 0x9e3779b1) >>> 0},1`);
  for (const threads of THREADS) {
    const [flat, keyed] = [false, true].map((unique) => {
      const config = configFor('shuffled', {}, { columns: { id: { type: 'integer', unique } } });
      return withPeakMemory([file, ...config, '-j', String(threads)]).mebibytes;
    });
    console.log(
      `${count} shuffled integer keys, ${threadsText(threads)}: ${bytesPerKey(keyed - flat, count)} bytes each`,
    );
  }
  console.log();
}

const PARTS: Record<string, () => void> = { peers, large, gzip, since, variants, 'start-up': startUp, python, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !(name in PARTS));
if (unknown) throw new Error(`no part is named ${unknown}; there are ${Object.keys(PARTS).join(', ')}`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
for (const name of chosen) PARTS[name]();
printTable(['work', 'csvlint', 'against', 'ratio', 'target'], rows);
