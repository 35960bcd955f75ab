import { isUtf8 } from 'node:buffer';
import { singleByteCharacters } from './encodings';
import { sequenceLength } from './utf8';

export interface Repair {
  text: string;
  /** The code page that the UTF-8 was misread in. */
  readAs: string;
  /** No real text is spelt the way this was. */
  isCertain: boolean;
}

const byteTables = new Map<string, Map<string, number>>();

function bytesOfCharacters(encoding: string): Map<string, number> {
  let table = byteTables.get(encoding);
  if (!table) {
    table = new Map(singleByteCharacters(encoding, true).map((character, byte) => [character, byte]));
    // Latin-1 readers leave 0x80 to 0x9F as control characters.
    if (encoding === 'windows-1252')
      for (let byte = 0x80; byte < 0xa0; byte++) table.set(String.fromCharCode(byte), byte);
    byteTables.set(encoding, table);
  }
  return table;
}

/** What real text puts straight after a word that ends in an accented letter: "CAFÉ”", "groß…", "PELÉ®". */
const AFTER_A_WORD = /^.[\u00a0’”“‘»«›‹…–—®™©°²³¹·•†]+$/;
const COMMON_RESULT =
  // eslint-disable-next-line no-misleading-character-class -- these are ranges of single code points
  /^[\u00a0-\u017f\u0218-\u021b\u0386-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u0669\u0900-\u0e7f\u1e00-\u1eff\u2000-\u27bf\u3000-\u9fff\uac00-\ud7a3\ufe0f\ufeff\uff01-\uffe6\ufffd\u{1f000}-\u{1faff}]$/u;

/** Whether one run of characters that happens to spell UTF-8 is more likely garbled than meant. */
function isGarbled(run: string, result: string, before: string, after: string): boolean {
  if (!COMMON_RESULT.test(result)) return false;
  if (run[0] === '√') return !/^√[π∞∑∂∫≈≠≤≥]/.test(run) || /[a-z]/i.test(before + after);
  // "2×£3", "Ø½" and "Å²" are real. They would spell a letter that stands alone, where garbled letters come in words.
  if ('×Ø'.includes(run[0])) return before > '\x7f' || after > '\x7f';
  if (/^Å[²³]/.test(run)) return /[a-z]/.test(before) || before > '\x7f';
  if (!AFTER_A_WORD.test(run) || run[0] === 'Â' || run.startsWith('â€')) return true;
  // A capital Ã ends Portuguese words in capitals; after a small letter or inside a word it is garbled.
  if ('ÃÄÅ'.includes(run[0]))
    return !/[A-ZÀ-ÖØ-Þ]/.test(before) || (/[A-Za-z]/.test(after) && !/[\u00a0’–—…]/.test(run));
  // Czech and Slovak have ÚŽ and ÝŠ, but they spell nothing common; what is left needs a garbled neighbour.
  return false;
}

function repairOnce(text: string, readAs: string): Repair | undefined {
  const table = bytesOfCharacters(readAs);
  let isCertain = true;
  const repaired = text.replace(/[^\0-\x7f]{2,}/g, (run: string, offset: number) => {
    const bytes = Buffer.from(Array.from({ length: run.length }, (_, index) => table.get(run[index]) ?? 0xff));
    const pieces: { seen: string; meant?: string; garbled: boolean }[] = [];
    for (let at = 0; at < run.length;) {
      const length = sequenceLength(bytes, at, bytes.length);
      const seen = run.slice(at, at + (length || 1));
      const meant = length > 0 ? bytes.toString('utf8', at, at + length) : undefined;
      const [before = '', after = ''] = [text[offset + at - 1], text[offset + at + length]];
      pieces.push({ seen, meant, garbled: meant !== undefined && isGarbled(seen, meant, before, after) });
      at += seen.length;
    }
    if (!pieces.some((piece) => piece.garbled)) return run;
    if (isUtf8(bytes)) return bytes.toString();
    isCertain = false;
    return pieces.map((piece) => (piece.garbled ? piece.meant : piece.seen)).join('');
  });
  if (repaired === text) return undefined;
  // Garbling takes a whole value, so text that is only partly UTF-8 in disguise may be something else.
  const whole = Buffer.from(Array.from({ length: text.length }, (_, index) => table.get(text[index]) ?? 0xff));
  return isUtf8(whole) ? { text: whole.toString(), readAs, isCertain } : { text: repaired, readAs, isCertain: false };
}

/** Undoes UTF-8 that was read in a Western code page and saved again, up to three times over. */
export function repairMojibake(text: string): Repair | undefined {
  const readAs = /[√‚][^\0-\x7f]/.test(text) && !/[ÃÂâ]/.test(text) ? 'macintosh' : 'windows-1252';
  let repair = repairOnce(text, readAs);
  for (let round = 0; repair && round < 2; round++) {
    const again = repairOnce(repair.text, readAs);
    if (!again) break;
    repair = { ...again, isCertain: repair.isCertain && again.isCertain };
  }
  return repair;
}
