import { UserError } from '../../core/common/errors';
import { memorySource, type Source } from '../../core/common/source';
import { listOf, plural } from '../../core/common/wording';
import { checkedOf, checkSource } from '../../core/engine/check';
import { judgeRows } from '../../core/rows/judge';
import { ReasonWriter } from '../../core/rows/reasons';
import { type Side, splitTable } from '../../core/rows/split';
import { TemporarySpool } from '../source/spool';
import type { FileAction } from './run';
import { type Notify, withContent } from './target';

export interface SplitRequest {
  /** Writes the good part, the bad part and the reasons. The sources are valid only until the promise settles. */
  write(parts: Record<Side, Source> & { reasons: Source | undefined }, rows: Record<Side, number>): Promise<void>;
  wantsReasons?: boolean;
  notify: Notify;
  /** The folder for temporary files. */
  folder: string | undefined;
}

/** Returns an action that splits a target into good and bad records. The report describes the unsplit file. */
export function splitting(request: SplitRequest): FileAction {
  return (target, task, engine, drive) =>
    withContent(target, async (source) => {
      // Rows that were not fully checked must not be written as good.
      const [unchecked] = [...(task.settings.flaws ?? []), ...(task.links?.notes ?? [])];
      if (unchecked !== undefined) throw new UserError(`nothing was written: ${unchecked}`);
      const examined = await checkSource(source, task, engine, drive);
      const { file } = examined.table;
      const spools = { good: new TemporarySpool(request.folder), bad: new TemporarySpool(request.folder) };
      const reasonSpool = request.wantsReasons ? new TemporarySpool(request.folder) : undefined;
      const reasons = reasonSpool && new ReasonWriter(file, reasonSpool);
      const write = (parts: Record<Side, Source>, rows: Record<Side, number>): Promise<void> => {
        reasons?.flush();
        return request.write({ ...parts, reasons: reasonSpool?.finish() }, rows);
      };
      try {
        if (file.otherFormat) {
          for (const finding of examined.report.findings) reasons?.addFinding(finding);
          // Write all outputs anyway. Otherwise the next step would load stale outputs from an earlier run.
          await write({ good: memorySource(Buffer.alloc(0)), bad: source }, { good: 0, bad: 0 });
          request.notify(`the file is ${file.otherFormat.name}, so the whole file goes to the bad output`);
          return checkedOf(examined);
        }
        const rows = splitTable(examined.table, judgeRows(examined, task.path, engine), spools, reasons);
        const parts = { good: spools.good.finish(), bad: spools.bad.finish() };
        await write(parts, rows);
        if (rows.bad > 0 && task.settings.relations?.referenced.some(({ absent }) => !absent))
          request.notify(
            'a foreign key refers to this dataset, so rows that refer to the bad rows will have no matching key',
          );
        // The good part can still have errors: in its header, or if a different dialect is detected from its rows.
        const left =
          examined.report.errors > 0 && (await checkSource(parts.good, { ...task, listed: 1 }, engine, drive)).report;
        if (left && left.errors > 0) {
          const rules = new Set(left.findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule));
          const errors = `${plural(left.errors, 'error')}: ${listOf([...rules])}`;
          request.notify(`when it is linted on its own, the good output still has ${errors}`);
        }
      } finally {
        for (const spool of [spools.good, spools.bad, reasonSpool]) spool?.discard();
      }
      return checkedOf(examined);
    });
}
