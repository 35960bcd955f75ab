// The worker of the web page. It does all the reading, so that the page stays responsive.
import { causeOf } from '../core/common/errors';
import type { Source } from '../core/common/source';
import { hasDataExtension } from '../project/file-names';
import type { BlobSource } from './check/blobs';
import { blobSource, blobSpool, CHANGED, forgetBlock, gunzipped, gzipped, unreadable } from './check/blobs';
import { Workbook } from './check/workbook';
import type { Calls, Dropped, Reply, Request } from './common/messages';

const send = (reply: Reply): void => postMessage(reply);
const onProgress = (progress: number): void => send({ progress });
const workbook = new Workbook();
const packedFiles = new Map<string, Blob>();

async function isReadable(blob: Blob): Promise<boolean> {
  const firstByte = blob.slice(0, 1).arrayBuffer();
  return (await firstByte.catch(() => undefined)) !== undefined;
}

async function sourceOf({ path, content }: Dropped<Blob>): Promise<Source> {
  // In a dropped folder, test only data files for gzip. There can be thousands of others, including archives.
  if (!hasDataExtension(path) && path.includes('/')) return blobSource(content, onProgress);
  if (!(await isReadable(content))) return unreadable(CHANGED);
  const unpacked = await gunzipped(content).catch(() => null);
  if (unpacked === null)
    return unreadable('a browser cannot unpack this gzip file: it is broken, or has several members (joined files)');
  if (!unpacked && /\.gz$/i.test(path) && content.size > 0)
    return unreadable('the name ends in .gz, but the content is not gzip');
  if (unpacked) packedFiles.set(path, content);
  return blobSource(unpacked ?? content, onProgress);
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
    // Fail if the file has changed since it was dropped, or the download would lack the user's latest edits.
    const packed = packedFiles.get(path);
    if (packed && !(await isReadable(packed))) throw new Error(CHANGED);
    forgetBlock();
    const { content, report } = await workbook.fix(path, unsafe, () => blobSpool(onProgress));
    const blob = (content as BlobSource | undefined)?.blob;
    return { content: blob && packed ? await gzipped(blob) : blob, report };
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
