// A value that was cut to a number of bytes can end in the middle of a UTF-8 character. Its last bytes are then invalid,
// like those of another encoding, but no code page can give the character back.
import { decode } from './encodings';
import { isMalformed } from './spelling';
import { firstBadByte, firstNonAscii, isContinuation } from './utf8';

/** These start punctuation, East Asian text and emoji. In a code page, few words end in one of them and a symbol. */
const USUAL_LEADS = [0xe2, 0xe3, 0xef, 0xf0];

/** Whether the only invalid bytes of a value are the start of a character at its end, and no word in `page` explains them. */
export function endsInCutCharacter(value: Buffer, page = 'windows-1252'): boolean {
  const at = firstBadByte(value, 0, value.length);
  if (at < 0) return false;
  const [lead, ...rest] = value.subarray(at);
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (rest.length + 1 >= length || !rest.every(isContinuation)) return false;
  if (firstNonAscii(value, 0, at) >= 0 || (rest.length > 0 && USUAL_LEADS.includes(lead))) return true;
  const word = decode(value.subarray(value.lastIndexOf(0x20, at) + 1), page);
  return isMalformed(word, page) || /^[ÂÃÐÑâãï]$|\p{L}Â$/u.test(word);
}
