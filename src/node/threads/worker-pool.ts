import { startWorkers, type Workers } from './workers';

/** About how long a worker takes to compile the careful parser and the rules, which a slow file needs. */
const WARM_UP_MS = 750;
/** The pace is that of the quickest of this many segments, since any one can meet a pause. */
const PACE_SEGMENTS = 3;

/** The workers of one file, which start once the work that is left pays for them, and the results that are not yet used. */
export class WorkerPool<Result extends { index: number }> {
  private workers: Workers<Result> | undefined;
  private readonly counted = new Map<number, Result>();
  private readonly startedAt = Date.now();
  private readonly times: number[] = [];

  constructor(
    private readonly job: object,
    readonly threads: number,
  ) {}

  /** `worth` is how many threads the work pays for, this one included. */
  start(worth: number): void {
    const helpers = Math.min(this.threads, Math.floor(worth)) - 1;
    if (helpers > 0) this.workers ??= startWorkers(helpers, this.job);
  }

  /** After this thread has read a segment. Its pace tells little until its own code is compiled. */
  reconsider(segmentsLeft: number, milliseconds: number): void {
    this.times.push(milliseconds);
    if (Date.now() - this.startedAt < WARM_UP_MS) return;
    const pace = Math.min(...this.times.slice(-PACE_SEGMENTS));
    this.start(Math.min(segmentsLeft, (segmentsLeft * pace) / WARM_UP_MS));
  }

  add(result: Result | undefined): void {
    if (result) this.counted.set(result.index, result);
  }

  /** Results are received only as they are needed, since each takes its memory twice for a while. */
  has(index: number): boolean {
    while (!this.counted.has(index)) {
      const result = this.workers?.receive();
      if (!result) return false;
      this.add(result);
    }
    return true;
  }

  /** Also drops the results before it, which came too late or started inside a record. */
  take(index: number): Result | undefined {
    const result = this.has(index) ? this.counted.get(index) : undefined;
    for (const other of this.counted.keys()) if (other <= index) this.counted.delete(other);
    return result;
  }

  async finish(): Promise<void> {
    await this.workers?.stop();
  }
}
