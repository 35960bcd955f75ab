// What must hold before a fix touches a cell.
import { survivesIn } from '../../read/decode/encodings';
import { firstBadByte } from '../../read/decode/utf8';
import type { Batch, Span } from '../../read/parse/scan/batch';
import { isIntact } from '../../read/parse/strict/field';
import type { FileFacts } from '../../contract/table/columns';

/** Whether a span's text can be replaced whole without losing a byte, or a character of the new text. */
export function canRewrite({ file }: { file: FileFacts }, batch: Batch, { start, end }: Span, text: string): boolean {
  return firstBadByte(batch.text.bytes, start, end) < 0 && survivesIn(text, file.encoding.encoding);
}

/** A row that every reader takes alike. In any other, a cell may not be where it seems, so only its structure is fixed. */
export function isSoundRow({ entries }: Batch, row: number): boolean {
  const entry = entries[row];
  if (!entry || entry.role === 'other') return true;
  const { problem, certainty, fields } = entry;
  return (!problem || problem === 'empty-row') && certainty === 'sole' && fields.every(isIntact);
}

/** Under a guessed code page, letters beyond ASCII may not be what they seem, nor come out as they are meant. */
export function isSurelyEncoded({ file }: { file: FileFacts }, ...texts: string[]): boolean {
  return file.encoding.isCertain || texts.every((text) => !/[^\0-\x7f]/.test(text));
}
