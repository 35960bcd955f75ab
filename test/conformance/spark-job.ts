import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { CLI, pythonTool, ROOT, run } from './tools';

const CONFIG = {
  ignore: ['**/skipped/**'],
  datasets: [
    { name: 'typed', files: '**/a/**', encoding: 'utf-8', dateFormat: 'yyyy-MM-dd' },
    { name: 'feed', files: '**/b/*.txt', lineSeparator: 'lf' },
  ],
};

function fillLanding(landing: string, count: number, random: Random) {
  const names = Array.from(
    { length: count },
    (_, index) => [`a/${index}.csv`, `b/${index}.txt`, `c/día ${index} [1].csv`, `a/_${index}.csv.gz`][index % 4],
  );
  for (const [index, name] of [...names, 'b/notes.md', 'skipped/old.csv'].entries()) {
    const bytes = index === 4 ? Buffer.alloc(0) : plantFaults(madeUpTable(random), random, random.between(0, 3)).bytes;
    mkdirSync(dirname(join(landing, name)), { recursive: true });
    writeFileSync(join(landing, name), name.endsWith('.gz') ? gzipSync(bytes) : bytes);
  }
}

/** Runs the job on two executors, and holds its merged report to that of one csvlint run. */
export function checkJob(folder: string, files: number, seed: number, through: 'file' | 'viewfs') {
  fillLanding(join(folder, 'landing'), files, new Random(seed));
  writeFileSync(join(folder, '.csvlintrc.json'), JSON.stringify(CONFIG));
  const python = pythonTool('python');
  const settings = [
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
      ...[join(ROOT, 'spark', 'csvlint_job.py'), through === 'file' ? 'landing' : 'viewfs://lake/data', 'reports'],
      ...['--config', '.csvlintrc.json', '--prefix', 'landing', '--csvlint', `'${process.execPath}' '${CLI}'`],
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
  const [merged, single] = [['merge', 'reports'], ['landing']].map((args) =>
    run([process.execPath, CLI, ...args, '-f', 'json'], { cwd: folder, status: 1 }),
  );
  assert.equal(JSON.parse(single).summary.files, files);
  assert.equal(merged, single);
  console.log(`job: ${files} files read through ${through}, and the merged report equals a single run`);
}
