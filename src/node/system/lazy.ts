// Most runs need none of these modules, and loading them would slow the start.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as WorkerThreads from 'node:worker_threads';
import type * as ImportResolver from 'import-meta-resolve';
import type * as Sucrase from 'sucrase';
import type Yargs from 'yargs';
import { once } from '../../core/common/memo';

export const crypto = once(() => require('node:crypto') as typeof Crypto);
export const workerThreads = once(() => require('node:worker_threads') as typeof WorkerThreads);
export const childProcess = once(() => require('node:child_process') as typeof ChildProcess);
export const importResolver = once(() => require('import-meta-resolve') as typeof ImportResolver);
export const sucrase = once(() => require('sucrase') as typeof Sucrase);
export const yargs: () => typeof Yargs = once(() => (require('yargs') as { default: typeof Yargs }).default);
