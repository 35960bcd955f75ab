import { sumTotals, type Tally } from '../../core/engine/tally';
import { startWorkers, type Workers } from './workers';

/** Starting a worker costs about as much as reading this many segments without faults. */
const SEGMENTS_PER_THREAD = 6;
/** With this many findings in the first segment, each worker would have to compile the careful parser and the rules. */
const MANY_FINDINGS = 20;
/** About how long that takes each thread. */
const WARM_UP_MS = 750;
/** The pace is that of the quickest of this many segments, since any one can meet a pause. */
const PACE_SEGMENTS = 3;

/** Starts the workers of one file, once the work that is left pays for them. */
export class WorkerPool<Result extends { index: number }> {
  private workers: Workers<Result> | undefined;
  private readonly counted = new Map<number, Result>();
  private readonly startedAt = Date.now();
  private readonly times: number[] = [];

  constructor(
    private readonly job: { starts: number[] },
    private readonly threads: number,
  ) {}

  /** After this thread has read a segment. Its pace tells little until its own code is compiled. */
  reconsider(index: number, milliseconds: number, tally: Tally): void {
    const left = this.job.starts.length - index - 1;
    if (index === 0) {
      if (sumTotals(tally, 'errors') + sumTotals(tally, 'warnings') < MANY_FINDINGS)
        this.start(left / SEGMENTS_PER_THREAD);
      return;
    }
    this.times.push(milliseconds);
    if (Date.now() - this.startedAt < WARM_UP_MS) return;
    const pace = Math.min(...this.times.slice(-PACE_SEGMENTS));
    this.start(Math.min(left, (left * pace) / WARM_UP_MS));
  }

  countsOf(index: number): Result | undefined {
    for (const result of this.workers?.received() ?? []) this.counted.set(result.index, result);
    return this.counted.get(index);
  }

  async finish(): Promise<void> {
    await this.workers?.stop();
  }

  /** `worth` is how many threads the work pays for, this one included. */
  private start(worth: number): void {
    const helpers = Math.min(this.threads, Math.floor(worth)) - 1;
    if (helpers > 0) this.workers ??= startWorkers(helpers, this.job);
  }
}
