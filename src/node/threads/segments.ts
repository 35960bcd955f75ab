// Shares one large file among threads. Workers only count, from the end backwards, while this thread reads from the
// start and takes over their counts wherever nothing is left to list. So the report never depends on who read what.
import { chunksOf, prefixOf, readRange, type Source } from '../../core/common/source';
import { kindOf } from '../../core/decode/encodings';
import type { Driver, Task } from '../../core/engine/check';
import type { States } from '../../core/engine/deferred';
import type { Engine } from '../../core/engine/engine';
import { Pass, type RereadHints } from '../../core/engine/pass';
import type { Tally } from '../../core/engine/tally';
import { LOOKAHEAD, type Progress } from '../../core/parse/parser';
import { LF } from '../../core/parse/strict/syntax';
import { openTable } from '../../core/table/table';
import { descriptorSource } from '../system/descriptors';
import { loadRuleSet, type RuleSet, ruleSetOf } from './rule-set';
import { WorkerPool } from './worker-pool';
import { Claims } from './workers';

export interface SegmentJob {
  kind: 'segments';
  descriptor: number;
  size: number;
  task: Task;
  rules: RuleSet;
  hints: RereadHints;
  /** Where each segment starts in the source. */
  starts: number[];
  claims: SharedArrayBuffer;
}

export interface SegmentResult extends Progress {
  index: number;
  tally: Tally;
  states: States;
  /** The lines before the segment, where a rule's state can hold line numbers. */
  linesBefore: number | undefined;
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

/** How many lines come before each segment, in a file whose lines end in LF or CRLF. */
function countLinesBefore(source: Source, starts: readonly number[]): number[] {
  let lines = 0;
  return starts.map((start, index) => {
    for (const chunk of chunksOf(prefixOf(source, start), starts[index - 1] ?? 0))
      for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) lines++;
    return lines;
  });
}

export async function countSegments(
  job: SegmentJob,
  base: Engine,
  send: (result: SegmentResult) => void,
): Promise<void> {
  const engine = base.withRules(await loadRuleSet(job.rules, base.rules));
  const { task, hints, starts } = job;
  const source = descriptorSource(job.descriptor, job.size);
  const table = openTable(source, task.settings, { corrections: hints.corrections });
  const claims = new Claims(job.claims);
  const lineCounts = engine.rules.some((rule) => rule.state) ? countLinesBefore(source, starts) : undefined;
  for (let index = starts.length - 1; index > 0; index--) {
    if (!claims.take(index)) continue;
    const pass = new Pass(table, engine, hints, { path: task.path, listed: 0 });
    const linesBefore = lineCounts?.[index];
    const { lines, rows, stop } = pass.read({
      ...task.parsing,
      resume: { from: starts[index], lines: linesBefore ?? 0, rows: 0 },
      stops: starts.slice(index + 1),
    });
    const { collector, states } = pass;
    send({ index, lines: lines - (linesBefore ?? 0), rows, stop, tally: collector.tally, states, linesBefore });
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
      task: { ...task, known: undefined, deferred: undefined },
      rules: ruleSetOf(pass.rules),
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
        if (part && (part.linesBefore ?? done.lines) === done.lines && pass.absorb(part.tally, part.states)) {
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
