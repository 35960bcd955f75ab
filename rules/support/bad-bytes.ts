// Works out what text the invalid bytes on one line of a UTF-8 file stand for.
import { cutEvidenceIn } from '../../src/core/read/decode/cut-character';
import { decode, encodingKindOf } from '../../src/core/read/decode/encodings';
import { isMalformed } from '../../src/core/read/decode/spelling';
import { firstBadByte, sequenceLength } from '../../src/core/read/decode/utf8';
import { guessCodePage } from '../../src/core/read/detect/code-page';
import { isMeantAsUtf8 } from '../../src/core/read/detect/mixed-pages';
import { nonAsciiCells } from '../../src/core/read/detect/non-ascii';
import { type Batch, type Edit, type RowChange, type Span } from '../../src/core/engine/rule/bytes';
import { valueAfter } from './common/edits';

const MAX_GUESSED_BYTES = 400;
const MAX_GUESSED_CELLS = 20;

export function guessPageOf({ text }: Batch, { start, end }: Span): string {
  const cells = [...nonAsciiCells(text.bytes.subarray(start, Math.min(end, start + MAX_GUESSED_BYTES)))];
  return guessCodePage(cells.slice(0, MAX_GUESSED_CELLS)).encoding;
}

export function endsMidCharacter(batch: Batch, span: Span, page: string | undefined): boolean {
  const value = batch.text.bytes.subarray(span.start, span.end);
  const isQuoted = value.length > 1 && [value[0], value.at(-1)].every((byte) => byte === batch.text.syntax.quote);
  return cutEvidenceIn(isQuoted ? value.subarray(1, -1) : value, page) !== 'none';
}

function changeOf(batch: Batch, spans: Span[], editsOf: (span: Span) => Edit[]): RowChange | undefined {
  const change = { edits: [] as Edit[], values: new Map<number, string>() };
  for (const span of spans) {
    const edits = editsOf(span);
    if (edits.some(({ text }) => text.includes('\ufffd'))) return undefined;
    change.edits = change.edits.concat(edits);
    if (span.field >= 0) change.values.set(span.field, valueAfter(batch, span, edits));
  }
  return change;
}

/** Returns the change that decodes the invalid bytes of some fields in a single-byte code page. Valid UTF-8 is kept. */
export function decodeBadBytes(batch: Batch, spans: Span[], page: string): RowChange | undefined {
  const { bytes } = batch.text;
  if (encodingKindOf(page) !== 'single-byte') return undefined;
  return changeOf(batch, spans, ({ start, end }) => {
    const edits: Edit[] = [];
    for (let at = firstBadByte(bytes, start, end); at >= 0; at = firstBadByte(bytes, at + 1, end))
      edits.push({ start: at, end: at + 1, text: decode(bytes.subarray(at, at + 1), page) });
    return edits;
  });
}

/** Returns a row's non-ASCII fields, or undefined if it also has UTF-8 text or `page` decodes it to nonsense. */
export function decodableFields(page: string, batch: Batch, row: number): Span[] | undefined {
  const { bytes } = batch.text;
  const line = bytes.subarray(batch.starts[row], batch.ends[row]);
  const hasCharacter = (cell: Buffer): boolean => cell.some((_, at) => sequenceLength(cell, at, cell.length) > 1);
  const cells = [...nonAsciiCells(line)];
  // In an East Asian code page, bytes often form a valid UTF-8 character by chance.
  const hasUtf8 =
    encodingKindOf(page) === 'single-byte' ? cells.some(hasCharacter) : cells.some((cell) => isMeantAsUtf8(cell, page));
  const words = decode(line, page).match(/[^\0-\x2f;]*[^\0-\x7f][^\0-\x2f;]*/g) ?? [];
  if (hasUtf8 || /[\x80-\x9f\ufffd]/.test(words.join('')) || words.every((word) => isMalformed(word, page)))
    return undefined;
  return batch
    .cells(row)
    .map((_, field) => batch.span(row, field))
    .filter(({ start, end }) => bytes.subarray(start, end).some((byte) => byte >= 0x80));
}

export function decodeFields(batch: Batch, spans: Span[], page: string): RowChange | undefined {
  return changeOf(batch, spans, ({ start, end }) => [
    { start, end, text: decode(batch.text.bytes.subarray(start, end), page) },
  ]);
}
