// The thread on which the language server checks buffers, and runs the code of configs and plugins.
import { parentPort, workerData } from 'node:worker_threads';
import { causeOf } from '../core/common/errors';
import { Answerer } from './check/answer';
import type { Job, Message, Setup } from './common/jobs';

const reply = (message: Message): void => parentPort?.postMessage(message);
const answerer = new Answerer(workerData as Setup, (dependency) => reply({ dependency }));

parentPort?.on('message', (job: Job) => {
  answerer.answer(job).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ failure: causeOf(error) }),
  );
});
