// npm run bench:faults -- [FOLDER] [--files N] [--seed N] [--verbose]
// Plants faults in tables, and counts the files that get exactly the planted lines under the right rules.
import { parseArgs } from 'node:util';
import { judge, type Verdict } from './planting/judge';
import { type PlantedFile, plantFaults } from './planting/plant';
import { madeUpTable, sliceOf, tablesIn } from './planting/tables';
import { percent, printTable } from './support/markdown';
import { Random } from './support/random';

const TARGET = 0.98;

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

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { files: { type: 'string' }, seed: { type: 'string' }, verbose: { type: 'boolean' } },
  });
  const random = new Random(Number(values.seed ?? 1));
  const tables = positionals.flatMap(tablesIn);
  if (positionals.length > 0 && tables.length === 0) throw new Error(`no usable table in ${positionals.join(', ')}`);
  const kinds = new Map<string, { planted: number; found: number }>();
  const sums = { files: 0, skipped: 0, exact: 0, planted: 0, fixed: 0, wrongCells: 0, unstable: 0 };
  for (let index = 0; index < Number(values.files ?? 2000); index++) {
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
  console.log(
    `${sums.exact} of ${sums.files} files exact (${percent(sums.exact, sums.files)}); ${sums.skipped} skipped for errors of their own`,
  );
  console.log(
    `--fix repaired ${sums.fixed} of ${sums.planted} faults (${percent(sums.fixed, sums.planted)}); ${sums.wrongCells} wrong cells; ${sums.unstable} unstable files`,
  );
  if (sums.exact < TARGET * sums.files || sums.wrongCells > 0) process.exitCode = 1;
}

void main();
