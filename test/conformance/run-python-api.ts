// npm run test:python
// Runs the tests of the Python API against the wheel in release/: without pandas, and with pandas 2 and 3.
import { join } from 'node:path';
import { PANDAS_2, PANDAS_3 } from './load/programs';
import { pythonEnvironment, released, run, scratchFolder } from './tools';

const environments = { 'no-pandas': ['pip'], 'pandas-2': PANDAS_2, 'pandas-3': PANDAS_3 };
const site = scratchFolder();

for (const [index, [name, requirements]] of Object.entries(environments).entries()) {
  const python = join(pythonEnvironment(name, requirements), 'python');
  if (index === 0) run([python, '-m', 'pip', 'install', '--quiet', '--target', site, released('.whl')]);
  run([python, '-W', 'error', join(__dirname, 'python_api_test.py')], { env: { PYTHONPATH: site } });
  console.log(`${name}: the Python API passes its tests`);
}
