import { scratch, text } from './memory';

const LOW_NIBBLES: usize = 448;
const HIGH_NIBBLES: usize = 464;

/** The same test as `nextSuspectByte` in src/core/read/parse/scan/suspect-bytes.ts. */
function isSuspect(at: usize): bool {
  const byte = load<u8>(at);
  const second = load<u8>(at, 1);
  const third = load<u8>(at, 2);
  if (byte == 0x2b) return load<u8>(at - 1) == 0x45;
  if (byte == 0xc2) return second < 0xa0;
  if (byte == 0xc3) return third >= 0xc2 && third != 0xc3;
  if (byte == 0xc4 || byte == 0xc5) {
    const isLead = byte == 0xc4 && (second == 0x82 || second == 0x8c || second == 0x90 || second == 0xb9);
    return isLead ? third >= 0xc2 : third == 0xc2 || third == 0xcb || third == 0xe2;
  }
  if (byte == 0xd0) {
    const fourth = load<u8>(at, 3);
    if (second < 0x92 || second > 0xb9 || third < 0xc2) return false;
    if (third != 0xd1) return third != 0xd0 || fourth < 0x90;
    return fourth >= 0x90 && (second == 0xa0 || second == 0xa1 || (second >= 0x93 && second <= 0x95));
  }
  if (byte == 0xc6) return second == 0x92 && third >= 0xc2;
  if (byte == 0xe2) return third == 0x9a || (second == 0x89 && third == 0x88 && load<u8>(at, 3) >= 0xc2);
  return byte != 0xef || second == 0xbb || second == 0xbf;
}

/** Returns nonzero in each lane whose byte may pass `isSuspect`. `low` and `high` come from `suspectNibbles`. */
function candidates(at: usize, low: v128, high: v128, nibble: v128): v128 {
  const lanes = v128.load(at);
  return v128.and(
    i8x16.swizzle(low, v128.and(lanes, nibble)),
    i8x16.swizzle(high, v128.and(i16x8.shr_u(lanes, 4), nibble)),
  );
}

export function nextSuspectByte(from: i32, to: i32): i32 {
  const base = text;
  const low = v128.load(scratch, LOW_NIBBLES);
  const high = v128.load(scratch, HIGH_NIBBLES);
  const nibble = i8x16.splat(15);
  const none = i8x16.splat(0);
  for (let offset = from; offset < to; offset += 32) {
    const a = inline.always(candidates(base + offset, low, high, nibble));
    const b = inline.always(candidates(base + offset + 16, low, high, nibble));
    if (!v128.any_true(v128.or(a, b))) continue;
    for (
      let found = ~(i8x16.bitmask(i8x16.eq(a, none)) | (i8x16.bitmask(i8x16.eq(b, none)) << 16));
      found;
      found &= found - 1
    ) {
      if (inline.always(isSuspect(base + offset + ctz(found)))) return min(to, offset + ctz(found));
    }
  }
  return to;
}

/** Converts an ASCII-compatible single-byte encoding to UTF-8. Returns the end address; may write 16 bytes past it. */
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
