// npm run bench:diff -- [--rows 2100000] [--qsv PATH] [--daff PATH_OF_daff.js]
// Times `csvlint diff` on two large tables, against a plain lint of one, and against other tools if they are named.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Diff } from '../src/core/model/diff';
import { cached, typedFile } from './support/files';
import { printTable } from './support/markdown';
import { CACHE, csvlint, type Job, medians, run, withPeakMemory } from './support/measure';
import { Random } from './support/random';

const ROUNDS = 3;

/** Edits a cell in 1% of the rows, removes 0.1%, and adds 0.1%. */
function edited(rows: string[]): string[] {
  const random = new Random(1);
  return rows.flatMap((row) => {
    const draw = random.next();
    if (draw < 0.01) return row.replace(/,\d+,/, ',0,');
    if (draw < 0.011) return [];
    return draw < 0.012
      ? [row, `-${row.replace(/,.*/s, '')},1,1.00,2020-01-01,2020-01-01 00:00:00,New,Newby,new`]
      : row;
  });
}

function shuffled(rows: string[]): string[] {
  const random = new Random(2);
  for (let index = rows.length - 1; index > 0; index--) {
    const other = random.between(0, index);
    [rows[index], rows[other]] = [rows[other], rows[index]];
  }
  return rows;
}

const REPEATED_ROW = '0,5,1.00,2020-01-01,2020-01-01 00:00:00,Elm Elm,Midby,late parcel spare key';

/** Makes every id the same, and every hundredth row a copy, so that no set of columns is unique. */
const withoutKey = (row: string): string => (/^\d*00,/.test(row) ? REPEATED_ROW : row.replace(/^[^,]*/, '0'));

const CHANGES: Record<string, { old?: (row: string) => string; change: (rows: string[]) => string[] }> = {
  '1% of the rows edited': { change: edited },
  'the same, and all rows shuffled': { change: (rows) => shuffled(edited(rows)) },
  '1% edited, no key': { old: withoutKey, change: (rows) => edited(rows).map(withoutKey) },
  'every date rewritten': { change: (rows) => rows.map((row) => row.replace(/,(\d{4})-(\d\d)-(\d\d),/, ',$2/$3/$1,')) },
};

function derived(name: string, from: string, change: (rows: string[]) => string[]): string {
  let rows: string[] | undefined;
  return cached(name, () => {
    if (!rows) {
      const [header, ...all] = readFileSync(join(CACHE, from), 'utf8')
        .trimEnd()
        .split(/\n(?=\d)/);
      rows = [header, ...change(all)].reverse();
    }
    return rows.length === 0 ? undefined : Buffer.from(`${rows.splice(-10_000).reverse().join('\n')}\n`);
  });
}

function filesFor(name: string, rows: number): string[] {
  const { old, change } = CHANGES[name];
  const [plain, prefix] = [typedFile(`diff-${rows}.csv`, rows), `diff-${rows}-${name.replace(/\W+/g, '-')}`];
  return [
    old ? derived(`${prefix}-old.csv`, plain, (all) => all.map(old)) : plain,
    derived(`${prefix}.csv`, plain, change),
  ];
}

/** Runs another tool once under GNU time. */
function timeOther(command: string[]): string {
  try {
    const { seconds, stderr } = run({ command: ['/usr/bin/time', '-f', '%M', 'timeout', '100', ...command] });
    return `${seconds.toFixed(1)} s, ${Math.round(Number(/(\d+)\n$/.exec(stderr)?.[1]) / 1024)} MiB`;
  } catch (error) {
    return `failed (${/gave (\w+)/.exec(String(error))?.[1]})`;
  }
}

const { values } = parseArgs({
  options: { rows: { type: 'string', default: '2100000' }, qsv: { type: 'string' }, daff: { type: 'string' } },
});
const rows = Number(values.rows);
const lines = Object.keys(CHANGES).map((name) => {
  const [files, small] = [filesFor(name, rows), filesFor(name, rows / 10)];
  const diffOf = (pair: string[]): string[] => ['diff', ...pair, '--no-config'];
  const jobs: Job[] = [csvlint([files[0], '--no-config']), csvlint(diffOf(files)), csvlint(diffOf(small))];
  const [lint, diff, tenth] = medians(jobs, ROUNDS);
  const { stdout, mebibytes } = withPeakMemory([...diffOf(files), '-f', 'json']);
  const counts = (JSON.parse(stdout) as Diff).files[0].rows;
  const { qsv, daff } = values;
  const hasKey = !CHANGES[name].old;
  return [
    name,
    [counts.changed, counts.added, counts.removed].join(', '),
    `${diff.toFixed(2)} s, ${mebibytes} MiB`,
    (diff / lint).toFixed(1),
    (diff / tenth).toFixed(1),
    qsv && hasKey ? timeOther([qsv, 'diff', ...files, '--output', 'diff-output.csv']) : '',
    daff
      ? timeOther([
          process.execPath,
          '--max-old-space-size=16000',
          daff,
          ...(hasKey ? ['--id', 'id'] : []),
          '--output',
          'diff-output.csv',
          ...files,
        ])
      : '',
  ];
});
console.log(`${rows} rows. The limit on memory is ${Math.round(100 + (48 * rows) / 2 ** 20)} MiB.\n`);
printTable(
  ['change', 'changed, added, removed', 'csvlint diff', 'in plain lints', 'in diffs of a tenth', 'qsv diff', 'daff'],
  lines,
);
