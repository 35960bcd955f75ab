// Counts how often values occur in a column. The counts of all threads add up to the same result, however the file is
// divided between them.
import { CellMemo } from '../../../src/core/contract/cells/cell-memo';
import type { Batch, ByteStateSpec } from '../../../src/core/engine/rule/bytes';

export interface ColumnCounts {
  /** The number of cells that are not empty and have no error. */
  filled: number;
  /** Undefined once there are more than `maxValues` different values. The rule then says nothing about the column. */
  byValue: Map<string, number> | undefined;
  maxValues: number;
}

/** The counts of each column, by its field. */
export type TableCounts = Map<number, ColumnCounts>;

function addCount(counts: ColumnCounts, value: string, amount: number): void {
  const { byValue } = counts;
  if (byValue && byValue.set(value, (byValue.get(value) ?? 0) + amount).size > counts.maxValues)
    counts.byValue = undefined;
}

export const TABLE_COUNTS: ByteStateSpec<TableCounts> = {
  create: () => new Map(),
  merge(table, next) {
    for (const [field, more] of next) {
      const counts = table.get(field);
      if (!counts?.byValue) continue;
      counts.filled += more.filled;
      if (!more.byValue) counts.byValue = undefined;
      for (const [value, amount] of more.byValue ?? []) addCount(counts, value, amount);
    }
  },
};

/** A `CellMemo` stores one byte for a value: 0 if it is not known, one of these, or else its index in `numbered`. */
const [NOT_COUNTED, EMPTY, UNNUMBERED] = [1, 2, 255];
/** For fewer rows, making strings is cheaper than copying a `CellMemo` to the kernel. */
const MIN_ROWS_FOR_MEMO = 500;
/** Longer values are not held in memory. */
const MAX_VALUE_LENGTH = 200;

/** Says which values of a column to count. */
export interface Selection {
  maxValues: number;
  isCounted(value: string): boolean;
  /** Must return each row whose cell is empty or may be counted. */
  pick: (batch: Batch) => Int32Array;
}

export class ColumnCounter {
  private memo: CellMemo | undefined = undefined;
  private readonly numbered = ['', '', ''];

  constructor(
    private readonly field: number,
    private readonly selection: Selection,
  ) {}

  add(batch: Batch, counts: ColumnCounts): void {
    const { field } = this;
    if (!counts.byValue) return;
    let rows = this.selection.pick(batch);
    counts.filled += batch.count - rows.length;
    if (batch.hasErrors) {
      const valid = rows.filter((row) => !batch.hasError(row, field));
      for (let row = 0; row < batch.count; row++) if (batch.hasError(row, field)) counts.filled--;
      counts.filled += rows.length - valid.length;
      rows = valid;
    }
    if (rows.length >= MIN_ROWS_FOR_MEMO) this.addWithMemo(batch, rows, counts);
    else for (const row of rows) this.addValue(batch.value(row, field), counts);
  }

  private isCounted(value: string): boolean {
    return value.length <= MAX_VALUE_LENGTH && this.selection.isCounted(value);
  }

  private addValue(value: string | undefined, counts: ColumnCounts): void {
    if (!value || !counts.byValue) return;
    counts.filled++;
    if (this.isCounted(value)) addCount(counts, value, 1);
  }

  private addWithMemo(batch: Batch, pickedRows: Int32Array, counts: ColumnCounts): void {
    const { field, numbered } = this;
    const { flags, picks } = batch.workspace;
    // The look-up overwrites `picks`.
    const rows = pickedRows.buffer === picks.buffer ? pickedRows.slice() : pickedRows;
    (this.memo ??= new CellMemo(field, (value) => this.numberOf(value))).lookUp(batch, rows, NOT_COUNTED);
    const byNumber = new Int32Array(UNNUMBERED + 1);
    for (let index = 0; index < rows.length; index++) byNumber[flags[rows[index]]]++;
    counts.filled += byNumber[NOT_COUNTED];
    for (let number = EMPTY + 1; number < numbered.length; number++) {
      counts.filled += byNumber[number];
      if (byNumber[number] > 0) addCount(counts, numbered[number], byNumber[number]);
    }
    if (byNumber[0] + byNumber[UNNUMBERED] === 0) return;
    for (const row of rows)
      if (flags[row] === 0 || flags[row] === UNNUMBERED) this.addValue(batch.value(row, field), counts);
  }

  private numberOf(value: string): number {
    const { numbered } = this;
    if (value === '') return EMPTY;
    if (!this.isCounted(value)) return NOT_COUNTED;
    const known = numbered.indexOf(value);
    if (known >= 0) return known;
    return numbered.length < UNNUMBERED ? numbered.push(value) - 1 : UNNUMBERED;
  }
}
