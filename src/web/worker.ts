// The worker of the web page. It does all the reading, so that the page stays live.
import { causeOf } from '../core/common/errors';
import type { Source } from '../core/common/source';
import { hasDataExtension } from '../project/file-names';
import {
  type BlobSource,
  blobSource,
  blobSpool,
  CHANGED,
  forgetBlock,
  gunzipped,
  gzipped,
  unreadable,
} from './check/blobs';
import { Workbook } from './check/workbook';
import type { Calls, Dropped, Reply, Request } from './common/messages';

const send = (reply: Reply): void => postMessage(reply);
const onProgress = (progress: number): void => send({ progress });
const workbook = new Workbook();
const packedFiles = new Map<string, Blob>();

const isReadable = (blob: Blob): Promise<boolean> =>
  blob
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );

async function sourceOf({ path, content }: Dropped<Blob>): Promise<Source> {
  // A folder can hold thousands of other files, and archives that are no data.
  if (!hasDataExtension(path) && path.includes('/')) return blobSource(content, onProgress);
  if (!(await isReadable(content))) return unreadable(CHANGED);
  const unpacked = await gunzipped(content).catch(() => null);
  if (unpacked === null) return unreadable('broken gzip, or gzip of several members, which a browser cannot unpack');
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
    // A download must not lack what the user has saved since.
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
