// Conditions that must be true before a fix changes a cell.
import { canEncode } from '../../read/decode/encodings';
import { firstBadByte } from '../../read/decode/utf8';
import type { Batch, Span } from '../../read/parse/scan/batch';
import { isIntact } from '../../read/parse/strict/field';
import type { FileFacts } from '../../contract/table/columns';

/** Whether a span can be replaced safely: it has no invalid bytes, and the file's encoding can hold the new text. */
export function canRewrite({ file }: { file: FileFacts }, batch: Batch, { start, end }: Span, text: string): boolean {
  return firstBadByte(batch.text.bytes, start, end) < 0 && canEncode(text, file.encoding.encoding);
}

/**
 * Whether all readers split this row in the same way. In any other row, only the structure may be fixed, not a value.
 */
export function isWellFormedRow({ entries }: Batch, row: number): boolean {
  const entry = entries[row];
  if (!entry || entry.role === 'other') return true;
  const { problem, certainty, fields } = entry;
  return (!problem || problem === 'empty-row') && certainty === 'sole' && fields.every(isIntact);
}

/**
 * False if the encoding is only a guess and a text has non-ASCII letters, which may then be read or written wrongly.
 */
export function isSurelyEncoded({ file }: { file: FileFacts }, ...texts: string[]): boolean {
  return file.encoding.isCertain || texts.every((text) => !/[^\0-\x7f]/.test(text));
}
