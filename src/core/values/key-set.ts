const PAGE_BYTES = 1 << 20;
const HEADER_BYTES = 10;
/** Keys start at even offsets, so a 32-bit address reaches 8 GiB. */
const SLOTS_PER_PAGE = PAGE_BYTES / 2;

function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/**
 * An exact set of byte strings, each with the line where it was first seen.
 * It lives outside the JavaScript heap, where a Map would take five times the memory.
 */
export class ByteKeySet {
  private readonly pages: Buffer[] = [];
  private used = PAGE_BYTES;
  private size = 0;
  /** Pairs of hash and address. Address 0 marks a free slot. */
  private table = new Int32Array(2 * 256);

  /** The slot that has the key, or else the free one where it belongs. */
  private slotOf(bytes: Buffer, start: number, end: number, hash: number): number {
    const { table } = this;
    const mask = table.length - 2;
    let slot = (hash << 1) & mask;
    for (; table[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (table[slot] !== hash) continue;
      const address = (table[slot + 1] >>> 0) - 1;
      const page = this.pages[Math.floor(address / SLOTS_PER_PAGE)];
      const at = (address % SLOTS_PER_PAGE) * 2;
      if (page.readUInt32LE(at) !== end - start) continue;
      // For a short key, this is several times as fast as Buffer.compare.
      let index = start;
      while (index < end && bytes[index] === page[at + HEADER_BYTES + index - start]) index++;
      if (index === end) break;
    }
    return slot;
  }

  private lineIn(slot: number): number | undefined {
    if (this.table[slot + 1] === 0) return undefined;
    const address = (this.table[slot + 1] >>> 0) - 1;
    return this.pages[Math.floor(address / SLOTS_PER_PAGE)].readUIntLE((address % SLOTS_PER_PAGE) * 2 + 4, 6);
  }

  has(bytes: Buffer, start: number, end: number): boolean {
    return this.table[this.slotOf(bytes, start, end, hashOf(bytes, start, end)) + 1] !== 0;
  }

  /** The line where the key was first seen. */
  lineOf(bytes: Buffer, start: number, end: number): number | undefined {
    return this.lineIn(this.slotOf(bytes, start, end, hashOf(bytes, start, end)));
  }

  /** The addresses of all the keys, in the order that they came. */
  addresses(): Uint32Array {
    const addresses = new Uint32Array(this.size);
    for (let [slot, count] = [1, 0]; slot < this.table.length; slot += 2)
      if (this.table[slot] !== 0) addresses[count++] = this.table[slot] - 1;
    return addresses.sort();
  }

  keyAt(address: number): Buffer {
    const page = this.pages[Math.floor(address / SLOTS_PER_PAGE)];
    const at = (address % SLOTS_PER_PAGE) * 2;
    return page.subarray(at + HEADER_BYTES, at + HEADER_BYTES + page.readUInt32LE(at));
  }

  /** Adds the key. Gives the line where it was first seen, if it is not new. */
  add(bytes: Buffer, start: number, end: number, line: number): number | undefined {
    const { table } = this;
    const hash = hashOf(bytes, start, end);
    const slot = this.slotOf(bytes, start, end, hash);
    if (table[slot + 1] !== 0) return this.lineIn(slot);
    table[slot] = hash;
    table[slot + 1] = this.store(bytes, start, end, line) + 1;
    if (++this.size > (table.length / 2) * 0.75) this.grow();
    return undefined;
  }

  private store(bytes: Buffer, start: number, end: number, line: number): number {
    const needed = HEADER_BYTES + end - start;
    if (this.used + needed > PAGE_BYTES) {
      if (this.pages.length === 8191) throw new RangeError('there are more than 8 GiB of keys');
      this.pages.push(Buffer.allocUnsafeSlow(Math.max(PAGE_BYTES, needed)));
      this.used = 0;
    }
    const page = this.pages[this.pages.length - 1];
    const at = this.used;
    page.writeUInt32LE(end - start, at);
    page.writeUIntLE(line, at + 4, 6);
    for (let index = start; index < end; index++) page[at + HEADER_BYTES + index - start] = bytes[index];
    this.used += needed + (needed & 1);
    return (this.pages.length - 1) * SLOTS_PER_PAGE + at / 2;
  }

  private grow(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(old.length * 2));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (table[slot + 1] !== 0) slot = (slot + 2) & mask;
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
  }
}
