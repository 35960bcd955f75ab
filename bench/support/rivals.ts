// The tools that csvlint is timed beside. They are installed into the cache, and are no dependency of the project.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, type Job, run } from './measure';

const DUCKDB_SCRIPT = `
const [file, threads] = process.argv.slice(2);
const { DuckDBInstance } = await import('@duckdb/node-api');
const connection = await (await DuckDBInstance.create(':memory:', { threads })).connect();
const columns = "{id: 'BIGINT', quantity: 'BIGINT', price: 'DOUBLE', day: 'DATE', seen: 'TIMESTAMP', customer: 'VARCHAR', town: 'VARCHAR', note: 'VARCHAR'}";
// Counting each column makes DuckDB convert it; count(*) alone would skip that.
const result = await connection.runAndReadAll(
  \`SELECT count(COLUMNS(*)) FROM read_csv('\${file}', auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
    columns = \${columns}, dateformat = '%Y-%m-%d', timestampformat = '%Y-%m-%d %H:%M:%S', store_rejects = true)\`);
console.log(String(result.getRows()[0][0]));
`;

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

export function duckdb(file: string, threads: number): Job {
  if (!existsSync(join(CACHE, 'node_modules', '@duckdb', 'node-api'))) {
    writeFileSync(join(CACHE, 'package.json'), '{ "private": true }\n');
    execFileSync('npm', ['install', '--no-audit', '@duckdb/node-api'], { cwd: CACHE });
  }
  writeFileSync(join(CACHE, 'duckdb.mjs'), DUCKDB_SCRIPT);
  return { command: [process.execPath, 'duckdb.mjs', file, String(threads)] };
}

export function pythonTools(file: string): Record<string, Job> {
  const tool = (name: string): string => join(CACHE, 'python', 'bin', name);
  if (!existsSync(tool('csvclean'))) {
    run({ command: ['python3', '-m', 'venv', 'python'] });
    run({ command: [tool('pip'), 'install', '--quiet', 'frictionless', 'csvkit'] });
  }
  writeFileSync(join(CACHE, 'frictionless.json'), JSON.stringify({ fields: FRICTIONLESS_FIELDS }));
  return {
    'frictionless validate, typed': {
      command: [tool('frictionless'), 'validate', '--schema', 'frictionless.json', file],
    },
    'csvclean --length-mismatch (no types)': { command: [tool('csvclean'), '--length-mismatch', file] },
  };
}
