// npm run test:spark -- [--seed N | --seed fresh] [--record] [--verbose] [--skip-job]
// Holds the readers, the date matcher, `spark-options` and the job to real Spark. Needs Java 17 and Python.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { compilePattern } from '../../src/core/patterns/dates/pattern';
import {
  agreement,
  digestOf,
  expectedOfPython,
  expectedOfSpark,
  type Group,
  pythonCases,
  readerGroups,
  RECORDED_SEED,
} from './reader-cases';
import { checkJob } from './spark-job';
import { sparkLoads } from './spark-loads';
import { pythonEnvironment, pythonTool, ROOT, run, scratchFolder } from './tools';

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string' },
    record: { type: 'boolean' },
    verbose: { type: 'boolean' },
    'skip-job': { type: 'boolean' },
  },
});
const seed = flags.seed === 'fresh' ? Date.now() % 1e9 : Number(flags.seed ?? RECORDED_SEED);
const scratch = scratchFolder();

function saved(name: string, content: string | Buffer) {
  mkdirSync(join(scratch, name, '..'), { recursive: true });
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

function sparkRequest({ options, header, hasSchema, files }: Group, index: number) {
  const { encoding, delimiter, quote, escape, trim, comment, multiline, lineEnding, mode } = options;
  return {
    hasSchema,
    paths: files.map((bytes, at) => saved(`groups/${index}/${at}.csv`, bytes)),
    options: {
      ...{
        header: String(header),
        encoding,
        sep: delimiter,
        quote: quote ?? '',
        escape: escape ?? '',
        comment,
        lineSep: lineEnding,
      },
      ...{ multiLine: String(multiline), unescapedQuoteHandling: mode, dateFormat: 'dd/MM/yyyy' },
      ...{ ignoreLeadingWhiteSpace: String(trim), ignoreTrailingWhiteSpace: String(trim) },
    },
  };
}

/** Spark reads an empty value as null before any pattern sees it, so those are left out. */
function dateCases() {
  const lines = readFileSync(join(ROOT, 'fixtures/cases/dates.jsonl'), 'utf8').trim().split('\n');
  const all: { pattern: string; value: string }[] = lines
    .map((line) => JSON.parse(line))
    .filter(({ value }) => value !== '');
  return [...new Set(all.map(({ pattern }) => pattern))].map((pattern, index) => {
    const values = all.filter((one) => one.pattern === pattern).map(({ value }) => value);
    return {
      pattern,
      values,
      path: saved(`dates/${index}.csv`, values.map((value, at) => `${at},"${value.replaceAll('"', '""')}"\n`).join('')),
    };
  });
}

function holdTo(
  reader: string,
  expected: ReturnType<typeof expectedOfSpark>[],
  actual: typeof expected,
  describe: (index: number) => unknown,
) {
  const { rows, agreeing, differing } = agreement(expected, actual);
  console.log(
    `${reader}: ${agreeing} of ${rows} rows agree (${((100 * agreeing) / rows).toFixed(2)}%); ${differing.length} of ${expected.length} files differ`,
  );
  if (flags.verbose)
    for (const index of differing)
      console.log([describe(index), expected[index], actual[index]].map((one) => JSON.stringify(one)).join('\n  '));
  if (agreeing < 0.995 * rows) process.exitCode = 1;
}

function askSpark(python: string, request: object) {
  const answer = join(scratch, 'answer.json');
  run([python, join(__dirname, 'real_readers.py'), saved('request.json', JSON.stringify(request)), answer], {
    cwd: join(scratch, 'loads'),
    env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', LC_ALL: 'C.UTF-8' },
  });
  return JSON.parse(readFileSync(answer, 'utf8'));
}

async function main() {
  console.log(`seed ${seed}`);
  const groups = readerGroups(seed);
  const [python, dates, loads] = [pythonCases(groups), dateCases(), await sparkLoads(join(scratch, 'loads'))];
  const request = { groups: groups.map(sparkRequest), python, dates, loads: loads.map(({ code }) => code) };
  const answer = askSpark(pythonTool('python'), request);
  if (flags.record) {
    const recording = {
      seed,
      inputs: digestOf(groups),
      versions: answer.versions,
      spark: answer.spark,
      python: answer.python,
    };
    writeFileSync(join(ROOT, 'fixtures/readers.json.gz'), gzipSync(JSON.stringify(recording), { level: 9 }));
  }

  const files = groups.flatMap((group) => group.files.map((file) => ({ group, file })));
  const describe = (index: number) => ({ ...files[index].group, files: files[index].file.toString('latin1') });
  holdTo(
    `Spark ${answer.versions.spark}`,
    files.map(({ group, file }) => expectedOfSpark(group, file)),
    answer.spark,
    describe,
  );
  holdTo(`Python ${answer.versions.python}`, python.map(expectedOfPython), answer.python, (index) => python[index]);

  const judged = dates.flatMap(({ pattern, values }, index) =>
    values.map((value, at) => ({
      pattern,
      value,
      spark: answer.dates[index][at],
      own: compilePattern(pattern, { locale: 'en-US' }).parse(value) !== undefined,
    })),
  );
  assert.deepEqual(
    judged.filter(({ spark, own }) => spark !== own),
    [],
  );
  console.log(`dates: all ${judged.length} values agree`);

  const spark3 = join(pythonEnvironment('spark-3', ['pyspark==3.5.10']), 'python');
  const sorted = (rows: unknown[]) => rows.map((cells) => JSON.stringify(cells)).sort();
  for (const { versions, loads: loaded } of [
    answer,
    askSpark(spark3, { ...request, groups: [], python: [], dates: [] }),
  ]) {
    loads.forEach(({ name, rows, code }, index) => {
      assert.ok(rows.length > 0, name);
      assert.deepEqual(
        sorted(loaded[index]),
        sorted(rows),
        `${name}: ${JSON.stringify([loaded[index], rows])}\n${code}`,
      );
    });
    console.log(`spark-options: Spark ${versions.spark} loads all ${loads.length} datasets as csvlint reads them`);
  }

  if (flags['skip-job']) return;
  await checkJob(join(scratch, 'job'), { planted: 40, linked: 67, through: 'file' }, seed);
  const remote = { planted: 5, through: 'viewfs', usesWheel: true } as const;
  await checkJob(join(scratch, 'job-viewfs'), { ...remote, linked: 1, hasLargeFile: true }, seed);
  await checkJob(join(scratch, 'job-connect'), { ...remote, linked: 8, usesConnect: true }, seed);
  await checkJob(
    join(scratch, 'job-connect-file'),
    { planted: 8, linked: 1, through: 'file', usesConnect: true },
    seed,
  );
}

void main();
