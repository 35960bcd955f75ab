// Lists the columns that a config mentions: under `columns`, or only in its keys, checks or `sortedBy`.
import { type Condition, parseCondition } from '../conditions/parse';
import type { ColumnOptions, Settings } from '../../model/settings';
import { positionsOf } from '../../common/column-names';
import { matcherOf } from '../../patterns/regex/matcher';

export interface Declared {
  name: string;
  options: ColumnOptions;
  /** Nothing is declared about its values: it is only named in a key, a check or `sortedBy`, or is only `optional`. */
  isImplied: boolean;
  /** The column is part of a key, a foreign key or a dependency. */
  isKey: boolean;
}

/** Returns every position of a declared name in a header. */
export function fieldsNamed(names: readonly string[], name: string, { rowsAreObjects, columns }: Settings): number[] {
  // An optional column that is absent must not take the field of a column whose name differs only in letter case.
  const mayBeOtherCase = (found: string): boolean =>
    !rowsAreObjects && !(columns[name]?.optional && Object.hasOwn(columns, found));
  return positionsOf(names, name).filter(
    (field) => names[field].trim() === name.trim() || mayBeOtherCase(names[field].trim()),
  );
}

/** Returns the options of the first of the `columnPatterns` that matches a name. */
export function optionsByPattern({ columnPatterns = {} }: Settings, name: string): ColumnOptions | undefined {
  return Object.entries(columnPatterns).find(([pattern]) => matcherOf(pattern).test(name.trim()))?.[1];
}

/** Returns the options of a column. The name is matched in the same way as a name in a header. */
export function optionsOfColumn(settings: Settings, name: string): ColumnOptions {
  const { columns } = settings;
  return Object.values(columns)[positionsOf(Object.keys(columns), name)[0]] ?? optionsByPattern(settings, name) ?? {};
}

/** Returns the names in a condition that stand for the file's name, unless the file has a column with that name. */
export function fileNamesIn({ fileNames }: Condition, { columns }: Settings): string[] {
  return fileNames.filter((name) => positionsOf(Object.keys(columns), name).length === 0);
}

/** Returns the columns that a condition needs. */
export function columnsIn(condition: Condition, settings: Settings): string[] {
  const fileNames = fileNamesIn(condition, settings);
  return condition.columns.filter((name) => !fileNames.includes(name));
}

/** Returns the sets of columns that must be unique, without duplicates. `found` are the columns of a file. */
export function uniqueKeysOf(
  settings: Settings,
  found: readonly Pick<Declared, 'name' | 'options'>[] = [],
): string[][] {
  const { primaryKey, uniqueKeys = [], columns, columnPatterns } = settings;
  const ofColumns = [
    ...Object.keys(columns).flatMap((name) => (columns[name].unique ? [[name]] : [])),
    ...(columnPatterns ? found.flatMap(({ name, options }) => (options.unique ? [[name]] : [])) : []),
  ];
  const keys = [...(primaryKey ? [primaryKey] : []), ...uniqueKeys, ...ofColumns];
  const declared = Object.keys(columns);
  const idOf = (names: string[]): string =>
    JSON.stringify(names.map((name) => declared[positionsOf(declared, name)[0]] ?? name).sort());
  return keys.filter((key, index) => keys.findIndex((other) => idOf(other) === idOf(key)) === index);
}

export function declaredColumns(settings: Settings): Declared[] {
  const {
    columns,
    primaryKey = [],
    uniqueKeys = [],
    foreignKeys = [],
    dependencies = [],
    checks = {},
    sortedBy = [],
    relations,
  } = settings;
  const declared = Object.entries(columns).map(([name, options]): Declared => ({
    name,
    options,
    isImplied: settings.schema === undefined && Object.keys(options).join() === 'optional',
    isKey: options.unique === true,
  }));
  const find = (name: string): Declared => {
    const [index = declared.length] = positionsOf(
      declared.map((one) => one.name),
      name,
    );
    const options = declared[index]?.options ?? optionsByPattern(settings, name);
    return (declared[index] ??= { name, options: options ?? {}, isImplied: !options, isKey: options?.unique === true });
  };
  for (const column of primaryKey.map(find)) column.options = { ...column.options, required: true };
  const sides = [...foreignKeys, ...(relations?.referenced ?? [])].flatMap((side) => side.columns);
  const dependent = dependencies.flatMap(({ from, to }) => [...from, ...to]);
  for (const name of [...primaryKey, ...uniqueKeys.flat(), ...sides, ...dependent]) find(name).isKey = true;
  const conditions = [...Object.values(checks), ...dependencies.flatMap(({ where }) => where ?? [])];
  for (const source of conditions) columnsIn(parseCondition(source), settings).forEach(find);
  for (const { column } of sortedBy) find(column);
  return declared;
}

/** True if a file may leave out the column. With `"headerMatch": "at-most"`, that is any column that is not required. */
export function mayBeAbsent({ optional, required }: ColumnOptions, { headerMatch }: Settings): boolean {
  return optional ?? (headerMatch === 'at-most' && !required);
}

/** Returns the columns that a file must have. */
export function neededColumns(settings: Settings): string[] {
  return declaredColumns(settings)
    .filter(({ options }) => !mayBeAbsent(options, settings))
    .map(({ name }) => name);
}
