// Writes directly to the file descriptors. Setting up process.stdout would take a tenth of the time of a small run.
import { fstatSync, writeSync } from 'node:fs';
import { errorCode } from '../../core/common/errors';
import { escapeForLog } from '../../core/common/escape';

export const [STDOUT, STDERR] = [1, 2] as const;
export type Channel = typeof STDOUT | typeof STDERR;
type Chunks = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const BATCH_CHARACTERS = 64 * 1024;
const FULL_PIPE_PAUSE_MS = 2;

/** Returns the channel's stream if it is a terminal, or else undefined. */
export function terminalOf(channel: Channel): NodeJS.WriteStream | undefined {
  const stream = fstatSync(channel).isCharacterDevice() ? process[channel === STDOUT ? 'stdout' : 'stderr'] : undefined;
  return stream?.isTTY ? stream : undefined;
}

/** Writes a chunk, and waits while the pipe is full. Returns false if the other end is closed, as with `| head`. */
function write(channel: Channel, chunk: string | Buffer): boolean {
  // A Windows console displays UTF-8 correctly only if it is written through Node's stream.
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

/** Joins small strings into larger chunks, because many small writes are slow. */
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

/** Prints lines to stdout in batches, for synchronous code. Call `flush` at the end. */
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
  write(STDERR, `csvlint: ${escapeForLog(message)}\n`);
}

export function wantsColor(flag: boolean | undefined, channel: Channel = STDOUT): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flag !== undefined) return flag;
  if (NO_COLOR || FORCE_COLOR) return !NO_COLOR && FORCE_COLOR !== '0';
  return TERM !== 'dumb' && terminalOf(channel) !== undefined;
}
