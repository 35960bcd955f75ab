// Writes to the descriptors directly: setting up process.stdout takes a tenth of a small run.
import { fstatSync, writeSync } from 'node:fs';
import { errorCode } from '../../core/common/errors';
import { inert } from '../../core/report/inert';

export const [STDOUT, STDERR] = [1, 2] as const;
export type Channel = typeof STDOUT | typeof STDERR;
export type Chunks = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const BATCH_CHARACTERS = 64 * 1024;
const FULL_PIPE_PAUSE_MS = 2;

/** The stream of a channel that is a terminal. */
export function terminalOf(channel: Channel): NodeJS.WriteStream | undefined {
  const stream = fstatSync(channel).isCharacterDevice() ? process[channel === STDOUT ? 'stdout' : 'stderr'] : undefined;
  return stream?.isTTY ? stream : undefined;
}

/** Waits while a pipe is full, so that a slow reader gets everything. False when the reader has left, as `head` does. */
function write(channel: Channel, chunk: string | Buffer): boolean {
  // A Windows console takes UTF-8 only through Node's stream.
  if (terminalOf(channel)?.write(chunk) !== undefined) return true;
  const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(channel, bytes, written);
    } catch (error) {
      if (['EPIPE', 'ECONNRESET', 'EOF'].includes(errorCode(error) ?? '')) return false;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
    }
  }
  return true;
}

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

export async function print(chunks: Chunks, channel: Channel = STDOUT): Promise<void> {
  for await (const chunk of batched(chunks)) if (!write(channel, chunk)) return;
}

/** Prints lines from code that cannot wait for a promise. */
export class LineWriter {
  private pending = '';

  add(line: string): void {
    this.pending += `${line}\n`;
    if (this.pending.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    write(STDOUT, this.pending);
    this.pending = '';
  }
}

export function notify(message: string): void {
  write(STDERR, `csvlint: ${inert(message)}\n`);
}

export function wantsColor(flag: boolean | undefined, channel: Channel = STDOUT): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flag !== undefined) return flag;
  if (NO_COLOR || FORCE_COLOR) return !NO_COLOR && FORCE_COLOR !== '0';
  return TERM !== 'dumb' && terminalOf(channel) !== undefined;
}
