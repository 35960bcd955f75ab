// The entry point of a worker thread.
import { type MessagePort, workerData } from 'node:worker_threads';
import { BUILT_IN_RULES } from '../rules';
import { Engine } from './core/engine/engine';
import { sha256 } from './node/system/sha256';
import { countSegments, type SegmentJob } from './node/threads/segments';
import { checkFiles, type FilesJob } from './node/threads/share-files';

const { job, port } = workerData as { job: SegmentJob | FilesJob; port: MessagePort };
const send = (result: object): void => port.postMessage(result);
const engine = new Engine(BUILT_IN_RULES, sha256);

if (job.kind === 'segments') void countSegments(job, engine, send);
else void checkFiles(job, engine, send);
