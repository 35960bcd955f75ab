// Lists the columns that a config mentions: under `columns`, or only in its keys, checks or `sortedBy`.
import { parseCondition } from '../conditions/parse';
import type { ColumnOptions, Settings } from '../../model/settings';
import { positionsOf } from '../../common/column-names';

export interface Declared {
  name: string;
  options: ColumnOptions;
  /** The column is not listed under `columns`. */
  isImplied: boolean;
  /** The column is part of a key or of a foreign key. */
  isKey: boolean;
}

/** Returns the options of a column. The name is matched in the same way as a name in a header. */
export function optionsOfColumn({ columns }: Settings, name: string): ColumnOptions {
  return Object.values(columns)[positionsOf(Object.keys(columns), name)[0]] ?? {};
}

/** Returns the sets of columns that must be unique, without duplicates. */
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

/** Returns the columns that a file must have. With `"headerMatch": "at-most"`, those are only the required ones. */
export function neededColumns(settings: Settings): string[] {
  const isNeeded = ({ options }: Declared): boolean => settings.headerMatch !== 'at-most' || options.required === true;
  return declaredColumns(settings)
    .filter(isNeeded)
    .map(({ name }) => name);
}
