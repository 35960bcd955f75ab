// Most runs need none of these, and loading them would double the start-up time.
// They come through require() because the engine that calls for them is synchronous.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as WorkerThreads from 'node:worker_threads';
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import type Picocolors from 'picocolors';

function once<Module>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= load());
}

export const iconv = once(() => require('iconv-lite') as typeof Iconv);
export const chardet = once(() => require('chardet') as typeof Chardet);
export const picocolors = once(() => require('picocolors') as typeof Picocolors);
export const crypto = once(() => require('node:crypto') as typeof Crypto);
export const workerThreads = once(() => require('node:worker_threads') as typeof WorkerThreads);
export const childProcess = once(() => require('node:child_process') as typeof ChildProcess);
