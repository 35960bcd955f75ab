import { CR, LF, TAB } from '../strict/syntax';

/**
 * Returns two lookup tables for the SIMD version of `nextSuspectByte`, indexed by a byte's low and high four bits. The
 * search looks closer at a byte only if its two table entries have a bit in common.
 */
export function suspectNibbles(): Uint8Array {
  const controls = [...Array(0x20).keys()].filter((byte) => byte !== TAB && byte !== LF && byte !== CR);
  const bytes = [...controls, 0x23, 0x2b, 0x7f, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xd0, 0xe2, 0xef];
  const highs = [...new Set(bytes.map((byte) => byte >> 4))];
  const tables = new Uint8Array(32);
  for (const byte of bytes) {
    tables[byte & 15] |= 1 << highs.indexOf(byte >> 4);
    tables[16 + (byte >> 4)] = 1 << highs.indexOf(byte >> 4);
  }
  return tables;
}

/** UTF-8 misread as windows-1250: Ă, Č, Đ or Ĺ before non-ASCII, or another Latin Extended-A letter before a symbol. */
function mayBeGarbledLatin(first: number, second: number, third: number): boolean {
  const isLead = first === 0xc4 && (second === 0x82 || second === 0x8c || second === 0x90 || second === 0xb9);
  return isLead ? third >= 0xc2 : third === 0xc2 || third === 0xcb || third === 0xe2;
}

/** UTF-8 misread as windows-1251: В to й before a symbol or rare capital, or one of ГДЕРС before rare lower case. */
function mayBeGarbledCyrillic(second: number, third: number, fourth: number): boolean {
  if (second < 0x92 || second > 0xb9 || third < 0xc2) return false;
  if (third !== 0xd1) return third !== 0xd0 || fourth < 0x90;
  return fourth >= 0x90 && (second === 0xa0 || second === 0xa1 || (second >= 0x93 && second <= 0x95));
}

/** UTF-8 misread as Mac Roman: √ or ‚ anywhere, or ƒ or ≈ before a non-ASCII character. */
function mayBeGarbledOnMac(bytes: Buffer, at: number): boolean {
  if (bytes[at] === 0xc6) return bytes[at + 1] === 0x92 && bytes[at + 2] >= 0xc2;
  return bytes[at + 2] === 0x9a || (bytes[at + 1] === 0x89 && bytes[at + 2] === 0x88 && bytes[at + 3] >= 0xc2);
}

/**
 * Returns the offset of the next byte that the rules about characters must check, or `to`. It finds control characters,
 * BOMs, U+FFFD, text decoded with the wrong encoding, and "#" or "E+" (as in a spreadsheet's #N/A and 1E+15).
 */
export function nextSuspectByte(bytes: Buffer, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte < 0x20) {
      if (byte !== TAB && byte !== LF && byte !== CR) return at;
    } else if (byte < 0x80) {
      if (byte === 0x23 || byte === 0x7f || (byte === 0x2b && bytes[at - 1] === 0x45)) return at;
    } else if (
      (byte === 0xc2 && bytes[at + 1] < 0xa0) ||
      (byte === 0xc3 && bytes[at + 2] >= 0xc2 && bytes[at + 2] !== 0xc3) ||
      ((byte === 0xc4 || byte === 0xc5) && mayBeGarbledLatin(byte, bytes[at + 1], bytes[at + 2])) ||
      (byte === 0xd0 && mayBeGarbledCyrillic(bytes[at + 1], bytes[at + 2], bytes[at + 3])) ||
      ((byte === 0xc6 || byte === 0xe2) && mayBeGarbledOnMac(bytes, at)) ||
      (byte === 0xef && (bytes[at + 1] === 0xbb || bytes[at + 1] === 0xbf))
    )
      return at;
  }
  return to;
}
