import type { Source } from '../common/source';
import { type Checked, checkSource, type Driver, type Examined, type Task, withFixCount } from '../engine/check';
import type { Engine } from '../engine/engine';
import type { FileReport } from '../model/report';
import { fixOnce, type FixOptions } from './round';

/** A fix can reveal another fault, or block another fix until the next round. Real files need at most 3 rounds. */
const MAX_ROUNDS = 10;
const TOO_MANY_ROUNDS = `fixing stopped after ${MAX_ROUNDS} rounds, because each round left more to fix; check the result`;
const NOT_VERIFIED = 'some fixes were not made: the fixed file did not have the expected values when it was read again';
const ONLY_RESTORED = 'the earlier version was restored; run the command again to apply the other unsafe fixes too';
const WORSE = 'some fixes were not made: they would change the row count, or add findings such as a duplicate key';

export interface FixResult {
  /** The findings after the fixes, and before them. */
  after: Checked;
  before: Checked;
  /** The fixed content, which the caller must close. Undefined if nothing was fixed. */
  content: Source | undefined;
}

export function hasFixes({ fixable, unsafeFixable }: FileReport, unsafe: boolean): boolean {
  return fixable + (unsafe ? unsafeFixable : 0) > 0;
}

/** True if a round kept the row count and added no errors or findings. Findings that a baseline hides count too. */
function isNoWorse(after: Examined, before: Examined): boolean {
  const errorsOf = ({ report, suppressed }: Examined): number => report.errors + suppressed.error;
  const findingsOf = (one: Examined): number => errorsOf(one) + one.report.warnings + one.suppressed.warning;
  // If the fix removed quotes around whole lines, their values are checked for the first time, so allow any result.
  const isUnwrapped = before.table.file.wrapped !== undefined && after.table.file.wrapped === undefined;
  // A repaired ragged row is also checked for the first time, so allow one new finding for each of its cells.
  const raggedRows = ({ tally }: Examined): number => tally.evidence.ragged;
  const newlyCheckedCells = Math.max(0, raggedRows(before) - raggedRows(after)) * before.table.file.table.width;
  return (
    isUnwrapped ||
    (after.report.rows === before.report.rows &&
      errorsOf(after) <= errorsOf(before) + newlyCheckedCells &&
      findingsOf(after) <= findingsOf(before) + newlyCheckedCells)
  );
}

/** Restoring brings back the warnings that the earlier version had, so only new errors speak against it. */
function addsNoErrors({ report: after }: Examined, { report: before }: Examined): boolean {
  return after.rows === before.rows && after.errors <= before.errors;
}

/** Fixes a copy of the source in rounds, until nothing fixable is left, a round is rejected, or MAX_ROUNDS is hit. */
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
      if (round.hasRefused) notes.add(NOT_VERIFIED);
      if (round.note !== undefined) notes.add(round.note);
      if (next && (round.isRestoration ? addsNoErrors : isNoWorse)(next, examined)) {
        content?.close();
        [content, examined] = [round.source, next];
        count += round.count;
        for (const key of round.keys) keys.add(key);
        // To undo a tool's damage should not also change cells on a guess.
        if (round.isRestoration) unsafe = false;
        if (round.isRestoration && next.report.unsafeFixable > 0) notes.add(ONLY_RESTORED);
        if (rounds === MAX_ROUNDS - 1 && hasFixes(next.report, unsafe)) notes.add(TOO_MANY_ROUNDS);
        continue;
      }
      if (!round.source && !round.hasRefused) break;
      round.source?.close();
      notes.add(next ? WORSE : NOT_VERIFIED);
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
