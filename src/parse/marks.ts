import { CR, LF, TAB } from './syntax';

/**
 * The first offset from `from` at which the text may hold something that a character rule looks for, or `to`.
 * That is a control character, a byte-order mark, U+FFFD, the start of mojibake, or a spreadsheet's "#" or "E+".
 */
export function nextMark(bytes: Buffer, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte < 0x20) {
      if (byte !== TAB && byte !== LF && byte !== CR) return at;
    } else if (byte < 0x80) {
      if (byte === 0x23 || byte === 0x7f || (byte === 0x45 && bytes[at + 1] === 0x2b)) return at;
    } else if (
      (byte === 0xc2 && bytes[at + 1] < 0xa0) ||
      (byte === 0xc3 && bytes[at + 2] >= 0xc2 && bytes[at + 2] !== 0xc3) ||
      (byte === 0xe2 && bytes[at + 2] === 0x9a) ||
      (byte === 0xef && (bytes[at + 1] === 0xbb || bytes[at + 1] === 0xbf))
    ) {
      return at;
    }
  }
  return to;
}
