// npm run test:json-schema -- [--seed N]
// Compares csvlint's verdict on random rows under random JSON Schemas with that of Python's jsonschema. Needs Python.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../bench/support/random';
import type { FileReport, Report } from '../../src/core/model/report';
import { randomTable, type RandomTable } from './random-json-schemas';
import { CLI, pythonTool, run, scratchFolder } from './tools';

const [TABLES, ROWS] = [1000, 10];

const seed = Number(parseArgs({ options: { seed: { type: 'string' } } }).values.seed ?? 1);
const random = new Random(seed);
const scratch = scratchFolder();
const save = (name: string, text: string) => writeFileSync(join(scratch, name), text);

function csvOf({ header, rows }: RandomTable) {
  const field = (value: unknown) => (/[",]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : value);
  const lines = [
    header,
    ...rows.map((row) => header.map((name) => (Object.hasOwn(row, name) ? (row[name] ?? '') : ''))),
  ];
  return lines.map((cells) => `${cells.map(field).join(',')}\n`).join('');
}

/** An error in the header rejects every row: a required column is absent, or a filled column is not allowed. */
function verdictsOf({ findings }: FileReport) {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const lines = new Set(errors.flatMap(({ line, lines = [line] }) => lines));
  return Array.from({ length: ROWS }, (_, row) => !lines.has(1) && !lines.has(row + 2));
}

const tables = Array.from({ length: TABLES }, () => randomTable(random, ROWS));
for (const [index, table] of tables.entries()) {
  save(`${index}.csv`, csvOf(table));
  save(`${index}.json`, JSON.stringify(table.schema));
}
save(
  'config.json',
  JSON.stringify({ datasets: tables.map((_, index) => ({ files: `${index}.csv`, schema: `${index}.json` })) }),
);
save('request.json', JSON.stringify(tables));
run([pythonTool('python'), join(__dirname, 'real_jsonschema.py'), 'request.json', 'answer.json'], { cwd: scratch });
const expected: boolean[][] = JSON.parse(readFileSync(join(scratch, 'answer.json'), 'utf8'));
const { files }: Report = JSON.parse(
  run([process.execPath, CLI, '-c', 'config.json', '-f', 'json', '--exit-zero'], { cwd: scratch }),
);

assert.equal(files.length, TABLES);
for (const file of files) {
  const index = parseInt(file.path);
  const shown = [
    JSON.stringify(tables[index].schema),
    csvOf(tables[index]),
    expected[index],
    ...file.findings.map(({ line, message }) => `${line} ${message}`),
  ];
  assert.deepEqual(verdictsOf(file), expected[index], shown.join('\n'));
}
const valid = expected.flat().filter(Boolean).length;
const byAjv = files.filter(({ counts }) => counts['json-schema'] > 0).length;
assert.ok(Math.min(valid, TABLES * ROWS - valid) > 0.2 * TABLES * ROWS && byAjv > 0.2 * TABLES);
console.log(
  `seed ${seed}: all ${TABLES * ROWS} verdicts agree (${valid} valid); ajv rejected a row in ${byAjv} of ${TABLES} tables`,
);
