import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { linkedDatasets, linkedFiles } from './linked-tables';
import { CLI, pythonEnvironment, pythonTool, released, ROOT, run, save } from './tools';

const CONFIG = {
  ignore: ['**/skipped/**', '**/west/ports.csv'],
  datasets: [
    ...linkedDatasets('landing/linked/', 'dataset'),
    { name: 'lost', files: 'landing/lost/parent.csv', primaryKey: 'id' },
    { name: 'left', files: 'landing/lost/child.csv', foreignKeys: [{ columns: 'id', dataset: 'lost' }] },
    { name: 'described', files: 'landing/stock/*.csv', schema: 'schemas/stock.json' },
    { name: 'packages', files: 'landing/packages/**/*.csv', schema: 'auto' },
    { name: 'late', files: 'landing/late/*.csv', minFiles: 1 },
    {
      name: 'sheets',
      files: 'landing/sheets/*.csv',
      schema: 'schemas/sheet.json',
      checks: { named: "file_name like id || '.%'" },
    },
    { name: 'typed', files: '**/a/**', encoding: 'utf-8', dateFormat: 'yyyy-MM-dd' },
    { name: 'feed', files: '**/b/*.txt', lineSeparator: 'lf' },
  ],
};

const table = (name: string, schema: object) => ({ name, path: `${name}.csv`, schema });
const PACKAGE = {
  resources: [
    table('ports', { fields: [{ name: 'id', type: 'integer' }], primaryKey: 'id' }),
    table('kiosks', {
      fields: [{ name: 'port', type: 'integer' }],
      foreignKeys: [{ fields: 'port', reference: { resource: 'ports', fields: 'id' } }],
    }),
  ],
};

/** A schema on the driver, and packages whose keys must not mix. The ports of the last one are ignored. */
const WITH_SCHEMAS = {
  'schemas/stock.json': { fields: [{ name: 'count', type: 'integer', constraints: { minimum: 0 } }] },
  'schemas/sheet.json': { type: 'object', properties: { id: { type: 'string' } }, dependentRequired: { a: ['b'] } },
  'landing/sheets/x.csv': 'id,a,b\nx,1,\ny,1,1\n',
  'landing/stock/may.csv': 'count\n3\n-1\n',
  ...Object.fromEntries(
    ['north', 'south', 'west'].flatMap((name, index) => [
      [`landing/packages/${name}/datapackage.json`, PACKAGE],
      [`landing/packages/${name}/ports.csv`, `id\n${index}\n`],
      [`landing/packages/${name}/kiosks.csv`, 'port\n0\n1\n2\n'],
    ]),
  ),
};

const SKIPPED_BY_SPARK = ['a/_SUCCESS', 'a/_temporary/0/part.csv', 'a/.part.csv.crc', 'a/late.csv._COPYING_'];

interface Landing {
  /** How many files have planted faults, and how many each of the three linked datasets has. */
  planted: number;
  linked: number;
  through: 'file' | 'viewfs';
  /** The job and the command come from the wheel, whose script is not on the PATH. */
  usesWheel?: boolean;
  /** The job runs with pyspark-client, against a Connect server. */
  usesConnect?: boolean;
  /** One file is too large for Spark to pass as a value. */
  hasLargeFile?: boolean;
}

/** Gives the number of files that are to be linted. */
function fillLanding(landing: string, { planted, linked, hasLargeFile }: Landing, random: Random) {
  const land = (name: string, bytes: Buffer | string) => {
    mkdirSync(dirname(join(landing, name)), { recursive: true });
    writeFileSync(join(landing, name), name.endsWith('.gz') ? gzipSync(bytes) : bytes);
  };
  const names = Array.from(
    { length: planted },
    (_, index) =>
      [`a/${index}.csv`, `b/10:0${index}.txt`, `c/día ${index} [1]%.csv`, `a/_at=1/${index}.csv.gz`][index % 4],
  );
  for (const [index, name] of [...names, 'b/notes.md', 'skipped/old.csv', ...SKIPPED_BY_SPARK].entries())
    land(name, index === 4 ? '' : plantFaults(madeUpTable(random), random, random.between(0, 3)).bytes);
  for (const { path, bytes } of linkedFiles(random, linked, 40 * linked)) land(`linked/${path}`, bytes);
  land('lost/parent.csv', '<!DOCTYPE html>\n<html></html>\n');
  land('lost/child.csv', 'id\n1\n');
  if (hasLargeFile) land('c/large [1].csv', `id,note\n${`1,${'x'.repeat(97)}\n`.repeat(1_010_000)}2,"open\n`);
  return planted + 3 * linked + 10 + Number(hasLargeFile ?? false);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a Connect server on loopback, and runs the job in an environment that has no JVM bridge and no RDDs. */
async function runThroughConnect(submit: string[], job: string[], options: { cwd: string; env: NodeJS.ProcessEnv }) {
  const client = join(pythonEnvironment('spark-client', ['pyspark-client==4.3.0']), 'python');
  const port = await freePort();
  const settings = ['spark.connect.grpc.binding.address=127.0.0.1', `spark.connect.grpc.binding.port=${port}`];
  const args = [
    ...settings.flatMap((one) => ['--conf', one]),
    '--class',
    'org.apache.spark.sql.connect.service.SparkConnectServer',
    'spark-internal',
  ];
  const server = spawn(submit[0], [...submit.slice(1), ...args], { ...options, stdio: 'ignore' });
  try {
    // The client waits for the server by itself.
    run([client, ...job], {
      cwd: tmpdir(),
      env: { SPARK_REMOTE: `sc://127.0.0.1:${port}`, LC_ALL: 'C.UTF-8' },
      timeout: 600_000,
    });
  } finally {
    server.kill();
  }
}

/** Runs the job on two executors, and holds its merged report to that of one csvlint run. */
export async function checkJob(folder: string, landing: Landing, seed: number) {
  const { through, usesWheel, usesConnect } = landing;
  const files = fillLanding(join(folder, 'landing'), landing, new Random(seed));
  save(folder, { ...WITH_SCHEMAS, '.csvlintrc.json': CONFIG });
  const python = pythonTool('python');
  const site = join(folder, 'site');
  if (usesWheel) run([python, '-m', 'pip', 'install', '--quiet', '--target', site, released('.whl')]);
  const settings = [
    `spark.executorEnv.PYTHONPATH=${site}`,
    'spark.ui.enabled=false',
    'spark.driver.host=127.0.0.1',
    'spark.sql.shuffle.partitions=4',
    `spark.hadoop.fs.viewfs.mounttable.lake.link./data=file://${folder}/landing`,
  ];
  const submit = [
    pythonTool('spark-submit'),
    '--master',
    'local-cluster[2,1,1024]',
    ...settings.flatMap((one) => ['--conf', one]),
  ];
  const job = [
    join(usesWheel ? join(site, 'share/csvlint') : join(ROOT, 'spark'), 'csvlint_job.py'),
    ...[through === 'file' ? 'landing' : 'viewfs://lake/data', join(folder, 'reports')],
    ...['--config', join(folder, '.csvlintrc.json'), '--prefix', usesConnect ? './landing/' : 'landing'],
    ...(usesWheel ? [] : ['--csvlint', `'${process.execPath}' '${CLI}'`]),
  ];
  const env = {
    ...process.env,
    PATH: `${dirname(python)}:${process.env.PATH}`,
    PYSPARK_PYTHON: python,
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_SCALA_VERSION: '2.13',
    LC_ALL: 'C.UTF-8',
  };
  if (usesConnect) await runThroughConnect(submit, job, { cwd: folder, env });
  else run([...submit, ...job], { cwd: folder, env });
  for (const name of SKIPPED_BY_SPARK) rmSync(join(folder, 'landing', name));
  const [merged, single] = [['merge', 'reports'], ['landing']].map((args) =>
    run([process.execPath, CLI, ...args, '-f', 'json'], { cwd: folder, status: 1 }),
  );
  assert.equal(JSON.parse(single).summary.files, files);
  assert.equal(merged, single);
  for (const sign of ['matches no', 'already on line', 'goes with', 'did you mean', 'was not checked'])
    assert.ok(single.includes(sign) || landing.linked === 1, sign);
  for (const sign of ['is below', 'minFiles', 'has a value', 'named', 'packages/west/kiosks.csv'])
    assert.ok(single.includes(sign), sign);
  console.log(
    `job${usesConnect ? ' through Connect' : ''}: ${files} files read through ${through}, and the merged report equals a single run`,
  );
}
