import { UserError } from '../../core/common/errors';
import { memorySource, type Source } from '../../core/common/source';
import { listOf, plural } from '../../core/common/wording';
import { checkedOf, checkSource } from '../../core/engine/check';
import { judgeRows } from '../../core/rows/judge';
import { type Side, splitTable } from '../../core/rows/split';
import { TemporarySpool } from '../source/spool';
import type { FileAction } from './run';
import { type Notify, withContent } from './target';

export interface SplitRequest {
  /** Takes the two parts, which hold until it has finished. */
  write(parts: Record<Side, Source>, rows: Record<Side, number>): Promise<void>;
  notify: Notify;
  /** Where to keep what does not fit in memory. */
  folder: string | undefined;
}

/** Splits the target into its good and its bad records. The report is that of the target as it is. */
export function splitting(request: SplitRequest): FileAction {
  return (target, task, engine, drive) =>
    withContent(target, async (source) => {
      // Rows that went unchecked must not be passed off as good.
      const [unchecked] = [...(task.settings.flaws ?? []), ...(task.links?.notes ?? [])];
      if (unchecked !== undefined) throw new UserError(`nothing was written: ${unchecked}`);
      const examined = await checkSource(source, task, engine, drive);
      const { otherFormat } = examined.table.file;
      if (otherFormat) {
        // Both are written all the same, or the outputs of an earlier run would be loaded again.
        await request.write({ good: memorySource(Buffer.alloc(0)), bad: source }, { good: 0, bad: 0 });
        request.notify(`the file is ${otherFormat.name}, so the whole file goes to the bad output`);
        return checkedOf(examined);
      }
      const spools = { good: new TemporarySpool(request.folder), bad: new TemporarySpool(request.folder) };
      try {
        const rows = splitTable(examined.table, judgeRows(examined, task.path, engine), spools);
        const parts = { good: spools.good.finish(), bad: spools.bad.finish() };
        await request.write(parts, rows);
        if (rows.bad > 0 && task.settings.relations?.referenced.length)
          request.notify(
            'a foreign key refers to this dataset, so rows that refer to the bad rows will have no matching key',
          );
        // The header can have an error, and what is not declared can be detected otherwise from fewer rows.
        const left =
          examined.report.errors > 0 && (await checkSource(parts.good, { ...task, listed: 1 }, engine, drive)).report;
        if (left && left.errors > 0) {
          const rules = new Set(left.findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule));
          request.notify(
            `when it is linted on its own, the good output still has ${plural(left.errors, 'error')}: ${listOf([...rules])}`,
          );
        }
      } finally {
        spools.good.discard();
        spools.bad.discard();
      }
      return checkedOf(examined);
    });
}
