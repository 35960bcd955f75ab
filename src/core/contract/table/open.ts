// Opens a table, and finds the columns that the config declares in it.
import type { Source } from '../../common/source';
import type { Links } from '../../model/links';
import type { Settings } from '../../model/settings';
import type { Corrections } from '../../read/detect/detect';
import { DialectCache } from '../../read/detect/dialect-cache';
import { openTable, Table } from '../../read/table/table';
import { ColumnBinder, type FileFacts } from './columns';

export type TypedTable = Table<FileFacts>;

/** Shared by the files of one run, so that similar files are not analysed again. It never changes a result. */
export class TableCache {
  readonly dialects = new DialectCache();
  readonly columns = new ColumnBinder();
}

export function openTypedTable(
  source: Source,
  settings: Settings,
  {
    corrections,
    cache = new TableCache(),
    links,
  }: { corrections?: Corrections; cache?: TableCache; links?: Links } = {},
): TypedTable {
  const { file } = openTable(source, settings, corrections, cache.dialects);
  return new Table(source, Object.assign(file, { columns: cache.columns.bind(file, file.settings), links }));
}
