// The thread on which the language server checks buffers, and runs the code of configs and plugins.
import { parentPort, workerData } from 'node:worker_threads';
import { causeOf } from '../core/common/errors';
import { Answerer } from './check/answer';
import type { Answer, Job, Setup } from './common/jobs';

const answerer = new Answerer(workerData as Setup);

function reply(outcome: Omit<Answer, 'dependencies'>): void {
  parentPort?.postMessage({ ...outcome, dependencies: answerer.workspace.takeDependencies() } satisfies Answer);
}

parentPort?.on('message', (job: Job) => {
  answerer.answer(job).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ failure: causeOf(error) }),
  );
});
