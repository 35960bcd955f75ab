// npm run test:load -- [--seed N | --seed fresh] [--tables N] [--broken N] [--keep FOLDER] [--verbose] [CORPUS...]
// Holds the readers `pandas` and `postgres`, the rule `load` and `csvlint load-code` to the real programs.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkBrokenFiles } from './load/check-broken';
import { checkCorpus } from './load/check-corpus';
import { checkRandomTables } from './load/check-tables';
import { startPrograms } from './load/programs';
import { scratchFolder } from './tools';

const { values: flags, positionals: corpora } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    tables: { type: 'string', default: '2000' },
    broken: { type: 'string', default: '500' },
    keep: { type: 'string' },
    verbose: { type: 'boolean' },
  },
});

async function main() {
  const seed = flags.seed === 'fresh' ? Date.now() % 1e9 : Number(flags.seed);
  const [tables, broken, scratch] = [Number(flags.tables), Number(flags.broken), flags.keep ?? scratchFolder()];
  console.log(`seed ${seed}`);
  const programs = startPrograms();
  const results = [
    tables === 0 || (await checkRandomTables(programs, join(scratch, 'tables'), seed, tables, flags.verbose)),
    broken === 0 || (await checkBrokenFiles(programs, join(scratch, 'broken'), seed, broken, flags.verbose)),
  ];
  for (const [index, corpus] of corpora.entries())
    results.push(await checkCorpus(programs, join(scratch, `corpus-${index}`), corpus));
  if (results.includes(false)) process.exitCode = 1;
}

void main();
