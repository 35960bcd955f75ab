import { forEachViolation } from '../contract/checks/violations';
import { areBlankLinesRows, type FileFacts } from '../contract/table/columns';
import { presentIn, typedValueIn } from '../contract/values/column';
import { containsOnlyControls } from '../read/parse/recover/other-lines';
import type { Batch } from '../read/parse/scan/batch';
import type { Rows } from './rule/rule';

function startingWith(batch: Batch, field: number, characters: string): number[] {
  const firstBytes = new Uint8Array(256);
  for (const byte of Buffer.from(characters)) firstBytes[byte] = 1;
  const rows: number[] = [];
  for (let row = 0; row < batch.count && field >= 0 && field < batch.width; row++) {
    const start = batch.cellStart(row, field);
    if (start < batch.cellEnd(row, field) && firstBytes[batch.text.bytes[start]] === 1) rows.push(row);
  }
  return rows;
}

/** Builds the `Rows` that rules get for a batch. Its functions do not use `this`, so a rule can destructure them. */
export function rowsOfBatch(batch: Batch, file: FileFacts, onLineRead: () => void): Rows {
  const { columns, settings } = file;
  const rowsWith = (problem: string): number[] =>
    batch.irregular.filter((row) => batch.entries[row]?.problem === problem);
  return {
    count: batch.count,
    width: batch.width,
    value: (row, field) => batch.value(row, field),
    typedValue(row, field) {
      const text = batch.value(row, field);
      if (text === undefined) return undefined;
      const column = columns.find((declared) => declared.field === field);
      if (!column) return settings.nullValues.includes(text) ? null : text;
      const value = presentIn(column, text);
      return value === undefined ? null : typedValueIn(column, value);
    },
    line(row) {
      onLineRead();
      return batch.line(row);
    },
    hasLineEnding: (row) =>
      batch.hasEnding(row) ||
      // The end of a record that is too long may not have been read.
      batch.entries[row]?.problem === 'too-long' ||
      // Old programs put Ctrl-Z or NULs after the last line ending.
      containsOnlyControls(batch.text, batch.starts[row]),
    countDataRows: () => batch.recordsBefore(batch.count) - batch.rowsBefore - rowsWith('empty-row').length,
    emptyRows() {
      if (settings.skipsBlankRows) return [];
      const blankLines = areBlankLinesRows(settings, batch.width) ? rowsWith('blank') : [];
      const rows = rowsWith('empty-row')
        .concat(blankLines)
        .sort((a, b) => a - b);
      return rows.map((row) => ({ row, isBlankLine: batch.entries[row]?.problem === 'blank' }));
    },
    startingWith: (field, characters) => startingWith(batch, field, characters),
    forEachViolation: (group, visit) => forEachViolation(batch, file, group, visit),
  };
}
