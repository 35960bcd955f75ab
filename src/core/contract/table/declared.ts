// The columns that a config speaks of: those under `columns`, and those that only its keys, checks or order name.
import { parseCondition } from '../conditions/parse';
import type { ColumnOptions, Settings } from '../../model/settings';
import { positionsOf } from '../../common/column-names';

export interface Declared {
  name: string;
  options: ColumnOptions;
  /** It is not under `columns`. */
  isImplied: boolean;
  /** It is part of a key, or refers to one. */
  isKey: boolean;
}

/** The options of a column under any spelling of its name that a header would match. */
export function optionsOfColumn({ columns }: Settings, name: string): ColumnOptions {
  return Object.values(columns)[positionsOf(Object.keys(columns), name)[0]] ?? {};
}

/** The sets of columns that must be unique, each once. */
export function uniqueKeysOf({ primaryKey, uniqueKeys = [], columns }: Settings): string[][] {
  const ofColumns = Object.keys(columns).flatMap((name) => (columns[name].unique ? [[name]] : []));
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
    checks = {},
    sortedBy = [],
    relations,
  } = settings;
  const declared = Object.entries(columns).map(([name, options]): Declared => ({
    name,
    options,
    isImplied: false,
    isKey: options.unique === true,
  }));
  const find = (name: string): Declared => {
    const [index = declared.length] = positionsOf(
      declared.map((one) => one.name),
      name,
    );
    return (declared[index] ??= { name, options: {}, isImplied: true, isKey: false });
  };
  for (const column of primaryKey.map(find)) column.options = { ...column.options, required: true };
  const sides = [...foreignKeys, ...(relations?.referenced ?? [])].flatMap((side) => side.columns);
  for (const name of [...primaryKey, ...uniqueKeys.flat(), ...sides]) find(name).isKey = true;
  for (const source of Object.values(checks)) parseCondition(source).columns.forEach(find);
  for (const { column } of sortedBy) find(column);
  return declared;
}

/** The names that a file must have for its rows to be checked. With `at-most`, it may leave out all that are not required. */
export function neededColumns(settings: Settings): string[] {
  const isNeeded = ({ options }: Declared): boolean => settings.headerMatch !== 'at-most' || options.required === true;
  return declaredColumns(settings)
    .filter(isNeeded)
    .map(({ name }) => name);
}
