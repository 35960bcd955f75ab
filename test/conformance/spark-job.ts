import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { linkedDatasets, linkedFiles } from './linked-tables';
import { CLI, pythonTool, released, ROOT, run } from './tools';

const CONFIG = {
  ignore: ['**/skipped/**'],
  datasets: [
    ...linkedDatasets('landing/linked/', 'dataset'),
    { name: 'lost', files: 'landing/lost/parent.csv', primaryKey: 'id' },
    { name: 'left', files: 'landing/lost/child.csv', foreignKeys: [{ columns: 'id', dataset: 'lost' }] },
    { name: 'typed', files: '**/a/**', encoding: 'utf-8', dateFormat: 'yyyy-MM-dd' },
    { name: 'feed', files: '**/b/*.txt', lineSeparator: 'lf' },
  ],
};

const SKIPPED_BY_SPARK = ['a/_SUCCESS', 'a/_temporary/0/part.csv', 'a/.part.csv.crc', 'a/late.csv._COPYING_'];

interface Landing {
  /** How many files have planted faults, and how many each of the three linked datasets has. */
  planted: number;
  linked: number;
  through: 'file' | 'viewfs';
  /** The job and the command come from the wheel, whose script is not on the PATH. */
  usesWheel?: boolean;
}

/** Gives the number of files that are to be linted. */
function fillLanding(landing: string, { planted, linked }: Landing, random: Random) {
  const save = (name: string, bytes: Buffer | string) => {
    mkdirSync(dirname(join(landing, name)), { recursive: true });
    writeFileSync(join(landing, name), name.endsWith('.gz') ? gzipSync(bytes) : bytes);
  };
  const names = Array.from(
    { length: planted },
    (_, index) =>
      [`a/${index}.csv`, `b/10:0${index}.txt`, `c/día ${index} [1]%.csv`, `a/_at=1/${index}.csv.gz`][index % 4],
  );
  for (const [index, name] of [...names, 'b/notes.md', 'skipped/old.csv', ...SKIPPED_BY_SPARK].entries())
    save(name, index === 4 ? '' : plantFaults(madeUpTable(random), random, random.between(0, 3)).bytes);
  for (const { path, bytes } of linkedFiles(random, linked, 40 * linked)) save(`linked/${path}`, bytes);
  save('lost/parent.csv', '<!DOCTYPE html>\n<html></html>\n');
  save('lost/child.csv', 'id\n1\n');
  return planted + 3 * linked + 2;
}

/** Runs the job on two executors, and holds its merged report to that of one csvlint run. */
export function checkJob(folder: string, landing: Landing, seed: number) {
  const { through, usesWheel } = landing;
  const files = fillLanding(join(folder, 'landing'), landing, new Random(seed));
  writeFileSync(join(folder, '.csvlintrc.json'), JSON.stringify(CONFIG));
  const python = pythonTool('python');
  const site = join(folder, 'site');
  if (usesWheel) run([python, '-m', 'pip', 'install', '--quiet', '--target', site, released('.whl')]);
  const job = join(usesWheel ? join(site, 'share/csvlint') : join(ROOT, 'spark'), 'csvlint_job.py');
  const settings = [
    `spark.executorEnv.PYTHONPATH=${site}`,
    'spark.ui.enabled=false',
    'spark.driver.host=127.0.0.1',
    `spark.hadoop.fs.viewfs.mounttable.lake.link./data=file://${folder}/landing`,
  ];
  run(
    [
      ...[
        pythonTool('spark-submit'),
        '--master',
        'local-cluster[2,1,1024]',
        ...settings.flatMap((setting) => ['--conf', setting]),
      ],
      ...[job, through === 'file' ? 'landing' : 'viewfs://lake/data', 'reports'],
      ...['--config', '.csvlintrc.json', '--prefix', 'landing'],
      ...(usesWheel ? [] : ['--csvlint', `'${process.execPath}' '${CLI}'`]),
    ],
    {
      cwd: folder,
      env: {
        ...process.env,
        PATH: `${dirname(python)}:${process.env.PATH}`,
        PYSPARK_PYTHON: python,
        SPARK_LOCAL_IP: '127.0.0.1',
        SPARK_SCALA_VERSION: '2.13',
        LC_ALL: 'C.UTF-8',
      },
    },
  );
  for (const name of SKIPPED_BY_SPARK) rmSync(join(folder, 'landing', name));
  const [merged, single] = [['merge', 'reports'], ['landing']].map((args) =>
    run([process.execPath, CLI, ...args, '-f', 'json'], { cwd: folder, status: 1 }),
  );
  assert.equal(JSON.parse(single).summary.files, files);
  assert.equal(merged, single);
  for (const sign of ['matches no', 'already on line', 'did you mean', 'was not checked'])
    assert.ok(single.includes(sign) || landing.linked === 1, sign);
  console.log(`job: ${files} files read through ${through}, and the merged report equals a single run`);
}
