// npm run bench:init -- FOLDER... [--verbose]
// Writes a config for the first half of each file, and counts the whole files that then have an error they did not have.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { memorySource } from '../src/core/common/source';
import { resolveSettings } from '../src/core/config/settings/resolve';
import type { FileReport, Finding, Report } from '../src/core/model/report';
import { openTable } from '../src/core/read/table/table';
import { percent } from './support/markdown';
import { csvlint, type Job, medians } from './support/measure';

const CLI = join(__dirname, '../dist/csvlint.js');
const MAX_FAILING_SHARE = 0.02;

function run(args: string[], cwd: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`csvlint ${args.join(' ')} failed: ${stderr}`);
  return stdout;
}

const lint = (args: string[], cwd: string): Report => JSON.parse(run([...args, '-f', 'json'], cwd)) as Report;

/** The header and the first half of the rows of a file in UTF-8, cut between two records. */
function firstHalf(bytes: Buffer, rows: number): Buffer {
  const table = openTable(memorySource(bytes), resolveSettings([], null));
  for (const batch of table.batches()) {
    for (let row = 0; row < batch.count; row++) {
      const isPastHalf = batch.roleOf(row) === 'row' && batch.recordsBefore(row) >= rows / 2;
      if (isPastHalf) return bytes.subarray(0, table.file.encoding.markBytes + batch.offset + batch.starts[row]);
    }
  }
  return bytes;
}

/** The errors that the config brought, leaving out what a lint without one warns of too. */
function newErrors({ findings }: FileReport, before: FileReport | undefined): Finding[] {
  const wasFound = ({ rule, line }: Finding): boolean =>
    before?.findings.some((old) => old.rule === rule && old.line === line) ?? false;
  return findings.filter((finding) => finding.severity === 'error' && !wasFound(finding));
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { verbose: { type: 'boolean' } } });
if (positionals.length === 0) throw new Error('name a folder of CSV files');
for (const folder of positionals) {
  const sound = lint(['.', '--no-config'], folder).files.filter(
    ({ errors, dialect }) => errors === 0 && dialect.encoding === 'utf-8',
  );
  const copy = mkdtempSync(join(tmpdir(), 'csvlint-init-'));
  const write = (contentOf: (bytes: Buffer, rows: number) => Buffer): void => {
    for (const { path, rows } of sound) {
      mkdirSync(join(copy, path, '..'), { recursive: true });
      writeFileSync(join(copy, path), contentOf(readFileSync(join(folder, path)), rows));
    }
  };
  write(firstHalf);
  run(['init'], copy);
  write((bytes) => bytes);
  const { files } = lint([], copy);
  const config = readFileSync(join(copy, '.csvlintrc.json'), 'utf8');
  const inCopy = (args: string[]): Job => ({ ...csvlint(args), folder: copy });
  const [initSeconds, lintSeconds] = medians([inCopy(['init', '--force']), inCopy(['--exit-zero'])], 5);
  rmSync(copy, { recursive: true });

  const failing = files
    .map((file) => ({
      path: file.path,
      errors: newErrors(
        file,
        sound.find(({ path }) => path === file.path),
      ),
    }))
    .filter(({ errors }) => errors.length > 0);
  for (const { path, errors } of values.verbose ? failing : [])
    console.log(`${path}: ${errors.length}, the first: ${errors[0].message}`);
  // One cell that is unlike all others of its column is likely a true fault. Several show a config that is too tight.
  const tooTight = failing.filter(({ errors }) => errors.length > 1).length;
  const datasets = new Set(files.map(({ dataset }) => dataset)).size;
  console.log(
    `${files.length} files, ${datasets} datasets, ${config.split('\n').length - 1} lines of config: ` +
      `${failing.length - tooTight} whole files have one new error, and ${tooTight} have more (${percent(tooTight, files.length)}); ` +
      `init on the whole files takes ${(initSeconds / lintSeconds).toFixed(1)} times a lint`,
  );
  if (files.length < sound.length || tooTight > Math.max(1, MAX_FAILING_SHARE * files.length)) process.exitCode = 1;
}
