// A value that was cut to a number of bytes can end in the middle of a UTF-8 character. Its last bytes are then invalid,
// like those of another encoding, but no code page can give the character back.
import { decode } from './encodings';
import { isMalformed } from './spelling';
import { firstBadByte, firstNonAscii, isContinuation } from './utf8';

/** The first bytes of accented letters, Cyrillic, punctuation and emoji. Few words of a code page end in one of them. */
const USUAL_LEADS = [0xc2, 0xc3, 0xc4, 0xc5, 0xd0, 0xd1, 0xe2, 0xef, 0xf0];
/** A program that cuts a value often says so. */
const ELLIPSES = ['...', '…'].map((text) => Buffer.from(text));

/**
 * How sure it is that a value ends in a cut character. `likely` is enough in a file that is known to be UTF-8. With
 * `plain`, no word in a code page explains the bytes.
 */
export type CutEvidence = 'none' | 'likely' | 'plain';

export function cutEvidenceIn(whole: Buffer, page = 'windows-1252'): CutEvidence {
  const ellipsis = ELLIPSES.find((one) => whole.subarray(-one.length).equals(one));
  const value = whole.subarray(0, whole.length - (ellipsis?.length ?? 0));
  const at = firstBadByte(value, 0, value.length);
  if (at < 0) return 'none';
  const [lead, rest] = [value[at], value.subarray(at + 1)];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (rest.length + 1 >= length || !rest.every(isContinuation)) return 'none';
  const isUsual = USUAL_LEADS.includes(lead);
  if (firstNonAscii(value, 0, at) >= 0 || ellipsis === ELLIPSES[1] || (isUsual && rest.length > 0)) return 'plain';
  const word = decode(value.subarray(value.lastIndexOf(0x20, at) + 1), page);
  if (word.length > 1 && (isUsual || rest.length > 0) && isMalformed(word, page)) return 'plain';
  return isUsual || at === 0 ? 'likely' : 'none';
}
