// The worker thread of the language server. It checks buffers, and runs the code of configs and plugins.
import { parentPort, workerData } from 'node:worker_threads';
import { causeOf } from '../core/common/errors';
import { JobRunner } from './check/answer';
import type { Job, Message, Setup } from './common/jobs';

const reply = (message: Message): void => parentPort?.postMessage(message);
const runner = new JobRunner(workerData as Setup, (dependency) => reply({ dependency }));

parentPort?.on('message', (job: Job) => {
  runner.answer(job).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ failure: causeOf(error) }),
  );
});
