import { memorySource, type Source } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { checkSource, type Task } from '../../src/core/engine/check';
import type { FileReport } from '../../src/core/model/report';
import { openTable } from '../../src/core/read/table/table';
import { engineOf, fixCopy } from '../support/engine';
import type { Planted, PlantedFile } from './plant';

export interface Verdict {
  /** The planted faults that were not reported at their line under their rule. */
  missed: Planted[];
  /** What was reported besides, as "rule line". */
  extra: string[];
  /** Cells that a safe fix changed to something else than was meant. */
  wrongCells: string[];
  fixed: number;
  /** The fix brought a finding, or a second one changed something. */
  isUnstable: boolean;
}

function blamed({ findings }: FileReport): string[] {
  return findings.flatMap(({ rule, line, lines }) => (lines ?? [line]).map((one) => `${rule} ${one}`));
}

/** The records of a fixed file that neither stood so in the original, nor are as they were meant. */
function wrongRecords(fixed: Source, task: Task, { bytes, meant }: PlantedFile): string[] {
  const original = bytes.toString('latin1').replace(/\r*\n/g, '\n');
  const wanted = new Set(meant.map((cells) => JSON.stringify(cells)));
  const wrong: string[] = [];
  for (const batch of openTable(fixed, task.settings).batches()) {
    for (let row = 0; row < batch.count; row++) {
      const raw = batch.text.bytes.toString('latin1', batch.starts[row], batch.ends[row]).replace(/\r*\n/g, '\n');
      const cells = JSON.stringify(batch.cells(row));
      if (!wanted.has(cells) && !original.includes(raw)) wrong.push(`line ${batch.line(row)}: ${cells}`);
    }
  }
  return wrong;
}

/** Rules that the table breaks even without faults, such as a blank name in a real header, are left out. */
export async function judge(file: PlantedFile): Promise<Verdict | undefined> {
  const { bytes, clean, settings, planted } = file;
  const task: Task = { path: 'planted.csv', settings: resolveSettings([settings], 'planted'), listed: Infinity };
  const { report: unspoilt } = await checkSource(memorySource(clean), task, engineOf());
  if (unspoilt.errors > 0) return undefined;
  const source = memorySource(bytes);
  const { before, after, content } = await fixCopy(source, task, false);
  const found = blamed(before.report).filter((key) => !(key.split(' ')[0] in unspoilt.counts));
  const wanted = planted.map(({ rule, line }) => `${rule} ${line}`);
  const verdict: Verdict = {
    missed: planted.filter((_, index) => !found.includes(wanted[index])),
    extra: found.filter((key, index) => !wanted.includes(key) || found.indexOf(key) < index),
    wrongCells: [],
    fixed: 0,
    isUnstable: after.report.notes?.some((note) => note.includes('fixes')) ?? false,
  };
  if (!content) return verdict;

  verdict.wrongCells = wrongRecords(content, task, file);
  const left = blamed(after.report);
  verdict.fixed = wanted.filter((key) => found.includes(key) && !left.includes(key)).length;
  const again = await fixCopy(content, task, false);
  // A repaired row adds its values to their columns, which can change what is rare there.
  const judgesRarity = (rule: string): boolean => rule === 'odd-value' || rule === 'spelling-variant';
  verdict.isUnstable ||=
    again.content !== undefined ||
    Object.entries(after.report.counts).some(
      ([rule, count]) => !judgesRarity(rule) && count > (before.report.counts[rule] ?? 0),
    );
  return verdict;
}
