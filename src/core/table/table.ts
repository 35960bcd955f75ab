// The one way to read a file: detection, decoding and parsing behind one door.
import type { Source } from '../common/source';
import { type Corrections, detect } from '../detect/detect';
import { DialectCache } from '../detect/dialect-cache';
import type { Links } from '../model/links';
import type { Settings } from '../model/settings';
import { type Batches, type ParseOptions, Parser } from '../parse/parser';
import { ColumnBinder, type FileFacts } from './columns';
import { lacksHeader } from './header-names';

/** What the files of one run share, so that like files are not worked out again. It never changes a result. */
export class TableCache {
  readonly dialects = new DialectCache();
  readonly columns = new ColumnBinder();
}

export interface OpenOptions {
  /** What an earlier pass over the whole file has shown. */
  corrections?: Corrections;
  cache?: TableCache;
  links?: Links | undefined;
}

const NO_BATCHES: Batches = { progress: { lines: 0, rows: 0, stop: Infinity }, [Symbol.iterator]: () => [].values() };

/** A source whose dialect is known. It can be read any number of times, also side by side. */
export class Table {
  constructor(
    readonly source: Source,
    readonly file: FileFacts,
  ) {}

  /** Reads only as far as the caller pulls. A file that is not CSV has no batches. */
  batches(options?: ParseOptions): Batches {
    return this.file.otherFormat ? NO_BATCHES : new Parser(this.source, this.file.table, options);
  }

  /** The same table, with doubtful rows weighed against the first rows of another. */
  withSampleOf({ file: other }: Table): Table {
    return new Table(this.source, { ...this.file, table: { ...this.file.table, sample: other.table.sample } });
  }
}

/** Detects from the start of the source whatever the settings leave open, and finds the declared columns. */
export function openTable(
  source: Source,
  settings: Settings,
  { corrections = {}, cache = new TableCache(), links }: OpenOptions = {},
): Table {
  const detected = detect(source, settings, corrections, cache.dialects);
  if (lacksHeader(detected.table.names, settings))
    return openTable(source, { ...settings, header: false }, { corrections, cache, links });
  return new Table(
    source,
    Object.assign(detected, { settings, columns: cache.columns.bind(detected, settings), links }),
  );
}
