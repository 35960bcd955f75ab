// npm run test:sql -- [--seed N | --seed fresh]
// Holds keys, dependencies and conditions to DuckDB. Needs Python.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../bench/support/random';
import type { Report } from '../../src/core/model/report';
import type { Config, Dataset } from '../../src/core/model/settings';
import { COLUMNS, linkedDatasets, linkedFiles } from './linked-tables';
import { CONDITION_COLUMNS, randomCondition, sqlText } from './random-conditions';
import { CLI, pythonTool, run, scratchFolder } from './tools';

const [CONDITIONS, ROWS, DATABASES] = [5000, 30, 100];

const { values: flags } = parseArgs({ options: { seed: { type: 'string' } } });
const seed = flags.seed === 'fresh' ? Date.now() % 1e9 : Number(flags.seed ?? 1);
const random = new Random(seed);
const scratch = scratchFolder();

function save(name: string, content: string | Buffer) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), content);
}

function inDuckDb(statements: string[]): unknown[][][] {
  save('request.json', JSON.stringify(statements));
  run([pythonTool('python'), join(__dirname, 'real_sql.py'), 'request.json', 'answer.json'], { cwd: scratch });
  return JSON.parse(readFileSync(join(scratch, 'answer.json'), 'utf8'));
}

function lintWith(config: Config) {
  save('config.json', JSON.stringify(config));
  const command = [process.execPath, CLI, '-c', 'config.json', '-f', 'json', '--max-findings', '0', '--exit-zero'];
  const { files }: Report = JSON.parse(run(command, { cwd: scratch }));
  return files.flatMap(({ path, findings }) => findings.map((finding) => ({ path, ...finding })));
}

const valuesOf = (rows: (string | null)[][]) => rows.map((row) => `(${row.map(sqlText).join(', ')})`).join(', ');

/** A check reports only what is false, so each condition is also checked negated. What neither reports is null. */
function checkConditions() {
  const columns = Object.entries(CONDITION_COLUMNS);
  const rows = Array.from({ length: ROWS }, () =>
    columns.map(([, { values }]) => (random.chance(0.2) ? null : random.pick(values))),
  );
  const conditions = Array.from({ length: CONDITIONS }, () => randomCondition(random));
  save('rows.csv', [Object.keys(CONDITION_COLUMNS), ...rows].map((row) => `${row.join(',')}\n`).join(''));
  const checks = conditions.flatMap((condition, index) => [
    [`${index} false`, condition],
    [`${index} true`, `not (${condition})`],
  ]);
  const own = conditions.map((): (boolean | null)[] => rows.map(() => null));
  const types = Object.fromEntries(columns.map(([name, { type }]) => [name, type]));
  for (const { message, line } of lintWith({
    datasets: [{ files: 'rows.csv', columns: types, checks: Object.fromEntries(checks) }],
  })) {
    const [, index, verdict] = /^the check "(\d+) (\w+)"/.exec(message) ?? assert.fail(message);
    own[Number(index)][line - 2] = verdict === 'true';
  }

  const setup = [
    'SET error_on_division_by_zero = false',
    'SET ieee_floating_point_ops = false',
    `CREATE TABLE given (${columns.map(([name, { sql }]) => `"${name}" ${sql}`).join(', ')})`,
    `INSERT INTO given VALUES ${valuesOf(rows)}`,
  ];
  const real = inDuckDb([
    ...setup,
    ...conditions.map((condition) => `SELECT ${condition} FROM given ORDER BY rowid`),
  ]).slice(setup.length);
  conditions.forEach((condition, index) => assert.deepEqual(own[index], real[index].flat(), condition));
  const counts = [true, false, null].map((verdict) => own.flat().filter((one) => one === verdict).length);
  assert.ok(Math.min(...counts) > 0.1 * CONDITIONS * ROWS);
  console.log(
    `conditions: all ${CONDITIONS} agree on ${ROWS} rows (${counts[0]} true, ${counts[1]} false, ${counts[2]} null)`,
  );
}

/** Each gives the path, line and rule of the findings that one key of a dataset should have. */
function queriesOf(dataset: Dataset, all: Dataset[], anyCase: string[]) {
  const { name, keyScope, primaryKey = [], uniqueKeys = [], foreignKeys = [], dependencies = [] } = dataset;
  const present = (columns: string[]) => columns.map((column) => `own.${column} IS NOT NULL`).join(' AND ');
  const compared = (column: string) => (anyCase.includes(column) ? `lower(${column})` : column);
  const sameKey = (key: string | string[]) =>
    `OVER (PARTITION BY ${[[key].flat().map(compared), keyScope === 'file' ? 'path' : []].flat().join(', ')} ORDER BY path, line)`;
  const duplicates = [primaryKey, ...uniqueKeys].map(
    (key) => `SELECT path, line, 'unique' FROM "${name}" own WHERE ${present([key].flat())}
      QUALIFY row_number() ${sameKey(key)} > 1`,
  );
  const conflicts = dependencies.map(({ from, to, where = 'true' }) =>
    [to]
      .flat()
      .map(
        (
          column,
        ) => `(SELECT path, line, 'dependency' FROM "${name}" own WHERE ${present([from, column].flat())} AND ${where}
      QUALIFY first_value(${compared(column)}) ${sameKey(from)} <> ${compared(column)})`,
      )
      .join(' UNION '),
  );
  const orphans = foreignKeys.map(({ columns, dataset = name, to, absent }) => {
    const [from, keys] = [[columns].flat(), [to ?? all.find((one) => one.name === dataset)!.primaryKey!].flat()];
    const equal = from.map((column, index) => {
      const sides = [`own.${column}`, `other.${keys[index]}`];
      const ignoresCase = anyCase.includes(column) || anyCase.includes(keys[index]);
      return sides.map((side) => (ignoresCase ? `lower(${side})` : side)).join(' = ');
    });
    return `SELECT path, line, 'foreign-key' FROM "${name}" own WHERE ${present(from)}
      AND ${absent ? '' : 'NOT'} EXISTS (SELECT 1 FROM "${dataset}" other WHERE ${equal.join(' AND ')})`;
  });
  return [...duplicates, ...conflicts, ...orphans];
}

function checkKeys() {
  const [datasets, setup, queries]: [Dataset[], string[], string[]] = [[], [], []];
  for (let index = 0; index < DATABASES; index++) {
    const prefix = `db${index}/`;
    const anyCase = ['shop', 'code', 'parent'].filter(() => random.chance(0.3));
    const own = linkedDatasets(prefix, random.pick(['file', 'dataset']), anyCase).map((dataset) => ({
      ...dataset,
      name: prefix + dataset.name,
      foreignKeys: dataset.foreignKeys!.map((key) => ({ ...key, dataset: key.dataset && prefix + key.dataset })),
    }));
    const files = linkedFiles(random, random.between(1, 4), random.pick([8, 40, 200]));
    for (const { path, bytes } of files) save(prefix + path, bytes);
    for (const [name, columns] of Object.entries(COLUMNS)) {
      const rows = files
        .filter(({ dataset }) => dataset === name)
        .flatMap(({ path, rows }) => rows.map((row, at) => [prefix + path, String(at + 2), ...row]));
      setup.push(
        `CREATE TABLE "${prefix}${name}" (path VARCHAR, line INTEGER, ${columns.map((column) => `${column} VARCHAR`).join(', ')})`,
        `INSERT INTO "${prefix}${name}" VALUES ${valuesOf(rows)}`,
      );
    }
    datasets.push(...own);
    queries.push(...own.flatMap((dataset) => queriesOf(dataset, own, anyCase)));
  }
  const real = inDuckDb([...setup, ...queries])
    .slice(setup.length)
    .flat();
  // The keys are random, so some look odd. DuckDB has no opinion on that.
  const found = lintWith({ datasets, rules: { 'odd-value': 'off', 'spelling-variant': 'off' } }).map(
    ({ path, line, rule }) => [path, line, rule],
  );
  assert.deepEqual(found.map(String).sort(), real.map(String).sort());
  const counts = ['unique', 'foreign-key', 'dependency'].map(
    (rule) => found.filter((finding) => finding[2] === rule).length,
  );
  assert.ok(Math.min(...counts) > DATABASES);
  console.log(
    `keys: all ${counts[0]} duplicates, ${counts[1]} broken foreign keys and ${counts[2]} broken dependencies of ${DATABASES} databases agree`,
  );
}

console.log(`seed ${seed}`);
checkKeys();
checkConditions();
