// Infers `comment` from the lines that are not rows.
import { foreignLineAt } from '../../../core/read/parse/recover/foreign-lines';
import type { Entry } from '../../../core/read/parse/recover/entry';
import type { TableInfo } from '../../../core/read/parse/sample/table-info';
import type { Text } from '../../../core/read/parse/strict/text';

const PREFIX = /^(?:#|\/\/|--|%)/;

/** True if the prefix would also skip the header, or so many rows that it must be part of their first value. */
function startsData(prefix: string, { sample, tableStart }: TableInfo): boolean {
  const hasPrefix = (start: number): boolean => sample.text.slice(start, start + prefix.length) === prefix;
  const rows = sample.rows();
  return hasPrefix(tableStart) || 2 * rows.filter(({ start }) => hasPrefix(start)).length > rows.length;
}

/** Returns the comment prefix of a line among the rows, or of all the lines above the header. */
export function commentPrefixOf(text: Text, { problem, start, end }: Entry, table: TableInfo): string | undefined {
  if (problem !== 'preamble' && (problem !== 'width' || foreignLineAt(text, start, table) !== 'comment'))
    return undefined;
  const lines = text.slice(start, end).match(/[^\r\n]+/g) ?? [];
  const prefix = PREFIX.exec(lines[0] ?? '')?.[0];
  return prefix && lines.every((line) => line.startsWith(prefix)) && !startsData(prefix, table) ? prefix : undefined;
}
