// Checks many files on several threads. Each thread claims the next free file.
import { statSync } from 'node:fs';
import { type Checked, checkedOf, checkSource, type Task } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import { linkReceiver } from '../../core/contract/keys/in-memory';
import { withSource } from '../source/open';
import { loadRuleSet, type RuleSet } from './rule-set';
import { Claims } from './workers';

export interface FileWork {
  index: number;
  file: string;
  task: Task;
  /** The task's links, in their `portable` form. */
  links?: unknown;
  /** All files of one config share this object, even after it is sent to a worker. */
  rules: RuleSet;
}

export interface FilesJob {
  kind: 'files';
  work: FileWork[];
  claims: SharedArrayBuffer;
}

export interface FileResult {
  index: number;
  checked: Checked;
}

/** The cost of opening a file and detecting its dialect, expressed as a number of bytes read. */
const BYTES_PER_FILE = 64 * 1024;
/** A new worker runs unoptimized code at first, so it only helps if it gets at least this much work. */
const BYTES_PER_THREAD = 48 * 1024 * 1024;

const SAMPLED_FILES = 50;

function weightOf(file: string): number {
  try {
    const stats = statSync(file);
    return stats.isFile() ? BYTES_PER_FILE + stats.size * (file.endsWith('.gz') ? 20 : 1) : 0;
  } catch {
    return 0;
  }
}

/** Chooses the files to give to workers, and the number of workers. Very large files are read in segments later. */
export function planSharing(
  work: FileWork[],
  threads: number,
  bytesPerThread = BYTES_PER_THREAD,
): { shared: FileWork[]; helpers: number } {
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  // Getting the size of many small files is slow, so all are measured only if a sample suggests enough work.
  const stride = Math.ceil(work.length / SAMPLED_FILES);
  const sample = work.length < 2 ? [] : work.filter((_, index) => index % stride === 0);
  const estimate = stride * sum(sample.map(({ file }) => weightOf(file)));
  const weights = estimate >= 2 * bytesPerThread ? work.map(({ file }) => weightOf(file)) : [];
  const fairShare = Math.max(sum(weights) / threads, 2 * bytesPerThread);
  const isShared = (weight: number): boolean => weight > 0 && weight <= fairShare;
  const shared = work.filter((_, index) => isShared(weights[index]));
  const threadsWorthUsing = Math.floor(sum(weights.filter(isShared)) / bytesPerThread);
  return { shared, helpers: Math.min(threads, shared.length, threadsWorthUsing) - 1 };
}

/** Checks files on a worker. A file that fails gets no result, so the main thread retries it and reports the error. */
export async function checkFiles(
  { work, claims }: FilesJob,
  base: Engine,
  send: (result: FileResult) => void,
): Promise<void> {
  const open = new Claims(claims);
  const engines = new Map<RuleSet, Engine>();
  const receiveLinks = linkReceiver();
  for (const { index, file, task, links, rules } of work.toReversed()) {
    const engine = engines.get(rules) ?? base.withRules(await loadRuleSet(rules, base.rules));
    engines.set(rules, engine);
    if (!open.take(index)) continue;
    const linked = { ...task, links: receiveLinks(links) };
    const examined = await withSource(file, file, (source) => checkSource(source, linked, engine)).catch(() => null);
    if (examined) send({ index, checked: checkedOf(examined) });
  }
}
