// Binds a condition to the columns of a file, and finds the rows for which it is false.
import { positionsOf } from '../../common/column-names';
import { perOwner } from '../../common/per-owner';
import type { Batch } from '../../read/parse/scan/batch';
import { everyRow, type Prefilter } from '../cells/kernel-filters';
import { compileCondition, type Evaluate, type Value } from '../conditions/compile';
import { warningsIn } from '../conditions/warnings';
import { parseCondition } from '../conditions/parse';
import { conditionPrefilter } from '../conditions/prefilter';
import { alignedNames, columnNamed, type FileFacts, leavesRowsUnchecked } from '../table/columns';
import { optionsOfColumn } from '../table/declared';
import { type Column, compileColumn } from '../values/column';
import { comparableIn, valueTypeOf } from '../values/comparable';

export interface BoundCondition {
  names: string[];
  /** One for each name. Undefined if the file does not have that column. */
  columns: (Column | undefined)[];
  warnings: string[];
  evaluate: Evaluate;
  rowsToCheck: Prefilter;
}

function bind(file: FileFacts, source: string): BoundCondition {
  const condition = parseCondition(source);
  const names = condition.columns;
  const types = names.map((name) => valueTypeOf(optionsOfColumn(file.settings, name)));
  const typed = compileCondition(condition, types);
  // A plugin's condition can read a column that the config does not mention. Its values are text.
  const columnOf = (name: string): Column | undefined => {
    const field = positionsOf(alignedNames(file, file.settings) ?? [], name).find((at) => at < file.table.width) ?? -1;
    return columnNamed(file, name) ?? (field < 0 ? undefined : { ...compileColumn({}, file.settings), name, field });
  };
  const columns = names.map(columnOf);
  const found = new Map(columns.flatMap((column, index) => (column ? [[names[index], column]] : [])));
  const rowsToCheck = found.size === columns.length ? conditionPrefilter(typed, found) : everyRow;
  const warnings =
    names.length === 0
      ? ['does not use any column; write a column name in double quotes, or without quotes']
      : warningsIn(condition.tree, columnOf);
  return { names, columns, warnings, evaluate: typed.evaluate, rowsToCheck };
}

/** Caches conditions by `columns` array. Files that share that array also share the conditions and their caches. */
const conditionsFor = perOwner<Column[], Map<string, BoundCondition>>(() => new Map());

export function bindCondition(file: FileFacts, source: string): BoundCondition {
  const condition = conditionsFor(file.columns).get(source) ?? bind(file, source);
  conditionsFor(file.columns).set(source, condition);
  return condition;
}

export function failingRows(
  batch: Batch,
  file: FileFacts,
  { columns, evaluate, rowsToCheck }: BoundCondition,
): number[] {
  // If a needed column is missing, the header has an error already. A missing optional column is null in every row.
  if (file.settings.headerMatch === 'at-most' ? leavesRowsUnchecked(file) : !columns.every(Boolean)) return [];
  const values: Value[] = [];
  const fails = (row: number): boolean => {
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const text = column && batch.value(row, column.field);
      const value = !column ? null : text === undefined ? undefined : comparableIn(column, text);
      if (value === undefined) return false;
      values[index] = value;
    }
    return evaluate(values) === false && batch.roleOf(row) === 'row';
  };
  return [...rowsToCheck(batch).filter(fails)];
}
