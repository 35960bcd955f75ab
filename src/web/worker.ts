// The worker of the web page. It does all the reading, so that the page stays live.
import { causeOf } from '../core/common/errors';
import type { Source } from '../core/common/source';
import { hasDataExtension } from '../project/file-names';
import { type BlobSource, blobSource, blobSpool, gunzipped, gzipped, unreadable } from './check/blobs';
import { Workbook } from './check/workbook';
import type { Calls, Dropped, Reply, Request } from './common/messages';

const send = (reply: Reply): void => postMessage(reply);
const onProgress = (progress: number): void => send({ progress });
const workbook = new Workbook();
const packedPaths = new Set<string>();

async function sourceOf({ path, content }: Dropped<Blob>): Promise<Source> {
  try {
    // A folder can hold archives that are no data.
    const unpacked = hasDataExtension(path) || !path.includes('/') ? await gunzipped(content) : undefined;
    if (unpacked) packedPaths.add(path);
    return blobSource(unpacked ?? content, onProgress);
  } catch {
    return unreadable(
      /\.gz$/i.test(path)
        ? 'it cannot be unpacked here; unpack it first'
        : 'it cannot be read; drop it on the page again',
    );
  }
}

const calls: Calls = {
  async open(files, choices) {
    const sources: Dropped<Source>[] = [];
    for (const file of files) sources.push({ path: file.path, content: await sourceOf(file) });
    return workbook.open(sources, choices);
  },
  check: (path) => workbook.check(path),
  sheet: (path, line) => workbook.sheet(path, line),
  async fix(path, unsafe) {
    const { content, report } = await workbook.fix(path, unsafe, () => blobSpool(onProgress));
    const blob = (content as BlobSource | undefined)?.blob;
    return { content: blob && packedPaths.has(path) ? await gzipped(blob) : blob, report };
  },
};

let queue = Promise.resolve();
addEventListener('message', ({ data: { name, args } }: MessageEvent<Request>) => {
  queue = queue
    .then(() => (calls[name] as (...given: unknown[]) => Promise<unknown>)(...args))
    .then(
      (result) => send({ result }),
      (error: unknown) => send({ failure: causeOf(error) }),
    );
});
