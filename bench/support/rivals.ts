// The tools that csvlint is timed beside. They are installed into the cache, and are no dependency of the project.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accountsFile, type Work } from './contracts';
import { CACHE, type Job, run } from './measure';

export const PEERS = ['DuckDB', 'Polars'];

const FRICTIONLESS_FIELDS = [
  ...[
    ['id', 'integer'],
    ['quantity', 'integer'],
    ['price', 'number'],
  ].map(([name, type]) => ({ name, type })),
  { name: 'day', type: 'date', format: '%Y-%m-%d' },
  { name: 'seen', type: 'datetime', format: '%Y-%m-%d %H:%M:%S' },
  ...['customer', 'town', 'note'].map((name) => ({ name, type: 'string' })),
];

/** A command of the latest release of some packages. */
function commandOf(name: string, packages: string[]): string {
  const folder = join(CACHE, packages.join('-'));
  const tool = (command: string): string => join(folder, 'bin', command);
  if (!existsSync(join(folder, 'installed'))) {
    run({ command: ['python3', '-m', 'venv', folder] });
    run({ command: [tool('pip'), 'install', '--quiet', ...packages] });
    writeFileSync(join(folder, 'installed'), '');
  }
  return tool(name);
}

const peerPython = (): string => commandOf('python', ['duckdb', 'polars']);

export function peerVersions(): string {
  const script = 'import duckdb, polars; print(f"DuckDB {duckdb.__version__}, Polars {polars.__version__}")';
  return run({ command: [peerPython(), '-c', script] }).stdout.trim();
}

export function peer(name: string, work: Work, file: string, threads: number): Job {
  const script = join(__dirname, 'peers.py');
  return { command: [peerPython(), script, name.toLowerCase(), work, String(threads), file, accountsFile()] };
}

export function pythonTools(file: string): Record<string, Job> {
  const tool = (name: string): string => commandOf(name, ['frictionless', 'csvkit']);
  writeFileSync(join(CACHE, 'frictionless.json'), JSON.stringify({ fields: FRICTIONLESS_FIELDS }));
  return {
    'frictionless validate, typed': {
      command: [tool('frictionless'), 'validate', '--schema', 'frictionless.json', file],
    },
    'csvclean --length-mismatch (no types)': { command: [tool('csvclean'), '--length-mismatch', file] },
  };
}
