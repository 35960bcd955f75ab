// The SIMD form of src/parse/scan.ts: takes well-formed one-line records, and stops before anything else.
import { bounds, ends, lines, scratch, starts, text } from './memory';

const DIVERT_TABLE: usize = 0;
const DELIMITER: usize = 256;
const FIRST_NAME: usize = 272;

let width = 0;
let delimiterLength = 1;
let quote = -1;
let escape = -1;

let isCrlf = false;
let longest = 0;
let firstNameLength = -1;

export function setSyntax(w: i32, d: i32, q: i32, e: i32, crlf: bool, l: i32, f: i32): void {
  width = w;
  delimiterLength = d;
  quote = q;
  escape = e;

  isCrlf = crlf;
  longest = l;
  firstNameLength = f;
}

/** One bit for each of 64 bytes. */
function equalMask(at: usize, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return (<u64>(<u32>low)) | ((<u64>(<u32>high)) << 32);
}

/** Sets the bits from each opening quote up to, but without, its closing quote. */
function prefixXor(mask: u64): u64 {
  mask ^= mask << 1;
  mask ^= mask << 2;
  mask ^= mask << 4;
  mask ^= mask << 8;
  mask ^= mask << 16;
  return mask ^ (mask << 32);
}

function isFirstName(at: usize): bool {
  for (let index = 0; index < min(firstNameLength, 64); index++) {
    if (load<u8>(at + index) != load<u8>(scratch + FIRST_NAME + index)) return false;
  }
  return true;
}

/** Appends rows from index `row` on, and gives the new count. `starts[count]` is where it stopped. */
export function scan(from: i32, limit: i32, row: i32, capacity: i32, line: i32): i32 {
  const base = text;
  const step = delimiterLength;
  const quoteByte = quote;
  const crLength = isCrlf ? 1 : 0;
  const rowBytes = <usize>width * 8;
  const shortest = (width - 1) * step;
  const doubling: u64 = escape == quote ? -1 : 0;

  let cell = bounds + <usize>row * rowBytes;
  let rowEnd = cell + rowBytes;
  let rowStart = from;
  let fieldStart = from;
  // What the block before this one ended with.
  let wasInside: u64 = 0;
  let fieldCarry: u64 = 1;
  let closeCarry: u64 = 0;
  let crCarry: u64 = 0;
  store<i32>(starts + <usize>row * 4, from);

  for (let block = from; block < limit && cell < rowEnd; block += 64) {
    const at = base + block;
    let delimiters = inline.always(equalMask(at, v128.load8_splat(scratch, DELIMITER)));
    for (let index = 1; index < step; index++) {
      delimiters &= inline.always(equalMask(at + index, v128.load8_splat(scratch + index, DELIMITER)));
    }
    const newlines = inline.always(equalMask(at, i8x16.splat(0x0a)));
    const returns = inline.always(equalMask(at, i8x16.splat(0x0d)));
    const quotes = quoteByte < 0 ? 0 : inline.always(equalMask(at, i8x16.splat(<i8>quoteByte)));

    const inside = inline.always(prefixXor(quotes)) ^ wasInside;
    delimiters &= ~inside;
    const closes = quotes & ~inside;
    const afterClose = (closes << 1) | closeCarry;
    const fieldStarts = (delimiters << step) | (newlines << 1) | fieldCarry;
    let separators = delimiters | newlines;

    let irregular = newlines & inside;
    irregular |= quotes & inside & ~(fieldStarts | (afterClose & doubling));
    irregular |= afterClose & ~(separators | returns | (quotes & doubling));
    irregular |= crLength ? ((returns << 1) | crCarry) ^ newlines : returns;
    if (escape == 0x5c) irregular |= inline.always(equalMask(at, i8x16.splat(0x5c))) & inside;
    if (limit - block < 64) irregular |= (<u64>1) << (limit - block);
    separators &= (irregular & (0 - irregular)) - 1;

    wasInside = <u64>((<i64>inside) >> 63);
    fieldCarry = (delimiters >> (64 - step)) | (newlines >> 63);
    closeCarry = closes >> 63;
    crCarry = returns >> 63;

    while (separators) {
      const bit = ctz(separators);
      const position = block + <i32>bit;
      const isQuoted = <i32>(<i32>load<u8>(base + fieldStart) == quoteByte);
      separators &= separators - 1;
      store<i32>(cell, fieldStart + isQuoted);
      cell += 8;
      if (!((newlines >> bit) & 1)) {
        store<i32>(cell - 4, position - isQuoted);
        fieldStart = position + step;
        continue;
      }
      const end = position - crLength;
      store<i32>(cell - 4, end - isQuoted);
      if (cell != rowEnd || end - rowStart <= shortest || end - rowStart > longest) return row;
      if (load<u8>(scratch + load<u8>(base + rowStart), DIVERT_TABLE)) return row;
      const first = load<i32>(cell - rowBytes);
      if (load<i32>(cell - rowBytes, 4) - first == firstNameLength && inline.always(isFirstName(base + first)))
        return row;
      store<i32>(ends + <usize>row * 4, end);
      store<i32>(lines + <usize>row * 4, line++);
      rowStart = fieldStart = position + 1;
      store<i32>(starts + 4 * ++row, rowStart);
      if (row == capacity) return row;
      rowEnd += rowBytes;
    }
    if (irregular) break;
  }
  return row;
}
