import { startWorkers, type Workers } from './workers';

/** Roughly how long a new worker needs to compile the careful parser and the rules. */
const WARM_UP_MS = 750;
/** The speed is taken from the fastest of this many recent segments, because any one of them can hit a pause. */
const PACE_SEGMENTS = 3;

/** The workers for one file, and their unused results. Workers start only when enough work is left to justify them. */
export class WorkerPool<Result extends { index: number }> {
  private workers: Workers<Result> | undefined;
  private readonly counted = new Map<number, Result>();
  private readonly startedAt = Date.now();
  private readonly times: number[] = [];

  constructor(
    private readonly job: object,
    readonly threads: number,
  ) {}

  /** Starts the workers. `worth` is how many threads the work justifies, including this one. */
  start(worth: number): void {
    const helpers = Math.min(this.threads, Math.floor(worth)) - 1;
    if (helpers > 0) this.workers ??= startWorkers(helpers, this.job);
  }

  /** Records one segment's time, and starts workers if the rest will be slow, but not in the first `WARM_UP_MS`. */
  reconsider(segmentsLeft: number, milliseconds: number): void {
    this.times.push(milliseconds);
    if (Date.now() - this.startedAt < WARM_UP_MS) return;
    const pace = Math.min(...this.times.slice(-PACE_SEGMENTS));
    this.start(Math.min(segmentsLeft, (segmentsLeft * pace) / WARM_UP_MS));
  }

  add(result: Result | undefined): void {
    if (result) this.counted.set(result.index, result);
  }

  /** True if a segment's result has arrived. Results are received only on demand, because that copies them. */
  has(index: number): boolean {
    while (!this.counted.has(index)) {
      const result = this.workers?.receive();
      if (!result) return false;
      this.add(result);
    }
    return true;
  }

  /** Removes and returns a result. Also drops earlier results, which came too late or started inside a record. */
  take(index: number): Result | undefined {
    const result = this.has(index) ? this.counted.get(index) : undefined;
    for (const other of this.counted.keys()) if (other <= index) this.counted.delete(other);
    return result;
  }

  async finish(): Promise<void> {
    await this.workers?.stop();
  }
}
