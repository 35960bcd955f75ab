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
  /** For a dry run: receives the diff as latin1 strings. No file is written. */
  onDiff?: (pieces: Iterable<string>) => Promise<void>;
  /** Receives the fixed data of a stream, such as stdin. */
  onData: (chunks: Iterable<Buffer> | AsyncIterable<Buffer>) => Promise<void>;
}

/** Returns an action that fixes a target and reports what remains. If writing fails, it reports the unfixed file. */
export function fixing({ unsafe, onDiff, onData }: FixRequest): FileAction {
  return async (target, task, engine, drive, fail) => {
    const checkAsCommitted = (): Promise<Checked> =>
      withContent(target, (source) => checkSource(source, task, engine, drive));
    const replacesFile = !target.isStream && !onDiff;
    // The check reads what git will commit, but the fix changes the file on disk, whose line endings can differ.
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
        // Windows cannot replace a file that is open.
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
