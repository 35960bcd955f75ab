// Checks one large file on several threads. Each thread claims the next free segment, and only counts its findings. The
// main thread goes through the segments in order. It uses a segment's counts if no finding in it must be listed, and
// otherwise reads the segment again itself. The report is therefore the same for any number of threads.
import { chunksOf, prefixOf } from '../../core/common/source';
import { encodingKindOf } from '../../core/read/decode/encodings';
import type { Driver, Task } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import { type SegmentFindings, Pass, type RereadHints } from '../../core/engine/pass';
import { linkReceiver } from '../../core/contract/keys/in-memory';
import { LOOKAHEAD, type Progress } from '../../core/read/parse/parser';
import { readStrict } from '../../core/read/parse/strict/read-strict';
import { LF } from '../../core/read/parse/strict/syntax';
import { Text } from '../../core/read/parse/strict/text';
import { openTypedTable, type TypedTable } from '../../core/contract/table/open';
import { descriptorSource } from '../system/descriptors';
import { loadRuleSet, type RuleSet, ruleSetOf } from './rule-set';
import { WorkerPool } from './worker-pool';
import { Claims } from './workers';

export interface SegmentJob {
  kind: 'segments';
  descriptor: number;
  size: number;
  task: Pick<Task, 'path' | 'settings' | 'parsing'>;
  /** The task's links, in their `portable` form. */
  links: unknown;
  rules: RuleSet;
  hints: RereadHints;
  /** Where each segment starts in the source. */
  starts: Float64Array;
  claims: SharedArrayBuffer;
  /** One shared number: the index of the last segment that workers may currently start. */
  horizon: Int32Array;
}

export interface SegmentResult extends Progress, SegmentFindings {
  index: number;
  /** The number of lines before the segment. Counted only after a rule with a state has read a line number. */
  linesBefore: number | undefined;
}

/** Segments are small, because a segment with a finding to list is read twice. */
const SEGMENT_BYTES = 1024 * 1024;
/** Starting a worker costs about as much as reading this many segments without faults. */
const SEGMENTS_PER_THREAD = 24;
/** While waiting for a worker's segment, the main thread counts up to this many later ones, then stops waiting. */
const MAX_AHEAD = 4;
/** Workers run at most this many segments per thread ahead of the main thread, because their results use memory. */
const LEAD_PER_THREAD = 8;
const MAX_TRIED_LINES = 20;

/** Returns the start of the first line that looks like a complete row, or else the start of the first line. */
function likelyRowStart(text: Text, width: number): number | undefined {
  const after = (at: number): number | undefined => text.bytes.indexOf(LF, at) + 1 || undefined;
  const first = after(0);
  for (let [start, tries] = [first, 0]; start !== undefined && tries < MAX_TRIED_LINES; start = after(start), tries++) {
    const { isWellFormed, hasStrayQuote, fields } = readStrict(text, start, width);
    if (isWellFormed && !hasStrayQuote && fields.length === width) return start;
  }
  return first;
}

/** Returns where segments begin. If a start is inside a quoted value, the previous segment is read past it. */
function segmentStarts({ source, file: { headBytes, table } }: TypedTable, segmentBytes: number): Float64Array {
  const starts = [0];
  const bytes = Buffer.allocUnsafe(Math.min(segmentBytes, LOOKAHEAD));
  for (let near = headBytes + LOOKAHEAD; near < source.size - 4 * LOOKAHEAD; near += segmentBytes) {
    const text = new Text(bytes.subarray(0, source.read(bytes, 0, bytes.length, near)), table.syntax);
    const start = likelyRowStart(text, table.width);
    if (start !== undefined) starts.push(near + start);
  }
  return Float64Array.from(starts);
}

/** Counts the findings in the segments that one thread claims, in file order. */
class SegmentCounter {
  private readonly claims: Claims;
  /** Counting the lines before a segment is slow, so it starts only when a rule's state turns out to need them. */
  private needsLines = false;
  private index = 0;
  /** How far lines have been counted: a byte position, and the number of LF characters before it. */
  private counted = { position: 0, lines: 0 };

  constructor(
    private readonly job: SegmentJob,
    private readonly table: TypedTable,
    private readonly engine: Engine,
  ) {
    this.claims = new Claims(job.claims);
  }

  /** Claims and counts the next free segment. Returns undefined if there is none, or if reading it fails. */
  countNext(): SegmentResult | undefined {
    do if (++this.index >= this.job.starts.length) return undefined;
    while (!this.claims.take(this.index));
    return this.count(this.index);
  }

  private count(index: number): SegmentResult | undefined {
    const { task, hints, starts } = this.job;
    const linesBefore = this.needsLines ? this.countLinesBefore(starts[index]) : undefined;
    const pass = new Pass(this.table, this.engine, hints, { path: task.path, listed: 0, isSegment: true });
    try {
      const { lines, rows, stop } = pass.read({
        ...task.parsing,
        resume: { from: starts[index], lines: linesBefore ?? 0, rows: 0 },
        stops: starts.subarray(index + 1),
      });
      this.needsLines ||= pass.stateHasLines;
      if (this.needsLines && linesBefore === undefined) return this.count(index);
      return { index, lines: lines - (linesBefore ?? 0), rows, stop, linesBefore, ...pass.endSegment() };
    } catch {
      // The main thread will hit the same error in this segment, and can report it with the right line.
      return undefined;
    }
  }

  private countLinesBefore(position: number): number {
    let { lines } = this.counted;
    for (const chunk of chunksOf(prefixOf(this.table.source, position), this.counted.position))
      for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) lines++;
    this.counted = { position, lines };
    return lines;
  }
}

export async function countSegments(
  job: SegmentJob,
  base: Engine,
  send: (result: SegmentResult) => void,
): Promise<void> {
  const engine = base.withRules(await loadRuleSet(job.rules, base.rules));
  const source = descriptorSource(job.descriptor, job.size);
  const options = { corrections: job.hints.corrections, links: linkReceiver()(job.links) };
  const counter = new SegmentCounter(job, openTypedTable(source, job.task.settings, options), engine);
  for (let result = counter.countNext(); result; result = counter.countNext()) {
    send(result);
    const { horizon } = job;
    for (let last = Atomics.load(horizon, 0); last <= result.index; last = Atomics.load(horizon, 0))
      Atomics.wait(horizon, 0, last);
  }
}

function readInOrder(pass: Pass, job: SegmentJob, pool: WorkerPool<SegmentResult>): Progress {
  const { starts, task } = job;
  const claims = new Claims(job.claims);
  const counter = new SegmentCounter(job, pass.table, pass.engine);
  let done: Progress = { lines: 0, rows: 0, stop: 0 };
  // True if the last segment had findings to list. The next probably has too, so counting ahead would be wasted.
  let isListing = false;
  for (let index = 0; index < starts.length; index += done.stop + 1) {
    Atomics.store(job.horizon, 0, index + LEAD_PER_THREAD * pool.threads);
    Atomics.notify(job.horizon, 0);
    const isWaiting = !claims.take(index) && !isListing;
    for (let ahead = 0; isWaiting && ahead < MAX_AHEAD && !pool.has(index); ahead++) pool.add(counter.countNext());
    const segment = pool.take(index);
    const lineShift = done.lines - (segment?.linesBefore ?? 0);
    if (segment && (segment.linesBefore === undefined || lineShift === 0) && pass.absorb(segment, lineShift)) {
      done = { lines: done.lines + segment.lines, rows: done.rows + segment.rows, stop: segment.stop };
      isListing = false;
      continue;
    }
    const [before, listed] = [Date.now(), pass.collector.listedCount];
    done = pass.read({
      ...task.parsing,
      resume: index === 0 ? undefined : { ...done, from: starts[index] },
      stops: starts.subarray(index + 1),
    });
    isListing = pass.collector.listedCount > listed;
    pool.reconsider(starts.length - index - 1, Date.now() - before);
  }
  return done;
}

export function onThreads(threads: number, segmentBytes = SEGMENT_BYTES): Driver {
  return async (pass, task, hints) => {
    const { source, file } = pass.table;
    const { descriptor, size } = source;
    const { encoding, otherFormat } = file;
    const isWorthSplitting = threads > 1 && size > 4 * segmentBytes && descriptor !== undefined;
    const canSplit =
      !otherFormat && !encoding.sections && !['wide', 'stateful'].includes(encodingKindOf(encoding.encoding));
    if (!isWorthSplitting || pass.isSequential || !canSplit) return pass.read(task.parsing);

    const starts = segmentStarts(pass.table, segmentBytes);
    const job: SegmentJob = {
      kind: 'segments',
      descriptor,
      size,
      task: { path: task.path, settings: task.settings, parsing: task.parsing },
      links: task.links?.portable?.(),
      rules: ruleSetOf(pass.rules),
      hints: { ...hints, corrections: { ...hints.corrections, encoding } },
      starts,
      claims: Claims.create(starts.length).buffer,
      horizon: new Int32Array(new SharedArrayBuffer(4)),
    };
    const pool = new WorkerPool<SegmentResult>(job, threads);
    try {
      pool.start(starts.length / SEGMENTS_PER_THREAD);
      return readInOrder(pass, job, pool);
    } finally {
      await pool.finish();
    }
  };
}
