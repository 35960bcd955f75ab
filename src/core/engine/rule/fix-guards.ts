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

/** True if all programs split this row into the same cells. If not, a fix may change its structure, but no value. */
export function isWellFormedRow({ entries }: Batch, row: number): boolean {
  const entry = entries[row];
  if (!entry || entry.role === 'other') return true;
  const { problem, certainty, fields } = entry;
  return (!problem || problem === 'empty-row') && certainty === 'sole' && fields.every(isIntact);
}

/** False if the encoding is a guess and one of `texts` is not ASCII, because it may be read or written wrongly. */
export function isSurelyEncoded({ file }: { file: FileFacts }, ...texts: string[]): boolean {
  return file.encoding.isCertain || texts.every((text) => !/[^\0-\x7f]/.test(text));
}
