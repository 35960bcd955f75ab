// Runs one job at a time on a worker thread, so that the server can keep reading edits and cancel outdated checks.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { causeOf, UserError } from '../../core/common/errors';
import { PACKAGE_ROOT } from '../../node/system/paths';
import type { Answer, Dependency, Job, Message, OpenText, Question, Results, Setup } from '../common/jobs';
import { stampOf } from '../common/stamp';

/** A job that still runs this long after it was cancelled is stuck, for example in a plugin's endless loop. */
const STUCK_MS = 5000;

export class Checker {
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly dependencies = new Map<string, Dependency>();
  private worker: Worker | undefined;
  private onAnswer: ((answer: Answer) => void) | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private jobs = 0;
  private diskVersion = 0;

  constructor(private readonly setup: Omit<Setup, 'cancelled'>) {}

  /** Queues a job. Rejects if the buffer cannot be checked, or if `signal` aborts. */
  ask<Asked extends Question>(question: Asked, buffer: OpenText, signal: AbortSignal): Promise<Results[Asked['kind']]> {
    const answered = this.queue.then(async () => {
      signal.throwIfAborted();
      const job = { ...question, buffer, id: ++this.jobs, diskVersion: this.diskVersion };
      const { result, failure } = await this.run(job, signal);
      signal.throwIfAborted();
      if (failure !== undefined) throw new UserError(failure);
      return result as Results[Asked['kind']];
    });
    this.queue = answered.catch(() => undefined);
    return answered;
  }

  /** True if a file that a result depends on has changed. Later jobs then use the new version. */
  hasDiskChanged(): boolean {
    const changed = [...this.dependencies.values()].filter(({ path, stamp }) => stampOf(path) !== stamp);
    if (changed.length === 0) return false;
    this.diskVersion++;
    for (const { path } of changed) this.dependencies.delete(path);
    if (changed.some(({ isConfig }) => isConfig)) this.stop('the config has changed');
    return true;
  }

  private run(job: Job, signal: AbortSignal): Promise<Answer> {
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const cancel = (): void => {
        Atomics.store(this.cancelled, 0, job.id);
        timer = setTimeout(() => this.stop('the check was cancelled'), STUCK_MS);
      };
      signal.addEventListener('abort', cancel);
      this.onAnswer = (answer) => {
        clearTimeout(timer);
        signal.removeEventListener('abort', cancel);
        this.onAnswer = undefined;
        resolve(answer);
      };
      (this.worker ??= this.start()).postMessage(job);
    });
  }

  private start(): Worker {
    const workerData: Setup = { ...this.setup, cancelled: this.cancelled };
    const worker = new Worker(join(PACKAGE_ROOT, 'dist', 'lsp-worker.js'), { workerData, stdout: true });
    // Stdout carries the protocol, so anything that a plugin prints goes to stderr.
    worker.stdout.pipe(process.stderr, { end: false });
    const isCurrent = (): boolean => worker === this.worker;
    return worker
      .on('message', (message: Message) => isCurrent() && this.receive(message))
      .on('error', (error) => isCurrent() && this.stop(`the check stopped: ${causeOf(error)}`))
      .on('exit', () => isCurrent() && this.stop('a config or a plugin exited during the check'));
  }

  private receive(message: Message): void {
    if (!('dependency' in message)) this.onAnswer?.(message);
    // Keep a file's oldest stamp. A newer stamp would hide a change that happened between two answers.
    else if (!this.dependencies.has(message.dependency.path))
      this.dependencies.set(message.dependency.path, message.dependency);
  }

  private stop(failure: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.onAnswer?.({ failure });
  }
}
