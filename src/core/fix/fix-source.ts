import type { Source } from '../common/source';
import { type Checked, checkSource, type Driver, type Examined, type Task, withFixCount } from '../engine/check';
import type { Engine } from '../engine/engine';
import type { FileReport } from '../model/report';
import { fixOnce, type FixOptions } from './round';

/** One fix can uncover or make room for another. Real files need three rounds at most. */
const MAX_ROUNDS = 10;
const UNSETTLED = `fixing stopped after ${MAX_ROUNDS} rounds, as each left more to fix: check the result`;
const UNSOUND = 'some fixes were not made: the result did not read back as intended';
const WORSE = 'some fixes were not made: the result would have other rows, or new findings such as a duplicate key';

export interface FixResult {
  /** What is still wrong after the fixes, and what was wrong before them. */
  after: Checked;
  before: Checked;
  /** The fixed content, for the caller to close. Undefined when nothing was fixed. */
  content: Source | undefined;
}

export function hasFixes({ fixable, unsafeFixable }: FileReport, unsafe: boolean): boolean {
  return fixable + (unsafe ? unsafeFixable : 0) > 0;
}

/** Known findings count too, or a baseline would hide the damage. */
function isNoWorse(after: Examined, before: Examined): boolean {
  const errorsOf = ({ report, suppressed }: Examined): number => report.errors + suppressed.error;
  const findingsOf = (one: Examined): number => errorsOf(one) + one.report.warnings + one.suppressed.warning;
  // Unwrapping the lines shows their values to the rules for the first time.
  const isUnwrapped = before.table.file.wrapped !== undefined && after.table.file.wrapped === undefined;
  // So does repairing a ragged row.
  const raggedRows = ({ tally }: Examined): number => tally.evidence.ragged;
  const shownCells = Math.max(0, raggedRows(before) - raggedRows(after)) * before.table.file.table.width;
  return (
    isUnwrapped ||
    (after.report.rows === before.report.rows &&
      errorsOf(after) <= errorsOf(before) + shownCells &&
      findingsOf(after) <= findingsOf(before) + shownCells)
  );
}

/** Fixes a copy of the source, round after round, until nothing fixable is left. */
export async function fixSource(
  original: Source,
  task: Task,
  engine: Engine,
  options: FixOptions,
  drive?: Driver,
): Promise<FixResult> {
  const before = await checkSource(original, task, engine, drive);
  let examined = before;
  let content: Source | undefined;
  let { unsafe } = options;
  let count = 0;
  const notes = new Set<string>();
  const keys = new Set<string>();
  try {
    for (let rounds = 0; rounds < MAX_ROUNDS; rounds++) {
      if (!hasFixes(examined.report, unsafe)) break;
      const round = fixOnce(examined, task, engine, { ...options, unsafe });
      const next = round.source && (await checkSource(round.source, task, engine, drive));
      if (round.hasRefused) notes.add(UNSOUND);
      if (round.doubt !== undefined) notes.add(round.doubt);
      if (next && isNoWorse(next, examined)) {
        content?.close();
        [content, examined] = [round.source, next];
        count += round.count;
        for (const key of round.keys) keys.add(key);
        if (rounds === MAX_ROUNDS - 1 && hasFixes(next.report, unsafe)) notes.add(UNSETTLED);
        continue;
      }
      if (!round.source && !round.hasRefused) break;
      round.source?.close();
      notes.add(next ? WORSE : UNSOUND);
      if (!unsafe) break;
      unsafe = false;
    }
  } catch (error) {
    content?.close();
    throw error;
  }
  const allNotes = notes.size > 0 ? [...(examined.report.notes ?? []), ...notes] : undefined;
  return { before, after: withFixCount(examined, { fixed: count + keys.size, notes: allNotes }), content };
}
