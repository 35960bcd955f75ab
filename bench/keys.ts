// npm run bench:keys
// Keys at scale. For foreign keys, memory must follow the parents alone, and time the rows. A dependency must need no
// more memory than a unique key on its `from` column, plus its distinct values.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../src/core/model/report';
import { tableFile, textKey } from './support/files';
import { printTable } from './support/markdown';
import { CACHE, csvlint, medians, withPeakMemory } from './support/measure';
import { Random } from './support/random';

const [MAX_MEBIBYTES, MAX_RATIO] = [300, 13];
const CHILDREN_PER_PARENT = 10;
const ORPHAN_EVERY = 100_000;

const KEYS = {
  integer: (number: number): string => String(number),
  string: (number: number): string => textKey('customer', number),
};

/** Gives the arguments that lint both files. The children pick their parents at random, and a few have none. */
function linked(type: keyof typeof KEYS, parents: number): string[] {
  const [random, keyOf, name] = [new Random(parents), KEYS[type], `${type}-${parents}`];
  const parentOf = (index: number): number =>
    index % ORPHAN_EVERY === 0 ? parents + index : random.between(1, parents);
  const datasets = [
    {
      name: 'parents',
      files: tableFile(`keys/${name}-parents.csv`, 'id,town', parents, (index) => `${keyOf(index)},Northby`),
      columns: { id: type },
      primaryKey: 'id',
    },
    {
      files: tableFile(
        `keys/${name}-children.csv`,
        'no,parent,total',
        CHILDREN_PER_PARENT * parents,
        (index) => `${index},${keyOf(parentOf(index))},4.50`,
      ),
      columns: { no: 'integer', total: 'number' },
      foreignKeys: [{ columns: 'parent', dataset: 'parents' }],
    },
  ];
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, `keys-${name}.json`), JSON.stringify({ datasets }));
  return ['--config', `keys-${name}.json`, '-f', 'json'];
}

const rows = (['integer', 'string'] as const).map((type) => {
  const [small, large] = [100_000, 1_000_000].map((parents) => linked(type, parents));
  const [smallSeconds, largeSeconds] = medians([csvlint(small, 1), csvlint(large, 1)], 3);
  const { mebibytes, stdout } = withPeakMemory(large, 1);
  const { rows: read, errors } = (JSON.parse(stdout) as Report).summary;
  const ratio = largeSeconds / smallSeconds;
  if (!(mebibytes < MAX_MEBIBYTES) || ratio > MAX_RATIO || read !== 11_000_000 || errors !== 100) process.exitCode = 1;
  return [type, `${smallSeconds.toFixed(2)} s`, `${largeSeconds.toFixed(2)} s`, ratio.toFixed(1), `${mebibytes} MiB`];
});
printTable(['key', '1 million children', '10 million', 'ratio', 'peak memory of 10 million'], rows);

const DEPENDENCY_ROWS = 10_000_000;
/** Peak memory varies by a few MiB from run to run. */
const TOLERANCE = 1.05;

/** On one thread, because `unique` needs more on two. Each key is different, which is the worst case. */
const dependencies = (['integer', 'string'] as const).flatMap((type) =>
  [1000, DEPENDENCY_ROWS].map((values) => {
    const name = `dependency-${type}-${values}`;
    const row = (index: number): string => `${KEYS[type](index)},${textKey('town', index % values)}`;
    const files = tableFile(`keys/${name}.csv`, 'id,town', DEPENDENCY_ROWS, row);
    const peakWith = (contract: object): number => {
      writeFileSync(
        join(CACHE, `${name}.json`),
        JSON.stringify({ datasets: [{ files, columns: { id: type, town: 'string' }, ...contract }] }),
      );
      return withPeakMemory(['--config', `${name}.json`, '--jobs', '1']).mebibytes;
    };
    const own = peakWith({ dependencies: [{ from: 'id', to: 'town' }] });
    // The distinct values of a column need what `unique` needs for them.
    const limit = peakWith({ uniqueKeys: values === DEPENDENCY_ROWS ? ['id', 'town'] : ['id'] });
    if (!(own <= TOLERANCE * limit)) process.exitCode = 1;
    return [type, values.toLocaleString('en'), `${own} MiB`, `${limit} MiB`, (own / limit).toFixed(2)];
  }),
);
printTable(['`from`', 'distinct values', '`dependencies`', '`unique`', 'ratio'], dependencies);
