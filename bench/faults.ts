// npm run bench:faults -- [FOLDER] [--files N] [--repairs N] [--seed N] [--verbose]
// Plants faults in tables, and counts the files that get exactly the planted lines under the right rules.
// Then plants ragged rows, and counts those that --unsafe-fixes repairs.
import { parseArgs } from 'node:util';
import { judge, type Verdict } from './planting/judge';
import { type PlantedFile, plantFaults } from './planting/plant';
import { RAGGED_KINDS, tryRepair } from './planting/ragged';
import { madeUpTable, sliceOf, type Table, tablesIn, withLooseColumns } from './planting/tables';
import { percent, printTable } from './support/markdown';
import { Random } from './support/random';

const TARGET = 0.98;
const MAX_WRONG_REPAIRS = 0.03;

function explain(
  name: string,
  { bytes, planted, settings }: PlantedFile,
  { missed, extra, wrongCells, isUnstable }: Verdict,
): void {
  const lines = bytes.toString().split('\n');
  const numbers = [...missed.map(({ line }) => line), ...extra.map((key) => Number(key.split(' ')[1]))];
  console.log(
    `${name}, escape ${settings.escape}: missed [${missed.map(({ kind, line }) => `${kind} ${line}`).join(', ')}], extra [${extra.slice(0, 5).join(', ')}]`,
  );
  if (isUnstable || wrongCells.length > 0)
    console.log(
      `  fix: ${isUnstable ? 'unstable' : ''} ${wrongCells.join(' ')} after ${planted.map(({ kind, line }) => `${kind} ${line}`).join(', ')}`,
    );
  for (let line = Math.min(...numbers) - 1; line <= Math.min(...numbers) + 2 && line < lines.length; line++)
    console.log(`  ${line}: ${lines[line - 1]?.slice(0, 200).trimEnd()}`);
}

async function measureRepairs(tables: Table[], count: number, random: Random, isVerbose: boolean): Promise<void> {
  const rows: (string | number)[][] = [];
  let [planted, wrong] = [0, 0];
  for (const isLoose of [false, true]) {
    for (const [kind, plant] of Object.entries(RAGGED_KINDS)) {
      const results = { right: 0, wrong: 0, none: 0 };
      for (let index = 0; index < count; index++) {
        const table = tables.length > 0 ? sliceOf(random.pick(tables), random) : madeUpTable(random);
        const outcome = await tryRepair(isLoose ? withLooseColumns(table, random) : table, plant, random);
        if (!outcome) continue;
        results[outcome.result]++;
        if (isVerbose && outcome.result !== 'right')
          console.log(`${outcome.result}, ${kind}, ${table.name}: ${outcome.line.slice(0, 200)}\n  ${outcome.message}`);
      }
      const sum = results.right + results.wrong + results.none;
      const shares = Object.values(results).map((some) => percent(some, sum));
      rows.push([kind, isLoose ? 'added' : 'no', sum, ...shares]);
      planted += sum;
      wrong += results.wrong;
    }
  }
  printTable(
    ['ragged row', 'sparse and free-text columns', 'planted', 'repaired rightly', 'wrongly', 'not at all'],
    rows,
  );
  console.log(`--unsafe-fixes repaired ${wrong} of ${planted} ragged rows wrongly (${percent(wrong, planted)})`);
  if (wrong > MAX_WRONG_REPAIRS * planted) process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      files: { type: 'string' },
      repairs: { type: 'string' },
      seed: { type: 'string' },
      verbose: { type: 'boolean' },
    },
  });
  const random = new Random(Number(values.seed ?? 1));
  const tables = positionals.flatMap(tablesIn);
  if (positionals.length > 0 && tables.length === 0) throw new Error(`no usable table in ${positionals.join(', ')}`);
  const files = Number(values.files ?? 2000);
  const repairs = Number(values.repairs ?? files / 10);
  const kinds = new Map<string, { planted: number; found: number }>();
  const sums = { files: 0, skipped: 0, exact: 0, planted: 0, fixed: 0, wrongCells: 0, unstable: 0 };
  for (let index = 0; index < files; index++) {
    const table = tables.length > 0 ? sliceOf(tables[index % tables.length], random) : madeUpTable(random);
    const file = plantFaults(table, random, random.between(3, 5));
    const verdict = await judge(file);
    sums[verdict ? 'files' : 'skipped']++;
    if (!verdict) continue;
    const isExact = verdict.missed.length + verdict.extra.length === 0;
    sums.exact += Number(isExact);
    sums.planted += file.planted.length;
    sums.fixed += verdict.fixed;
    sums.wrongCells += verdict.wrongCells.length;
    sums.unstable += Number(verdict.isUnstable);
    for (const fault of file.planted) {
      const { planted, found } = kinds.get(fault.kind) ?? { planted: 0, found: 0 };
      kinds.set(fault.kind, { planted: planted + 1, found: found + Number(!verdict.missed.includes(fault)) });
    }
    if (values.verbose && (!isExact || verdict.isUnstable || verdict.wrongCells.length > 0))
      explain(table.name, file, verdict);
  }
  printTable(
    ['fault', 'planted', 'found'],
    [...kinds].sort().map(([kind, { planted, found }]) => [kind, planted, percent(found, planted)]),
  );
  await measureRepairs(tables, repairs, random, values.verbose ?? false);
  console.log(
    `${sums.exact} of ${sums.files} files exact (${percent(sums.exact, sums.files)}); ${sums.skipped} skipped for errors of their own`,
  );
  console.log(
    `--fix repaired ${sums.fixed} of ${sums.planted} faults (${percent(sums.fixed, sums.planted)}); ${sums.wrongCells} wrong cells; ${sums.unstable} unstable files`,
  );
  if (sums.exact < TARGET * sums.files || sums.wrongCells > 0) process.exitCode = 1;
}

void main();
