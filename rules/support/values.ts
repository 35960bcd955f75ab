import { quoted } from '../../src/core/common/wording';
import {
  type Batch,
  type ByteContext,
  type ByteListeners,
  type ByteRule,
  type Column,
  everyRow,
  naming,
  type Prefilter,
  remembering,
} from '../../src/core/engine/rule/bytes';
import { itemsOf, presentIn } from '../../src/core/contract/values/column';
import { perColumn } from './common/caches';
import { setting } from './common/phrases';

/** Calls `visit` with each value of a cell that is not missing: the cell itself, or the items of its list. */
export function eachValue(
  batch: Batch,
  column: Column,
  rows: Int32Array,
  visit: (value: string, row: number) => void,
): void {
  for (const row of rows) {
    const text = presentIn(column, batch.value(row, column.field));
    if (text === undefined) continue;
    if (column.options.separator === undefined) visit(text, row);
    // A cell gets one error, so the items after a bad one wait until that is fixed.
    else for (const item of itemsOf(column, text)) if (batch.hasValue(row, column.field)) visit(item, row);
  }
}

/** As `eachValue`, with a list left whole. */
const eachCell: typeof eachValue = (batch, column, rows, visit) => eachValue(batch, asWhole(column), rows, visit);

const asWhole = (column: Column): Column => ({ ...column, options: { ...column.options, separator: undefined } });

/** One constraint on the values of some columns. */
export interface ValueCheck {
  needs: (column: Column) => boolean;
  problemOf: (column: Column, value: string) => string | undefined;
  helpOf: (column: Column, value: string) => string;
  prefilterOf?: (column: Column) => Prefilter;
  /** It is about a whole list, and not about each item. */
  takesLists?: boolean;
}

/** The working part of a rule that holds each present value to a constraint. */
export function checkValues(check: ValueCheck): Required<Pick<ByteRule, 'needs' | 'create'>> {
  const { needs, problemOf, helpOf, prefilterOf = () => everyRow, takesLists } = check;
  const isPaddedItem = (column: Column, value: string): boolean =>
    column.options.separator !== undefined && problemOf(column, value.trim()) === undefined;
  const doubtfulRowsOf = perColumn((column) => {
    const valuesOf = (cell: string): string[] => itemsOf(takesLists ? asWhole(column) : column, cell);
    const isSound = (cell: string): boolean => valuesOf(cell).every((value) => problemOf(column, value) === undefined);
    return remembering(column, isSound, prefilterOf(column));
  });
  const create = (context: ByteContext): ByteListeners => ({
    bytes(batch) {
      for (const column of context.file.columns.filter(needs)) {
        const { field } = column;
        (takesLists ? eachCell : eachValue)(batch, column, doubtfulRowsOf(column)(batch), (value, row) => {
          const place = (): string => `line ${batch.line(row)}, ${context.columnLabel(field)}`;
          const problem = naming(place, () => problemOf(column, value));
          if (problem === undefined) return;
          context.report({ row, field }, () => ({
            message: `${quoted(value)} in ${context.columnLabel(field)} ${problem}`,
            help: isPaddedItem(column, value)
              ? `remove the spaces around it, or set ${setting('trim', true)}`
              : helpOf(column, value),
          }));
        });
      }
    },
  });
  return { needs, create };
}
