// Shares one large file among threads. Each takes the next segment that no other has, and only counts what is in it.
// This thread goes through the segments in order. It takes over the counts of one wherever nothing in it has to be
// listed, and reads it itself otherwise. So the report never depends on who read what.
import { chunksOf, prefixOf } from '../../core/common/source';
import { kindOf } from '../../core/read/decode/encodings';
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
  /** In their portable form. */
  links: unknown;
  rules: RuleSet;
  hints: RereadHints;
  /** Where each segment starts in the source. */
  starts: Float64Array;
  claims: SharedArrayBuffer;
  /** Holds the index of the last segment that workers may start on for now. */
  horizon: Int32Array;
}

export interface SegmentResult extends Progress, SegmentFindings {
  index: number;
  /** The lines before the segment, where a rule's state can hold line numbers. */
  linesBefore: number | undefined;
}

/** One with a finding to list is read twice, so they are small. */
const SEGMENT_BYTES = 1024 * 1024;
/** Starting a worker costs about as much as reading this many segments without faults. */
const SEGMENTS_PER_THREAD = 24;
/** While a worker has the next segment, this thread counts up to so many later ones. Then it stops waiting. */
const MAX_AHEAD = 4;
/** Workers stay within this many segments of this thread, for each thread. Their results hold keys, which take memory. */
const LEAD_PER_THREAD = 8;
const MAX_TRIED_LINES = 20;

/** The first of some lines that looks like a whole row, or else the first line. */
function likelyRowStart(text: Text, width: number): number | undefined {
  const after = (at: number): number | undefined => text.bytes.indexOf(LF, at) + 1 || undefined;
  const first = after(0);
  for (let [start, tries] = [first, 0]; start !== undefined && tries < MAX_TRIED_LINES; start = after(start), tries++) {
    const { isWellFormed, hasStrayQuote, fields } = readStrict(text, start, width);
    if (isWellFormed && !hasStrayQuote && fields.length === width) return start;
  }
  return first;
}

/** Starts of lines. One may still turn out to be inside a quoted value; the segment before it then runs on to the next. */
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

/** Counts the segments of one file that a thread gets, in their order. */
class SegmentCounter {
  private readonly claims: Claims;
  private readonly needsLines: boolean;
  private index = 0;
  /** The lines before a place in the source, as far as they are counted. The file's lines end in LF or CRLF. */
  private counted = { position: 0, lines: 0 };

  constructor(
    private readonly job: SegmentJob,
    private readonly table: TypedTable,
    private readonly engine: Engine,
  ) {
    this.claims = new Claims(job.claims);
    this.needsLines = engine.rulesFor(table.file).some((rule) => rule.state);
  }

  /** Takes the next segment that is free, if there is one. */
  countNext(): SegmentResult | undefined {
    const { task, hints, starts } = this.job;
    do if (++this.index >= starts.length) return undefined;
    while (!this.claims.take(this.index));
    const { index } = this;
    const linesBefore = this.needsLines ? this.countLinesBefore(starts[index]) : undefined;
    const pass = new Pass(this.table, this.engine, hints, { path: task.path, listed: 0, isSegment: true });
    try {
      const { lines, rows, stop } = pass.read({
        ...task.parsing,
        resume: { from: starts[index], lines: linesBefore ?? 0, rows: 0 },
        stops: starts.subarray(index + 1),
      });
      return { index, lines: lines - (linesBefore ?? 0), rows, stop, linesBefore, ...pass.endSegment() };
    } catch {
      // The main thread meets the failure when it comes to this segment, and knows the line.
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
  // While segments have findings to list, counting later ones is likely to be in vain.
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
    const canSplit = !otherFormat && !encoding.sections && !['wide', 'stateful'].includes(kindOf(encoding.encoding));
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
