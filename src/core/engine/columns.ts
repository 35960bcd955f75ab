import type { Detected } from '../detect/detect';
import type { Settings } from '../model/settings';
import type { FileFacts } from '../rule/bytes';
import { type Column, compileColumn } from '../values/column';
import { positionsOf } from '../values/names';

/** The files of a dataset mostly have one header, so the last binding is kept. */
const latest = new WeakMap<Settings, { names: string[]; width: number; columns: Column[] }>();

export function columnNames({ table }: Detected): string[] {
  return table.names ?? Array.from({ length: table.width }, (_, index) => String(index + 1));
}

/** Finds the declared columns in a file. None when the header does not line up with the rows, as any match could be off. */
export function bindColumns(detected: Detected, settings: Settings): Column[] {
  const { width, sample } = detected.table;
  let names = columnNames(detected);
  if (names.length !== width) {
    const spare = names.length > width ? names.slice(width) : sample.values(width - 1, 20);
    if (Array.isArray(settings.header) && settings.header.length === width) names = settings.header;
    else if (Math.abs(names.length - width) > 1 || spare.some((text) => text !== '')) return [];
  }
  const kept = latest.get(settings);
  if (kept?.width === width && (kept.names === names || kept.names.join('\0') === names.join('\0')))
    return kept.columns;
  const columns = Object.entries(settings.columns).flatMap(([name, options]) =>
    positionsOf(names, name)
      .filter((field) => field < width)
      .map((field) => Object.assign(compileColumn(options, settings), { name, field })),
  );
  latest.set(settings, { names, width, columns });
  return columns;
}

/** The file is no table, its header does not line up with its rows, or a declared column was not found. */
export function leavesRowsUnchecked({ otherFormat, table, settings, columns }: FileFacts): boolean {
  const bound = new Set(columns.map(({ name }) => name));
  return (
    otherFormat !== undefined ||
    (table.names ?? { length: table.width }).length !== table.width ||
    Object.keys(settings.columns).some((name) => !bound.has(name))
  );
}
