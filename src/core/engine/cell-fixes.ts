// Turns the fixes of the rule interface into edits of bytes.
import type { Batch } from '../read/parse/scan/batch';
import { asField, inQuotes, LINE_ENDINGS } from '../read/parse/strict/syntax';
import type { ByteFix } from './rule/bytes';
import { canRewrite, isWellFormedRow, isSurelyEncoded } from './rule/fix-guards';
import type { Fix, Place } from './rule/rule';
import type { FileFacts } from '../contract/table/columns';

function setCell(file: FileFacts, batch: Batch, row: number, field: number, value: string): ByteFix | undefined {
  const fields = batch.entries[row]?.fields;
  if (field < 0 || field >= (fields?.length ?? batch.width)) return undefined;
  // In `1, "Ann"` the quotes are read as text, which was probably not meant. Rewriting the cell would keep them.
  if (fields?.[field].form === 'stray') return undefined;
  const { options } = batch.text.syntax;
  const { start, end } = batch.span(row, field);
  const wasQuoted = fields ? fields[field].form === 'quoted' : batch.isQuoted(row, field);
  // In a table of one column, an empty value without quotes would be a blank line.
  const keepsQuotes = wasQuoted || (value === '' && batch.width === 1);
  const text = (keepsQuotes ? inQuotes : asField)(value, options);
  if (text === undefined || !canRewrite({ file }, batch, { row, field, start, end }, text)) return undefined;
  return {
    safe: isSurelyEncoded({ file }, batch.text.slice(start, end), text),
    change: () => ({ edits: [{ start, end, text }], values: new Map([[field, value]]) }),
  };
}

/**
 * Adds a line ending, unless the last cell has an error: the missing ending then shows that the file may be cut off.
 */
function endLine(batch: Batch, row: number): ByteFix | undefined {
  if (batch.hasEnding(row) || batch.hasError(row, batch.width - 1)) return undefined;
  const end = batch.ends[row];
  const text = LINE_ENDINGS[batch.text.syntax.options.lineSeparator];
  return { safe: true, change: () => ({ edits: [{ start: end, end, text }] }) };
}

/** Returns undefined if the fix cannot be made: for example, the row is broken, or the value cannot be encoded. */
export function toByteFix(
  file: FileFacts,
  batch: Batch | undefined,
  { row, field = -1 }: Place,
  fix: Fix,
): ByteFix | undefined {
  if (!batch || row === undefined || !isWellFormedRow(batch, row) || file.wrapped) return undefined;
  const made = 'setCell' in fix ? setCell(file, batch, row, field, fix.setCell) : endLine(batch, row);
  return made && { ...made, safe: made.safe && fix.safe };
}
