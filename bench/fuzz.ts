// npm run fuzz -- parser|dates|fix [SECONDS]
// Coverage-guided fuzzing with Jazzer.js, which is installed into the cache. A finding belongs in test/fuzz-findings.test.ts.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const ROOT = join(__dirname, '..');
const FOLDER = join(ROOT, '.cache', 'fuzz');
const WORDS = [
  '"',
  '""',
  '\\"',
  '","',
  '\r\n',
  '|^',
  '\ufeff',
  'Ã©',
  '<<<<<<< a\n',
  '>>>>>>> b\n',
  '2024-01-15',
  '25/03/2024',
  'Total',
  'yyyy',
  'MMM',
  'XXX',
  'SSS',
  '%Y',
];

function seedsOf(target: string): Buffer[] {
  const read = (name: string): string => readFileSync(join(ROOT, 'fixtures', 'cases', name), 'utf8');
  if (target === 'dates') {
    const values = read('dates.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as { pattern: string; value: string });
    return values.map(({ pattern, value }) => Buffer.from(`${pattern}\n${value}`));
  }
  const cases = ['core.json', 'wild.json'].flatMap((name) => JSON.parse(read(name)) as { text: string }[]);
  return cases.flatMap(({ text }, index) =>
    [1, index].map((first) => Buffer.concat([Buffer.from([first]), Buffer.from(text.slice(0, 300))])),
  );
}

const [target, seconds = '600'] = process.argv.slice(2);
if (!['parser', 'dates', 'fix'].includes(target)) throw new Error('usage: npm run fuzz -- parser|dates|fix [SECONDS]');
const corpus = join(FOLDER, target);
mkdirSync(corpus, { recursive: true });
if (!existsSync(join(FOLDER, 'node_modules', '@jazzer.js'))) {
  writeFileSync(join(FOLDER, 'package.json'), '{ "private": true, "version": "0.0.0" }\n');
  execFileSync('npm', ['install', '--no-audit', '@jazzer.js/core@4'], { cwd: FOLDER, stdio: 'inherit' });
}
seedsOf(target).forEach((seed, index) => writeFileSync(join(corpus, `seed-${index}`), seed));
writeFileSync(
  join(FOLDER, 'words.txt'),
  WORDS.map((word) => `"${Buffer.from(word).toString('hex').replace(/../g, '\\x$&')}"\n`).join(''),
);
const bundle = join(FOLDER, 'bundles', `${target}.js`);
buildSync({
  entryPoints: [join(__dirname, 'fuzzing', 'targets.ts')],
  outfile: bundle,
  bundle: true,
  platform: 'node',
  external: ['iconv-lite', 'chardet'],
});

const limits = [
  `-max_total_time=${seconds}`,
  '-max_len=400',
  '-dict=words.txt',
  `-artifact_prefix=${target}-`,
  '-print_final_stats=1',
];
const jazzer = join(FOLDER, 'node_modules', '.bin', 'jazzer');
process.exitCode =
  spawnSync(jazzer, [bundle, corpus, '--fuzz_function', target, '--disable_bug_detectors=.*', '--', ...limits], {
    cwd: FOLDER,
    stdio: 'inherit',
  }).status ?? 1;
