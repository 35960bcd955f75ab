// The SIMD version of src/core/read/parse/scan/scan.ts. It reads well-formed records, and stops at anything else.
// Unlike that version, it also reads most records that have a line break inside quotes.
import { bounds, ends, lines, scratch, separatorList, starts, text } from './memory';

const CAREFUL_FIRST_BYTES: usize = 0;
const DELIMITER: usize = 256;
const NAME_INITIALS: usize = 1536;
/** The most bytes searched in one call of `findSeparators`. `separatorList` must fit this many offsets plus a row. */
const MAX_STRETCH = 2048;

let width = 0;
let delimiterLength = 1;
let quote = -1;
let escape = -1;
let isCrlf = false;
let maxRecordBytes = 0;
let headerSignature = 0;
let allowsLineBreaks = false;

export function setSyntax(w: i32, d: i32, q: i32, e: i32, crlf: bool, l: i32, h: i32, breaks: bool): void {
  allowsLineBreaks = breaks;
  width = w;
  delimiterLength = d;
  quote = q;
  escape = e;
  isCrlf = crlf;
  maxRecordBytes = l;
  headerSignature = h;
}

/** Compares 64 bytes with `byte`, and returns a mask with a bit set for each one that is equal. */
function equalMask(at: usize, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return (<u64>(<u32>low)) | ((<u64>(<u32>high)) << 32);
}

/** Turns a mask of quotes into a mask of quoted bytes, including each opening quote but not the closing one. */
function prefixXor(mask: u64): u64 {
  mask ^= mask << 1;
  mask ^= mask << 2;
  mask ^= mask << 4;
  mask ^= mask << 8;
  mask ^= mask << 16;
  return mask ^ (mask << 32);
}

/** The sum of `cellSignature` in src/core/read/parse/recover/repeated-header.ts, over a row's cells. */
function rowSignature(first: usize): i32 {
  let sum = 0;
  for (let cell = first; cell < first + <usize>width * 8; cell += 8) {
    const start = load<i32>(cell);
    const end = load<i32>(cell, 4);
    if (end == start) continue;
    const initial = (<i32>load<u8>(text + start)) | 0x20;
    sum += (end - start) * 0x10001 + initial * (((<i32>load<u8>(text + end - 1)) | 0x20) + 257);
  }
  return sum;
}

// The state carried over from the previous 64-byte block.
let wasInside: u64 = 0;
let fieldCarry: u64 = 0;
let closeCarry: u64 = 0;
let crCarry: u64 = 0;
/** The unquoted LFs that `findSeparators` has found. It sets `isStopped` at `limit`, or a byte it cannot read. */
let lineFeeds = 0;
let isStopped = false;
/** The range of offsets that contains all the quoted line breaks found so far and not yet assigned to a row. */
let firstBreak = 0;
let lastBreak = 0;

/** Writes the offsets of unquoted delimiters and LFs to `out`, until `isStopped`. Returns the list's end address. */
function findSeparators(from: i32, to: i32, limit: i32, out: usize): usize {
  const step = delimiterLength;
  const doubling: u64 = escape == quote ? -1 : 0;
  const quoting: u64 = quote < 0 ? 0 : -1;
  const delimiterLanes = v128.load8_splat(scratch, DELIMITER);
  const quoteLanes = i8x16.splat(<i8>quote);
  const lfLanes = i8x16.splat(0x0a);
  const crLanes = i8x16.splat(0x0d);

  for (let block = from; block < to; block += 64) {
    const at = text + block;
    let delimiters = inline.always(equalMask(at, delimiterLanes));
    for (let index = 1; index < step; index++) {
      delimiters &= inline.always(equalMask(at + index, v128.load8_splat(scratch + index, DELIMITER)));
    }
    const newlines = inline.always(equalMask(at, lfLanes));
    const returns = inline.always(equalMask(at, crLanes));
    const quotes = inline.always(equalMask(at, quoteLanes)) & quoting;

    const inside = inline.always(prefixXor(quotes)) ^ wasInside;
    delimiters &= ~inside;
    const closes = quotes & ~inside;
    const afterClose = (closes << 1) | closeCarry;
    const afterReturn = (returns << 1) | crCarry;
    const endings = newlines & ~inside;
    const fieldStarts = (delimiters << step) | (endings << 1) | fieldCarry;
    let separators = delimiters | endings;

    let irregular = quotes & inside & ~(fieldStarts | (afterClose & doubling));
    irregular |= afterClose & ~(separators | returns | (quotes & doubling));
    irregular |= afterReturn & ~newlines;
    irregular |= isCrlf ? endings & ~afterReturn : returns & ~inside;
    const breaks = newlines & inside;
    if (breaks) {
      if (!allowsLineBreaks) irregular |= breaks;
      firstBreak = min(firstBreak, block + <i32>ctz(breaks));
      lastBreak = block + 63 - <i32>clz(breaks);
    }
    if (escape == 0x5c) irregular |= inline.always(equalMask(at, i8x16.splat(0x5c))) & inside;
    if (limit - block < 64) irregular |= (<u64>1) << (limit - block);
    separators &= (irregular & (0 - irregular)) - 1;

    wasInside = <u64>((<i64>inside) >> 63);
    fieldCarry = (delimiters >> (64 - step)) | (endings >> 63);
    closeCarry = closes >> 63;
    crCarry = returns >> 63;
    lineFeeds += <i32>popcnt(separators & newlines);

    // Always write eight offsets, even if fewer are needed. A varying loop count would defeat branch prediction.
    const end = out + <usize>popcnt(separators) * 4;
    do {
      store<i32>(out, block + <i32>ctz(separators), 0);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 4);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 8);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 12);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 16);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 20);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 24);
      separators &= separators - 1;
      store<i32>(out, block + <i32>ctz(separators), 28);
      separators &= separators - 1;
      out += 32;
    } while (separators);
    out = end;
    if (irregular) {
      isStopped = true;
      break;
    }
  }
  return out;
}

/** Records the bounds of a row's cells, using its separators. Returns false if the row needs the careful parser. */
function takeRow(row: i32, start: i32, separators: usize): bool {
  const base = text;
  const first = bounds + <usize>row * width * 8;
  const end = load<i32>(separators + <usize>(width - 1) * 4) - <i32>isCrlf;
  let fieldStart = start;
  let cell = first;
  let isBroken = <i32>(load<u8>(base + end + <i32>isCrlf) != 0x0a);
  for (const last = first + <usize>(width - 1) * 8; cell < last; cell += 8, separators += 4) {
    const position = load<i32>(separators);
    const isQuoted = <i32>(<i32>load<u8>(base + fieldStart) == quote);
    isBroken |= <i32>(load<u8>(base + position) == 0x0a);
    store<i32>(cell, fieldStart + isQuoted);
    store<i32>(cell, position - isQuoted, 4);
    fieldStart = position + delimiterLength;
  }
  const isQuoted = <i32>(<i32>load<u8>(base + fieldStart) == quote);
  store<i32>(cell, fieldStart + isQuoted);
  store<i32>(cell, end - isQuoted, 4);
  store<i32>(ends + <usize>row * 4, end);

  if (isBroken || end - start <= (width - 1) * delimiterLength || end - start > maxRecordBytes) return false;
  if (load<u8>(scratch + load<u8>(base + start), CAREFUL_FIRST_BYTES)) return false;
  const initial: usize = load<i32>(first, 4) > load<i32>(first) ? load<u8>(base + load<i32>(first)) : 0;
  return !load<u8>(scratch + initial, NAME_INITIALS) || rowSignature(first) != headerSignature;
}

function countByte(from: i32, to: i32, byte: u8): i32 {
  const lanes = i8x16.splat(byte);
  let count = 0;
  for (let at = from; at < to; at += 16)
    count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(text + at), lanes)) & ((1 << min(16, to - at)) - 1));
  return count;
}

/** Returns the number of lines in a row, or 0 if it has enough quoted delimiters to contain another whole row. */
function linesOfRow(start: i32, next: i32): i32 {
  const count = countByte(start, next, 0x0a);
  return count > 1 && width > 1 && countByte(start, next, load<u8>(scratch, DELIMITER)) >= 2 * (width - 1) ? 0 : count;
}

/** Appends rows from index `row`. Returns the new row count n; `starts[n]` and `lines[n]` tell where it stopped. */
export function scan(from: i32, limit: i32, row: i32, capacity: i32, line: i32): i32 {
  const rowBytes = <usize>width * 4;
  let rowStart = from;
  let found = separatorList;
  wasInside = closeCarry = crCarry = 0;
  fieldCarry = 1;
  isStopped = false;
  store<i32>(lines + <usize>row * 4, line);
  firstBreak = limit;
  lastBreak = -1;
  store<i32>(starts + <usize>row * 4, from);

  // Start with short ranges, because in a file with many faults the scan soon has to stop again.
  for (let block = from, stretch = 64; !isStopped; block += stretch, stretch = min(2 * stretch, MAX_STRETCH)) {
    lineFeeds = 0;
    found = findSeparators(block, block + stretch, limit, found);
    let next = separatorList;
    for (; next + rowBytes <= found; next += rowBytes, lineFeeds--) {
      if (!inline.always(takeRow(row, rowStart, next))) return row;
      const nextStart = load<i32>(next + rowBytes - 4) + 1;
      const lineCount = nextStart > firstBreak && rowStart <= lastBreak ? linesOfRow(rowStart, nextStart) : 1;
      if (lineCount == 0) return row;
      store<i32>(lines + 4 * ++row, (line += lineCount));
      store<i32>(starts + 4 * row, (rowStart = nextStart));
      if (row == capacity) return row;
    }
    if (lastBreak < rowStart) firstBreak = limit;
    // A line has ended with too few fields.
    if (lineFeeds > 0) return row;
    memory.copy(separatorList, next, found - next);
    found -= next - separatorList;
  }
  return row;
}
