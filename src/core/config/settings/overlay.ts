// Lays a config's keys over the settings that a schema gives. Some settings depend on each other, and go together.
import type { ColumnOptions, ColumnSettings, DatasetOptions, ForeignKey, TableOptions } from '../../model/settings';
import { positionsOf } from '../../common/column-names';

type Dependents<Own, Imported> = Partial<Record<keyof Own, (keyof Imported)[]>>;

/** For each key of a config, the other settings of a schema that it makes void. */
const VOIDS: Dependents<DatasetOptions, TableOptions> = {
  quote: ['escape'],
  escape: ['escapeUnquoted'],
  preamble: ['preambleCountsRecords'],
  header: ['headerMatch', 'allowsOtherColumns', 'belowHeader', 'mayLackHeader'],
  headerMatch: ['allowsOtherColumns', 'mayLackHeader'],
};

const MARKS: (keyof ColumnSettings)[] = ['numberForm', 'decimalSeparator', 'groupSeparator'];
const VOIDS_IN_COLUMN: Dependents<ColumnOptions, ColumnSettings> = {
  decimalSeparator: ['numberForm', 'groupSeparator'],
  groupSeparator: ['numberForm'],
  affixes: ['numberForm'],
  pattern: ['patternAsWritten'],
};

function without<Value extends object>(value: Value, keys: (keyof Value)[]): Value {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key as keyof Value))) as Value;
}

function voidedBy<Own extends object, Imported>(own: Own, voids: Dependents<Own, Imported>): (keyof Imported)[] {
  return (Object.keys(own) as (keyof Own)[]).flatMap((key) => voids[key] ?? []);
}

/** What a config says of all columns takes the place of what the schema says of each. */
function yieldingColumn(column: ColumnSettings, declared: DatasetOptions): ColumnSettings {
  const hasMarks = declared.decimalSeparator !== undefined || declared.groupSeparator !== undefined;
  const format = column.type === 'date' ? declared.dateFormat : column.type === 'timestamp' && declared.timestampFormat;
  return without(column, [
    ...(hasMarks ? MARKS : []),
    ...(format ? (['format'] as const) : []),
    ...(declared.nullValues ? (['nullValues'] as const) : []),
  ]);
}

/** The part of a table's settings that holds beside the keys that are declared. */
export function yieldingTable(table: TableOptions, declared: DatasetOptions): TableOptions {
  const freesOrder = Array.isArray(declared.header) || (declared.headerMatch ?? 'exact') !== 'exact';
  return without(table, [...voidedBy(declared, VOIDS), ...(freesOrder ? (['positions'] as const) : [])]);
}

/** A config's keys add to the schema's, and take the place of those on the same columns. An empty list drops them all. */
export function overlayKeys(table: TableOptions, { foreignKeys, uniqueKeys }: DatasetOptions): DatasetOptions {
  const idOf = ({ columns }: ForeignKey): string => JSON.stringify([columns].flat());
  const kept = table.foreignKeys?.filter((key) => !foreignKeys?.some((own) => idOf(own) === idOf(key))) ?? [];
  return {
    ...(foreignKeys?.length && { foreignKeys: [...foreignKeys, ...kept] }),
    ...(uniqueKeys?.length && { uniqueKeys: [...uniqueKeys, ...(table.uniqueKeys ?? [])] }),
  };
}

/** A column with a `type` takes the place of the schema's whole, and one without adds to it. */
export function overlayColumns(
  table: TableOptions,
  declared: DatasetOptions,
  own: Record<string, ColumnOptions>,
): Record<string, ColumnSettings> {
  const columns = new Map(
    Object.entries(table.columns ?? {}).map(([name, column]) => [name, yieldingColumn(column, declared)]),
  );
  const names = [...columns.keys()];
  for (const [written, column] of Object.entries(own)) {
    const name = names[positionsOf(names, written)[0]] ?? written;
    const below = column.type === undefined ? (columns.get(name) ?? {}) : {};
    columns.set(name, { ...without(below, voidedBy(column, VOIDS_IN_COLUMN)), ...column });
  }
  return Object.fromEntries(columns);
}

/** For a schema from the command line, which overrides the config: the keys of a layer that the table leaves open. */
export function leftOpenBy(table: TableOptions, layer: DatasetOptions): DatasetOptions {
  const ofColumns: (keyof DatasetOptions)[] = table.columns
    ? ['header', 'headerMatch', 'nullValues', 'dateFormat', 'timestampFormat', 'decimalSeparator', 'groupSeparator']
    : [];
  const ofQuoting: (keyof DatasetOptions)[] =
    'quote' in table || 'escape' in table ? ['quote', 'escape', 'escapeUnquoted'] : [];
  const taken = (Object.keys(table) as (keyof DatasetOptions)[]).filter(
    (key) => !['rules', 'foreignKeys', 'uniqueKeys'].includes(key),
  );
  return without(layer, [...taken, ...ofColumns, ...ofQuoting]);
}
