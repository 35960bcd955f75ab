// Shares one large file among threads. Workers only count, from the end backwards, while this thread reads from the
// start and takes over their counts wherever nothing is left to list. So the report never depends on who read what.
import { readRange, type Source } from '../../core/common/source';
import { kindOf } from '../../core/decode/encodings';
import type { Driver, Task } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import { Pass, type RereadHints } from '../../core/engine/pass';
import type { Tally } from '../../core/engine/tally';
import { LOOKAHEAD, type Progress } from '../../core/parse/parser';
import { LF } from '../../core/parse/strict/syntax';
import { openTable } from '../../core/table/table';
import { descriptorSource } from '../system/descriptors';
import { WorkerPool } from './worker-pool';
import { Claims } from './workers';

export interface SegmentJob {
  kind: 'segments';
  descriptor: number;
  size: number;
  task: Task;
  hints: RereadHints;
  /** Where each segment starts in the source. */
  starts: number[];
  claims: SharedArrayBuffer;
}

export interface SegmentResult extends Progress {
  index: number;
  tally: Tally;
}

export const SEGMENT_BYTES = 4 * 1024 * 1024;

/**
 * Starts of lines. One may turn out to be inside a quoted value; the segment before it then runs on to the next.
 * The first segment is short, since no worker starts before it has shown what the file is like.
 */
function segmentStarts(source: Source, first: number, segmentBytes: number): number[] {
  const starts = [0];
  for (let near = Math.max(first, segmentBytes / 8); near < source.size - 4 * LOOKAHEAD; near += segmentBytes) {
    const lineEnd = readRange(source, near, Math.min(segmentBytes, LOOKAHEAD)).indexOf(LF);
    if (lineEnd >= 0) starts.push(near + lineEnd + 1);
  }
  return starts;
}

export function countSegments(job: SegmentJob, engine: Engine, send: (result: SegmentResult) => void): void {
  const { task, hints, starts } = job;
  const source = descriptorSource(job.descriptor, job.size);
  const table = openTable(source, task.settings, { corrections: hints.corrections });
  const claims = new Claims(job.claims);
  for (let index = starts.length - 1; index > 0; index--) {
    if (!claims.take(index)) continue;
    const pass = new Pass(table, engine, hints.memos, { path: task.path, listed: 0 });
    const progress = pass.read({
      ...task.parsing,
      resume: { from: starts[index], lines: 0, rows: 0 },
      stops: starts.slice(index + 1),
    });
    send({ ...progress, index, tally: pass.collector.tally });
  }
}

export function onThreads(threads: number, segmentBytes = SEGMENT_BYTES): Driver {
  return async (pass, task, hints) => {
    const { source, file } = pass.table;
    const { descriptor, size } = source;
    const { encoding, otherFormat, headBytes } = file;
    const isWorthSplitting = threads > 1 && size > 3 * segmentBytes && descriptor !== undefined;
    if (
      !isWorthSplitting ||
      pass.isSequential ||
      otherFormat ||
      encoding.sections ||
      ['wide', 'stateful'].includes(kindOf(encoding.encoding))
    )
      return pass.read(task.parsing);

    const starts = segmentStarts(source, headBytes + LOOKAHEAD, segmentBytes);
    const claims = Claims.create(starts.length);
    const shared = { ...hints, corrections: { ...hints.corrections, encoding } };
    const job: SegmentJob = {
      kind: 'segments',
      descriptor,
      size,
      task: { ...task, known: undefined },
      hints: shared,
      starts,
      claims: claims.buffer,
    };
    const pool = new WorkerPool<SegmentResult>(job, threads);
    let done: Progress = { lines: 0, rows: 0, stop: 0 };
    try {
      for (let index = 0; index < starts.length; index += done.stop + 1) {
        claims.take(index);
        const part = pool.countsOf(index);
        if (part && pass.collector.absorb(part.tally)) {
          done = { lines: done.lines + part.lines, rows: done.rows + part.rows, stop: part.stop };
          continue;
        }
        const before = Date.now();
        done = pass.read({
          ...task.parsing,
          resume: index === 0 ? undefined : { ...done, from: starts[index] },
          stops: starts.slice(index + 1),
        });
        pool.reconsider(index, Date.now() - before, pass.collector.tally);
      }
      return done;
    } finally {
      await pool.finish();
    }
  };
}
