import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const CACHE = join(__dirname, '..', '..', '.cache', 'bench');
const CSVLINT = join(__dirname, '..', '..', 'dist', 'csvlint.js');

/** Loading extra certificates can triple the start-up of an empty Node, which would flatter every ratio to it. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export interface Job {
  /** The program, and its arguments. */
  command: string[];
  /** Any other exit code stops the benchmark: a run that fails is fast for the wrong reason. */
  status?: number;
  /** Where it runs; by default, in the cache. */
  folder?: string;
}

export function run({ command: [program, ...args], status = 0, folder = CACHE }: Job): {
  seconds: number;
  stdout: string;
  stderr: string;
} {
  const started = process.hrtime.bigint();
  const result = spawnSync(program, args, { cwd: folder, env: ENVIRONMENT, encoding: 'utf8', maxBuffer: 1 << 30 });
  const seconds = Number(process.hrtime.bigint() - started) / 1e9;
  if (result.status !== status)
    throw new Error(
      `${[program, ...args].join(' ')} gave ${result.status ?? result.signal}: ${result.stderr?.slice(0, 500)}`,
    );
  return { seconds, stdout: result.stdout, stderr: result.stderr };
}

export function csvlint(args: string[], status = 0, nodeFlags: string[] = []): Job {
  return { command: [process.execPath, ...nodeFlags, CSVLINT, ...args], status };
}

/** Median seconds of whole processes. The jobs take turns, so that a slow spell of the machine hits them alike. */
export function medians(jobs: Job[], rounds: number): number[] {
  const times = jobs.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) jobs.forEach((job, index) => times[index].push(run(job).seconds));
  // The first round only warms the file cache.
  return times.map(([, ...seconds]) => seconds.sort((a, b) => a - b)[seconds.length >> 1]);
}

type Measured = ReturnType<typeof run> & { mebibytes: number };

/** Runs a job of Node once. It also gives the peak resident memory in MiB. */
export function peakMemoryOf({ command: [node, ...args], ...job }: Job): Measured {
  const probe = join(CACHE, 'peak-memory.cjs');
  mkdirSync(CACHE, { recursive: true });
  // Linux hands a child the peak of its parent, so there the figure comes from /proc.
  const peak = String.raw`process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1] : process.resourceUsage().maxRSS`;
  writeFileSync(probe, `process.on('exit', () => require('fs').writeSync(2, 'peak ' + (${peak})));`);
  const result = run({ ...job, command: [node, '--require', probe, ...args] });
  return { ...result, mebibytes: Math.round(Number(/peak (\d+)$/.exec(result.stderr)?.[1]) / 1024) };
}

/** For csvlint, or another script. */
export function withPeakMemory(args: string[], status = 0, nodeFlags: string[] = [], script = CSVLINT): Measured {
  return peakMemoryOf({ command: [process.execPath, ...nodeFlags, script, ...args], status });
}
