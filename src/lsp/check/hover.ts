import type { Hover, Position } from 'vscode-languageserver';
import { listOf, quoted, shorten, visible } from '../../core/common/wording';
import type { Settings } from '../../core/model/settings';
import type { Batch } from '../../core/read/parse/scan/batch';
import type { TypedTable } from '../../core/contract/table/open';
import type { Column } from '../../core/contract/values/column';
import type { Lines } from '../common/lines';

/** Returns the index of the field at or just before a byte offset. Undefined outside the header and the rows. */
function fieldAt(batches: Iterable<Batch>, offset: number): number | undefined {
  for (const batch of batches) {
    const at = offset - batch.offset;
    const row = batch.starts.subarray(0, batch.count).findLastIndex((start) => start <= at);
    if (row < 0 || at > batch.ends[row]) continue;
    if (batch.roleOf(row) === 'other') return undefined;
    const field = batch.fields(row).findLastIndex(({ start }) => start <= at);
    return Math.max(0, field);
  }
  return undefined;
}

function declarationOf({ name, type, options, datePatterns }: Column, { primaryKey = [] }: Settings): string {
  const formats =
    datePatterns.length > 0 && options.format === undefined
      ? datePatterns.map(({ text }) => text)
      : [options.format ?? []].flat();
  return [
    formats.length > 0 ? `${type} (${listOf(formats, 'or', 3)})` : type,
    primaryKey.includes(name) ? 'primary key' : [options.required && 'required', options.unique && 'unique'],
    options.enum && `one of ${listOf(options.enum.map(String).map(quoted), 'or', 10)}`,
  ]
    .flat()
    .filter(Boolean)
    .join(', ');
}

/** Returns the name and type of the column at a position, as plain text, because names may contain Markdown. */
export function hoverAt(table: TypedTable, lines: Lines, position: Position): Hover | undefined {
  const { file } = table;
  const before = lines.text.slice(0, lines.offsetAt(position)).replace(/^\ufeff/, '');
  const field = fieldAt(table.batches(), Buffer.byteLength(before));
  if (field === undefined) return undefined;
  const { names, width } = file.table;
  const column = file.columns.find((declared) => declared.field === field);
  const place = `column ${field + 1} of ${width}`;
  const name = names?.[field];
  const title = name === undefined ? place : `${shorten(name, 200)} (${place})`;
  const type = column ? declarationOf(column, file.settings) : 'no declared type';
  const said = field < width ? [title, type] : [`field ${field + 1}, beyond the table's last column`];
  return { contents: { kind: 'plaintext', value: said.map(visible).join('\n') } };
}
