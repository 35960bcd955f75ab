// Verifies an edited row with the strict parser. The normal parser repairs broken rows, so it would hide a bad edit.
import type { Batch } from '../read/parse/scan/batch';
import { valueOf } from '../read/parse/strict/field';
import { readStrict } from '../read/parse/strict/read-strict';
import { compileSyntax, type Syntax } from '../read/parse/strict/syntax';
import { startsWith, Text, withEdits } from '../read/parse/strict/text';
import type { Edit, RowChange } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';

const BOM = Buffer.from('\ufeff');

/** Returns the dialects that an edited row can be in: the file's own, and the one after a fix of its delimiter. */
export function dialectsAfterFix({ table, wrapped, settings }: FileFacts): Syntax[] {
  const { options } = wrapped ?? table.syntax;
  return [table.syntax, compileSyntax({ ...options, delimiter: settings.delimiter ?? options.delimiter })];
}

/** Returns the cells that a row should have after these changes. */
export function promisedCells(batch: Batch, row: number, changes: readonly RowChange[]): string[] {
  const promised = changes.find(({ cells }) => cells)?.cells ?? batch.cells(row);
  for (const { values = [] } of changes) for (const [field, value] of values) promised[field] = value;
  return promised;
}

/** True if the edited row is one well-formed record with the expected cells, or is a line that is not a table row. */
export function parsesStrictly(
  batch: Batch,
  row: number,
  edits: readonly Edit[],
  promised: readonly string[],
  dialects: readonly Syntax[],
): boolean {
  if (batch.entries[row]?.role === 'other') return true;
  const bytes = withEdits(batch.text.bytes, batch.starts[row], batch.starts[row + 1], edits);
  const start = startsWith(bytes, 0, BOM) && !promised[0].startsWith('\ufeff') ? BOM.length : 0;
  return dialects.some((syntax) => {
    const text = new Text(bytes, syntax);
    const { isWellFormed, next, fields } = readStrict(text, start);
    return (
      isWellFormed &&
      next === bytes.length &&
      fields.length === promised.length &&
      fields.every((field, index) => valueOf(text, field) === promised[index])
    );
  });
}
