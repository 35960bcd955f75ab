// Shares many files among threads. Each thread takes the next file that no other has.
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
  /** The task's, in their portable form. */
  links?: unknown;
  /** The files of one config share this object, also once it has been sent. */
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

/** What opening and detecting a file costs, in bytes of reading. */
const BYTES_PER_FILE = 64 * 1024;
/** A worker first runs cold code, so it needs this much work to be of any help. */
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

/** The files worth handing out whole, and to how many workers. One that outweighs the rest is better split. */
export function planSharing(
  work: FileWork[],
  threads: number,
  bytesPerThread = BYTES_PER_THREAD,
): { shared: FileWork[]; helpers: number } {
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  // Asking for every size would slow a run of many small files, so some of them decide whether it is worth asking.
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

/** A file that fails is left without a result, so that the main thread meets the failure and words it. */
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
