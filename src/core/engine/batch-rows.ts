import type { Batch } from '../parse/scan/batch';
import type { Rows, TypedValue } from '../rule/rule';
import type { FileFacts } from '../table/columns';
import { typedValueIn } from '../values/column';

/** The `Rows` that rules get: the cells of a batch, without its bytes. */
export class BatchRows implements Rows {
  readonly count: number;
  readonly width: number;
  readonly #batch: Batch;
  readonly #file: FileFacts;

  constructor(batch: Batch, file: FileFacts) {
    this.count = batch.count;
    this.width = batch.width;
    this.#batch = batch;
    this.#file = file;
  }

  value(row: number, field: number): string | undefined {
    return this.#batch.value(row, field);
  }

  typedValue(row: number, field: number): TypedValue | undefined {
    const text = this.value(row, field);
    if (text === undefined) return undefined;
    const { columns, settings } = this.#file;
    const column = columns.find((declared) => declared.field === field);
    if (!column) return settings.nullValues.includes(text) ? null : text;
    return column.nullValues.has(text) ? null : typedValueIn(column, text);
  }

  line(row: number): number {
    return this.#batch.line(row);
  }

  hasLineEnding(row: number): boolean {
    const { starts, ends, entries } = this.#batch;
    // The end of a record that is too long may be out of view.
    return ends[row] < starts[row + 1] || entries[row]?.problem === 'too-long';
  }
}
