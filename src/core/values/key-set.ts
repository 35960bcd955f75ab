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

  /** Adds the key. Gives the line where it was first seen, if it is not new. */
  add(bytes: Buffer, start: number, end: number, line: number): number | undefined {
    const { table } = this;
    const hash = hashOf(bytes, start, end);
    const mask = table.length - 2;
    let slot = (hash << 1) & mask;
    for (; table[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (table[slot] !== hash) continue;
      const address = (table[slot + 1] >>> 0) - 1;
      const page = this.pages[Math.floor(address / SLOTS_PER_PAGE)];
      const at = (address % SLOTS_PER_PAGE) * 2;
      const key = at + HEADER_BYTES;
      if (page.compare(bytes, start, end, key, key + page.readUInt32LE(at)) === 0) return page.readUIntLE(at + 4, 6);
    }
    table[slot] = hash;
    table[slot + 1] = this.store(bytes, start, end, line) + 1;
    if (++this.size > (table.length / 2) * 0.75) this.grow();
    return undefined;
  }

  private store(bytes: Buffer, start: number, end: number, line: number): number {
    const needed = HEADER_BYTES + end - start;
    if (this.used + needed > PAGE_BYTES) {
      if (this.pages.length === 8191) throw new RangeError('a unique column holds more than 8 GiB of keys');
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
