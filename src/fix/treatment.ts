import { realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Checked, checkSource } from '../engine/check';
import { UserError } from '../errors';
import type { Treatment } from '../run/run';
import type { Target } from '../run/target';
import type { Source } from '../source/bytes';
import { type Opened, openInput } from '../source/open';
import { unifiedDiff } from './diff';
import { mend, type Mended } from './mend';
import { packed, replaceFile } from './replace';

export interface FixRequest {
  unsafe: boolean;
  /** Takes the diff, one character a byte, in place of writing any file. */
  onDiff?: (pieces: Iterable<string>) => Promise<void>;
  /** Takes the data of a target that is no file. */
  onData: (chunks: Iterable<Buffer> | AsyncIterable<Buffer>) => Promise<void>;
}

/** Mends each target, and reports what is left. When a file cannot be replaced, its report is that of the file as it still is. */
export function fixing({ unsafe, onDiff, onData }: FixRequest): Treatment {
  return async (target, task, rules, drive, fail) => {
    const refusal = onDiff ? undefined : target.refusesFix;
    const path = target.isStream || onDiff || refusal ? undefined : realpathSync(target.file);
    const stats = path === undefined ? undefined : statSync(path, { bigint: true });
    if (stats && !stats.isFile()) throw new UserError('--fix needs a regular file, or "-" for stdin');
    const opened = await openInput(path ?? target.read?.() ?? target.file, target.file);
    let content: Source | undefined;
    try {
      if (refusal) {
        const checked = await checkSource(opened.source, task, rules, drive);
        if (checked.report.fixable + (unsafe ? checked.report.unsafeFixable : 0) > 0) fail(`not fixed: ${refusal}`);
        return checked;
      }
      const mended = await mend(opened.source, task, rules, { unsafe, folder: path && dirname(path) }, drive);
      ({ content } = mended);
      if (onDiff) return await preview(target, opened, mended, onDiff);
      if (target.isStream) await onData(packed(content ?? opened.source, opened.gzip));
      if (!content || !path || !stats) return mended.after;
      try {
        await replaceFile(path, stats, content, opened.gzip);
      } catch (error) {
        fail(error);
        return mended.before;
      }
      target.onFixed?.();
      return mended.after;
    } finally {
      content?.close();
      opened.source.close();
    }
  };
}

/** A dry run changes nothing, so its report and exit code are those of the file as it is. */
async function preview(
  target: Target,
  { source }: Opened,
  { content, before }: Mended,
  onDiff: NonNullable<FixRequest['onDiff']>,
): Promise<Checked> {
  if (content) await onDiff(unifiedDiff(target.path, source, content));
  return before;
}
