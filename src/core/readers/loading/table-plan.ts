// Combines the files of a dataset into one table.
import { foldName } from '../../common/column-names';
import { declaredColumns, mayBeAbsent } from '../../contract/table/declared';
import { type Column, compileColumn } from '../../contract/values/column';
import type { ColumnOptions } from '../../model/settings';
import type { Survey } from './survey';

export interface TableColumn {
  /** The name in the loaded table. */
  name: string;
  /** The name in the config, or else in the header. */
  written: string;
  /** A column that the config does not declare is text. */
  spec: Column;
  /** All the `ValueTrait` bits of its values, in every file. */
  traits: number;
  keyBytes: number;
}

export interface TableFile {
  survey: Survey;
  /** The table's column for each field. */
  columns: TableColumn[];
}

export interface TablePlan {
  columns: TableColumn[];
  files: TableFile[];
}

/** Returns a name that the program accepts. `attempt` counts from 0, and rises until the name is not taken. */
export type Naming = (written: string, field: number, attempt: number) => string;

/** Gives each column a name of its own. A column whose written name can be used keeps it. */
function nameColumns(columns: TableColumn[], naming: Naming): void {
  const taken = new Set<string>();
  const keeps = (column: TableColumn): boolean => naming(column.written, column.spec.field, 0) === column.written;
  const renamed = columns.filter((column) => taken.has(column.written) || !keeps(column) || !taken.add(column.written));
  for (const column of renamed) {
    let attempt = 0;
    do column.name = naming(column.written, column.spec.field, attempt++);
    while (taken.has(column.name));
    taken.add(column.name);
  }
}

/** Returns the name of each field. A declared name is used unless several fields have it, as "Id" and "ID" can. */
function fieldNames({ columns, names, width }: Survey): string[] {
  const fieldsOf = new Map<string, number[]>();
  for (const { name, field } of columns) fieldsOf.set(name, [...(fieldsOf.get(name) ?? []), field]);
  const result = Array.from({ length: width }, (_, field) => names?.[field] ?? String(field + 1));
  for (const [name, fields] of fieldsOf) if (fields.length === 1) result[fields[0]] = name;
  return result;
}

/**
 * Finds a column for each name, none of them twice. As in a config, case is ignored if there is no exact match. A pattern
 * can give "v1" and "V1" different `options`, and they are then different columns.
 */
function matchColumns(names: string[], options: ColumnOptions[], columns: TableColumn[]): (TableColumn | undefined)[] {
  const matches = new Array<TableColumn | undefined>(names.length).fill(undefined);
  const exactly = (name: string): string => name.trim();
  const inAnyCase = (name: string, own: ColumnOptions): string => JSON.stringify([foldName(name), own]);
  for (const keyOf of [exactly, inAnyCase]) {
    const taken = new Set(matches);
    const free = new Map<string, TableColumn[]>();
    for (const column of columns.filter((one) => !taken.has(one))) {
      const key = keyOf(column.written, column.spec.options);
      free.set(key, [...(free.get(key) ?? []), column]);
    }
    for (const [field, name] of names.entries()) matches[field] ??= free.get(keyOf(name, options[field]))?.shift();
  }
  return matches;
}

/** Matches the columns of the files by name. A declared column that no file has comes last. */
export function planTable(surveys: Survey[], naming: Naming): TablePlan {
  const columns: TableColumn[] = [];
  const add = (written: string, spec: Column): TableColumn =>
    columns[columns.push({ name: written, written, spec, traits: 0, keyBytes: 0 }) - 1];
  const files = surveys.map((survey): TableFile => {
    const declared = new Map(survey.columns.map((column) => [column.field, column]));
    const names = fieldNames(survey);
    const options = names.map((_, field) => declared.get(field)?.options ?? {});
    const own = matchColumns(names, options, columns).map((match, field) => {
      const name = names[field];
      const column = match ?? add(name, declared.get(field) ?? { ...compileColumn({}, survey.settings), name, field });
      column.traits |= survey.traits[field];
      column.keyBytes = Math.max(column.keyBytes, survey.keyBytes[field]);
      return column;
    });
    return { survey, columns: own };
  });
  const { settings } = surveys[0];
  const bound = new Set(columns.map(({ spec }) => spec.name));
  for (const { name, options } of declaredColumns(settings))
    if (!bound.has(name) && (settings.headerMatch === 'at-most' || mayBeAbsent(options, settings)))
      add(name, { ...compileColumn(options, settings), name, field: columns.length });
  nameColumns(columns, naming);
  return { columns, files };
}

/** Groups neighbouring items that have the same key, so that their order stays. */
export function groupNeighbours<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups: Item[][] = [];
  let lastKey: string | undefined;
  for (const item of items) {
    const key = keyOf(item);
    if (key !== lastKey) groups.push([]);
    groups[groups.length - 1].push(item);
    lastKey = key;
  }
  return groups;
}
