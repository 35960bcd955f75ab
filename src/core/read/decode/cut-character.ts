// Recognises a value that was truncated to a number of bytes in the middle of a UTF-8 character. Its last bytes are
// invalid UTF-8, so they look like another encoding, but converting from a code page would not restore the character.
import { decode } from './encodings';
import { isMalformed } from './spelling';
import { firstBadByte, firstNonAscii, isContinuation } from './utf8';

/** The first UTF-8 bytes of accented letters, Cyrillic, punctuation and emoji. Code page text rarely ends in them. */
const USUAL_LEADS = [0xc2, 0xc3, 0xc4, 0xc5, 0xd0, 0xd1, 0xe2, 0xef, 0xf0];
/** Programs that truncate a value often append one of these. */
const ELLIPSES = ['...', '…'].map((text) => Buffer.from(text));

/**
 * How sure it is that a value ends in a truncated character. `likely` is enough only if other cells show that the file
 * is UTF-8. `plain` is enough by itself, because the bytes do not look like a word in a code page.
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
