// The entry point of the thread that decompresses a gzip file. It is a separate small bundle, so it starts quickly.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import { createGunzip } from 'node:zlib';
import { Ring } from './node/threads/ring';

const CHUNK_BYTES = 512 * 1024;

const { file, size, buffer } = workerData as { file: string; size: number; buffer: SharedArrayBuffer };
const ring = new Ring(buffer);
const unpacking = createGunzip({ chunkSize: CHUNK_BYTES });
unpacking.on('data', (chunk: Buffer) => {
  if (ring.written + chunk.length > size) unpacking.destroy(new RangeError('the data exceeds the stated size'));
  else ring.write(chunk);
});
pipeline(createReadStream(file, { highWaterMark: CHUNK_BYTES }), unpacking, () => undefined);
unpacking.on('close', () => {
  ring.end();
  parentPort?.postMessage(unpacking.readableEnded && !unpacking.errored && ring.written === size);
});
