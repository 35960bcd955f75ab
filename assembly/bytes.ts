import { text } from './memory';

function is(lanes: v128, byte: u8): v128 {
  return i8x16.eq(lanes, i8x16.splat(<i8>byte));
}

function asciiMarks(at: usize): v128 {
  const first = v128.load(at);
  const second = v128.load(at, 1);
  // Looks up each byte below 16; tab, LF and CR find 0, and so does any byte beyond the table.
  const low = i8x16.swizzle(i8x16(-1, -1, -1, -1, -1, -1, -1, -1, -1, 0, 0, -1, -1, 0, -1, -1), first);
  const high = v128.or(is(v128.and(first, i8x16.splat(-16)), 0x10), is(first, 0x7f));
  const spreadsheet = v128.or(is(first, 0x23), v128.and(is(first, 0x45), is(second, 0x2b)));
  return v128.or(v128.or(low, high), spreadsheet);
}

function wideMarks(at: usize): v128 {
  const first = v128.load(at);
  const second = v128.load(at, 1);
  const third = v128.load(at, 2);
  const control = v128.and(is(first, 0xc2), i8x16.lt_u(second, i8x16.splat(<i8>0xa0)));
  const garbled = v128.and(is(first, 0xc3), v128.andnot(i8x16.ge_u(third, i8x16.splat(<i8>0xc2)), is(third, 0xc3)));
  const garbledOnMac = v128.and(is(first, 0xe2), is(third, 0x9a));
  const special = v128.and(is(first, 0xef), v128.or(is(second, 0xbb), is(second, 0xbf)));
  return v128.or(v128.or(control, garbled), v128.or(garbledOnMac, special));
}

/** The SIMD form of `nextMark` in src/parse/marks.ts. */
export function nextMark(from: i32, to: i32): i32 {
  for (let offset = from; offset < to; offset += 32) {
    const at = text + offset;
    let a = asciiMarks(at);
    let b = asciiMarks(at + 16);
    if (i8x16.bitmask(v128.or(v128.load(at), v128.load(at, 16)))) {
      a = v128.or(a, wideMarks(at));
      b = v128.or(b, wideMarks(at + 16));
    }
    if (v128.any_true(v128.or(a, b))) return min(to, offset + ctz(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16)));
  }
  return to;
}

/** Transcodes a single-byte encoding that keeps ASCII. Gives the address after the UTF-8, and may write 16 bytes more. */
export function widen(from: usize, length: usize, to: usize, table: usize): usize {
  const end = from + length;
  while (from < end) {
    const lanes = v128.load(from);
    const plain = min(<usize>ctz(i8x16.bitmask(lanes) | 0x10000), end - from);
    v128.store(to, lanes);
    from += plain;
    to += plain;
    for (; from < end && load<i8>(from) < 0; from++) {
      const entry = load<u32>(table + <usize>load<u8>(from) * 4);
      store<u32>(to, entry);
      to += entry >> 24;
    }
  }
  return to;
}
