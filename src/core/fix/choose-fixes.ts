import { parsesStrictly, promisedCells } from '../engine/strict-check';
import type { Batch } from '../read/parse/scan/batch';
import type { Syntax } from '../read/parse/strict/syntax';
import type { ByteFix, Edit, RowChange } from '../engine/rule/bytes';

export interface FixCandidate {
  fix: Extract<ByteFix, { change: unknown }>;
  row: number;
  /** The `reportOnce` key, if this is one part of a fix that applies to the whole file. */
  key: string | undefined;
}

/** What one round fixed: `count` findings about one row each, and whole-file findings, by their `reportOnce` keys. */
export interface AppliedFixes {
  count: number;
  keys: Set<string>;
  hasRefused: boolean;
}

interface ChosenChange extends RowChange {
  key: string | undefined;
}

const editsOf = (changes: readonly ChosenChange[]): Edit[] =>
  changes.flatMap(({ edits }) => edits).sort((a, b) => a.start - b.start || a.end - b.end);

function clash(a: RowChange, b: RowChange): boolean {
  const [start, end] = [a.edits[0].start, a.edits[a.edits.length - 1].end];
  const [otherStart, otherEnd] = [b.edits[0].start, b.edits[b.edits.length - 1].end];
  return (
    (a.cells ?? b.cells) !== undefined ||
    (start < otherEnd && otherStart < end) ||
    (start === otherStart && end === otherEnd) ||
    [...(a.values?.keys() ?? [])].some((field) => b.values?.has(field))
  );
}

/** Picks the fixes of a batch that can be applied together. The others are offered again in the next round. */
export function chooseFixes(
  batch: Batch,
  candidates: FixCandidate[],
  dialects: readonly Syntax[],
  applied: AppliedFixes,
): { edits: Edit[]; cells: Map<number, string[]> } {
  const byRow = new Map<number, ChosenChange[]>();
  // Whole-file fixes go first, because applying one to only some rows would leave the file in two dialects.
  for (const { fix, row, key } of candidates.sort(
    (a, b) => Number(a.key === undefined) - Number(b.key === undefined),
  )) {
    const change = fix.change();
    const inRow = byRow.get(row) ?? [];
    if (!change || change.edits.length === 0 || inRow.some((other) => clash(change, other))) continue;
    byRow.set(row, inRow);
    inRow.push({ edits: change.edits, values: change.values, cells: change.cells, key });
  }
  const kept: ChosenChange[] = [];
  const cells = new Map<number, string[]>();
  for (const [row, offered] of byRow) {
    // Whole-file fixes are applied even to a broken row, so that the file keeps one dialect.
    const fileWide = offered.filter(({ key }) => key !== undefined);
    const isVerified =
      fileWide.length === offered.length ||
      parsesStrictly(batch, row, editsOf(offered), promisedCells(batch, row, offered), dialects);
    const changes = isVerified ? offered : fileWide;
    applied.hasRefused ||= !isVerified;
    if (changes.some((change) => change.values ?? change.cells)) cells.set(row, promisedCells(batch, row, changes));
    for (const change of changes) {
      kept.push(change);
      if (change.key === undefined) applied.count++;
      else applied.keys.add(change.key);
    }
  }
  return { edits: editsOf(kept), cells };
}
