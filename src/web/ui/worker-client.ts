import type { Calls, Reply, Request } from '../common/messages';
import { element } from './dom';

/** The build inserts the worker's code here, because a page that is opened from disk cannot load other files. */
declare const WORKER_CODE: string;

interface PendingCall {
  label: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const workerUrl = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

/** Sends calls to a worker, and shows their progress. */
export class WorkerClient {
  private readonly worker = new Worker(workerUrl);
  private readonly pending: PendingCall[] = [];

  constructor() {
    this.worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if ('progress' in reply) return this.showProgress(reply.progress);
      const call = this.pending.shift();
      this.showProgress();
      if ('failure' in reply) call?.reject(new Error(reply.failure));
      else call?.resolve(reply.result);
    };
    this.worker.onerror = ({ message }) => {
      for (const call of this.pending.splice(0)) call.reject(new Error(`the check has stopped: ${message}`));
      this.showProgress();
    };
  }

  call<Name extends keyof Calls>(label: string, name: Name, ...args: Parameters<Calls[Name]>): ReturnType<Calls[Name]> {
    const result = new Promise((resolve, reject) => this.pending.push({ label, resolve, reject }));
    this.worker.postMessage({ name, args } satisfies Request);
    if (this.pending.length === 1) this.showProgress();
    return result as ReturnType<Calls[Name]>;
  }

  /** Terminates the worker. The promises of pending calls never settle. */
  stop(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.pending.length = 0;
    this.showProgress();
  }

  private showProgress(share = 0): void {
    element('busy').hidden = this.pending.length === 0;
    element('busy-label').textContent = this.pending[0]?.label ?? '';
    element<HTMLProgressElement>('progress').value = share;
  }
}
