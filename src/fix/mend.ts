import type { AnyRule } from '../engine/built-in';
import { type Checked, checkSource, type Driver, type Task } from '../engine/check';
import type { Source } from '../source/bytes';
import { fixOnce, type FixOptions } from './round';

/** One fix can uncover or make room for another. Real files need three rounds at most. */
const MOST_ROUNDS = 10;
const UNSOUND = 'some fixes were not made: the result did not read back as intended';

export interface Mended {
  /** What is still wrong after the fixes, and what was wrong before them. */
  after: Checked;
  before: Checked;
  /** The mended content, for the caller to close. Undefined when nothing was mended. */
  content: Source | undefined;
}

/** Mends a copy of the source, round after round, until nothing fixable is left. */
export async function mend(
  original: Source,
  task: Task,
  rules: readonly AnyRule[],
  options: FixOptions,
  drive?: Driver,
): Promise<Mended> {
  const before = await checkSource(original, task, rules, drive);
  let [examined, content, count, unsafe]: [typeof before, Source | undefined, number, boolean] = [
    before,
    undefined,
    0,
    options.unsafe,
  ];
  const keys = new Set<string>();
  let isUnsound = false;
  try {
    for (
      let rounds = 0;
      rounds < MOST_ROUNDS && examined.report.fixable + (unsafe ? examined.report.unsafeFixable : 0) > 0;
      rounds++
    ) {
      const round = fixOnce(content ?? original, examined, task, rules, { ...options, unsafe });
      if (round === 'unsound') {
        isUnsound = true;
        if (!unsafe) break;
        unsafe = false;
        continue;
      }
      if (!round) break;
      content?.close();
      content = round.source;
      count += round.count;
      for (const key of round.keys) keys.add(key);
      examined = await checkSource(content, task, rules, drive);
    }
  } catch (error) {
    content?.close();
    throw error;
  }
  const { report, stale, fingerprints } = examined;
  const notes = isUnsound ? { notes: [...(report.notes ?? []), UNSOUND] } : {};
  const { findings, ...counts } = report;
  return {
    before,
    after: { report: { ...counts, fixed: count + keys.size, ...notes, findings }, stale, fingerprints },
    content,
  };
}
