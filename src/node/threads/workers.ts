import { join } from 'node:path';
import { workerThreads } from '../system/lazy';
import { PACKAGE_ROOT } from '../system/paths';

/** Shared flags that record which pieces of work a thread has claimed. */
export class Claims {
  private readonly taken: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.taken = new Int32Array(buffer);
  }

  static create(count: number): Claims {
    return new Claims(new SharedArrayBuffer(4 * count));
  }

  /** Claims a piece of work. Returns true only for the first thread that asks. */
  take(index: number): boolean {
    return Atomics.compareExchange(this.taken, index, 0, 1) === 0;
  }
}

export interface Workers<Result> {
  /** Returns a result that has arrived, if any. The workers are polled in turn. */
  receive(): Result | undefined;
  /** Resolves once every worker has run out of work, or died. */
  finished(): Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Starts worker threads. If one dies, the caller redoes the work that has no result, and reports any error itself. */
export function startWorkers<Result>(count: number, job: object): Workers<Result> {
  const { Worker, MessageChannel, receiveMessageOnPort } = workerThreads();
  const started = Array.from({ length: count }, () => {
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(join(PACKAGE_ROOT, 'dist', 'worker.js'), {
      workerData: { job, port: port2 },
      transferList: [port2],
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    worker.on('error', () => undefined);
    return { worker, port: port1, exit: new Promise((resolve) => worker.once('exit', resolve)) };
  });
  let turn = 0;
  return {
    receive() {
      for (let tries = 0; tries < count; tries++) {
        const next = receiveMessageOnPort(started[turn++ % count].port);
        if (next) return next.message as Result;
      }
      return undefined;
    },
    finished: () => Promise.all(started.map(({ exit }) => exit)),
    stop() {
      for (const { port } of started) port.close();
      return Promise.all(started.map(({ worker }) => worker.terminate()));
    },
  };
}
