// Applies a config on top of the settings from a schema file.
import type { ImportedColumn, ImportedTable, RowSchema } from '../../model/imported';
import type { ColumnOptions, ColumnSettings, DatasetOptions, ForeignKey, TableOptions } from '../../model/settings';
import { positionsOf } from '../../common/column-names';

/**
 * For each setting from a schema file, what cancels it: a list of config keys (any one is enough), or a function of the
 * config. The type requires an entry for every setting that only importers can set, so none can be forgotten.
 */
type CancelledBy<Config, Imported> = Record<keyof Imported, Condition<Config>> & {
  [Key in keyof Config]?: Condition<Config>;
};
type Condition<Config> = (keyof Config)[] | ((config: Config) => boolean);

const TABLE_SETTINGS: CancelledBy<DatasetOptions, ImportedTable> = {
  escape: ['quote'],
  escapeUnquoted: ['escape'],
  headerMatch: ['header'],
  belowHeader: ['header'],
  positions: ({ header, headerMatch = 'exact' }) => Array.isArray(header) || headerMatch !== 'exact',
  allowsOtherColumns: ['header', 'headerMatch'],
  mayLackHeader: ['header', 'headerMatch'],
  preambleCountsRecords: ['preamble'],
  ignoresHeaderCase: [],
  rowsAreObjects: [],
  rowSchema: [],
  keyMessages: [],
  keysComparingMissing: ({ uniqueKeys }) => uniqueKeys?.length === 0,
  skipsBlankRows: [],
  flaws: [],
};

const COLUMN_SETTINGS: CancelledBy<ColumnOptions, ImportedColumn> = {
  groupSeparator: ['decimalSeparator'],
  numberForm: ['decimalSeparator', 'groupSeparator', 'affixes', 'negatives'],
  patternAsWritten: ['pattern'],
  patternSkips: ['pattern'],
  datatype: [],
  whitespace: [],
  default: [],
  enumByValue: [],
  jsonSchema: [],
  minItems: [],
  maxItems: [],
};

function without<Value extends object>(value: Value, keys: string[]): Value {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key))) as Value;
}

function cancelledKeys<Config extends object>(settings: Record<string, Condition<Config>>, config: Config): string[] {
  const isMet = (condition: Condition<Config>): boolean =>
    Array.isArray(condition) ? condition.some((key) => Object.hasOwn(config, key)) : condition(config);
  return Object.keys(settings).filter((key) => isMet(settings[key]));
}

/** Returns a schema's column without the settings that the config overrides for the whole dataset (`declared`). */
function remainingColumn(column: ColumnSettings, declared: DatasetOptions): ColumnSettings {
  const { decimalSeparator, groupSeparator, nullValues } = declared;
  const format = column.type === 'date' ? declared.dateFormat : column.type === 'timestamp' && declared.timestampFormat;
  const replaced: ColumnOptions = {
    ...((decimalSeparator !== undefined || groupSeparator !== undefined) && { decimalSeparator, groupSeparator }),
    ...(format && { format }),
    ...(nullValues && { nullValues }),
  };
  return without(column, [...Object.keys(replaced), ...cancelledKeys(COLUMN_SETTINGS, replaced)]);
}

/** Returns the settings of a schema's table without those that the config cancels. */
export const remainingTable = (table: TableOptions, declared: DatasetOptions): TableOptions =>
  without(table, cancelledKeys(TABLE_SETTINGS, declared));

/** Removes the row-by-row keywords of each column that the config replaces. */
export function remainingRowSchema(rowSchema: RowSchema, own: Record<string, ColumnOptions>): RowSchema {
  const { properties } = rowSchema.schema;
  const names = Object.keys(properties);
  const replaced = Object.keys(own).flatMap((name) =>
    own[name].type === undefined ? [] : positionsOf(names, name).map((at) => names[at]),
  );
  return { ...rowSchema, schema: { ...rowSchema.schema, properties: without(properties, replaced) } };
}

/** Merges foreign and unique keys. The config's foreign key wins on the same columns, and its `[]` removes all. */
export function overlayKeys(table: TableOptions, { foreignKeys, uniqueKeys }: DatasetOptions): DatasetOptions {
  const idOf = ({ columns, absent = false }: ForeignKey): string => JSON.stringify([[columns].flat(), absent]);
  const kept = table.foreignKeys?.filter((key) => !foreignKeys?.some((own) => idOf(own) === idOf(key))) ?? [];
  return {
    ...(foreignKeys?.length && { foreignKeys: [...foreignKeys, ...kept] }),
    ...(uniqueKeys?.length && { uniqueKeys: [...uniqueKeys, ...(table.uniqueKeys ?? [])] }),
  };
}

/** Merges the columns. A config column with a `type` replaces the schema's column. Without a `type`, it adds to it. */
export function overlayColumns(
  table: TableOptions,
  declared: DatasetOptions,
  own: Record<string, ColumnOptions>,
): Record<string, ColumnSettings> {
  const imported = Object.entries(table.columns ?? {});
  const columns = new Map(imported.map(([name, column]) => [name, remainingColumn(column, declared)]));
  const names = [...columns.keys()];
  for (const [written, column] of Object.entries(own)) {
    const name = names[positionsOf(names, written)[0]] ?? written;
    const below = column.type === undefined ? (columns.get(name) ?? {}) : {};
    columns.set(name, { ...without(below, cancelledKeys(COLUMN_SETTINGS, column)), ...column });
  }
  return Object.fromEntries(columns);
}

/** Returns `layer` without the config keys that `table` decides. Used so that --schema overrides the config. */
export function leftOpenBy(table: TableOptions, layer: DatasetOptions): DatasetOptions {
  const ofColumns: (keyof DatasetOptions)[] = table.columns
    ? ['header', 'headerMatch', 'nullValues', 'dateFormat', 'timestampFormat', 'decimalSeparator', 'groupSeparator']
    : [];
  const ofQuoting: (keyof DatasetOptions)[] =
    'quote' in table || 'escape' in table ? ['quote', 'escape', 'escapeUnquoted'] : [];
  const taken = Object.keys(table).filter((key) => !['rules', 'foreignKeys', 'uniqueKeys'].includes(key));
  return without(layer, [...taken, ...ofColumns, ...ofQuoting]);
}
