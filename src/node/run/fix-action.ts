import { realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../core/common/errors';
import { once } from '../../core/common/memo';
import type { Source, Spool } from '../../core/common/source';
import { type Checked, checkSource, withFixCount } from '../../core/engine/check';
import { unifiedDiff } from '../../core/fix/diff';
import { fixSource, hasFixes } from '../../core/fix/fix-source';
import { openInput } from '../source/open';
import { TemporarySpool } from '../source/spool';
import { packed, replaceFile } from '../write/replace';
import { givesKeys } from './linking';
import type { FileAction } from './run';
import { withContent } from './target';

const KEYS_UNCHECKED = 'other rows depend on its keys, and were not checked against the fixed data';

export interface FixRequest {
  unsafe: boolean;
  /** Takes the diff, one character a byte, in place of writing any file. */
  onDiff?: (pieces: Iterable<string>) => Promise<void>;
  /** Takes the data of a target that is no file. */
  onData: (chunks: Iterable<Buffer> | AsyncIterable<Buffer>) => Promise<void>;
}

/** Fixes each target, and reports what is left. When a file cannot be replaced, its report is that of the file as it still is. */
export function fixing({ unsafe, onDiff, onData }: FixRequest): FileAction {
  return async (target, task, engine, drive, fail) => {
    const checkAsCommitted = (): Promise<Checked> =>
      withContent(target, (source) => checkSource(source, task, engine, drive));
    const replacesFile = !target.isStream && !onDiff;
    // What git will commit is judged, but what is on disk is fixed, and the two can differ in their line endings.
    const committed = replacesFile && target.read ? await checkAsCommitted() : undefined;
    if (committed && (target.isCheckedOnly || !hasFixes(committed.report, unsafe)))
      return withFixCount(committed, { fixed: 0 });
    if (committed && target.refusesFix) {
      fail(`not fixed: ${target.refusesFix}`);
      return committed;
    }
    const path = replacesFile ? realpathSync(target.file) : undefined;
    const stats = path === undefined ? undefined : statSync(path, { bigint: true });
    if (stats && !stats.isFile()) throw new UserError('--fix needs a regular file, or "-" for stdin');
    const opened = await openInput(path ?? target.read?.() ?? target.file, target.file);
    const createSpool = (): Spool => new TemporarySpool(path && dirname(path));
    const closeOriginal = once(() => opened.source.close());
    let content: Source | undefined;
    try {
      const result = await fixSource(opened.source, task, engine, { unsafe, createSpool }, drive);
      ({ content } = result);
      if (content && !replacesFile && givesKeys(target))
        for (const { report } of [result.before, result.after])
          report.notes = [...new Set([...(report.notes ?? []), KEYS_UNCHECKED])];
      if (onDiff) {
        if (content) await onDiff(unifiedDiff(target.path, opened.source, content));
        // A dry run changes nothing, so its report and exit code describe the unfixed file.
        return result.before;
      }
      if (target.isStream) await onData(packed(content ?? opened.source, opened.gzip));
      if (content && path && stats) {
        // Windows renames nothing over a file that is open.
        closeOriginal();
        try {
          await replaceFile(path, stats, content, opened.gzip);
        } catch (error) {
          fail(error);
          return committed ?? result.before;
        }
        target.onFixed?.();
      }
      return committed ? withFixCount(await checkAsCommitted(), result.after.report) : result.after;
    } finally {
      content?.close();
      closeOriginal();
    }
  };
}
