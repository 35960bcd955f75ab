// Combines the files of a dataset into one table.
import { foldName } from '../../common/column-names';
import { declaredColumns } from '../../contract/table/declared';
import { type Column, compileColumn } from '../../contract/values/column';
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

/** Matches the columns of the files by name. A declared column that no file has comes last. */
export function planTable(surveys: Survey[], naming: Naming): TablePlan {
  const byName = new Map<string, TableColumn[]>();
  const columns: TableColumn[] = [];
  const columnFor = (written: string, occurrence: number, spec: () => Column): TableColumn => {
    const namesakes = byName.get(written.trim()) ?? [];
    byName.set(written.trim(), namesakes);
    if (occurrence === namesakes.length) {
      namesakes.push({ name: written, written, spec: spec(), traits: 0, keyBytes: 0 });
      columns.push(namesakes[occurrence]);
    }
    return namesakes[occurrence];
  };
  const files = surveys.map((survey): TableFile => {
    const declared = new Map(survey.columns.map((column) => [column.field, column]));
    const seen = new Map<string, number>();
    const names = survey.traits.map(
      (_, field) => declared.get(field)?.name ?? survey.names?.[field] ?? String(field + 1),
    );
    const trimmed = new Set(names.map((name) => name.trim()));
    // As in a config, letter case is ignored if there is no exact match.
    const absent = new Map([...byName.keys()].flatMap((name) => (trimmed.has(name) ? [] : [[foldName(name), name]])));
    const own = survey.traits.map((traits, field) => {
      const spec = declared.get(field);
      const name = (!spec && !byName.has(names[field].trim()) && absent.get(foldName(names[field]))) || names[field];
      const occurrence = seen.get(name.trim()) ?? 0;
      seen.set(name.trim(), occurrence + 1);
      const column = columnFor(name, occurrence, () => spec ?? { ...compileColumn({}, survey.settings), name, field });
      column.traits |= traits;
      column.keyBytes = Math.max(column.keyBytes, survey.keyBytes[field]);
      return column;
    });
    return { survey, columns: own };
  });
  const { settings } = surveys[0];
  for (const { name, options } of settings.headerMatch === 'at-most' ? declaredColumns(settings) : [])
    columnFor(name, 0, () => ({ ...compileColumn(options, settings), name, field: columns.length }));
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
