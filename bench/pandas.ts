// npm run bench:pandas
// Times `read_pandas` against the code of `csvlint load-code` alone, on a clean file of 200 MB. It needs the wheel.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PANDAS_2, PANDAS_3 } from '../test/conformance/load/programs';
import { pythonEnvironment, released, run as runTool, scratchFolder } from '../test/conformance/tools';
import { configFor, typedFile } from './support/files';
import { CACHE, csvlint, medians, run } from './support/measure';

const ROUNDS = 3;
const ROWS = 2_100_000;

const file = typedFile('pandas.csv', ROWS);
const [, config] = configFor('pandas', {}, { reader: 'pandas', primaryKey: 'id' });
writeFileSync(join(CACHE, 'printed.py'), run(csvlint(['load-code', file, '--config', config])).stdout);
const site = scratchFolder();
const call = `import sys; sys.path.append(sys.argv[1]); import csvlint_cli; csvlint_cli.read_pandas("${file}", config="${config}")`;

for (const [index, [name, requirements]] of Object.entries({ 'pandas-2': PANDAS_2, 'pandas-3': PANDAS_3 }).entries()) {
  const python = join(pythonEnvironment(name, requirements), 'python');
  if (index === 0) runTool([python, '-m', 'pip', 'install', '--quiet', '--target', site, released('.whl')]);
  const [alone, checked] = medians(
    [{ command: [python, 'printed.py'] }, { command: [python, '-c', call, site] }],
    ROUNDS,
  );
  const times = `the printed code ${alone.toFixed(2)} s, read_pandas ${checked.toFixed(2)} s`;
  console.log(`${requirements[0]}: ${times}, which is ${(checked / alone).toFixed(2)} times as long`);
}
