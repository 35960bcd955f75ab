// Binds a condition to the columns of a file, and finds the rows for which it is false.
import { perOwner } from '../../common/per-owner';
import { UNNAMED } from '../../model/report';
import type { Batch } from '../../read/parse/scan/batch';
import type { Prefilter } from '../cells/kernel-filters';
import { compileCondition, type Evaluate, type Value } from '../conditions/compile';
import { warningsIn } from '../conditions/warnings';
import { parseCondition } from '../conditions/parse';
import { conditionPrefilter } from '../conditions/prefilter';
import { alignedNames, columnNamed, type FileFacts, leavesRowsUnchecked } from '../table/columns';
import { fieldsNamed, fileNamesIn, mayBeAbsent, optionsOfColumn } from '../table/declared';
import { type Column, compileColumn } from '../values/column';
import { comparableIn, valueTypeOf } from '../values/comparable';

export interface BoundCondition {
  /** The names of the columns that it reads. */
  names: string[];
  /** One for each of `Condition.columns`. Undefined if the file does not have that column. */
  columns: (Column | undefined)[];
  warnings: string[];
  /** True if the file lacks a column that it needs. */
  isSkipped: boolean;
  usesFileName: boolean;
  evaluate: Evaluate;
  rowsToCheck: Prefilter;
}

function bind(file: FileFacts, source: string, fileName: string | null): BoundCondition {
  const { settings } = file;
  const condition = parseCondition(source);
  // A plugin's condition can read a column that the config does not mention. Its values are text.
  const columnOf = (name: string): Column | undefined => {
    const field =
      fieldsNamed(alignedNames(file, settings) ?? [], name, settings).find((at) => at < file.table.width) ?? -1;
    return columnNamed(file, name) ?? (field < 0 ? undefined : { ...compileColumn({}, settings), name, field });
  };
  const columns = condition.columns.map(columnOf);
  const fileNames = fileNamesIn(condition, settings).filter((name) => !columnOf(name));
  const names = condition.columns.filter((name) => !fileNames.includes(name));
  const typed = compileCondition(
    condition,
    condition.columns.map((name) => (names.includes(name) ? valueTypeOf(optionsOfColumn(settings, name)) : 'text')),
    condition.columns.map((name, index) => (columns[index] ? undefined : names.includes(name) ? null : fileName)),
  );
  const warnings =
    condition.columns.length === 0
      ? ['does not use any column; write a column name in double quotes, or without quotes']
      : warningsIn(condition.tree, columnOf);
  if (fileNames.length > 0 && fileName === null)
    warnings.push('uses file_name, which is null because the data has no name');
  const absent = names.filter((name) => !columnOf(name));
  // If a needed column is missing, the header has an error already. A missing optional column is null in every row.
  const isInDoubt = absent.length > 0 || settings.headerMatch === 'at-most';
  return {
    ...{ names, columns, warnings, evaluate: typed.evaluate, usesFileName: fileNames.length > 0 },
    isSkipped:
      !absent.every((name) => mayBeAbsent(optionsOfColumn(settings, name), settings)) ||
      (isInDoubt && leavesRowsUnchecked(file)),
    rowsToCheck: conditionPrefilter(typed, new Map(condition.columns.map((name, index) => [name, columns[index]]))),
  };
}

/** Caches conditions by `columns` array. Files that share that array also share the conditions and their caches. */
const conditionsFor = perOwner<Column[], Map<string, BoundCondition>>(() => new Map());

/** `path` is the file's path, or `UNNAMED`. */
export function bindCondition(file: FileFacts, source: string, path: string): BoundCondition {
  const fileName = path === UNNAMED ? null : path.slice(path.lastIndexOf('/') + 1).normalize();
  const condition = conditionsFor(file.columns).get(source) ?? bind(file, source, fileName);
  if (!condition.usesFileName && !condition.isSkipped) conditionsFor(file.columns).set(source, condition);
  return condition;
}

export function failingRows(batch: Batch, { columns, evaluate, rowsToCheck, isSkipped }: BoundCondition): number[] {
  if (isSkipped) return [];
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
