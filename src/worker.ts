// The entry of a worker thread.
import { type MessagePort, workerData } from 'node:worker_threads';
import { BUILT_IN_RULES } from '../rules';
import { countSegments, type SegmentJob } from './node/threads/segments';
import { checkFiles, type FilesJob } from './node/threads/share-files';

const { job, port } = workerData as { job: SegmentJob | FilesJob; port: MessagePort };
const send = (result: object): void => port.postMessage(result);

if (job.kind === 'segments') countSegments(job, BUILT_IN_RULES, send);
else void checkFiles(job, BUILT_IN_RULES, send);
