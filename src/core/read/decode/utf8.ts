import { isAscii as nativeIsAscii, isUtf8 as nativeIsUtf8 } from 'buffer';

export const REPLACEMENT = '\ufffd';

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** Returns the length of the valid UTF-8 sequence at `at`, or 0 if there is none. */
export function sequenceLength(bytes: Buffer, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  for (let index = 1; index < length; index++) if (!isContinuation(bytes[at + index])) return 0;
  const second = bytes[at + 1];
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isNoCharacter = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isOverlong || isNoCharacter ? 0 : length;
}

/** Returns the offset of the first byte that is not valid UTF-8, or -1. */
export function firstBadByte(bytes: Buffer, start: number, end: number): number {
  for (let at = start; at < end;) {
    const length = sequenceLength(bytes, at, end);
    if (length === 0) return at;
    at += length;
  }
  return -1;
}

export function firstNonAscii(bytes: Buffer, start: number, end: number): number {
  for (let at = start; at < end; at++) if (bytes[at] >= 0x80) return at;
  return -1;
}

/** Counts the characters in a range of UTF-8. Each invalid byte counts as one character. */
export function countCharacters(bytes: Buffer, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; count++) at += sequenceLength(bytes, at, end) || 1;
  return count;
}

/** Decodes UTF-8 with one U+FFFD for each invalid byte, so that the result agrees with `countCharacters`. */
export function decodeEachByte(bytes: Buffer, start: number, end: number): string {
  let text = '';
  let from = start;
  for (let bad = firstBadByte(bytes, from, end); bad >= 0; bad = firstBadByte(bytes, from, end)) {
    text += bytes.toString('utf8', from, bad) + REPLACEMENT;
    from = bad + 1;
  }
  return text + bytes.toString('utf8', from, end);
}

// Node's native checks are faster (they use SIMD), but the browser polyfill of Buffer does not have them.
export const isUtf8: (bytes: Buffer) => boolean = nativeIsUtf8 ?? ((bytes) => firstBadByte(bytes, 0, bytes.length) < 0);
export const isAscii: (bytes: Buffer) => boolean =
  nativeIsAscii ?? ((bytes) => firstNonAscii(bytes, 0, bytes.length) < 0);
