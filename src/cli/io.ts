import { errorCode } from '../errors';
import { inert } from '../report/inert';

const BATCH_CHARACTERS = 64 * 1024;

export type Chunks = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

/** Joins small pieces, as a write for each would be slow. */
export async function* batched(chunks: Chunks): AsyncGenerator<string | Buffer> {
  let pending = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') pending += chunk;
    if (typeof chunk === 'string' && pending.length < BATCH_CHARACTERS) continue;
    if (pending !== '') yield pending;
    if (typeof chunk !== 'string') yield chunk;
    pending = '';
  }
  if (pending !== '') yield pending;
}

/** Waits for each write, so that a slow reader gets everything. A reader that has left (`| head`) is no error. */
export async function print(chunks: Chunks, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  // The failure also reaches the callback below.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  for await (const chunk of batched(chunks)) {
    const error = await new Promise<Error | null | undefined>((resolve) => stream.write(chunk, resolve));
    if (error && !['EPIPE', 'ERR_STREAM_DESTROYED'].includes(errorCode(error) ?? '')) throw error;
    if (error) return;
  }
}

export function notify(message: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`csvlint: ${inert(message)}\n`);
}

export function wantsColor(flag: boolean | undefined, stream: NodeJS.WriteStream = process.stdout): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return flag ?? (NO_COLOR ? false : FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb');
}
