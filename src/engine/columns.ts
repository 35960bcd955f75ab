import type { ColumnOptions, Settings } from '../config/types';
import type { Detected } from '../detect/detect';
import { type ColumnSpec, compileColumn } from '../values/column';
import { findName } from '../values/names';
import type { Column } from './built-in';

const compiled = new WeakMap<Settings, Map<ColumnOptions, ColumnSpec>>();

/** Compiles each declaration once for all the files of a dataset. */
function specOf(options: ColumnOptions, settings: Settings): ColumnSpec {
  let specs = compiled.get(settings);
  if (!specs) compiled.set(settings, (specs = new Map<ColumnOptions, ColumnSpec>()));
  let spec = specs.get(options);
  if (!spec) specs.set(options, (spec = compileColumn(options, settings)));
  return spec;
}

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
  return Object.entries(settings.columns)
    .map(([name, options]) => ({ ...specOf(options, settings), name, field: findName(names, name) }))
    .filter(({ field }) => field >= 0 && field < width);
}
