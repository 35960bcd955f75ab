import type { Detected } from '../../read/detect/detect';
import type { TableFacts } from '../../read/table/table';
import { quoted } from '../../common/wording';
import type { Links } from '../../model/links';
import type { Settings } from '../../model/settings';
import { type Column, compileColumn } from '../values/column';
import { positionsOf } from '../../common/column-names';
import { declaredColumns, fieldsNamed, neededColumns, optionsByPattern } from './declared';
import { namesByPosition } from '../../read/table/header-names';

export interface FileFacts extends TableFacts {
  /** The declared columns that the file has. */
  columns: Column[];
  /** The keys of other files, for foreign keys and for keys that are unique across a dataset. */
  links?: Links | undefined;
}

export function columnNames({ table }: Detected): string[] {
  return table.names ?? Array.from({ length: table.width }, (_, index) => String(index + 1));
}

/** Names a column for a message: its name in quotes, or else its position. */
export function columnLabel({ table }: Detected, field: number): string {
  const name = table.names?.[field]?.trim();
  return name ? quoted(name) : `field ${field + 1}`;
}

/**
 * Returns the names by which declared columns are found. Undefined if the header does not line up with the rows,
 * because a name could then belong to the wrong column.
 */
export function alignedNames(detected: Detected, settings: Settings): readonly string[] | undefined {
  const { header, headerMatch = 'exact', positions } = settings;
  const { width, sample } = detected.table;
  if (positions && header === false) return positions.length === width ? positions.map(({ name }) => name) : undefined;
  const names = namesByPosition(columnNames(detected), settings);
  if (names.length === width) return names;
  if (Array.isArray(header) && header.length === width && headerMatch === 'exact') return header;
  const spare = names.length > width ? names.slice(width) : sample.values(width - 1, 20);
  return Math.abs(names.length - width) > 1 || spare.some((text) => text !== '') ? undefined : names;
}

/** Adds a column for each field that has none yet, if one of the `columnPatterns` matches its name. */
function addByPattern(columns: Column[], names: readonly string[], settings: Settings): void {
  const taken = new Set(columns.map(({ field }) => field));
  for (const [field, name] of names.entries()) {
    const options = taken.has(field) ? undefined : optionsByPattern(settings, name);
    if (options)
      columns.push(
        Object.assign(compileColumn(options, settings), { name: name.trim(), field, isKey: options.unique }),
      );
  }
}

/** Finds the declared columns in a file. The last result is cached, because a dataset's files often share a header. */
export class ColumnBinder {
  private readonly bySettings = new Map<Settings, { names: readonly string[]; width: number; columns: Column[] }>();

  bind(detected: Detected, settings: Settings): Column[] {
    const { width } = detected.table;
    const names = alignedNames(detected, settings);
    if (!names) return [];
    const kept = this.bySettings.get(settings);
    if (kept?.width === width && (kept.names === names || kept.names.join('\0') === names.join('\0')))
      return kept.columns;
    const columns: Column[] = declaredColumns(settings).flatMap(({ name, options, isImplied, isKey }) =>
      fieldsNamed(names, name, settings)
        .filter((field) => field < width)
        .map((field) => Object.assign(compileColumn(options, settings), { name, field, isImplied, isKey })),
    );
    if (settings.columnPatterns) addByPattern(columns, names.slice(0, width), settings);
    this.bySettings.set(settings, { names, width, columns });
    return columns;
  }
}

/** True if the file is not CSV, its header does not line up with its rows, or one of `neededColumns` is missing. */
export function leavesRowsUnchecked({ otherFormat, table, settings, columns }: FileFacts): boolean {
  const bound = new Set(columns.map(({ name }) => name));
  return (
    otherFormat !== undefined ||
    (table.names ?? { length: table.width }).length !== table.width ||
    neededColumns(settings).some((name) => !bound.has(name))
  );
}

/** Finds a column that a key, a check or `sortedBy` names. If two columns have that name, it returns the first. */
export function columnNamed({ columns, settings }: FileFacts, name: string): Column | undefined {
  // If both "id" and "ID" are declared and the file has only one, it must not stand for the other.
  const declared = Object.hasOwn(settings.columns, name);
  const names = columns.map((column) => column.name);
  return columns[declared ? names.indexOf(name) : positionsOf(names, name)[0]];
}

/** Table Schema and CSVW both read a blank line in a table of one column as a row with a missing value. */
export function areBlankLinesRows({ schema, skipsBlankRows, rowsAreObjects }: Settings, width: number): boolean {
  return width === 1 && schema !== undefined && !skipsBlankRows && !rowsAreObjects;
}
