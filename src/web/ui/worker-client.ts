import type { Calls, Reply, Request } from '../common/messages';
import { element } from './dom';

/** The build puts the worker's code here, as a page on the disk can load no other file. */
declare const WORKER_CODE: string;

interface Pending {
  label: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const workerUrl = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

/** Calls a worker, and shows how far it has got. */
export class WorkerClient {
  private readonly worker = new Worker(workerUrl);
  private readonly pending: Pending[] = [];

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

  /** The calls that are under way never end. */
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
