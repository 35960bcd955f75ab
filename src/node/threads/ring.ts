// A ring buffer in shared memory, from one thread to another. The writer waits for space, and the reader for bytes.

const RING_BYTES = 8 * 1024 * 1024;
/** The reader can re-read at least this many bytes before the furthest position that it has read. */
const KEPT_BYTES = 1024 * 1024;
/** The header's fields: bytes written, bytes released by the reader, an end flag, and a change counter to wait on. */
const [WRITTEN, RELEASED, ENDED, CHANGES] = [0, 1, 2, 3];
const HEADER_BYTES = 32;
/** A killed writer never signals the end, so the reader gives up after this long. */
const READ_TIMEOUT_MS = 10_000;

/** Copies with `fill`, because `set` copies shared memory byte by byte unless both arrays have the same alignment. */
function copy(from: Uint8Array, to: Uint8Array, at: number): void {
  if (from.length > 0) Buffer.from(to.buffer, to.byteOffset + at, from.length).fill(from);
}

export class Ring {
  private readonly header: BigInt64Array;
  private readonly bytes: Uint8Array;

  constructor(readonly buffer = new SharedArrayBuffer(HEADER_BYTES + RING_BYTES)) {
    this.header = new BigInt64Array(buffer, 0, HEADER_BYTES / 8);
    this.bytes = new Uint8Array(buffer, HEADER_BYTES);
  }

  get written(): number {
    return this.get(WRITTEN);
  }

  /** Appends a chunk, which must be at most a few MiB. */
  write(chunk: Uint8Array): void {
    const position = this.written;
    this.waitUntil(() => position + chunk.length <= this.get(RELEASED) + RING_BYTES, Infinity);
    const start = position % RING_BYTES;
    copy(chunk.subarray(0, RING_BYTES - start), this.bytes, start);
    copy(chunk.subarray(RING_BYTES - start), this.bytes, 0);
    this.set(WRITTEN, position + chunk.length);
  }

  end(): void {
    this.set(ENDED, 1);
  }

  /** Fills `target` with the bytes at `position`. Returns false if they were overwritten, or will never arrive. */
  read(target: Uint8Array, position: number): boolean {
    const end = position + target.length;
    // Waking the writer is slow, so space is released in large steps.
    const free = Math.floor(Math.min(position, end - KEPT_BYTES) / KEPT_BYTES) * KEPT_BYTES;
    const released = Math.max(this.get(RELEASED), free);
    if (position < released || end > released + RING_BYTES / 2) return false;
    if (released > this.get(RELEASED)) this.set(RELEASED, released);
    this.waitUntil(() => this.written >= end || this.get(ENDED) === 1, READ_TIMEOUT_MS);
    if (this.written < end) return false;
    const start = position % RING_BYTES;
    const first = this.bytes.subarray(start, start + target.length);
    copy(first, target, 0);
    copy(this.bytes.subarray(0, target.length - first.length), target, first.length);
    return true;
  }

  private get(place: number): number {
    return Number(Atomics.load(this.header, place));
  }

  private set(place: number, value: number): void {
    Atomics.store(this.header, place, BigInt(value));
    Atomics.add(this.header, CHANGES, 1n);
    Atomics.notify(this.header, CHANGES);
  }

  private waitUntil(isReady: () => boolean, milliseconds: number): void {
    for (;;) {
      const changes = Atomics.load(this.header, CHANGES);
      if (isReady() || Atomics.wait(this.header, CHANGES, changes, milliseconds) === 'timed-out') return;
    }
  }
}
