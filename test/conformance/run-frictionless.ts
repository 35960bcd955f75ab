// npm run test:frictionless -- [--seed N | --seed fresh]
// Holds the importer of Table Schema to real frictionless, by row and field. Needs Python.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../bench/support/random';
import type { Report } from '../../src/core/model/report';
import { DEPARTURES } from './frictionless-departures';
import { FIELD_KINDS, randomConstraints } from './random-fields';
import { CLI, pythonTool, run, scratchFolder } from './tools';

const [ROUNDS, ROWS, LINKED] = [12, 25, 60];
const VERSION_2 = 'https://datapackage.org/profiles/2.0/datapackage.json';

const { values: flags } = parseArgs({ options: { seed: { type: 'string' } } });
const seed = flags.seed === 'fresh' ? Date.now() % 1e9 : Number(flags.seed ?? 1);
const random = new Random(seed);
const scratch = scratchFolder();

interface Table {
  name: string;
  schema: { fields: { name: string }[]; [key: string]: unknown };
  rows: string[][];
  /** Default: the names of the fields. */
  header?: string[];
  dialect?: { delimiter?: string; quoteChar?: string; header?: boolean };
}

interface TheirError {
  type: string;
  message: string;
  table?: string;
  rowNumber?: number;
  fieldName?: string;
  fieldNames?: string[];
}

function save(name: string, content: string) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), content);
}

function savePackage(folder: string, tables: Table[], version: string | undefined) {
  for (const { name, schema, rows, header = schema.fields.map((field) => field.name), dialect } of tables) {
    const { delimiter = ',', quoteChar: quote = '"', header: hasHeader = true } = dialect ?? {};
    const cell = (text: string) => (/^\w*$/.test(text) ? text : quote + text.replaceAll(quote, quote + quote) + quote);
    const lines = [...(hasHeader ? [header] : []), ...rows].map((row) => `${row.map(cell).join(delimiter)}\n`);
    save(`${folder}/${name}.csv`, lines.join(''));
  }
  const resources = tables.map(({ name, schema, dialect }) => ({
    ...{ name, path: `${name}.csv`, type: 'table', encoding: 'utf-8', schema },
    dialect: { delimiter: ',', ...dialect },
  }));
  save(`${folder}/datapackage.json`, JSON.stringify({ $schema: version, name: 'p', resources }));
  return `${folder}/datapackage.json`;
}

/** Where each tool finds errors, as "table line field", or as "table header". */
function verdictsOn(
  packages: Table[][],
  prefix: string,
  versionOf: (index: number) => string | undefined = () => VERSION_2,
) {
  const descriptors = packages.map((tables, index) => savePackage(`${prefix}${index}`, tables, versionOf(index)));
  save('request.json', JSON.stringify(descriptors));
  run([pythonTool('python'), join(__dirname, 'real_frictionless.py'), 'request.json', 'answer.json'], { cwd: scratch });
  const answers: TheirError[][] = JSON.parse(readFileSync(join(scratch, 'answer.json'), 'utf8'));
  const command = [process.execPath, CLI, '--no-config', '-f', 'json', '--max-findings', '0', '--exit-zero'];
  const { files }: Report = JSON.parse(run([...command, ...descriptors], { cwd: scratch }));
  return packages.map((tables, index) => {
    const theirs = answers[index].map(({ type, message, table, rowNumber, fieldName, fieldNames }) => {
      if (/label/.test(type) || message.endsWith('in the header')) return `${table} header`;
      const key = [tables.find(({ name }) => name === table)?.schema.primaryKey].flat()[0];
      const field = fieldName ?? fieldNames?.[0] ?? key;
      return rowNumber === undefined ? `refused: ${message}` : `${table} ${rowNumber} ${String(field)}`;
    });
    const ours = files
      .filter(({ path }) => dirname(path) === `${prefix}${index}`)
      .flatMap(({ path, findings }) => {
        const table = basename(path, '.csv');
        const { schema, header } = tables.find(({ name }) => name === table)!;
        const names = header ?? schema.fields.map(({ name }) => name);
        return findings
          .filter(({ severity }) => severity === 'error')
          .map(({ rule, line, field = 0 }) =>
            rule === 'header' ? `${table} header` : `${table} ${line} ${names[field - 1]}`,
          );
      });
    return { theirs: [...new Set(theirs)].sort(), ours: [...new Set(ours)].sort() };
  });
}

function assertAgreement(packages: Table[][], prefix: string) {
  const verdicts = verdictsOn(packages, prefix);
  assert.deepEqual(
    [...new Set(verdicts.flatMap(({ theirs }) => theirs.filter((place) => place.startsWith('refused'))))],
    [],
  );
  const differences = verdicts.flatMap(({ theirs, ours }, index) =>
    [...theirs.filter((place) => !ours.includes(place)), ...ours.filter((place) => !theirs.includes(place))]
      .slice(0, 4)
      .map((place) => {
        const [name, line] = place.split(' ');
        const table = packages[index].find((one) => one.name === name);
        const row = table?.rows[Number(line) - (table.dialect?.header === false ? 1 : 2)];
        return `only ${ours.includes(place) ? 'csvlint' : 'frictionless'}: ${place} ${JSON.stringify([row, table?.schema])}`;
      }),
  );
  assert.equal(differences.length, 0, `seed ${seed}:\n${differences.slice(0, 40).join('\n')}`);
  const errors = verdicts.reduce((sum, { theirs }) => sum + theirs.length, 0);
  const rows = packages.flat().reduce((sum, table) => sum + table.rows.length, 0);
  assert.ok(errors > 0 && errors < rows, 'the tables must have good and bad rows');
  return `all ${errors} errors in ${rows} rows of ${packages.flat().length} tables agree`;
}

function typedTables(): Table[] {
  return FIELD_KINDS.map((kind, index) => {
    const missingValues = random.pick([[''], [''], ['', 'NA'], ['-']]);
    const isOwn = random.chance(0.3);
    const field = {
      name: 'value',
      ...kind.field,
      constraints: randomConstraints(random, kind),
      ...(isOwn && { missingValues }),
    };
    const value = () =>
      random.chance(0.1)
        ? random.pick(missingValues)
        : random.chance(0.2) && kind.bad.length > 0
          ? random.pick(kind.bad)
          : kind.good(random);
    return {
      name: `t${index}`,
      schema: {
        fields: [{ name: 'id', type: 'integer' } as { name: string }, field],
        ...(!isOwn && { missingValues }),
      },
      rows: Array.from({ length: ROWS }, (_, row) => [String(row), value()]),
      dialect: random.pick([{}, {}, { delimiter: ';' }, { delimiter: '\t', quoteChar: "'" }, { header: false }]),
    };
  });
}

/** Parents with a key of one field or two, and children that refer to them and to each other. */
function linkedTables(): Table[] {
  const key = random.pick([['a'], ['a', 'b']]);
  const parts = () => [random.pick(['', '0']) + random.between(1, 12), random.pick(['x', 'y', 'X'])];
  const fields = [
    { name: 'a', type: 'integer' },
    { name: 'b', type: 'string' },
  ];
  const foreignKeys = [
    { fields: key, reference: { resource: 'parents', fields: key } },
    { fields: 'boss', reference: { resource: '', fields: 'id' } },
  ];
  const boss = () => (random.chance(0.2) ? '' : String(random.between(0, ROWS + 4)));
  return [
    { name: 'parents', schema: { fields, primaryKey: key }, rows: Array.from({ length: 14 }, parts) },
    {
      name: 'children',
      schema: { fields: [...fields, ...['id', 'boss'].map((name) => ({ name, type: 'integer' }))], foreignKeys },
      rows: Array.from({ length: ROWS }, (_, row) => [
        ...(random.chance(0.1) ? ['', ''] : parts()),
        String(row),
        boss(),
      ]),
    },
  ];
}

/** Each `fieldsMatch`, against headers with the same, other, more and fewer names. */
function matchedTables(): Table[] {
  const fields = ['a', 'b', 'c'].map((name) => ({ name, type: 'integer' }));
  return ['exact', 'equal', 'subset', 'superset', 'partial'].flatMap((fieldsMatch) =>
    ['abc', 'cab', 'abcd', 'ab', 'bx', 'xy'].map((names) => ({
      name: `${fieldsMatch}-${names}`,
      schema: { fields, fieldsMatch },
      header: [...names],
      rows: [[...names].map(() => '1'), [...names].map(() => '2')],
    })),
  );
}

function checkDepartures() {
  const packages = DEPARTURES.map(({ schema, rows, header }) => [{ name: 't', schema, rows, header }]);
  const verdicts = verdictsOn(packages, 'departure', (index) => (DEPARTURES[index].isVersion1 ? undefined : VERSION_2));
  const docs = readFileSync(join(__dirname, '..', '..', 'docs', 'schemas.md'), 'utf8');
  for (const [index, { about, ours, theirs }] of DEPARTURES.entries()) {
    const lines = (places: string[]) =>
      places.map((place) => (place.startsWith('refused') ? 'refused' : place.split(' ')[1]));
    assert.deepEqual(
      [lines(verdicts[index].ours), lines(verdicts[index].theirs)],
      [ours, theirs],
      `${about}: ${JSON.stringify(verdicts[index])}`,
    );
    assert.ok(docs.includes(about), `docs/schemas.md lacks "${about}"`);
  }
  return `the ${DEPARTURES.length} in the docs are as they say`;
}

console.log(`types and constraints: ${assertAgreement(Array.from({ length: ROUNDS }, typedTables), 'typed')}`);
console.log(`keys: ${assertAgreement(Array.from({ length: LINKED }, linkedTables), 'linked')}`);
console.log(`fieldsMatch: ${assertAgreement([matchedTables()], 'matched')}`);
console.log(`departures: ${checkDepartures()}`);
