import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'csvlint.js');
const VENV = join(ROOT, '.cache', 'python');

/** Runs a command, and throws unless it ends with the expected code. */
export function run(command: string[], options: SpawnSyncOptions & { status?: number } = {}) {
  const result = spawnSync(command[0], command.slice(1), { maxBuffer: 1 << 30, ...options, encoding: 'utf8' });
  if (result.status !== (options.status ?? 0)) {
    throw new Error(
      `${command.join(' ')} gave ${result.status ?? result.error}\n${result.stdout?.slice(-2000)}\n${result.stderr?.slice(-4000)}`,
    );
  }
  return result.stdout;
}

/** A tool from requirements.txt, which is installed into the cache on first use. */
export function pythonTool(name: string) {
  const wanted = readFileSync(join(__dirname, 'requirements.txt'), 'utf8');
  const stamp = join(VENV, 'installed.txt');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
    run(['python3', '-m', 'venv', VENV]);
    run([join(VENV, 'bin', 'pip'), 'install', '--quiet', '-r', join(__dirname, 'requirements.txt')]);
    writeFileSync(stamp, wanted);
  }
  return join(VENV, 'bin', name);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'csvlint-check-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
