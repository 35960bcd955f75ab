// An exact set of keys, each with the line where it was first seen. The data is stored outside the JavaScript heap.
//
// Keys are numbered in insertion order and appended to a log: 12 bytes each, plus the words of a text key. A hash table
// with 4-byte slots stores the key numbers. Integers that keep increasing, as most ids do, need no hash table.
import type { Keys } from '../../model/links';
import { bytesOf, hashOf, PAGE_BITS, PAGE_MASK, PAGE_SIZE, STRIDE, wordCountOf } from './key-list';

const MAX_PAGES = 1 << (31 - PAGE_BITS);
const MAX_LINE = 0x7fffffff;
/** The hash table's load factor: the target when the table is sized, and the limit at which it must grow. */
const [PLANNED_LOAD, MAX_LOAD] = [0.66, 0.8];
/** Small tables use a lower load factor: fewer collisions make look-ups faster, and the memory cost is low. */
const SMALL = { keys: 200_000, load: 0.3 };
/** The table is sized for at most this many times the current keys, in case `expected` is too high. */
const MAX_GROWTH = 64;

const NO_WORDS = new Int32Array(0);

/** A saved state of the set, which `rollBackTo` restores. */
export type Mark = readonly [size: number, wordPages: number, wordsUsed: number];

export class KeySet {
  size = 0;
  /** An estimate of the final number of keys. With a good estimate, the hash table is rarely rebuilt. */
  expected = 0;
  /** The log grows in pages, so it is never copied whole. The first page starts small, because most sets are small. */
  private readonly pages: Int32Array[] = [];
  private readonly wordPages: Int32Array[] = [];
  private wordsUsed = 0;
  /** The line numbers that do not fit in 32 bits, by key number. */
  private readonly farLines = new Map<number, number>();
  /** Each slot has a key number plus 1 in its low bits, and part of the key's hash above them. 0 means empty. */
  private table: Int32Array = NO_WORDS;
  private numberBits = 0;
  /** How many keys, from the first, are in the hash table. The remaining keys are increasing integers. */
  private indexed = 0;
  private greatestHigh = -1;
  private greatestLow = 0;
  /** Scratch space for the intermediate results of `findMissing`. */
  private steps: Int32Array = NO_WORDS;
  /** Stores the result of prefetching reads, so that the compiler does not remove them. */
  private touched = 0;

  /** With `isShared`, the set uses shared memory, so other threads can read it without a copy. */
  constructor(private readonly isShared = false) {}

  /** Rebuilds a set that another thread sent. The sender must call `completed` first. */
  static received(sent: KeySet): KeySet {
    return Object.assign(new KeySet(), sent);
  }

  /** Puts all keys into the hash table. After this `find` writes nothing, so threads can share the set. */
  completed(): this {
    this.catchUp(0);
    return this;
  }

  /** Returns the number of a key, or -1 if it is not in the set. */
  find(list: Keys, index: number): number {
    if (this.indexed < this.size) this.catchUp(0);
    if (this.size === 0) return -1;
    const { keys, words } = list;
    const high = keys[STRIDE * index];
    const low = keys[STRIDE * index + 1];
    return this.numberIn(this.slotOf(high, low, words, hashOf(high, low, words)));
  }

  /** Like `find`, but tries the key number `guess` first. While guesses are right, no hash table is built. */
  findNear(guess: number, list: Keys, index: number): number {
    const { keys, words } = list;
    const isRight = guess < this.size && this.isKey(guess, keys[STRIDE * index], keys[STRIDE * index + 1], words);
    return isRight ? guess : this.find(list, index);
  }

  /** Adds a key and returns -1. If the key is already in the set, returns its number instead. */
  add(list: Keys, index: number, line: number): number {
    const { keys, words } = list;
    const high = keys[STRIDE * index];
    const low = keys[STRIDE * index + 1];
    if (high >= 0 && (high > this.greatestHigh || (high === this.greatestHigh && low > this.greatestLow))) {
      this.greatestHigh = high;
      this.greatestLow = low;
      this.append(high, low, line);
      return -1;
    }
    if (this.indexed < this.size || this.size + 1 > MAX_LOAD * this.table.length) this.catchUp(1);
    const hash = hashOf(high, low, words);
    const slot = this.slotOf(high, low, words, hash);
    if (this.table[slot] !== 0) return this.numberIn(slot);
    this.append(high, high < 0 ? this.storeWords(words, low, wordCountOf(high)) : low, line);
    this.table[slot] = (hash << this.numberBits) | ++this.indexed;
    return -1;
  }

  /**
   * Adds keys, starting at index `from`, until one is already in the set. Returns that key's index, or `list.count`. A
   * key's line is `shift` plus its row in the list, or `shift` plus `lines[row]` if `lines` is given.
   */
  addUntilRepeat(list: Keys, from: number, shift: number, lines?: Int32Array): number {
    const { count, keys } = list;
    if (from === 0) this.warm(list);
    for (let index = this.appendRising(list, from, shift, lines); index < count; index++) {
      const place = keys[STRIDE * index + 2];
      if (this.add(list, index, shift + (lines ? lines[place] : place)) >= 0) return index;
    }
    return count;
  }

  /**
   * Returns the indexes of the keys that are not in the set. A look-up has up to three steps that can miss the CPU
   * cache. Each step runs for all keys before the next step starts, so the CPU can overlap the waits for memory.
   */
  findMissing(list: Keys): number[] {
    const { count, keys, words } = list;
    if (this.indexed < this.size) this.catchUp(0);
    if (this.size === 0) return Array.from({ length: count }, (_, index) => index);
    if (this.steps.length < 2 * count) this.steps = new Int32Array(4 * count);
    const { table, numberBits, pages, wordPages, steps, size } = this;
    for (let index = 0; index < count; index++) {
      const hash = hashOf(keys[STRIDE * index], keys[STRIDE * index + 1], words);
      const slot = this.firstSlotOf(hash);
      const tag = hash << numberBits;
      // Most keys are in their first slot or the next. Other keys get a wrong number here, and a full search below.
      const first = table[slot] ^ tag;
      const second = table[slot + 1 === table.length ? 0 : slot + 1] ^ tag;
      const number = (first >>> numberBits === 0 ? first : second) - 1;
      steps[2 * index] = number >>> 0 < size ? number : 0;
    }
    for (let at = 0; at < 2 * count; at += 2) {
      const page = pages[steps[at] >>> PAGE_BITS];
      const start = STRIDE * (steps[at] & PAGE_MASK);
      steps[at] = page[start];
      steps[at + 1] = page[start + 1];
    }
    let touched = 0;
    for (let at = 0; at < 2 * count; at += 2) {
      if (steps[at] >= 0) continue;
      const page = wordPages[steps[at + 1] >>> PAGE_BITS];
      const start = steps[at + 1] & PAGE_MASK;
      touched |= page[start] | page[start + wordCountOf(steps[at]) - 1];
    }
    this.touched = touched;
    const missing: number[] = [];
    for (let index = 0; index < count; index++) {
      const high = keys[STRIDE * index];
      const isSame =
        steps[2 * index] === high && this.isSame(high, steps[2 * index + 1], keys[STRIDE * index + 1], words);
      if (!isSame && this.find(list, index) < 0) missing.push(index);
    }
    return missing;
  }

  /** Prefetches the hash slots of the keys into the CPU cache. */
  warm({ count, keys, words }: Keys): void {
    const { table } = this;
    if (table.length < PAGE_SIZE) return;
    let touched = 0;
    for (let at = 0; at < STRIDE * count; at += STRIDE)
      touched |= table[this.firstSlotOf(hashOf(keys[at], keys[at + 1], words))];
    this.touched = touched;
  }

  lineOf(number: number): number {
    const line = this.pages[number >>> PAGE_BITS][STRIDE * (number & PAGE_MASK) + 2];
    return line === MAX_LINE ? (this.farLines.get(number) ?? line) : line;
  }

  /** Replaces the line of a key with a number below 2^31. */
  setLine(number: number, line: number): void {
    this.pages[number >>> PAGE_BITS][STRIDE * (number & PAGE_MASK) + 2] = line;
  }

  keyOf(number: number): Buffer {
    return this.withKey(number, bytesOf);
  }

  mark(): Mark {
    return [this.size, this.wordPages.length, this.wordsUsed];
  }

  /** Removes the keys added after the mark. Removing the newest first means that no other key changes its slot. */
  rollBackTo([size, wordPages, wordsUsed]: Mark): void {
    while (this.indexed > size) {
      let slot = this.firstSlotOf(this.withKey(--this.indexed, hashOf));
      while (this.numberIn(slot) !== this.indexed) slot = (slot + 1) % this.table.length;
      this.table[slot] = 0;
    }
    this.size = size;
    this.wordPages.length = wordPages;
    this.wordsUsed = wordsUsed;
  }

  /** A faster `add` for consecutive keys that are increasing integers. Returns the index of the first key not added. */
  private appendRising({ count, keys }: Keys, from: number, shift: number, lines: Int32Array | undefined): number {
    const page = this.pages.at(this.size >>> PAGE_BITS) ?? NO_WORDS;
    let to = STRIDE * (this.size & PAGE_MASK);
    let { greatestHigh, greatestLow } = this;
    let index = from;
    for (; index < count && to < page.length; index++, to += STRIDE) {
      const high = keys[STRIDE * index];
      const low = keys[STRIDE * index + 1];
      const line = shift + (lines ? lines[keys[STRIDE * index + 2]] : keys[STRIDE * index + 2]);
      if (high < 0 || high < greatestHigh || (high === greatestHigh && low <= greatestLow) || line >= MAX_LINE) break;
      page[to] = greatestHigh = high;
      page[to + 1] = greatestLow = low;
      page[to + 2] = line;
    }
    this.size += index - from;
    this.greatestHigh = greatestHigh;
    this.greatestLow = greatestLow;
    return index;
  }

  private withKey<Result>(number: number, use: (high: number, low: number, words: Int32Array) => Result): Result {
    const page = this.pages[number >>> PAGE_BITS];
    const at = STRIDE * (number & PAGE_MASK);
    const high = page[at];
    const low = page[at + 1];
    return high < 0 ? use(high, low & PAGE_MASK, this.wordPages[low >>> PAGE_BITS]) : use(high, low, NO_WORDS);
  }

  private numberIn(slot: number): number {
    return (this.table[slot] & ~(-1 << this.numberBits)) - 1;
  }

  private firstSlotOf(hash: number): number {
    return ((hash >>> 0) * 2 ** -32 * this.table.length) | 0;
  }

  /** Returns the slot that contains the key, or else the empty slot where it belongs. */
  private slotOf(high: number, low: number, words: Int32Array, hash: number): number {
    const { table, numberBits } = this;
    const tag = hash << numberBits;
    let slot = this.firstSlotOf(hash);
    for (; table[slot] !== 0; slot = slot + 1 === table.length ? 0 : slot + 1)
      if ((table[slot] ^ tag) >>> numberBits === 0 && this.isKey((table[slot] ^ tag) - 1, high, low, words)) break;
    return slot;
  }

  private isKey(number: number, high: number, low: number, words: Int32Array): boolean {
    const page = this.pages[number >>> PAGE_BITS];
    const at = STRIDE * (number & PAGE_MASK);
    return page[at] === high && this.isSame(high, page[at + 1], low, words);
  }

  /** True if a key of the set equals a key of a list. Both must have the same `high`. */
  private isSame(high: number, ownLow: number, low: number, words: Int32Array): boolean {
    if (high >= 0) return ownLow === low;
    const own = this.wordPages[ownLow >>> PAGE_BITS];
    const start = ownLow & PAGE_MASK;
    let difference = 0;
    for (let word = wordCountOf(high) - 1; word > 0; word--) difference |= own[start + word] ^ words[low + word];
    return difference === 0;
  }

  /** Inserts the keys that are not yet in the hash table, and makes room for `more` further keys. */
  private catchUp(more: number): void {
    const needed = this.size + more;
    if (needed > MAX_LOAD * this.table.length) {
      let planned = this.expected > needed ? this.expected : needed * (1 + more / 2);
      // Divide the final size by MAX_GROWTH, so that the table has few keys to copy when it grows to that size.
      while (planned > MAX_GROWTH * Math.max(1, needed)) planned /= MAX_GROWTH;
      this.table = this.allocate(Math.ceil(Math.max(16, planned) / (planned < SMALL.keys ? SMALL.load : PLANNED_LOAD)));
      this.numberBits = 32 - Math.clz32(this.table.length);
      this.indexed = 0;
    }
    const { table, numberBits } = this;
    while (this.indexed < this.size) {
      const hash = this.withKey(this.indexed, hashOf);
      let slot = this.firstSlotOf(hash);
      while (table[slot] !== 0) slot = slot + 1 === table.length ? 0 : slot + 1;
      table[slot] = (hash << numberBits) | ++this.indexed;
    }
  }

  private append(high: number, low: number, line: number): void {
    const index = this.size >>> PAGE_BITS;
    const at = STRIDE * (this.size & PAGE_MASK);
    if (index === this.pages.length || at === this.pages[index].length)
      this.extend(this.pages, index, STRIDE * Math.min(PAGE_SIZE, 16 + 4 * this.size));
    const page = this.pages[index];
    page[at] = high;
    page[at + 1] = low;
    page[at + 2] = (line | 0) === line ? line : MAX_LINE;
    if (page[at + 2] === MAX_LINE) this.farLines.set(this.size, line);
    this.size++;
  }

  /** Stores a text key's words and returns their address (page and offset). A very long text gets its own page. */
  private storeWords(words: Int32Array, from: number, count: number): number {
    if (this.wordPages.length === 0 || this.wordsUsed + count > PAGE_SIZE) {
      this.extend(this.wordPages, this.wordPages.length, Math.max(count, this.wordPages.length === 0 ? 64 : PAGE_SIZE));
      this.wordsUsed = 0;
    }
    const index = this.wordPages.length - 1;
    const start = this.wordsUsed;
    this.wordsUsed += count;
    if (this.wordsUsed > this.wordPages[index].length)
      this.extend(this.wordPages, index, Math.min(PAGE_SIZE, 4 * this.wordsUsed));
    const page = this.wordPages[index];
    for (let word = 0; word < count; word++) page[start + word] = words[from + word];
    return (index << PAGE_BITS) | start;
  }

  private extend(pages: Int32Array[], index: number, length: number): void {
    if (index === MAX_PAGES) throw new RangeError('too many keys: they need more than 8 GiB of memory');
    const page = this.allocate(length);
    page.set(pages.at(index) ?? NO_WORDS);
    pages[index] = page;
  }

  private allocate(length: number): Int32Array {
    // Browsers provide shared memory only to cross-origin isolated pages.
    const canShare = this.isShared && typeof SharedArrayBuffer !== 'undefined';
    return canShare ? new Int32Array(new SharedArrayBuffer(4 * length)) : new Int32Array(length);
  }
}
