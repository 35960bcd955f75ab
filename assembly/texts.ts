// Functions on the text of one column's cells. Most are like a prefilter: they write the rows that the caller must
// check to `picks`, and return their count. A cell that contains an escape character is always picked.
import { bounds, flags, numerators, picks, spare, text } from './memory';
import { count, width } from './prefilter';

/** A cache slot has 30 bytes for the zero-padded cell, a byte for its length plus 1, and one for its check result. */
const SLOT_BYTES = 32;
const MAX_CACHED_BYTES = 30;
const MAX_KEY_BYTES = 240;
/** The multiplier for hashing: 2^64 divided by the golden ratio. */
const HASH_MULTIPLIER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

let escape: u8 = 0;
let otherEscape: u8 = 0;

/** Sets the escape characters. Pass 0xff for "none", because that byte never occurs in valid UTF-8. */
export function setEscapes(first: u8, second: u8): void {
  escape = first;
  otherEscape = second;
}

function cellOf(row: i32, field: i32): usize {
  return bounds + (<usize>row * width + field) * 8;
}

/** Loads 16 bytes from an address, and sets all but the first `length` to zero. */
function leading(at: usize, length: i32): v128 {
  const lane = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at), i8x16.gt_s(i8x16.splat(<i8>min(length, 16)), lane));
}

function escapesIn(lanes: v128): v128 {
  return v128.or(i8x16.eq(lanes, i8x16.splat(escape)), i8x16.eq(lanes, i8x16.splat(otherEscape)));
}

/** Returns the address of the cell's cache slot, or of the free slot for it. Returns 0 if it cannot be cached. */
function slotOf(cell: usize, slotBits: i32, isStored: bool): usize {
  const at = text + load<i32>(cell);
  const length = load<i32>(cell, 4) - load<i32>(cell);
  const first = inline.always(leading(at, length));
  const rest = inline.always(leading(at + 16, length - 16));
  const escapes = v128.or(inline.always(escapesIn(first)), inline.always(escapesIn(rest)));
  if (length > MAX_CACHED_BYTES || v128.any_true(escapes)) return 0;
  const second = i8x16.replace_lane(rest, 14, <u8>(length + 1));
  const folded = i64x2.add(first, i64x2.add(second, i64x2.shl(second, 3)));
  const low = <u64>i64x2.extract_lane(folded, 0) * HASH_MULTIPLIER;
  const hash = (rotl(low, 32) ^ (<u64>i64x2.extract_lane(folded, 1))) * HASH_MULTIPLIER;
  for (let index = <i32>(hash >> (64 - slotBits)); ; index = (index + 1) & ((1 << slotBits) - 1)) {
    const slot = spare + <usize>index * SLOT_BYTES;
    const same = v128.and(
      i8x16.eq(first, v128.load(slot)),
      i8x16.eq(second, i8x16.replace_lane(v128.load(slot, 16), 15, 0)),
    );
    if (i8x16.all_true(same)) return slot;
    if (load<u8>(slot, 30) != 0) continue;
    if (isStored) {
      v128.store(slot, first);
      v128.store(slot, second, 16);
    }
    return slot;
  }
}

/**
 * For each of the first `rows` rows in `picks`, looks up its cell in the cache (`spare`) and writes the cached check
 * result to `flags`, or 0 if there is none. Keeps in `picks` only the rows whose result is not `passing`.
 */
export function lookUpCells(field: i32, rows: i32, slotBits: i32, passing: u8): i32 {
  let picked = 0;
  for (let index = 0; index < rows; index++) {
    const row = load<i32>(picks + 4 * index);
    const slot = inline.always(slotOf(inline.always(cellOf(row, field)), slotBits, false));
    const verdict: u8 = slot ? load<u8>(slot, 31) : 0;
    store<u8>(flags + row, verdict);
    if (verdict != passing) store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

/** Adds a cell to the cache, which must not be full. Returns the offset of its result byte, or -1 if not cacheable. */
export function rememberCell(field: i32, row: i32, slotBits: i32): i32 {
  const slot = slotOf(cellOf(row, field), slotBits, true);
  return slot ? <i32>(slot - spare) + 31 : -1;
}

/**
 * Runs the automaton table in `spare` (see src/core/patterns/regex/automaton.ts). Picks each cell that is not ASCII or
 * does not match. `flags` marks the table rows that mean a match. A missing transition ends in row 0: no match.
 */
export function walkAutomaton(field: i32, start: i32): i32 {
  const table = spare;
  let picked = 0;
  for (let row = 0; row < count; row++) {
    const cell = inline.always(cellOf(row, field));
    let offset = start;
    let bits = 0;
    for (let at = text + load<i32>(cell), end = text + load<i32>(cell, 4); at < end; at++) {
      const byte = <i32>load<u8>(at);
      bits |= byte;
      offset = load<i32>(table + 4 * (byte & 127) + 4 * offset);
    }
    if (bits > 127 || !load<u8>(flags + (offset >> 7))) store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

/** The same as `mix` in src/core/contract/keys/key-list.ts. */
function mix(hash: u32, word: u32): u32 {
  const product = (hash ^ word) * 0x9e3779b1;
  return product ^ (product >> 15);
}

/**
 * Writes three integers per key to `spare`, and then the text of all keys as 32-bit words, in the format of
 * src/core/contract/keys/key-list.ts. `firstWord` is added to the word offsets. One extra key stores the number of
 * words in its `low` integer. Picks, and does not copy, the cells that may be missing values (no longer than
 * `longestNull`), may be integers, or are very long.
 */
export function copyKeys(field: i32, longestNull: i32, firstWord: i32): i32 {
  const words = spare + 12 * (count + 1);
  let used = 0;
  let picked = 0;
  for (let row = 0; row < count; row++) {
    const cell = inline.always(cellOf(row, field));
    const at = text + load<i32>(cell);
    const length = load<i32>(cell, 4) - load<i32>(cell);
    const others = i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(0x30)), i8x16.splat(9)));
    let isPlain = length > longestNull && length <= MAX_KEY_BYTES && (others & ((1 << min(length, 16)) - 1)) != 0;
    const own = words + 4 * used;
    for (let done = 0; isPlain && done < length; done += 16) {
      const lanes = inline.always(leading(at + done, length - done));
      v128.store(own + done, lanes, 4);
      isPlain = !v128.any_true(inline.always(escapesIn(lanes)));
    }
    if (!isPlain) {
      store<i32>(picks + 4 * picked++, row);
      continue;
    }
    let hash = <u32>length;
    for (let done = 0; done < length; done += 4) hash = inline.always(mix(hash, load<u32>(own + done, 4)));
    store<u32>(own, inline.always(mix(hash, 0)));
    store<i32>(spare + 12 * row, ~length);
    store<i32>(spare + 12 * row, firstWord + used, 4);
    store<i32>(spare + 12 * row, row, 8);
    used += (length + 7) >> 2;
  }
  store<i32>(spare + 12 * count, used, 4);
  return picked;
}

/**
 * Writes to `numerators` a 53-bit hash of each row's cells in the first `fieldCount` fields listed in `spare`. A row
 * with an escape character gets -1. The caller ignores the result for a row that the careful parser has read.
 */
export function hashRows(fieldCount: i32): void {
  for (let row = 0; row < count; row++) {
    let hash: u64 = 0;
    let escapes = i8x16.splat(0);
    for (let index = 0; index < fieldCount; index++) {
      const cell = cellOf(row, load<i32>(spare + <usize>index * 4));
      const end = load<i32>(cell, 4);
      let at = load<i32>(cell);
      hash += <u64>(end - at + 1) * HASH_MULTIPLIER;
      do {
        const lanes = inline.always(leading(text + at, end - at));
        escapes = v128.or(escapes, inline.always(escapesIn(lanes)));
        hash = (hash ^ (<u64>i64x2.extract_lane(lanes, 0))) * HASH_MULTIPLIER;
        hash = (hash ^ (hash >> 32) ^ (<u64>i64x2.extract_lane(lanes, 1))) * HASH_MULTIPLIER;
        hash ^= hash >> 32;
        at += 16;
      } while (at < end);
    }
    store<f64>(numerators + <usize>row * 8, v128.any_true(escapes) ? -1 : <f64>((hash * HASH_MULTIPLIER) >> 11));
  }
}
