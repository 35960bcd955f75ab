// Writes the keys of the table. A key that csvlint does not enforce in the same way would make a passing file fail.
import { positionsOf } from '../../common/column-names';
import { listOf, quoted } from '../../common/wording';
import { uniqueKeysOf } from '../../contract/table/declared';
import type { TableColumn, TablePlan } from '../loading/table-plan';
import { hasAny, ValueTrait } from '../loading/traits';
import { sqlName } from './sql';

/** The limits of a B-tree index. An entry can have 2,704 bytes, with some for each column. */
const [MAX_KEY_BYTES, MAX_KEY_COLUMNS] = [2400, 32];

export interface TableKeys {
  isRequired(column: TableColumn): boolean;
  constraints: string[];
  remarks: string[];
}

/** True if two values that differ for csvlint can be equal in the table. */
function mergesValues({ spec, traits }: TableColumn): boolean {
  const dropped = spec.type === 'date' ? 'HhKkmsXxZOVz' : spec.type === 'time' ? 'yMLdD' : '';
  return (
    spec.form.isList ||
    hasAny(traits, ValueTrait.withRegion) ||
    spec.datePatterns.some((pattern) => pattern.hasLetter(dropped))
  );
}

export function tableKeys({ columns, files }: TablePlan): TableKeys {
  const { settings } = files[0].survey;
  const names = columns.map(({ written }) => written);
  const columnsOf = (key: string | string[]): TableColumn[] =>
    [key].flat().flatMap((name) => columns[positionsOf(names, name)[0]] ?? []);
  const sqlNames = (key: TableColumn[]): string => `(${key.map(({ name }) => sqlName(name)).join(', ')})`;
  const hasEmptyRows = files.some(({ survey }) => survey.hasEmptyRows);
  const isError = (rule: 'required' | 'unique', { options }: TableColumn['spec']): boolean =>
    (options.rules?.[rule] ?? settings.rules[rule] ?? 'error') === 'error';
  // A name can be repeated in only some of the files.
  const isRequired = (column: TableColumn): boolean =>
    column.spec.options.required === true &&
    isError('required', column.spec) &&
    files.every((file) => file.columns.includes(column));
  const obstacleTo = (key: TableColumn[]): string | undefined => {
    if (!key.every(({ spec }) => isError('unique', spec))) return 'a duplicate is not an error in the config';
    if (files.length > 1 && settings.keyScope !== 'dataset')
      return 'it is unique only within each file; set "keyScope" to "dataset"';
    if (key.length > MAX_KEY_COLUMNS || key.reduce((sum, { keyBytes }) => sum + keyBytes, 0) > MAX_KEY_BYTES)
      return 'it is too long for an index';
    if (key.some(({ spec }) => columns.filter((other) => other.spec.name === spec.name).length > 1))
      return 'several columns have its name';
    if (key.some(mergesValues)) return 'values that differ in the file can be equal in the table';
    // csvlint does not compare the cells of a row that has only delimiters.
    return hasEmptyRows && key.every(({ spec }) => !spec.nullValues.has('') || spec.options.default)
      ? 'empty rows can repeat it'
      : undefined;
  };

  const keys: TableKeys = { isRequired, constraints: [], remarks: [] };
  for (const declared of uniqueKeysOf(
    settings,
    columns.map(({ spec }) => spec),
  )) {
    const key = [...new Set(columnsOf(declared))];
    const obstacle = obstacleTo(key);
    const isPrimary = declared === settings.primaryKey && key.every(isRequired);
    if (obstacle) keys.remarks.push(`The key ${listOf(declared.map(quoted))} is left out, because ${obstacle}.`);
    else if (key.length > 0) keys.constraints.push(`${isPrimary ? 'PRIMARY KEY' : 'UNIQUE'} ${sqlNames(key)}`);
  }
  for (const { columns: own, dataset, to, borrowed, absent } of settings.relations?.references ?? []) {
    const key = columnsOf(own);
    const ignoresCase = [...borrowed, ...key.map(({ spec }) => spec.options)].some((options) => options?.ignoreCase);
    if (dataset === null || absent || ignoresCase || key.some(({ spec }) => spec.form.isList)) continue;
    const target = `${sqlName(dataset)} (${to.map(sqlName).join(', ')})`;
    keys.remarks.push(
      `Once ${quoted(dataset)} is loaded, you can add FOREIGN KEY ${sqlNames(key)} REFERENCES ${target}.`,
    );
  }
  return keys;
}
