// Finds out whether rows are sorted. Where possible, it compares bytes and makes no strings.
import { type Batch, hasLiteralCells, isLiteral, NullValues, ratioReaderOf } from '../../../src/core/engine/rule/bytes';
import { cellTypeOf, type Column } from '../../../src/core/contract/values/column';
import { perOwner } from '../../../src/core/common/per-owner';
import { compareRows, type SortColumn, type SortRow, rowAt } from './rows';

/** A summary of some consecutive rows. It is plain data, so threads can send it. */
export interface Stretch {
  isInOrder: boolean;
  first?: SortRow | undefined;
  last?: SortRow | undefined;
}

/** The cells of one column in a batch. */
interface Cells {
  /** Whether a cell certainly has a value, and can be compared without making a string. */
  isPlain(row: number): boolean;
  /** Compares the cells of two rows, as for sorting. Returns NaN if two numbers are too close to compare as doubles. */
  compare(above: number, row: number): number;
}

const readersOf = perOwner((column: Column) => ({
  readRatios: ratioReaderOf(column),
  nullValues: new NullValues(column.form),
}));

/** Compares bytes, which for UTF-8 gives the same order as comparing code points. */
function textCells(batch: Batch, field: number, nullValues: NullValues): Cells {
  const { bytes } = batch.text;
  return {
    isPlain(row) {
      const start = batch.cellStart(row, field);
      const end = batch.cellEnd(row, field);
      return batch.hasValue(row, field) && isLiteral(batch, start, end) && !nullValues.has(bytes, start, end);
    },
    compare(above, row) {
      const start = batch.cellStart(above, field);
      const otherStart = batch.cellStart(row, field);
      const length = batch.cellEnd(above, field) - start;
      const otherLength = batch.cellEnd(row, field) - otherStart;
      for (let at = 0; at < length && at < otherLength; at++)
        if (bytes[start + at] !== bytes[otherStart + at]) return bytes[start + at] - bytes[otherStart + at];
      return length - otherLength;
    },
  };
}

function cellsOf(batch: Batch, { found, ignoreCase }: SortColumn): Cells | undefined {
  const { field, options, form } = found;
  const { readRatios, nullValues } = readersOf(found);
  if (cellTypeOf(options) === 'string')
    return ignoreCase || form.isRewritten ? undefined : textCells(batch, field, nullValues);
  const ratios = readRatios?.(batch);
  if (!ratios) return undefined;
  const { numerators, denominators } = ratios;
  return {
    isPlain: (row) => denominators[row] > 0 && !batch.hasError(row, field),
    compare: (above, row) =>
      denominators[above] === denominators[row]
        ? numerators[above] - numerators[row]
        : numerators[above] / denominators[above] - numerators[row] / denominators[row] || NaN,
  };
}

export class QuickOrder {
  readonly stretch: Stretch = { isInOrder: true };

  constructor(private readonly keys: SortColumn[]) {}

  add(batch: Batch): void {
    const { stretch, keys } = this;
    const found = stretch.isInOrder && hasLiteralCells(batch) ? keys.map((key) => cellsOf(batch, key)) : [undefined];
    const columns = found.every((cells) => cells !== undefined) ? found : undefined;
    // The index of the previous row if it is in this batch and `isPlain`, or -1. `stretch.last` is set from it later.
    let above = -1;
    for (let row = 0; row < batch.count && stretch.isInOrder; row++) {
      const isPlain = columns !== undefined && this.isPlain(columns, row);
      if (!(isPlain && above >= 0 && this.compare(columns, above, row) <= 0)) {
        if (above >= 0) stretch.last = rowAt(batch, above, keys, undefined);
        const item = rowAt(batch, row, keys, stretch.last);
        this.join({ isInOrder: true, first: item, last: item });
      }
      above = isPlain ? row : -1;
    }
    if (above >= 0) stretch.last = rowAt(batch, above, keys, undefined);
  }

  /** False if the stretch's first row lacks a sort value. `rowAt` needs the row above, which the worker did not see. */
  canJoin({ first }: Stretch): boolean {
    return !first?.values.includes(null);
  }

  join({ isInOrder, first, last }: Stretch): void {
    const { stretch } = this;
    stretch.isInOrder &&= isInOrder && !(first && stretch.last && compareRows(this.keys, stretch.last, first) > 0);
    stretch.first ??= first;
    stretch.last = last ?? stretch.last;
  }

  private isPlain(columns: Cells[], row: number): boolean {
    for (const cells of columns) if (!cells.isPlain(row)) return false;
    return true;
  }

  private compare(columns: Cells[], above: number, row: number): number {
    for (let index = 0; index < columns.length; index++) {
      const order = columns[index].compare(above, row);
      if (order !== 0) return this.keys[index].descending ? -order : order;
    }
    return 0;
  }
}
