// Reads a section that has a title and the same columns as the first table. Its rows are checked like any others.
import { Records } from '../sample/sample';
import type { Expectation, TableInfo } from '../sample/table-info';
import { readStrict } from '../strict/read-strict';
import type { Text } from '../strict/text';
import { type Entry, otherEntry } from './entry';
import { findOtherTable, MAX_TITLES, peek } from './other-table';
import { hasNames } from './repeated-header';

/** Reads the blank lines, the title and the header of such a section, if one starts at `start`. */
export function readSectionStart(text: Text, start: number, table: Expectation): Entry | undefined {
  if (!table.tableStart || table.width === 1 || !text.isBlankLine(start)) return undefined;
  const headerStart = findOtherTable(text, start, table);
  if (headerStart === undefined) return undefined;
  const header = readStrict(text, headerStart);
  // If there are too many lines above the header, one may be a row. They are then reported as another table.
  const firstLines = new Records(peek(text, start), 0).first(MAX_TITLES + 1);
  const hasFewTitles = firstLines.some((line) => start + line.start === headerStart);
  return hasFewTitles && hasNames(text, header, table)
    ? otherEntry(start, header.end, header.next, 'section')
    : undefined;
}

/** True if the file is known to have another table, or its start has a section with the same columns. */
export function hasSections(table: TableInfo): boolean {
  const { sample, hasOtherTable, footer } = table;
  if (hasOtherTable || footer !== undefined) return hasOtherTable;
  return sample.firstRecords().some(({ next }) => readSectionStart(sample.text, next, table) !== undefined);
}
