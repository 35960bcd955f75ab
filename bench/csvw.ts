// Runs the W3C's CSVW validation tests: `npm run bench:csvw -- FOLDER LIST.json [--verbose]`.
// The list has { id, name, valid, about, args } for each test, where `about` is "data" or "metadata".
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../src/core/model/report';

interface Case {
  id: string;
  name: string;
  valid: boolean;
  about: 'data' | 'metadata' | null;
  args: string[];
}

/** The exit code that each kind of test must give, and the share that has to. */
const KINDS = {
  valid: { status: 0, share: 0.97 },
  data: { status: 1, share: 0.97 },
  metadata: { status: 2, share: 0.9 },
};

const [folder, list] = process.argv.slice(2);
const cases = JSON.parse(readFileSync(list, 'utf8')) as Case[];

function run({ args }: Case): { status: number | null; said: string } {
  const command = [join(__dirname, '..', 'dist', 'csvlint.js'), '--no-config', '-f', 'json', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
  const { files = [], failures = [] } = JSON.parse(stdout || '{}') as Partial<Report>;
  const error = files.flatMap(({ findings }) => findings).find(({ severity }) => severity === 'error');
  return { status, said: failures[0]?.message ?? (error ? `${error.rule}: ${error.message}` : stderr.trim()) };
}

for (const [kind, wanted] of Object.entries(KINDS)) {
  const own = cases.filter(({ valid, about }) => (valid ? 'valid' : about) === kind);
  let right = 0;
  for (const one of own) {
    const { status, said } = run(one);
    right += Number(status === wanted.status);
    if (status !== wanted.status || process.argv.includes('--verbose'))
      console.log(`  ${one.id} (${one.name}) gives ${status}: ${said}`);
  }
  console.log(`${kind}: ${right} of ${own.length} exit with ${wanted.status}`);
  if (right < wanted.share * own.length) process.exitCode = 1;
}
