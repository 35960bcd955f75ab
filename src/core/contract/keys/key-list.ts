// A list of keys in a form that is fast to hash and compare. A key is any byte string, and is stored as two numbers:
//
//     key            high       low
//     "12345678901"  12         345678901                    digits with no leading zero, if they fit
//     "AB-7"         ~length    offset in `words`            other keys: `words` has the hash, then 4 bytes per word
import type { Keys } from '../../model/links';

const ZERO = 0x30;
const LOW_DIGITS = 9;
const MAX_HIGH = 0x7fffffff;
/** Up to this many keys, copying in a loop is faster than creating a subarray. */
const FEW_KEYS = 16;

/** How many numbers one key takes: high, low, and its row or line. */
export const STRIDE = 3;

/** Page sizes for `KeySet`. They are in this file because it imports no code, which lets the bundler inline them. */
export const PAGE_BITS = 16;
export const PAGE_SIZE = 0x10000;
export const PAGE_MASK = 0xffff;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Returns how many 32-bit words a text key takes, including its hash. */
export function wordCountOf(high: number): number {
  return (~high + 7) >> 2;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashOf(high: number, low: number, words: Int32Array): number {
  return high < 0 ? words[low] : mix(mix(Math.imul(high, 0x85ebca6b), low), 0);
}

export function bytesOf(high: number, low: number, words: Int32Array): Buffer {
  if (high >= 0) return Buffer.from(high === 0 ? String(low) : high + String(low).padStart(LOW_DIGITS, '0'));
  const bytes = Buffer.allocUnsafe(4 * wordCountOf(high));
  for (let at = 0; at < ~high; at += 4) bytes.writeInt32LE(words[low + 1 + at / 4], at);
  return bytes.subarray(0, ~high);
}

export const rowAt = ({ keys }: Keys, index: number): number => keys[STRIDE * index + 2];

export const keyAt = ({ keys, words }: Keys, index: number): Buffer =>
  bytesOf(keys[STRIDE * index], keys[STRIDE * index + 1], words);

/** Returns the number that the digits spell, or -1 if a byte is not a digit. */
function digitsIn(view: DataView, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = view.getUint8(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function grown(array: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(2 * least);
  larger.set(array);
  return larger;
}

/** Keys in the order that they were read, each with its row. */
export class KeyList implements Keys {
  count = 0;
  keys: Int32Array = new Int32Array(4 * STRIDE);
  words: Int32Array = new Int32Array(16);
  private used = 0;

  clear(): void {
    this.count = this.used = 0;
  }

  /** Replaces the content of the list with the single key `bytes`. */
  only(bytes: Uint8Array): this {
    this.clear();
    this.push(viewOf(bytes), 0, bytes.length, 0);
    return this;
  }

  push(view: DataView, start: number, end: number, row: number): void {
    if (!this.pushDigits(view, start, end, row)) this.pushText(view, start, end, row);
  }

  /** Adds an integer key, as `push` would for its digits. `value` must be a safe integer and not negative. */
  pushInteger(value: number, row: number): void {
    const high = value < 1e9 ? 0 : Math.floor(value / 1e9);
    this.pushNumbers(high, value - high * 1e9, row);
  }

  /** The number of words in use. Keys that are built outside this class start their word offsets here. */
  get wordCount(): number {
    return this.used;
  }

  pushWords(words: Int32Array): void {
    if (this.used + words.length > this.words.length) this.words = grown(this.words, this.used + words.length);
    this.words.set(words, this.used);
    this.used += words.length;
  }

  /** Appends the keys from index `from` up to `to`. Call `pushWords` with their words first. */
  pushKeys(keys: Int32Array, from: number, to: number): void {
    const at = STRIDE * this.count;
    this.count += to - from;
    if (STRIDE * this.count > this.keys.length) this.keys = grown(this.keys, STRIDE * this.count);
    if (to - from > FEW_KEYS) this.keys.set(keys.subarray(STRIDE * from, STRIDE * to), at);
    else for (let index = 0; index < STRIDE * (to - from); index++) this.keys[at + index] = keys[STRIDE * from + index];
  }

  /** Replaces each row index with its line number, starting at key `from`, so the list can outlive its batch. */
  setLines(from: number, lines: Int32Array, firstLine: number): void {
    const { keys, count } = this;
    for (let at = STRIDE * from + 2; at < STRIDE * count; at += STRIDE) keys[at] = firstLine + lines[keys[at]];
  }

  /** Returns a copy without the unused capacity. */
  trimmed(): Keys {
    return { count: this.count, keys: this.keys.slice(0, STRIDE * this.count), words: this.words.slice(0, this.used) };
  }

  /** Adds the key as an integer. Returns false and adds nothing if the key must be stored as text. */
  private pushDigits(view: DataView, start: number, end: number, row: number): boolean {
    const length = end - start;
    if (length === 0 || length > 2 * LOW_DIGITS + 1 || (length > 1 && view.getUint8(start) === ZERO)) return false;
    const middle = Math.max(start, end - LOW_DIGITS);
    const high = digitsIn(view, start, middle);
    const low = high < 0 || high > MAX_HIGH ? -1 : digitsIn(view, middle, end);
    if (low >= 0) this.pushNumbers(high, low, row);
    return low >= 0;
  }

  private pushText(view: DataView, start: number, end: number, row: number): void {
    const first = this.used;
    const length = end - start;
    this.used += wordCountOf(~length);
    if (this.used > this.words.length) this.words = grown(this.words, this.used);
    const { words } = this;
    let hash = length;
    let to = first + 1;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = mix(hash, (words[to++] = view.getInt32(at, true)));
    if (at < end) {
      let last = 0;
      if (length > 4) last = view.getInt32(end - 4, true) >>> (8 * (at + 4 - end));
      else for (let back = end - 1; back >= at; back--) last = (last << 8) | view.getUint8(back);
      hash = mix(hash, (words[to] = last));
    }
    words[first] = mix(hash, 0);
    this.pushNumbers(~length, first, row);
  }

  /** Adds a key given as its two numbers. Any pair of non-negative numbers is a valid key. */
  pushNumbers(high: number, low: number, row: number): void {
    const at = STRIDE * this.count++;
    if (at + STRIDE > this.keys.length) this.keys = grown(this.keys, at + STRIDE);
    const { keys } = this;
    keys[at] = high;
    keys[at + 1] = low;
    keys[at + 2] = row;
  }
}
