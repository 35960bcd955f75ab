import { holdsOnlyControls } from '../read/parse/recover/other-lines';
import type { Batch } from '../read/parse/scan/batch';
import type { Rows } from './rule/rule';
import type { FileFacts } from '../contract/table/columns';
import { presentIn, typedValueIn } from '../contract/values/column';

/** The `Rows` that rules get: the cells of a batch, without its bytes. Its functions work when they are taken out of it. */
export function rowsOfBatch(batch: Batch, { columns, settings }: FileFacts): Rows {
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
    line: (row) => batch.line(row),
    hasLineEnding: (row) =>
      batch.hasEnding(row) ||
      // The end of a record that is too long may be out of view.
      batch.entries[row]?.problem === 'too-long' ||
      // Old programs put Ctrl-Z or NULs after the last line ending.
      holdsOnlyControls(batch.text, batch.starts[row]),
  };
}
